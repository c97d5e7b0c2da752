// `dist/sample` and its like in a model.
import { chooseItem, drawsIn, sampleIn, streamIn } from "../../../../runtime/inference/choices.js";
import type { Call, Node, Operator } from "../../../core/ast.js";
import * as build from "../../../core/build.js";
import { Effect } from "../../../core/effects.js";
import { fits, itemsOf, Kind, NUMBER, OBJECT } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { generated, internal, t } from "../../define.js";
import { p } from "../../params.js";
import { listOf, weights } from "../distributions/params.js";
import {
  choiceCode,
  inOrOutside,
  isOutside,
  kernelArguments,
  kernelIn,
  SPEAKS,
  withChoice,
  type Family,
} from "./speaking.js";
import { writtenFamily, writtenItems } from "./written.js";

const ofFamily = (family: Family): Operator =>
  generated({
    name: "dist/sample",
    params: [p.world, ...Array.from({ length: family.parameters }, () => t.number("parameter")), p.execution],
    returns: NUMBER,
    effects: SPEAKS,
    role: "choice",
    kernel: family,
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
  });

const ofItems = internal({
  name: "dist/sample",
  params: [listOf("items"), weights, p.execution],
  cost: { reads: ["none", "top"] },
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

export const sampling = (plain: Operator): Operator => withChoice(plain, { run: sampleIn, simplify: written });

export const drawingMany = (plain: Operator): Operator => withChoice(plain, { run: drawsIn });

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
