// The shapes of `let` and `lambda`. A malformed one still binds the names that can be made out, so that one slip gives one error.
import { isObject } from "../../runtime/values.js";
import { malformed } from "../diagnostics/catalogue.js";
import type { Located } from "../read/located.js";
import { isPair, type Parser } from "./form.js";
import type { Pair, Scoping, Syntax } from "./syntax.js";

const LET_EXAMPLE = '["let", [["x", 1], ["y", 2]], body]';
const LAMBDA_EXAMPLE = '["lambda", ["x", "y"], body]';

export function parseLet([bindings, body]: readonly Located[], at: Located, parser: Parser, scoping: Scoping): Syntax {
  return { kind: "let", at, scoping, pairs: parsePairs(bindings, parser, scoping), body: parser.branch(body) };
}

function parsePairs(bindings: Located, parser: Parser, scoping: Scoping): Pair[] {
  const pair = (name: string, source: Located): Pair => {
    const value = parser.expression(source, "value");
    if (scoping !== "recursive" || value.kind === "lambda" || value.kind === "invalid") return { name, value };
    parser.report(
      source,
      malformed('"letrec" binds only lambdas.', '["letrec", [["f", ["lambda", ["x"], body]]], body]'),
    );
    return { name, value: { kind: "invalid", at: source, parts: [value] } };
  };
  const broken = (name: unknown, at: Located): Pair[] =>
    typeof name === "string" ? [{ name, value: { kind: "invalid", at, parts: [] } }] : [];

  if (isObject(bindings.value)) return bindings.keys.map((key, i) => pair(key.value as string, bindings.children[i]));
  if (!Array.isArray(bindings.value) || typeof bindings.value[0] === "string") {
    parser.report(bindings, malformed("Bindings are an array of [name, value] pairs, or an object.", LET_EXAMPLE));
    return broken(bindings.children[0]?.value ?? bindings.value, bindings);
  }
  return bindings.children.flatMap((binding) => {
    const [name, value] = binding.children;
    if (isPair(binding) && typeof name.value === "string") return pair(name.value, value);
    parser.report(binding, malformed("A binding is a pair of a name, as a string, and a value.", LET_EXAMPLE));
    return broken(name?.value, binding);
  });
}

export function parseLambda([params, body]: readonly Located[], at: Located, parser: Parser): Syntax {
  const written = Array.isArray(params.value) ? params.value : [params.value];
  const names = written.filter((name) => typeof name === "string");
  const lambda: Syntax = { kind: "lambda", at, params: names, body: parser.expression(body) };
  if (Array.isArray(params.value) && names.length === written.length) return lambda;
  parser.report(params, malformed("A lambda's parameters are an array of strings.", LAMBDA_EXAMPLE));
  return { kind: "invalid", at, parts: [lambda] };
}
