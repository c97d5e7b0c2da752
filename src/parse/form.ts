import type { Entry } from "../core/signature.js";
import type { Report } from "../diagnostics/diagnostic.js";
import type { Located } from "../read/located.js";
import type { Syntax } from "./syntax.js";

/** What a dialect offers to the forms that it reads. */
export interface Parser {
  readonly report: Report;
  readonly expression: (source: Located) => Syntax;
  /** An expression as a boolean, by the dialect's truthiness. */
  readonly test: (source: Located) => Syntax;
  readonly isOperator: (name: unknown) => boolean;
}

/** A name whose arguments are not simply evaluated, and which so has a shape of its own. Its arity is checked first. */
export interface Form extends Entry {
  readonly parse: (args: readonly Located[], at: Located, parser: Parser) => Syntax;
}

export const isPair = ({ value }: Located): boolean => Array.isArray(value) && value.length === 2;
