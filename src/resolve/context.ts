import type { Binding, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { wantsData, type Param } from "../core/signature.js";
import { clashes, describeKinds, NEVER } from "../core/types.js";
import { typeMismatch } from "../diagnostics/catalogue.js";
import type { Report, Site } from "../diagnostics/diagnostic.js";
import type { Hidden, Syntax } from "../parse/syntax.js";
import type { Holders } from "./holders.js";
import type { Scope } from "./scope.js";

export interface Context {
  readonly scope: Scope;
  readonly report: Report;
  readonly resolve: (syntax: Syntax) => Node;
  /** The variables that every call of a lambda hands on, after its arguments. */
  readonly passed: readonly Hidden[];
  /** Whether a call of a lambda that is not known must be ready for it to wait. */
  readonly lambdasWait: boolean;
  /** The imported scripts that are bound as lambdas. */
  readonly deferred: Set<Binding>;
  /** Set if values may be distributions: the variable that they are made with. */
  readonly world?: Hidden;
  /** Set if the script has a model: the variable for its execution. */
  readonly execution?: Hidden;
  /** Which of the kinds in `Kind.held` values may have. */
  readonly held: number;
  readonly holders: Holders;
}

/** Stands for a form with an error. It has no values, so it fits everywhere and one slip gives one diagnostic. */
export function invalid(at: Site): Node {
  return build.ref(at, { name: "invalid", type: NEVER });
}

/** Warns if no value of the node can suit the parameter, and tells whether it did. */
export function warnOfClash(node: Node, param: Param, context: Context): boolean {
  if (!clashes(node.type, param.kinds)) return false;
  const expected = wantsData(param) && param.expected.includes(" or ") ? "data" : param.expected;
  context.report(node.at, typeMismatch(expected, describeKinds(node.type.kinds)));
  return true;
}

/** Names the value, for `use` to read more than once. */
export function naming(value: Node, use: (named: () => Node) => Node): Node {
  if (value.kind === "ref" || value.kind === "literal") return use(() => ({ ...value }));
  const definition = build.define("value", value);
  return build.bind(
    value.at,
    [definition],
    use(() => build.ref(value.at, definition.binding)),
  );
}

/** For an operator that gives back what it shows to the host: `show` gets the value to convert, and the script keeps it as it is. */
export function showing(at: Site, value: Node, show: (value: Node) => Node): Node {
  return naming(value, (named) => build.bind(at, [build.define("shown", show(named()))], named()));
}
