// The head of a loop. A walk hands each item to the code that it is given, and that code may be a later stage of a fused chain.
import type { Expression } from "estree";
import type { Binding, Fold, Loop, Node } from "../core/ast.js";
import { flattened } from "../core/build.js";
import { Effect } from "../core/effects.js";
import type { Operand } from "../core/emitter.js";
import { ARRAY } from "../core/signature.js";
import { tailsOf } from "../core/tails.js";
import { FINITE, fits, itemsOf, Kind } from "../core/types.js";
import { isProducer, mapTails } from "../core/walk.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import type { Context } from "./context.js";
import { emitOperands, type Slot } from "./operands.js";

export interface Walk {
  /** The number of rounds, if every item gets one. Each round is then given its position. */
  readonly length?: Expression;
  /** The first array, unless the walk is fused. */
  readonly array?: Expression;
  readonly run: (round: (position?: Expression) => void, start?: Expression) => void;
}

const INDEX_NAMES = ["i", "j", "k"];

/** Evaluates the arrays of a loop and then `extra`, checks the arrays, and gives the walk with the values of `extra`. */
export function beginWalk(node: Loop | Fold, extra: readonly Slot[], context: Context): [Walk, Operand[]] {
  if (node.fused) return [fusedWalk(node, context), emitOperands(extra, context)];
  if (node.items.length === 0) return countedWalk(node, extra, context);
  const slots = node.sources.map((source) => ({ node: source, expectation: { param: ARRAY, at: node.at } }));
  const operands = emitOperands([...slots, ...extra], context);
  const arrays = operands.slice(0, slots.length).map((array) => context.block.save(array, "items"));
  const lengths = arrays.map(({ code }) => b.member(code, "length"));
  const shortest = arrays.length === 1 ? lengths[0] : b.math("min", ...lengths);
  // While the host has its turn, it may add to the array.
  const isFixed = arrays.length === 1 && !(node.effects & (Effect.host | Effect.waits));
  const length = isFixed ? shortest : context.block.define("length", shortest);

  const run: Walk["run"] = (round, start = b.literal(0)) => {
    emitFor(node, start, length, node.index?.name, context, (index) => {
      if (node.index) context.bind(node.index, { code: index, type: FINITE });
      arrays.forEach(({ code, type }, i) =>
        bindItem(node.items[i], { code: b.member(code, index), type: itemsOf(type) }, context),
      );
      round(index);
    });
  };
  return [{ length, run, array: arrays[0].code }, operands.slice(slots.length)];
}

function countedWalk(node: Loop | Fold, extra: readonly Slot[], context: Context): [Walk, Operand[]] {
  const [count, ...others] = emitOperands([{ node: node.sources[0], name: "rounds" }, ...extra], context);
  const length = context.block.save(count, "rounds").code;
  return [{ length, run: (round) => emitFor(node, b.literal(0), length, undefined, context, round) }, others];
}

function emitFor(
  node: { at: Site; body?: Node },
  start: Expression,
  length: Expression,
  name: string | undefined,
  context: Context,
  round: (index: Expression) => void,
): void {
  const { block } = context;
  let index = b.UNDEFINED;
  const body = context.loopBody(node, () => {
    index = block.names.local(name ?? INDEX_NAMES.find((letter) => !block.names.isLive(letter)) ?? "index");
    round(index);
  });
  block.push(b.countUp(index, start, length, body.statements));
}

function bindItem(binding: Binding, value: Operand, context: Context): void {
  context.bind(binding, { ...(context.used.has(binding) ? context.block.save(value, binding.name) : value) });
}

function fusedWalk(node: Loop | Fold, context: Context): Walk {
  const { block } = context;
  const producer = node.sources[0] as Loop;
  const [walk] = beginWalk(producer, [], context);
  const length = producer.action === "map" ? walk.length : undefined;
  const run: Walk["run"] = (round) => {
    const counter = node.index && !length ? block.define("position", b.literal(0), "let") : undefined;
    walk.run((position) =>
      produce(producer, node.items[0].name, context, (item) => {
        context.weigh(node.at, node.body);
        bindItem(node.items[0], item, context);
        const index = counter && node.index ? block.define(node.index.name, b.update("++", counter)) : position;
        if (node.index && index) context.bind(node.index, { code: index, type: FINITE });
        round(length && position);
      }),
    );
  };
  return { length, run };
}

/** Writes the body of a `map`, `filter` or `flatMap`, and hands on each item that it gives. */
export function produce(
  node: Loop,
  name: string | undefined,
  context: Context,
  consume: (item: Operand) => void,
): void {
  const { block } = context;
  if (node.action === "map") return consume(context.value(node.body, name));
  if (node.action === "filter") {
    skipUnless(node.body, context);
    return consume(context.variable(node.items[0]));
  }
  const { body } = node;
  // An inner loop's items can go straight on. If something else takes them, fusion has already found the order safe.
  if (isProducer(body)) return beginWalk(body, [], context)[0].run(() => produce(body, name, context, consume));
  if (keepsOneOrNone(body)) {
    return context.into(body, (tail) => void (tail.kind === "list" && consume(context.value(tail.items[0], name))));
  }
  const value = context.value(body);
  if (!(value.type.kinds & Kind.array)) return consume(value);
  const { code } = block.save(value, "items");
  const items = fits(value.type, Kind.array)
    ? code
    : block.define("items", b.conditional(b.isArray(code), code, b.array([code])));
  emitFor({ at: node.at }, b.literal(0), b.member(items, "length"), undefined, context, (index) =>
    consume({ code: b.member(items, index), type: flattened(value.type) }),
  );
}

/** Whether one branch of the node gives a list of one item, and all others an empty one. No list need then be made. */
function keepsOneOrNone(body: Node): boolean {
  const isEmpty = (tail: Node) => tail.kind === "literal" && Array.isArray(tail.value) && tail.value.length === 0;
  const [kept, ...others] = tailsOf(body).filter((tail) => !isEmpty(tail));
  if (others.length > 0 || kept?.kind !== "list" || kept.items.length !== 1) return false;
  let guarded = false;
  mapTails(body, (tail, underTry) => ((guarded ||= underTry), tail));
  return !guarded;
}

/** Goes on to the next item unless the test holds. Each part of an `&&` becomes a `continue` of its own. */
export function skipUnless(test: Node, context: Context): void {
  const { block } = context;
  context.into(test, (tail) => {
    const { code, constant } = context.value(tail);
    if (constant !== true) block.push(constant === false ? b.continues() : b.when(b.not(code), [b.continues()]));
  });
}
