// The `array/*` operators that choose items by a key.
import type { Json } from "../../../runtime/values.js";
import type { Operator } from "../../core/ast.js";
import { t } from "../../operators/define.js";
import { extremeBy, uniqueBy } from "../../operators/library/selection.js";
import { p } from "../../operators/params.js";
import * as s from "../build.js";
import type { Form } from "../form.js";
import { parseOperands, selector, walk } from "./loops.js";

const items = p.list("items");
const crates: Json = [
  { id: 1, kg: 30 },
  { id: 2, kg: 10 },
  { id: 3, kg: 30 },
];

/** Gives the operator the items, the key of each, and `more`. */
function keyed(operator: Operator, ...more: Json[]): Pick<Form, "params" | "parse"> {
  return {
    params: [items, t.data("key")],
    parse([source, key], at, parser) {
      const name = s.hidden("items");
      const list = { name, value: parseOperands(source, items, at, parser) };
      const keys = walk(at, "map", s.ref(at, name), selector(key, at, parser));
      return s.bind(at, [list], s.call(at, operator, s.ref(at, name), keys, ...more.map((value) => s.data(at, value))));
    },
  };
}

export const selectionForms: Form[] = [
  {
    ...keyed(extremeBy, false),
    name: "array/minBy",
    doc: "The first item whose `key` is least. The keys must be all numbers or all strings, and an empty list fails.",
    example: { script: ["array/minBy", crates, "kg"], result: { id: 2, kg: 10 } },
  },
  {
    ...keyed(extremeBy, true),
    name: "array/maxBy",
    doc: "The first item whose `key` is greatest, by the rules of `array/minBy`.",
    example: { script: ["array/maxBy", crates, "kg"], result: { id: 1, kg: 30 } },
  },
  {
    ...keyed(uniqueBy),
    name: "array/uniqueBy",
    doc: "The first of each set of items whose `key` is deeply equal. With null as the key, it compares the items.",
    example: {
      script: ["array/uniqueBy", crates, "kg"],
      result: [
        { id: 1, kg: 30 },
        { id: 2, kg: 10 },
      ],
    },
  },
];
