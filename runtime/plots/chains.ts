// The path of each Markov chain of a posterior.
import type { Quantity } from "../estimates/quantity.js";
import type { Column } from "../inference/columns.js";

export interface ChainTrace {
  /** The dotted path of the posterior's member, or "" for the whole. */
  path: string;
  /** How many samples lie between two values. */
  stride: number;
  chains: number[][];
}

function numericColumns(column: Column, path: string): [string, Column][] {
  const { outcomes } = column;
  const { joint } = outcomes ?? {};
  if (joint) return joint.parts.flatMap((part, i) => numericColumns(part as Column, `${path}.${joint.keys?.[i] ?? i}`));
  return outcomes?.isBoolean === false ? [] : [[path, column]];
}

/** At most 8 chains of 12 members, each thinned to 250 values. */
export function chainTraces(posterior: Quantity): ChainTrace[] {
  const { chains, size } = (posterior as Column).pool;
  if (chains === 0) return [];
  const length = size / chains;
  const stride = Math.ceil(length / 250);
  return numericColumns(posterior as Column, "")
    .slice(0, 12)
    .map(([path, { codes }]) => ({
      path,
      stride,
      chains: Array.from({ length: Math.min(chains, 8) }, (_, chain) =>
        Array.from({ length: Math.ceil(length / stride) }, (_, i) => codes[chain * length + i * stride]),
      ),
    }));
}
