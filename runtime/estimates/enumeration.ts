import { finiteLaw } from "../laws/finite.js";
import type { Law } from "../laws/law.js";
import { atomsIn, massAt } from "../laws/masses.js";
import { exactLaw } from "./knowledge.js";
import { isCertain, type Quantity } from "./quantity.js";
import { blockFiller, eachBlock, lineageOf } from "./sampling.js";

/** All that a quantity can be, in rising order, and how likely each is. */
export interface Table {
  readonly values: number[];
  readonly shares: number[];
}

export function tableFor(law: Law | undefined): Table | undefined {
  const atoms = law && !law.logDensity && Number.isFinite(law.high - law.low) && atomsIn(law);
  if (!atoms) return undefined;
  const values = Array.from(atoms);
  return { values, shares: values.map((x) => massAt(law, x)) };
}

export function exactTable(quantity: Quantity): Table | undefined {
  return tableFor(exactLaw(quantity));
}

/** The exact law of a function of finite quantities, by trying every combination of them, if there are at most 65,536, or only those of one posterior. */
export function enumeratedLaw(target: Quantity): Law | undefined {
  const roots = new Map<Quantity, Table>();
  let size = 1;
  for (const quantity of lineageOf([target], ({ stream }) => stream)) {
    if (!quantity.fill) return undefined;
    if (!quantity.stream) continue;
    const table = quantity !== target && quantity.parents.every(isCertain) && tableFor(quantity.law);
    if (!table || (size *= table.values.length) > Math.max(65536, quantity.pool?.size ?? 0)) return undefined;
    // A table leaves out the farthest tails, and interpolates no quantiles. A closed form does neither.
    const { low, high, values } = quantity.law as Law;
    if (target.closed && (values ?? (table.values[0] > low || table.values[table.values.length - 1] < high)))
      return undefined;
    roots.set(quantity, table);
  }
  const [results, shares] = [new Float64Array(size), new Float64Array(size).fill(1)];
  const columns = new Map<Quantity, Float64Array>();
  let stride = 1;
  for (const [root, table] of roots) {
    const column = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const row = Math.floor(i / stride) % table.values.length;
      column[i] = table.values[row];
      shares[i] *= table.shares[row];
    }
    columns.set(root, column);
    stride *= table.values.length;
  }
  eachBlock(
    blockFiller(new Map([[target, results]]), (quantity) => columns.get(quantity)),
    size / 1024,
  );
  return finiteLaw(results, shares);
}
