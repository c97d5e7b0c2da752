import { parsePointer } from "../../../runtime/pointer.js";
import { isObject } from "../../../runtime/values.js";
import { malformed, quote } from "../../diagnostics/catalogue.js";
import { getOperator } from "../../operators/computo/pointers.js";
import { t } from "../../operators/define.js";
import type { Located } from "../../read/located.js";
import * as s from "../build.js";
import { isPair, parseTest, type Form, type Parser } from "../form.js";
import { parseJunction } from "../junction.js";
import { parseLambda, parseLet } from "../scopes.js";
import type { Syntax } from "../syntax.js";

const OBJ_EXAMPLE = '["obj", ["a", 1], ["b", 2]] or ["obj", "a", 1, "b", 2]';

function parseInput(which: "all" | "first"): Form["parse"] {
  return ([pointer], at, parser) => {
    const input: Syntax = { kind: "input", at, which };
    return pointer ? { kind: "call", at, operator: getOperator, args: [input, parser.expression(pointer)] } : input;
  };
}

function parseVariable([written]: readonly Located[], at: Located, parser: Parser): Syntax {
  const { value } = written;
  if (typeof value !== "string" || !value.startsWith("/")) {
    const example = `["$", ${quote(typeof value === "string" ? `/${value}` : "/name")}]`;
    parser.report(written, malformed('"$" takes a literal string: a slash, then a name.', example));
    return { kind: "invalid", at, parts: [] };
  }
  parser.carried.used.add("$/");
  const named = (name: string, no?: Syntax): Syntax => {
    const yes: Syntax = { kind: "name", at, name };
    return no ? { kind: "bound", at, name, yes, no } : yes;
  };
  const [head] = value.slice(1).split("/", 1);
  const unescaped = parsePointer(`/${head}`)?.[0] ?? head;
  const variable = named(head, unescaped === head ? undefined : named(unescaped));
  const rest = value.slice(1 + head.length);
  if (!rest) return variable;
  const pointer: Syntax = { kind: "data", at: written, value: rest };
  return named(value.slice(1), { kind: "call", at, operator: getOperator, args: [variable, pointer] });
}

/** `["$", "/k"]` has two items, but as the first argument of `obj` it is a key and not a pair. */
function readsValue({ value }: Located): boolean {
  const [head, pointer] = Array.isArray(value) ? value : [];
  return (head === "$" || head === "$input" || head === "$inputs") && typeof pointer === "string" && pointer[0] === "/";
}

function parseObject(args: readonly Located[], at: Located, parser: Parser): Syntax {
  const entry = (key: Located, value: Located) => ({ key: parser.expression(key), value: parser.expression(value) });
  const even = args.length % 2 === 0;
  const pairs = args.filter(isPair);
  const fromPairs = (): Syntax => ({
    kind: "struct",
    at,
    entries: pairs.map(({ children }) => entry(children[0], children[1])),
  });
  if (pairs.length === args.length && !(even && args.length > 0 && readsValue(args[0]))) return fromPairs();

  // An array headed by a plain word cannot be a value, so the author meant pairs.
  const isNamed = ({ value }: Located) =>
    Array.isArray(value) && typeof value[0] === "string" && !parser.isOperator(value[0]);
  if (args.length > 0 && isNamed(args[0]) && args.every(({ value }) => Array.isArray(value))) {
    const finding = malformed('Each pair in "obj" has exactly a key and a value.', OBJ_EXAMPLE);
    for (const arg of args) if (!isPair(arg)) parser.report(arg, finding);
    return { kind: "invalid", at, parts: [fromPairs()] };
  }
  if (!even) {
    parser.report(
      at,
      malformed('"obj" takes pairs, or keys and values in turn. Here a key has no value.', OBJ_EXAMPLE),
    );
    return { kind: "invalid", at, parts: args.filter((arg) => !isNamed(arg)).map(parser.branch) };
  }
  return { kind: "struct", at, entries: args.flatMap((key, i) => (i % 2 === 0 ? [entry(key, args[i + 1])] : [])) };
}

export const computoForms: Form[] = [
  {
    name: "$input",
    doc: "The first input, or null without one. With a pointer, `get` of that on it.",
    params: [t.optional("pointer")],
    example: { script: ["$input", "/city"], inputs: [{ city: "Tartu" }], result: "Tartu" },
    parse: parseInput("first"),
  },
  {
    name: "$inputs",
    doc: "The array of all inputs. With a pointer, `get` of that on it.",
    params: [t.optional("pointer")],
    example: { script: ["$inputs"], inputs: [1, 2], result: [1, 2] },
    parse: parseInput("all"),
  },
  {
    name: "$",
    doc: 'The value of a variable, as in `"/name"`. A pointer into it may follow, as in `"/name/0/id"`.',
    params: [t.any("path")],
    example: { script: ["let", { box: { depth: 30 } }, ["$", "/box/depth"]], result: 30 },
    parse: parseVariable,
  },
  {
    name: "let",
    doc: "Binds names for `body`. In an array of `[name, value]` pairs, each value sees the names before it. In an object, none does.",
    params: [t.any("bindings"), t.any("body")],
    example: { script: ["let", [["side", 4]], ["*", ["$", "/side"], ["$", "/side"]]], result: 16 },
    parse: (args, at, parser) => parseLet(args, at, parser, isObject(args[0].value) ? "parallel" : "sequence"),
  },
  {
    name: "lambda",
    doc: "A function, which sees the names around it. It can be passed and stored, but not returned by the script.",
    params: [t.any("parameters"), t.any("body")],
    example: { script: ["map", [1, 2], ["lambda", ["n"], ["-", ["$", "/n"]]]], result: [-1, -2] },
    parse: parseLambda,
  },
  {
    name: "obj",
    doc: "Builds an object from `[key, value]` pairs, or from keys and values in turn. Both are evaluated.",
    params: [t.many(0, t.any("entry"))],
    example: { script: ["obj", ["area", ["*", 3, 4]]], result: { area: 12 } },
    parse: parseObject,
  },
  {
    name: "if",
    doc: "Evaluates `then` if the test is true, and `else` if not.",
    params: [t.any("test"), t.any("then"), t.any("else")],
    example: { script: ["if", [], "some", "none"], result: "none" },
    parse: ([test, yes, no], at, parser) =>
      s.decide(at, parseTest(test, parser), parser.expression(yes), parser.expression(no)),
  },
  {
    name: "&&",
    aliases: ["and"],
    doc: "Whether all the values are true. Stops at the first that is not.",
    params: [t.many(1, t.any("value"))],
    example: { script: ["&&", 1, "yes"], result: true },
    parse: parseJunction(false),
  },
  {
    name: "||",
    aliases: ["or"],
    doc: "Whether any value is true. Stops at the first that is.",
    params: [t.many(1, t.any("value"))],
    example: { script: ["||", 0, {}], result: false },
    parse: parseJunction(true),
  },
];
