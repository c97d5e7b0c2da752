// How far a posterior can be trusted. Nothing here runs until a script or a report asks.
import { wrongType } from "../errors.js";
import { isDistribution, type Quantity } from "../estimates/quantity.js";
import { blockFiller, eachBlock, lineageOf } from "../estimates/sampling.js";
import type { Column } from "./columns.js";
import { convergenceOf, type Convergence } from "./convergence.js";
import { groupingOf } from "./grouping.js";
import type { Diagnostics, Pool } from "./pool.js";

let convergences: WeakMap<Quantity, Convergence | undefined> | undefined;

/** The executions of the one inference that the quantity is a function of, if it has no other chance in it. */
export function poolBehind(quantity: Quantity): Pool | undefined {
  const pools = new Set<Pool | undefined>();
  for (const { pool, stream, fill, outcomes } of lineageOf([quantity], (one) => one.pool))
    if (pool ?? stream ?? !(fill ?? outcomes?.joint)) pools.add(pool);
  return pools.size === 1 ? [...pools][0] : undefined;
}

/** The quantity's code in each execution. */
function codesAlong(quantity: Quantity, { size }: Pool): ArrayLike<number> {
  if (quantity.pool) return (quantity as Column).codes;
  const columns = new Map<Quantity, Float64Array>();
  for (const one of lineageOf([quantity], ({ pool }) => pool))
    if (one.pool) columns.set(one, new Float64Array((one as Column).codes));
  const out = new Float64Array(size);
  eachBlock(
    blockFiller(new Map([[quantity, out]]), (one) => columns.get(one)),
    size / 1024,
  );
  return out;
}

/** Numbers to follow the quantity by. Values that are none have whether they are each of the commonest, and lists their length. */
function seriesAlong(quantity: Quantity, pool: Pool): ArrayLike<number>[] {
  const codes = codesAlong(quantity, pool);
  if (quantity.outcomes?.isBoolean !== false) return [codes];
  const { items } = quantity.outcomes;
  const { groups, firsts } = groupingOf(items);
  const series = Float64Array.from(codes, (code) => groups[code]);
  const counts = firsts.map(() => 0);
  for (const group of series) counts[group]++;
  const commonest = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, 5);
  const lengths = items.map((item) => (Array.isArray(item) ? item.length : -1));
  return commonest
    .filter((group, i) => i === 0 || counts[group] >= pool.size / 100)
    .map((group) => series.map((other) => +(other === group)))
    .concat(Float64Array.from(codes, (code) => lengths[code]));
}

/** The worst figures of all that the quantity holds. */
function worstConvergence(quantity: Quantity, pool: Pool): Convergence | undefined {
  const known = (convergences ??= new WeakMap<Quantity, Convergence | undefined>());
  if (known.has(quantity)) return known.get(quantity);
  const each =
    quantity.outcomes?.joint?.parts.map((part) => worstConvergence(part, pool)) ??
    seriesAlong(quantity, pool).map((series) => convergenceOf(series, pool.chains));
  const worst = each.reduce((a, b) =>
    a && b ? { ess: Math.min(a.ess, b.ess), rhat: Math.max(a.rhat, b.rhat) } : (a ?? b),
  );
  known.set(quantity, worst);
  return worst;
}

/** Kish's effective sample size. */
function effectiveWeights({ weights, total, size }: Pool): number {
  if (!weights) return size;
  let squares = 0;
  for (let i = 0; i < size; i++) squares += (weights[i] / total) ** 2;
  return Math.min(size, 1 / squares);
}

/** The figures of a quantity whose `poolBehind` is `pool`. */
export function diagnosticsIn(quantity: Quantity, pool: Pool): Diagnostics {
  const { known, chains, size } = pool;
  const all = { ...known };
  if (chains === 0 && pool.smooth) all.ess ??= effectiveWeights(pool);
  if (chains > 0 && size >= 4 * chains) {
    // A result that never varies is certain, unless that is because the chains never moved.
    Object.assign(all, worstConvergence(quantity, pool) ?? { ess: known.acceptRate === 0 ? chains : size, rhat: 1 });
  }
  const shown: Diagnostics = {};
  for (const name of ["logEvidence", "acceptRate", "ess", "rhat", "divergences"] as const)
    if (Number.isFinite(all[name])) shown[name] = all[name];
  return shown;
}

/** `infer/diagnostics`. It has nothing to say of a distribution that is not the work of one inference alone. */
export function diagnosticsOf(distribution: unknown, at: string): Record<string, number> {
  if (typeof distribution === "number" || typeof distribution === "boolean") return {};
  if (!isDistribution(distribution)) throw wrongType(distribution, "a distribution or a number", at);
  const quantity = distribution[Symbol.species];
  const pool = poolBehind(quantity);
  return pool ? { ...diagnosticsIn(quantity, pool) } : {};
}
