// A loop that observes each row of some data from a normal distribution, whose mean is linear in the row, needs only a few rows
// that stand for all: see runtime/inference/condensing.ts. Those are worked out once, before the model first runs.
import { normalKernel } from "../../../runtime/inference/kernels.js";
import type { Binding, Definition, Lambda, Loop, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import { boundBy, mentions } from "../../core/walk.js";
import { minus, times } from "../../operators/almadar/arithmetic.js";
import { nodeOf } from "../../operators/library/inference/calculus.js";
import { condensing, logOfPeak } from "../../operators/library/inference/condensing.js";
import { factor } from "../../operators/library/inference/weights.js";
import { usageOf } from "../usage.js";
import { dependenceOf, Linear, On } from "./linear.js";
import { unlessUnsupported, Unsupported } from "./unsupported.js";

/** The model, and what must be defined before it. Only a loop that every execution reaches, conditions aside, is condensed. */
export function withCondensedData(model: Lambda): [Lambda, Definition[]] {
  const tables: Definition[] = [];
  // A handler may change the data.
  if (model.body.effects & Effect.host) return [model, tables];
  const dependence = new Map<Binding, number>([[model.params[0], On.choices]]);
  const dependsOnNothing = (value: Node): boolean => dependenceOf(value, dependence) === On.nothing;
  const steady: Definition[] = [];
  const { counts } = usageOf(model);
  const body = visit(model.body, true);
  return [build.lambda(model.at, model.params, body, true), tables];

  function visit(node: Node, isNeeded: boolean): Node {
    if (node.kind === "loop" && !isNeeded) return unlessUnsupported(() => condense(node)) ?? node;
    if (node.kind !== "let" || node.recursive) return node;
    const definitions = node.definitions.map(({ binding, value }) => {
      if (value.kind !== "lambda" && dependsOnNothing(value)) steady.push({ binding, value });
      else dependence.set(binding, On.choices);
      return { binding, value: value.effects & Effect.draws ? visit(value, counts.has(binding)) : value };
    });
    return build.bind(node.at, definitions, visit(node.body, isNeeded));
  }

  function condense(loop: Loop): Node {
    const { at } = loop;
    if (loop.action !== "map" || !loop.sources.every(dependsOnNothing)) throw new Unsupported();
    for (const binding of boundBy(loop)) dependence.set(binding, On.row);
    const linear = new Linear(dependence);
    const steps: Definition[] = [];
    let observation = loop.body;
    for (; observation.kind === "let" && !observation.recursive; observation = observation.body)
      steps.push(...linear.define(observation.definitions));
    if (
      observation.kind !== "call" ||
      observation.operator.role !== "weight" ||
      observation.operator.kernel?.of !== normalKernel
    )
      throw new Unsupported();
    const [world, mean, deviation, value, execution] = observation.args;
    const isOuter = steps.every(({ binding }) => !mentions(deviation, binding));
    if (linear.on(deviation) & On.row || !isOuter) throw new Unsupported();

    const miss = build.call(at, minus, [linear.rewrite(mean), linear.rewrite(value)]);
    const rows = build.loop(at, { ...loop, body: build.bind(at, linear.steps, build.list(at, linear.columns)) });
    const table = build.define("data", build.bind(at, [...steady], build.call(at, condensing, [rows])));
    tables.push(table);
    const [kept, dropped] = ["rows", "dropped"].map((key) => build.read(at, build.ref(at, table.binding), [key]));
    const body = build.bind(
      at,
      steps,
      build.call(observation.at, observation.operator, [world, miss, deviation, build.literal(at, 0), execution]),
    );
    const each = build.loop(at, { action: "map", sources: [kept], items: [linear.row], body });
    const rest = build.call(observation.at, factor, [
      build.call(at, times, [dropped, build.call(at, logOfPeak, [deviation])]),
      execution,
    ]);
    const last = build.branch(at, [{ test: nodeOf(at, [">", dropped, 0]), value: rest }], build.literal(at, null));
    return build.bind(at, [build.define("step", each)], last);
  }
}
