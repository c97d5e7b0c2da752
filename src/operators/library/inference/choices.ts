// `dist/sample` and its like in a model.
import type { World } from "../../../../runtime/estimates/world.js";
import { chooseItem, drawsIn, sampleIn, streamIn } from "../../../../runtime/inference/choices.js";
import type { Execution } from "../../../../runtime/inference/execution.js";
import type { Call, Node, Operator } from "../../../core/ast.js";
import * as build from "../../../core/build.js";
import { Effect } from "../../../core/effects.js";
import { fits, itemsOf, Kind, NUMBER, OBJECT } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { internal, t } from "../../define.js";
import { p } from "../../params.js";
import { listOf, weights } from "../distributions/params.js";
import { allThree, choiceCode, inOrOutside, isOutside, kernelArguments, kernelIn, SPEAKS } from "./speaking.js";
import { perFamily, writtenFamily, writtenItems } from "./written.js";

const ofFamily = perFamily((family): Operator => {
  const { of, parameters } = family;
  return {
    name: "dist/sample",
    doc: "",
    example: { script: null },
    params: [p.world, ...Array.from({ length: parameters }, () => t.number("parameter")), p.execution],
    returns: NUMBER,
    effects: SPEAKS,
    role: "choice",
    kernel: family,
    run(world: World, ...rest: unknown[]) {
      const numbers = allThree(rest.slice(0, parameters), 0) as [number, number, number];
      const [execution, at] = rest.slice(parameters) as [Execution | null, string];
      return execution ? execution.choose(of(), ...numbers, at) : of().draw(world.rng, ...numbers, at);
    },
    inline(operands, emit) {
      const choice = inOrOutside(
        operands,
        emit,
        ([, ...args], execution) => choiceCode(execution, family, args, emit),
        ([world, ...args]) =>
          b.method(kernelIn(emit, family), "draw", b.member(world, "rng"), ...kernelArguments(args, emit)),
      );
      return emit.perform(choice, "choice");
    },
  };
});

const ofItems = internal({
  name: "dist/sample",
  params: [listOf("items"), weights, p.execution],
  returns: ([items]) => itemsOf(items),
  effects: SPEAKS,
  role: "choice",
  run: chooseItem as never,
});

function written({ at, args: [, distribution, guide, execution] }: Call): Node | undefined {
  if (!fits(guide.type, Kind.nullish) || guide.effects) return undefined;
  const { maker, family } = writtenFamily(distribution) ?? {};
  if (maker && family) return build.call(at, ofFamily(family), [...maker.args, execution]);
  const items = !(execution.type.kinds & Kind.null) && writtenItems(distribution);
  return items ? build.call(at, ofItems, [...items.args.slice(1), execution]) : undefined;
}

function withChoice(plain: Operator, run: Operator["run"], faster?: (call: Call) => Node | undefined): Operator {
  const inModel: Operator = {
    ...plain,
    params: [...plain.params, p.execution],
    role: "choice",
    run,
    inline: undefined,
    simplify: (call) => (isOutside(call) ? build.call(call.at, plain, call.args.slice(0, -1)) : faster?.(call)),
  };
  return { ...plain, inModel };
}

export const sampling = (plain: Operator): Operator => withChoice(plain, sampleIn, written);

export const drawingMany = (plain: Operator): Operator => withChoice(plain, drawsIn);

/** What stands for the stream of `math/random` and its like. */
export const streamOfChoices = internal({
  name: "streamIn",
  params: [p.sideStream, p.execution],
  returns: OBJECT,
  effects: Effect.fails,
  role: "choice",
  run: streamIn,
  simplify: (call) => (isOutside(call) ? call.args[0] : undefined),
});
