// The two kinds of function that both dialects can give to a namespaced operator.
import { lambdaArity } from "../diagnostics/catalogue.js";
import * as s from "./build.js";
import type { Callback, Parser } from "./form.js";
import type { Hidden, Pair, Syntax, SyntaxOf } from "./syntax.js";

/** Gives the script's names to the loop's variables. */
export const aliases = (at: Syntax["at"], names: readonly string[], params: readonly Hidden[]): Pair[] =>
  names.map((name, i) => ({ name, value: s.ref(at, params[i]) }));

/** A lambda that is written in place. It may take fewer values than there are roles. */
export function writtenCallback(
  { at, params: names, body }: SyntaxOf<"lambda">,
  roles: readonly string[],
  parser: Parser,
): Callback {
  const params = roles.map((role, i) => s.hidden(names[i] ?? (role === "index" ? "i" : role)));
  if (names.length <= roles.length) return { params, setup: [], body: s.bind(at, aliases(at, names, params), body) };
  parser.report(at, lambdaArity(names.length, roles.length, roles));
  return { params, setup: [], body: s.invalid(at, { kind: "lambda", at, params: names, body }) };
}

export const paramsFor = (roles: readonly string[]): Hidden[] =>
  roles.map((role) => s.hidden(role === "index" ? "i" : role));

/** A value that is worked out once, and called in each round if it is a lambda. */
export function computedCallback(value: Syntax, roles: readonly string[], lambda: "required" | "possible"): Callback {
  const { at } = value;
  const [name, params] = [s.hidden("callback"), paramsFor(roles)];
  const args = params.map((param) => s.ref(at, param));
  return { params, setup: [{ name, value }], body: { kind: "callback", at, value: s.ref(at, name), args, lambda } };
}
