import type { Fold, Loop, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { effectsOf, ORDERED } from "../core/effects.js";
import { FINITE, itemsOf } from "../core/types.js";
import { isProducer, mapChildren } from "../core/walk.js";
import { add } from "../operators/computo/arithmetic.js";
import { streamOf } from "./usage.js";

/** Each stage nests in the one before it, so a very long chain starts a new loop now and then. */
const MAX_STAGES = 16;

/**
 * Lets a loop take its items straight from the loop that makes them. That interleaves the two bodies, so neither may have
 * an effect whose order shows, unless the taker has no effect at all. A loop that stops early is not fused: the items that it
 * skips might have failed.
 */
export function fuse(root: Node): Node {
  const node = mapChildren(root, fuse);
  const source = streamOf(node);
  if (!source || !isProducer(source)) return node;
  const consumer = node.kind === "loop" || node.kind === "fold" ? node : counting(node, source);
  if (!canFuse(source, consumer)) return node;
  return { ...consumer, fused: true };
}

function canFuse(producer: Loop, consumer: Loop | Fold): boolean {
  const stages = [producer];
  while (stages[0].fused) stages.unshift(stages[0].sources[0] as Loop);
  const making = effectsOf(stages.map(({ body }) => body));
  const initial = consumer.kind === "fold" ? build.valuesOf(consumer.state) : [];
  const stopsEarly = consumer.kind === "loop" && !isProducer(consumer) && consumer.action !== "partition";
  const taking = effectsOf([consumer.body, ...initial]);
  return stages.length < MAX_STAGES && !stopsEarly && (taking === 0 || !((making | taking) & ORDERED));
}

/** `count` of an array, as a loop. */
function counting({ at }: Node, source: Node): Fold {
  const binding = { name: "count", type: FINITE };
  const value = build.call(at, add, [build.ref(at, binding), build.literal(at, 1)]);
  const parts = {
    sources: [source],
    items: [{ name: "item", type: itemsOf(source.type) }],
    state: [{ binding, value: build.literal(at, 0) }],
    body: build.next(at, [{ binding, value }]),
  };
  return build.fold(at, parts, () => build.ref(at, binding));
}
