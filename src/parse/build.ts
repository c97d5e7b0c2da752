// Constructors for syntax, for forms that are written in terms of others.
import type { Json } from "../../runtime/values.js";
import type { Operator } from "../core/ast.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { nothing } from "../operators/common.js";
import { orNull } from "../operators/conversions.js";
import type { Hidden, Name, Pair, Syntax } from "./syntax.js";

export const hidden = (hint: string): Hidden => ({ hint });

export const data = (at: Site, value: Json): Syntax => ({ kind: "data", at, value });

export const ref = (at: Site, name: Name): Syntax => ({ kind: "name", at, name });

export const call = (at: Site, operator: Operator, ...args: Syntax[]): Syntax => ({ kind: "call", at, operator, args });

/** Computo puts a conversion around a namespaced form. */
export const bare = (syntax: Syntax): Syntax =>
  syntax.kind === "call" && syntax.operator === orNull ? syntax.args[0] : syntax;

export const missing = (at: Site): Syntax => call(at, nothing);

export function list(at: Site, items: Syntax[]): Syntax {
  if (!items.every((item) => item.kind === "data")) return { kind: "list", at, items };
  return data(
    at,
    items.map(({ value }) => value),
  );
}

export const bind = (at: Site, pairs: readonly Pair[], body: Syntax): Syntax =>
  pairs.length === 0 ? body : { kind: "let", at, scoping: "sequence", pairs, body };

/** Evaluates the steps for their effects, and then gives `last`. */
export function sequence(at: Site, steps: readonly Syntax[], last: Syntax): Syntax {
  const pairs = steps.map((value) => ({ name: hidden("step"), value }));
  return bind(at, pairs, last);
}

export const choose = (at: Site, test: Syntax, value: Syntax, otherwise: Syntax): Syntax => ({
  kind: "if",
  at,
  clauses: [{ test, value }],
  otherwise,
});

/** Like `choose`, for a test that the script wrote. */
export const decide = (at: Site, test: Syntax, value: Syntax, otherwise: Syntax): Syntax => ({
  kind: "if",
  at,
  clauses: [{ test, value }],
  otherwise,
  written: true,
});

export const invalid = (at: Site, ...parts: Syntax[]): Syntax => ({ kind: "invalid", at, parts });
