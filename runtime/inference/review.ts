// What a report tells of the inferences of a run, as plain data.
import type { Quantity } from "../estimates/quantity.js";
import { diagnosticsIn } from "./diagnostics.js";
import type { Diagnostics, Pool } from "./pool.js";

export interface Review {
  /** That of its binding, if it has one. */
  name?: string;
  at: string;
  method: string;
  /** How many results it has, unless it is exact. */
  samples?: number;
  chains?: number;
  unexplored?: number;
  diagnostics: Diagnostics;
  /** For chains over records, the figures of each part by its dotted path. */
  parts: [path: string, Diagnostics][];
}

function reviewedParts(quantity: Quantity, pool: Pool, path: string): Review["parts"] {
  const joint = quantity.outcomes?.joint;
  if (joint) return joint.parts.flatMap((part, i) => reviewedParts(part, pool, `${path}.${joint.keys?.[i] ?? i}`));
  const { ess, rhat } = diagnosticsIn(quantity, pool);
  return path && ess !== undefined ? [[path, { ess, rhat }]] : [];
}

export function reviewOf(posterior: Quantity, name: string | undefined): Review {
  const pool = posterior.pool as Pool;
  const { method, offered, chains, smooth, known } = pool;
  return {
    name,
    at: posterior.at,
    method,
    samples: smooth && offered,
    chains: chains || undefined,
    unexplored: known.unexplored,
    diagnostics: diagnosticsIn(posterior, pool),
    parts: chains > 0 ? reviewedParts(posterior, pool, "") : [],
  };
}
