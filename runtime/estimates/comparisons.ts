import { equal } from "../equality.js";
import { holdsLambda, notData } from "../lambdas.js";
import { finiteLaw } from "../laws/finite.js";
import type { Law } from "../laws/law.js";
import { massAt, massBelow } from "../laws/masses.js";
import type { Json } from "../values.js";
import { closedFormOf, lawOfForm, type Step } from "./algebra.js";
import { exactLaw } from "./knowledge.js";
import { enumeratedLaw } from "./enumeration.js";
import { operandsOf } from "./formulas.js";
import { booleanOutcomes, decoderOf } from "./outcomes.js";
import {
  distributionOf,
  isDistribution,
  newQuantity,
  solverOf,
  type Distribution,
  type Fill,
  type Quantity,
} from "./quantity.js";

/** The chances that the first of two operands is less than, equal to and greater than the second, if they can be worked out. */
function chancesOfOrder([a, b]: readonly unknown[], at: string): [number, number, number] | undefined {
  const around = (law: Law | undefined, x: number): [number, number, number] | undefined =>
    law && [massBelow(law, x), massAt(law, x), law.cdf(x, true)];
  if (typeof b === "number") return around(exactLaw((a as Distribution)[Symbol.species]), b);
  if (typeof a === "number") return chancesOfOrder([b, a], at)?.reverse() as [number, number, number] | undefined;
  const difference = closedFormOf(["-", a, b]) ?? closedFormOf(["-", ["log", a], ["log", b]]);
  return around(difference && lawOfForm(difference, at), 0);
}

function testOf(
  parents: Quantity[],
  fill: Fill,
  at: string,
  step?: Step,
  operands: readonly unknown[] = [],
): Distribution {
  const isNumeric = (value: unknown) =>
    isDistribution(value) ? !value[Symbol.species].outcomes : Number.isFinite(value);
  const finite = solverOf(parents);
  const solve = (quantity: Quantity): Law | undefined => {
    const known = () => step && operands.length === 2 && operands.every(isNumeric) && chancesOfOrder(operands, at);
    const listed = () => finite && enumeratedLaw(quantity);
    // Against a number, the other's cdf has the far tails that a table leaves out.
    const table = operands.every(isDistribution) && listed();
    const chances = !table && known();
    if (!step || !chances) return table || listed();
    return finiteLaw(
      [/[<!]/, /^[^!]=/, /[>!]/].map((sign) => +sign.test(step)),
      chances,
    );
  };
  const quantity = newQuantity(parents[0].world, at, { parents, fill, outcomes: booleanOutcomes(), solve });
  // Only a finite quantity may hand its way of solving on, and that must be the general one.
  exactLaw(quantity);
  quantity.solve = finite;
  return distributionOf(quantity);
}

/** A test of distributions and numbers, which `loop` makes sample by sample. */
export function compared(operands: readonly unknown[], loop: Fill, at: string, step?: Step): Distribution {
  return testOf(operandsOf(operands, at), loop, at, step, operands);
}

/** Deep equality of distributions over anything, and of plain data. */
export function sameOutcomes(operands: readonly unknown[], step: "==" | "!=", at: string): Distribution {
  const parents: Quantity[] = [];
  const readers = operands.map((operand): ((inputs: Float64Array[], i: number) => Json) => {
    if (isDistribution(operand)) {
      const [place, decode] = [parents.push(operand[Symbol.species]) - 1, decoderOf(operand[Symbol.species])];
      return (inputs, i) => decode(inputs[place][i]);
    }
    if (holdsLambda(operand)) throw notData(at);
    return () => operand as Json;
  });
  if (parents.length === 0) throw notData(at);
  const fill: Fill = (out, inputs) => {
    for (let i = 0; i < out.length; i++) {
      const first = readers[0](inputs, i);
      out[i] = +(readers.every((read, k) => k === 0 || equal(first, read(inputs, i))) === (step === "=="));
    }
  };
  return testOf(parents, fill, at, step, operands);
}
