import type { Call, Node } from "../core/ast.js";
import { definitionOf } from "../core/build.js";
import { BOOLEAN } from "../core/types.js";

export const isArithmetic = (node: Node): node is Call =>
  node.kind === "call" && !!node.operator.base && node.operator.base.returns !== BOOLEAN;

interface Makeup {
  /** It is sure to have no closed form. */
  readonly isSampled: boolean;
  /** Two at most of the constructors that it comes from, with one that is not Gaussian if there is any. */
  readonly sources: readonly Call[];
}

const known = new WeakMap<Node, Makeup>();

const isGaussian = ({ operator }: Call): boolean => operator.makes === "gaussian";

function makeupOf(written: Node): Makeup {
  const node = definitionOf(written);
  if (node.kind === "call" && node.operator.makes) return { isSampled: false, sources: [node] };
  if (!isArithmetic(node)) return { isSampled: false, sources: [] };
  let makeup = known.get(node);
  if (!makeup) {
    const parts = node.args.map(makeupOf);
    const all = [...new Set(parts.flatMap(({ sources }) => sources))];
    const sources = all.sort((a, b) => +isGaussian(a) - +isGaussian(b)).slice(0, 2);
    const mixes = sources.length === 2 && !isGaussian(sources[0]);
    makeup = {
      isSampled: node.operator.base?.lifts === true || mixes || parts.some(({ isSampled }) => isSampled),
      sources,
    };
    known.set(node, makeup);
  }
  return makeup;
}

/** Whether a chain of arithmetic may have a closed form. Terms that cancel are not foreseen, and are left to sampling. */
export const mayBeClosed = (node: Call): boolean => !makeupOf(node).isSampled;
