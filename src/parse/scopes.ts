// The shapes of `let` and `lambda`. A malformed one still binds the names that can be made out, so that one slip gives one error.
import { isObject } from "../../runtime/values.js";
import { malformed } from "../diagnostics/catalogue.js";
import { table } from "../operators/library/inference/remembering.js";
import type { Located } from "../read/located.js";
import * as s from "./build.js";
import { isPair, type Parser } from "./form.js";
import type { Pair, Scoping, Syntax } from "./syntax.js";

const LET_EXAMPLE = '["let", [["x", 1], ["y", 2]], body]';
const LAMBDA_EXAMPLE = '["lambda", ["x", "y"], body]';

export function parseLet([bindings, body]: readonly Located[], at: Located, parser: Parser, scoping: Scoping): Syntax {
  const tables: Pair[] = [];
  const pairs = parsePairs(bindings, parser, scoping, tables);
  return s.bind(at, tables, { kind: "let", at, scoping, pairs, body: parser.branch(body) });
}

/** A lambda that remembers may call itself. Its table is then made before the `letrec`. */
function withoutTable(value: Syntax, tables: Pair[]): Syntax {
  const inner = s.bare(value);
  if (inner.kind !== "let" || inner.body.kind !== "lambda") return value;
  if (!inner.pairs.every((pair) => pair.value.kind === "call" && pair.value.operator === table)) return value;
  tables.push(...inner.pairs);
  return inner.body;
}

function parsePairs(bindings: Located, parser: Parser, scoping: Scoping, tables: Pair[]): Pair[] {
  const pair = (name: string, source: Located): Pair => {
    const written = parser.expression(source, "value");
    const value = scoping === "recursive" ? withoutTable(written, tables) : written;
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
