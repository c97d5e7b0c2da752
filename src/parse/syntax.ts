// What every dialect's parser gives the resolver. Names are not tied to their bindings, and nothing is typed yet.
import type { Json } from "../../runtime/values.js";
import type { Action, Input, LoopOperator, Operator } from "../core/ast.js";
import type { Finding, Site } from "../diagnostics/diagnostic.js";

export type Choice = string | number | boolean;

/** What `meta/tag` says of a value. */
export interface Tag {
  readonly name?: string;
  readonly doc?: string;
  /** A d3-format specifier. */
  readonly format?: string;
  readonly hide?: boolean;
  /** What a calculator offers to choose from. */
  readonly options?: readonly Choice[];
  /** How far its slider moves at a time. */
  readonly step?: number;
}

export type Syntax = { readonly at: Site; readonly tag?: Tag } & (
  | { readonly kind: "data"; readonly value: Json }
  | { readonly kind: "list"; readonly items: readonly Syntax[] }
  | { readonly kind: "struct"; readonly entries: readonly { key: Syntax; value: Syntax }[] }
  | { readonly kind: "input"; readonly which: Input["which"] }
  | { readonly kind: "name"; readonly name: Name; readonly unbound?: Unbound }
  /** `yes` if a variable of that name is in scope, and else `no`. */
  | { readonly kind: "bound"; readonly name: string; readonly yes: Syntax; readonly no: Syntax }
  | { readonly kind: "call"; readonly operator: Operator; readonly args: readonly Syntax[] }
  /** An operator that is given a lambda. `truth` turns a predicate's result into a boolean. */
  | {
      readonly kind: "loop";
      readonly operator: LoopOperator;
      readonly args: readonly Syntax[];
      readonly truth: Operator;
    }
  /** A loop spelt out, over an array or, without `item`, a number of rounds. With `state` it is a fold. */
  | {
      readonly kind: "walk";
      readonly action: Action | { readonly state: Pair };
      readonly source: Syntax;
      readonly item?: Name;
      readonly index?: Name;
      readonly body: Syntax;
    }
  /**
   * Calls `value` with as many of `args` as it takes. What is no lambda is an error if it is `required`, and else the result
   * is `otherwise`, or the value itself. A value that only may be a lambda is looked at when the script runs, unless that is `ruledOut`.
   */
  | {
      readonly kind: "callback";
      readonly value: Syntax;
      readonly args: readonly Syntax[];
      readonly lambda: "required" | "possible" | "ruledOut";
      readonly otherwise?: Syntax;
    }
  /** The case for as many parameters as the lambda `value`, a variable, has. */
  | { readonly kind: "byArity"; readonly value: Syntax; readonly cases: readonly Syntax[] }
  /** It is `written` if the tests are the script's own. */
  | {
      readonly kind: "if";
      readonly clauses: readonly { test: Syntax; value: Syntax }[];
      readonly otherwise: Syntax;
      readonly written?: boolean;
    }
  /** `and`, which ends at the first false test, or `or`, which ends at the first true one. */
  | { readonly kind: "junction"; readonly endsAt: boolean; readonly tests: readonly Syntax[] }
  /** A sealed lambda that evaluates `body`, or null if that might do more than read and fail. One that is `brief` may not loop. */
  | { readonly kind: "harmless"; readonly body: Syntax; readonly brief: boolean }
  | { readonly kind: "let"; readonly scoping: Scoping; readonly pairs: readonly Pair[]; readonly body: Syntax }
  /** A model is a sealed lambda whose one parameter is its `execution`. */
  | {
      readonly kind: "lambda";
      readonly params: readonly string[];
      readonly body: Syntax;
      readonly sealed?: boolean;
      readonly execution?: Hidden;
    }
  | { readonly kind: "invoke"; readonly callee: Syntax; readonly args: readonly Syntax[] }
  /** Binds the scripts that `body` imports. They see each other in sequence, and no variable that a script names. */
  | { readonly kind: "imports"; readonly pairs: readonly Pair[]; readonly body: Syntax }
  /** The value of one of those, as if it were evaluated here. */
  | { readonly kind: "import"; readonly name: Hidden }
  | { readonly kind: "try"; readonly body: Syntax; readonly fallback: Syntax }
  /** `body`, where it is a fault to wait. */
  | { readonly kind: "prompt"; readonly body: Syntax; readonly fault: Finding }
  /** A form with a fault: `finding`, or one that has been reported. Its parts are still checked, so that one run finds all. */
  | { readonly kind: "invalid"; readonly parts: readonly Syntax[]; readonly finding?: Finding }
);

export type SyntaxOf<Kind extends Syntax["kind"]> = Extract<Syntax, { kind: Kind }>;

/** A variable that the parser brings in. No script can name or hide it. */
export interface Hidden {
  readonly hint: string;
}

export type Name = string | Hidden;

/** How a dialect words an unbound name, and the names that it has besides variables. */
export interface Unbound {
  readonly finding: (name: string, pending: boolean, nearest?: string) => Finding;
  readonly builtIn: readonly string[];
}

/** Which of a `let`'s names its values see: those before, none, or all. */
export type Scoping = "sequence" | "parallel" | "recursive";

export interface Pair {
  readonly name: Name;
  readonly value: Syntax;
}

export interface Script {
  readonly body: Syntax;
  /** Variables that a lambda takes from its caller, not from where it is written. */
  readonly passed: readonly Hidden[];
  /** The variable that distributions are made with, in a script that has any. */
  readonly world?: Hidden;
  /** The variable for a model's execution, in a script that has a model. */
  readonly execution?: Hidden;
  /** Which of the kinds in `Kind.held` the script may make. */
  readonly held: number;
  /** The operators and other forms that the script uses, for telling its dialect. */
  readonly used: ReadonlySet<string>;
  readonly usedByImports: ReadonlySet<string>;
}
