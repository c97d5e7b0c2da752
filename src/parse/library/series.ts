// The `array/*` loops that make a list, or do arithmetic along one. They use the operators that a script would, so their
// items may be distributions.
import type { Operator } from "../../core/ast.js";
import { minus, plus, times } from "../../operators/almadar/arithmetic.js";
import { asNumberOr } from "../../operators/conversions.js";
import { itemOf } from "../../operators/library/arrays.js";
import { allButFirst, indices, unlinked } from "../../operators/library/sequences.js";
import { p } from "../../operators/params.js";
import { byKey } from "../../operators/paths.js";
import type { Located } from "../../read/located.js";
import { convert, parseCall } from "../arguments.js";
import * as s from "../build.js";
import type { Form, Parser } from "../form.js";
import type { Syntax } from "../syntax.js";
import { aggregate, FUNCTION, KEY, parseOperands, selector, walk, type Aggregate } from "./loops.js";

const items = p.list("items");

const PRODUCT: Aggregate = { name: "product", start: 1, combine: times, conversion: asNumberOr(1) };

/** The list of what is taken of each item, with `otherwise` for what is no number. */
function numbersOf(args: readonly Located[], otherwise: number, at: Located, parser: Parser): Syntax {
  const [source, key] = [args[0], args.at(1)];
  return walk(at, "map", parseOperands(source, items, at, parser), selector(key, at, parser), (body) =>
    convert(body, asNumberOr(otherwise), at, parser, key?.value),
  );
}

/** Each total is linked to the one before. Appending it to a list would copy that list in every round of the interpreter. */
function running(combine: Operator, start: number): Form["parse"] {
  return (args, at, parser) => {
    const [link, item] = ["link", "n"].map(s.hidden);
    const total = s.call(at, combine, s.call(at, byKey, s.ref(at, link), s.data(at, "total")), s.ref(at, item));
    const entries = [
      { key: s.data(at, "total"), value: total },
      { key: s.data(at, "before"), value: s.ref(at, link) },
    ];
    const state = { name: link, value: s.data(at, { total: start, before: null }) };
    const [source, body] = [numbersOf(args, start, at, parser), { kind: "struct", at, entries } as const];
    return s.call(at, unlinked, { kind: "walk", at, action: { state }, source, item, body });
  };
}

function parseDiff(args: readonly Located[], at: Located, parser: Parser): Syntax {
  const [numbers, item, index] = ["numbers", "n", "i"].map(s.hidden);
  const source = s.call(at, allButFirst, s.ref(at, numbers));
  const body = s.call(at, minus, s.ref(at, item), s.call(at, itemOf, s.ref(at, numbers), s.ref(at, index)));
  const pairs = [{ name: numbers, value: numbersOf(args, 0, at, parser) }];
  return s.bind(at, pairs, { kind: "walk", at, action: "map", source, item, index, body });
}

export const seriesForms: Form[] = [
  {
    name: "array/make",
    doc: "The function's value for each index from 0 to `count` less 1. A bare expression has `@index`.",
    params: [...indices.params, FUNCTION],
    example: { script: ["array/make", 4, ["*", "@index", "@index"]], result: [0, 1, 4, 9] },
    parse: ([count, written], at, parser) =>
      walk(at, "map", parseCall(indices, [count], at, parser), parser.callback(written, ["index"])),
  },
  {
    name: "array/product",
    doc: "The product of the items, or of their field `key`. What is no number counts as 1.",
    params: [items, KEY],
    example: { script: ["array/product", [2, 3, 4]], result: 24 },
    parse: ([source, key], at, parser) =>
      aggregate(at, PRODUCT, parseOperands(source, items, at, parser), selector(key, at, parser), parser, key),
  },
  {
    name: "array/cumsum",
    doc: "For each item, `array/sum` of the list up to and including it.",
    params: [items, KEY],
    example: { script: ["array/cumsum", [2, 3, 4]], result: [2, 5, 9] },
    parse: running(plus, 0),
  },
  {
    name: "array/cumprod",
    doc: "For each item, `array/product` of the list up to and including it.",
    params: [items, KEY],
    example: { script: ["array/cumprod", [2, 3, 4]], result: [2, 6, 24] },
    parse: running(times, 1),
  },
  {
    name: "array/diff",
    doc: "Each item but the first, less the one before it; or the same of their field `key`. What is no number counts as 0.",
    params: [items, KEY],
    example: { script: ["array/diff", [2, 5, 4]], result: [3, -1] },
    parse: parseDiff,
  },
];
