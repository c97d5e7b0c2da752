// How the slope of one step's value goes back to its operands.
import { itemAt } from "../../../runtime/lists.js";
import type { Call, Formula, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { paramAt } from "../../core/signature.js";
import { fits, Kind } from "../../core/types.js";
import { childrenOf } from "../../core/walk.js";
import { itemOf } from "../../operators/library/arrays.js";
import * as calculus from "../../operators/library/inference/calculus.js";
import { lookup } from "../../operators/paths.js";
import type { Totals } from "./totals.js";
import { Unsupported } from "./unsupported.js";

function times(slope: Node, factor: Formula): Formula {
  if (factor === 0 || factor === 1) return factor && slope;
  return factor === -1 ? ["-", slope] : ["*", slope, factor];
}

/** `result` is the variable that the step defines. */
export function handBack(step: Node, result: Node, slope: Node, totals: Totals): void {
  const { at } = step;
  const partAt = (key: Node): Node => totals.call(at, calculus.partOfSlope, [slope, key], "slope");
  if (step.kind === "ref") return totals.add(step, slope);
  if (!childrenOf(step).some((operand) => totals.counts(operand))) return;
  if (step.kind === "list") {
    for (const [i, item] of step.items.entries())
      if (totals.counts(item)) totals.add(item, partAt(build.literal(at, `${i}`)));
  } else if (step.kind === "struct") {
    for (const { key, value } of step.entries) if (totals.counts(value)) totals.add(value, partAt(key));
  } else if (step.kind === "read") {
    alongPath(
      step.target,
      step.path.map((key) => build.literal(at, key)),
      slope,
      totals,
    );
  } else ofCall(step as Call, result, slope, totals);
}

function alongPath(target: Node, keys: readonly Node[], slope: Node, totals: Totals): void {
  totals.change(target, calculus.addAlongPath, [slope, ...keys]);
}

function ofCall(call: Call, result: Node, slope: Node, totals: Totals): void {
  const { operator, args } = call;
  const [first, ...rest] = args;
  if (operator.slopes) {
    for (const [i, factor] of operator.slopes(args, result).entries()) totals.addNumber(args[i], times(slope, factor));
  } else if (operator.keeps !== undefined && !rest.some((arg) => totals.counts(arg))) totals.add(first, slope);
  else if (operator === lookup) alongPath(first, rest, slope, totals);
  else if (operator === itemOf || operator.run === itemAt) totals.change(first, calculus.addToItem, [rest[0], slope]);
  else if (operator.flow !== "length") rearranged(call, slope, totals);
}

/** For an operator that moves values about, and never looks at one: see runtime/inference/adjoints.ts. */
function rearranged({ at, operator, args }: Call, slope: Node, totals: Totals): void {
  const { shares, flow, params } = operator;
  const moves = args.map((arg, i) => totals.counts(arg) && !!(paramAt(params, i).kinds & Kind.holdsLambda));
  const onlyMoves = shares === "members" || shares === "part" || (flow && flow !== "whole");
  // An argument that is not moved must be a position or a key, or a list by which the first is ordered.
  const isLost = totals.counts(args[0]) && !moves[0] && !fits(args[0].type, Kind.number);
  if (!onlyMoves || isLost) throw new Unsupported();
  const places = totals.call(at, calculus.newStack, [], "slopes");
  const labels = args.map((arg, i) => (moves[i] ? totals.call(at, calculus.labelled, [arg, places], "labels") : arg));
  totals.call(at, calculus.spreadSlopes, [totals.call(at, operator, labels, "moved"), slope, places]);
  for (const [i, arg] of args.entries())
    if (moves[i]) totals.add(arg, totals.call(at, calculus.slopesOfLabels, [labels[i], places], "slope"));
}
