// What every dialect's parser gives the resolver. Names are still text, and nothing is typed yet.
import type { Json } from "../../runtime/values.js";
import type { LoopOperator, Operator } from "../core/ast.js";
import type { Site } from "../diagnostics/diagnostic.js";

export type Syntax = { readonly at: Site } & (
  | { readonly kind: "data"; readonly value: Json }
  | { readonly kind: "list"; readonly items: readonly Syntax[] }
  | { readonly kind: "struct"; readonly entries: readonly { key: Syntax; value: Syntax }[] }
  | { readonly kind: "input"; readonly all: boolean }
  /** A variable; if there is none of that name, `otherwise`. */
  | { readonly kind: "name"; readonly name: string; readonly otherwise?: Syntax }
  | { readonly kind: "call"; readonly operator: Operator; readonly args: readonly Syntax[] }
  /** `truth` turns a predicate's result into a boolean. */
  | {
      readonly kind: "loop";
      readonly operator: LoopOperator;
      readonly args: readonly Syntax[];
      readonly truth: Operator;
    }
  | { readonly kind: "if"; readonly clauses: readonly { test: Syntax; value: Syntax }[]; readonly otherwise: Syntax }
  | { readonly kind: "let"; readonly scoping: Scoping; readonly pairs: readonly Pair[]; readonly body: Syntax }
  | { readonly kind: "lambda"; readonly params: readonly string[]; readonly body: Syntax }
  | { readonly kind: "invoke"; readonly callee: Syntax; readonly args: readonly Syntax[] }
  | { readonly kind: "try"; readonly body: Syntax; readonly fallback: Syntax }
  /** A form whose fault has been reported. Its parts are still checked, so that one run finds every fault. */
  | { readonly kind: "invalid"; readonly parts: readonly Syntax[] }
);

export type SyntaxOf<Kind extends Syntax["kind"]> = Extract<Syntax, { kind: Kind }>;

/** Which of a `let`'s names its values see: those before, none, or all. */
export type Scoping = "sequence" | "parallel" | "recursive";

export interface Pair {
  readonly name: string;
  readonly value: Syntax;
}
