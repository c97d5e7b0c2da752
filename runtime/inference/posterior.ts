// What a method of inference gives: the results of its executions, as a distribution. That keeps the arrays that it is given.
import { distributionOf, type Distribution } from "../estimates/quantity.js";
import { smoothedTable } from "../laws/smoothed-table.js";
import type { Json } from "../values.js";
import { runChains, type Chain } from "./chains.js";
import { Column } from "./columns.js";
import { inferenceFailed, type Inference } from "./execution.js";
import type { Diagnostics, Pool } from "./pool.js";
import { checkedResults } from "./results.js";

export type { Chain, Diagnostics };

function posteriorOver({ world, nested, at }: Inference, pool: Pool, results: Json[]): Distribution {
  const column = new Column(world, at, pool, results);
  if (!nested) (world.posteriors ??= new Map()).set(at, column);
  return distributionOf(column);
}

function weightedPosterior(
  inference: Inference,
  results: unknown[],
  weights: number[] | Float64Array | undefined,
  known: Diagnostics,
  smooth: Pool["smooth"],
): Distribution {
  const { method, at } = inference;
  const offered = results.length;
  let total = weights ? 0 : offered;
  let least = 1;
  for (let i = 0; weights && i < results.length; i++) {
    total += weights[i];
    if (weights[i] < least) least = weights[i];
  }
  if (!(total > 0 && total < Infinity))
    throw inferenceFailed(`Under "${method}", the weights of the model's executions add up to ${total}.`, at);
  // The result of an execution with no weight means nothing. Weights near the ends of the doubles would not bear multiplying.
  const scale = total < 1e-100 ? 2 ** 700 : total > 1e100 ? 2 ** -700 : 1;
  if (weights && (least === 0 || scale !== 1)) {
    const [kept, scaled]: [unknown[], number[]] = [[], []];
    for (let i = 0; i < results.length; i++) {
      if (weights[i] * scale === 0) continue;
      kept.push(results[i]);
      scaled.push(weights[i] * scale);
    }
    [results, weights, total] = [kept, scaled, total * scale];
  }
  const pool: Pool = { method, size: results.length, offered, weights, total, known, chains: 0, smooth };
  return posteriorOver(inference, pool, checkedResults(results, at));
}

/** The exact distribution of results that may repeat. The weights are 0 or more, and need not add up to 1. */
export function exactPosterior(
  inference: Inference,
  results: unknown[],
  weights: number[],
  known: Diagnostics,
): Distribution {
  return weightedPosterior(inference, results, weights, known, undefined);
}

/** The distribution that samples stand for. Without `weights`, they are alike. */
export function sampledPosterior(
  inference: Inference,
  results: unknown[],
  weights: Float64Array | undefined,
  known: Diagnostics,
): Distribution {
  return weightedPosterior(inference, results, weights, known, smoothedTable);
}

/** Runs each chain, whose outcome must depend only on its number, and pools them. Each gives `samples` results. */
export function chainedPosterior(
  inference: Inference,
  chains: number,
  samples: number,
  run: (chain: number) => Chain,
): Distribution {
  const { method } = inference;
  const all = runChains(inference, chains, samples, run);
  const lists = all.map(({ results }) => results as Json[]);
  const results = chains === 1 ? lists[0] : lists[0].concat(...lists.slice(1));
  const known: Diagnostics = { acceptRate: all.reduce((sum, { acceptRate }) => sum + acceptRate, 0) / chains };
  for (const { divergences } of all)
    if (divergences !== undefined) known.divergences = (known.divergences ?? 0) + divergences;
  const size = results.length;
  const pool: Pool = {
    method,
    size,
    offered: size,
    weights: undefined,
    total: size,
    known,
    chains,
    smooth: smoothedTable,
  };
  return posteriorOver(inference, pool, results);
}
