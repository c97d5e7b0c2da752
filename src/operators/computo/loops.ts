import type { Json } from "../../../runtime/values.js";
import type { LoopOperator } from "../../core/ast.js";
import { t } from "../define.js";

const items = t.array("items");
const overItems = [items, t.lambda("item")];

const n: Json = ["$", "/n"];
const aboveTwo: Json = ["lambda", ["n"], [">", n, 2]];
const product: Json = ["lambda", ["m", "n"], ["*", ["$", "/m"], n]];

export const loopOperators: LoopOperator[] = [
  {
    name: "map",
    doc: "The lambda's result for each item.",
    params: overItems,
    action: "map",
    example: { script: ["map", [1, 5], ["lambda", ["n"], ["*", n, 10]]], result: [10, 50] },
  },
  {
    name: "mapWithIndex",
    doc: "The lambda's result for each item and its index, which counts from 0.",
    params: [items, t.lambda("item", "index")],
    action: "map",
    example: { script: ["mapWithIndex", [5, 5, 5], product], result: [0, 5, 10] },
  },
  {
    name: "zipWith",
    doc: "The lambda's result for each two items at the same position, to the end of the shorter array.",
    params: [t.array("left"), t.array("right"), t.lambda("item", "item")],
    action: "map",
    example: { script: ["zipWith", [2, 3, 4], [10, 100], product], result: [20, 300] },
  },
  {
    name: "flatMap",
    doc: "Like `map`, but a result that is an array adds its items.",
    params: overItems,
    action: "flatMap",
    example: { script: ["flatMap", [1, 5], ["lambda", ["n"], [n, ["-", n]]]], result: [1, -1, 5, -5] },
  },
  {
    name: "filter",
    doc: "The items that pass the test.",
    params: overItems,
    action: "filter",
    example: { script: ["filter", [4, 1, 3], aboveTwo], result: [4, 3] },
  },
  {
    name: "partition",
    doc: "Two arrays: the items that pass the test, and the rest.",
    params: overItems,
    action: "partition",
    example: { script: ["partition", [4, 1, 3], aboveTwo], result: [[4, 3], [1]] },
  },
  {
    name: "find",
    doc: "The first item that passes the test, or null.",
    params: overItems,
    action: "find",
    example: { script: ["find", [1, 4, 3], aboveTwo], result: 4 },
  },
  {
    name: "some",
    doc: "Whether any item passes the test. Stops at the first that does.",
    params: overItems,
    action: "some",
    example: { script: ["some", [1, 4], aboveTwo], result: true },
  },
  {
    name: "every",
    doc: "Whether all items pass the test. Stops at the first that does not.",
    params: overItems,
    action: "every",
    example: { script: ["every", [1, 4], aboveTwo], result: false },
  },
  {
    name: "reduce",
    doc: "Carries a value through the items. The lambda takes the value so far and an item, and gives the next value.",
    params: [items, t.lambda("accumulator", "item"), t.any("initial")],
    action: "fold",
    example: { script: ["reduce", [2, 3, 4], product, 1], result: 24 },
  },
];
