// `dist/map` where the function gives distributions. A quantity is inside the function if it was made from `mark` on. What is
// inside is worked out only for the samples that chose it, since a branch may be there to keep the others out.
import { mixtureLaw } from "../laws/mixture.js";
import { nearestIndex } from "../laws/ranks.js";
import type { Json } from "../values.js";
import type { Table } from "./enumeration.js";
import { exactLaw } from "./knowledge.js";
import { decoderOf, encodeValues, inShapeOf, type Outcomes } from "./outcomes.js";
import { isDistribution, newQuantity, randomQuantity, solverOf, type Fill, type Quantity } from "./quantity.js";
import { areIndependent, blockFiller, freshKey, lineageOf, samplesOf } from "./sampling.js";

/** Where the source has each value of its table, the choice for that value. */
export function switching(
  source: Quantity,
  table: Table,
  [choices, outcomes]: [Quantity[], Outcomes?],
  mark: number,
  at: string,
): Quantity {
  const isOutside = ({ serial, fill }: Quantity): boolean => serial < mark || !fill;
  const lineage = [...lineageOf(choices, isOutside)];
  const parents = [source, ...lineage.filter((quantity) => isOutside(quantity) && quantity !== source)];
  const places = new Map(parents.map((parent, k) => [parent, k]));
  const draws = lineage.some((quantity) => !isOutside(quantity) && quantity.stream);

  const fill: Fill = (out, inputs, rng) => {
    const groups = new Map<number, number[]>();
    inputs[0].forEach((value, i) => {
      const row = nearestIndex(table.values, value);
      if (!groups.get(row)?.push(i)) groups.set(row, [i]);
    });
    for (const [row, chosen] of groups) {
      const given = (quantity: Quantity): Float64Array | undefined => {
        const input = inputs[places.get(quantity) ?? -1] as Float64Array | undefined;
        return input && Float64Array.from(chosen, (i) => input[i]);
      };
      const known = given(choices[row]);
      const values = known ?? new Float64Array(chosen.length);
      const key = draws ? freshKey(rng) : undefined;
      if (!known) blockFiller(new Map([[choices[row], values]]), given, key)(0);
      chosen.forEach((i, j) => (out[i] = values[j]));
    }
  };
  const law = areIndependent([source], choices) ? mixtureLaw(choices.map(exactLaw), table.shares) : undefined;
  const parts = { parents, fill, outcomes, law };
  return draws
    ? randomQuantity(source.world, at, parts)
    : newQuantity(source.world, at, { ...parts, solve: solverOf(parents) });
}

/** Takes sample `i` from the distribution that was given for sample `i`. */
export function flattened(source: Quantity, results: readonly unknown[], mark: number, at: string): Quantity {
  const outside = new Set([source]);
  const out = new Float64Array(1);
  const sampleOf = (quantity: Quantity, i: number): Json => {
    const joint = quantity.outcomes?.joint;
    if (joint)
      return inShapeOf(
        joint,
        joint.parts.map((part) => sampleOf(part, i)),
      );
    const given = (other: Quantity): Float64Array | undefined => {
      if (other.serial < mark) outside.add(other);
      return other.serial < mark || other.samples || !other.fill ? samplesOf(other).subarray(i, i + 1) : undefined;
    };
    const known = given(quantity);
    if (!known) blockFiller(new Map([[quantity, out]]), given)(0);
    return decoderOf(quantity)((known ?? out)[0]);
  };
  const values = results.map((result, i) => (isDistribution(result) ? sampleOf(result[Symbol.species], i) : result));
  const [samples, outcomes] = encodeValues(values, at);
  return newQuantity(source.world, at, { parents: [...outside], samples, outcomes, noisy: true });
}
