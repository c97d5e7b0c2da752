// The `object/*` operators that become loops.
import type { Param } from "../../core/signature.js";
import { assembled, keysOf, valuesOf } from "../../operators/library/objects.js";
import { p } from "../../operators/params.js";
import { itemOf } from "../../operators/library/arrays.js";
import { asString } from "../../operators/conversions.js";
import type { Located } from "../../read/located.js";
import { parseArgument } from "../arguments.js";
import * as s from "../build.js";
import type { Form, Parser } from "../form.js";
import type { Syntax } from "../syntax.js";
import { FUNCTION } from "./loops.js";

const object = p.object("object");
const loads = { fore: 3, aft: 0 };

/** Runs the function for each key, and gives `make` the keys, the values and its results, as three lists. */
function overMembers(
  roles: readonly string[],
  make: (at: Located, keys: Syntax, values: Syntax, results: Syntax) => Syntax,
  finish: (body: Syntax, at: Located, parser: Parser) => Syntax,
  order: readonly Param[] = [object, FUNCTION],
): Pick<Form, "params" | "parse"> {
  return {
    params: order,
    parse(args, at, parser) {
      const [source, written] = [object, FUNCTION].map((param) => args[order.indexOf(param)]);
      const [whole, keys, values, index] = ["object", "keys", "values", "i"].map(s.hidden);
      const given = parseArgument(source, object, at, parser);
      const { params, setup, body } = parser.callback(written, roles);
      const value = {
        name: params[roles.indexOf("value")],
        value: s.call(at, itemOf, s.ref(at, values), s.ref(at, index)),
      };
      const item = params[roles.indexOf("key")];
      const round = s.bind(at, [value], finish(body, at, parser));
      const pairs = [
        { name: whole, value: given },
        ...setup,
        { name: keys, value: s.call(at, keysOf, s.ref(at, whole)) },
        { name: values, value: s.call(at, valuesOf, s.ref(at, whole)) },
      ];
      const results: Syntax = { kind: "walk", at, action: "map", source: s.ref(at, keys), item, index, body: round };
      return s.bind(at, pairs, make(at, s.ref(at, keys), s.ref(at, values), results));
    },
  };
}

export const objectForms: Form[] = [
  {
    ...overMembers(
      ["value", "key"],
      (at, keys, _, results) => s.call(at, assembled, keys, results, s.data(at, null)),
      (body) => body,
    ),
    name: "object/mapValues",
    doc: "The object with the function's result for each value. The function takes the value, then the key.",
    example: { script: ["object/mapValues", loads, ["fn", "tons", ["+", "@tons", 1]]], result: { fore: 4, aft: 1 } },
  },
  {
    ...overMembers(
      ["key", "value"],
      (at, keys, _, results) => s.call(at, assembled, keys, results, s.data(at, null)),
      (body) => body,
      [FUNCTION, object],
    ),
    name: "object/mapObject",
    doc: "Like `object/mapValues`, but the function comes first, and takes the key before the value.",
    example: {
      script: ["object/mapObject", ["fn", ["key", "tons"], ["str/repeat", "@key", "@tons"]], { x: 2 }],
      result: { x: "xx" },
    },
  },
  {
    ...overMembers(
      ["key", "value"],
      (at, _, values, results) => s.call(at, assembled, results, values, s.data(at, null)),
      (body, at) => s.call(at, asString.loose, body),
    ),
    name: "object/mapKeys",
    doc: "The object with the function's result for each key. The function takes the key, then the value.",
    example: { script: ["object/mapKeys", loads, ["fn", "key", ["str/slice", "@key", 0, 1]]], result: { f: 3, a: 0 } },
  },
  {
    ...overMembers(
      ["key", "value"],
      (at, keys, values, results) => s.call(at, assembled, keys, values, results),
      (body, _, parser) => parser.truth(body),
    ),
    name: "object/filter",
    doc: "The members that pass the test, which takes the key, then the value.",
    example: { script: ["object/filter", loads, ["fn", ["key", "tons"], "@tons"]], result: { fore: 3 } },
  },
];
