import { interpret, load } from "sexpc";
import { expect, test } from "vitest";
import { PARTS } from "../dist/src/reference.js";
import { numRuns, search } from "./fuzz/search.js";
import { outcomeOf, tensors } from "./fuzz/tensors.js";

test("random scripts give the same for tensors and networks as for their JSON", { timeout: 0 }, async () => {
  const runs = Math.ceil(numRuns / 4);
  expect((await search(tensors, runs)).succeeded).toBeGreaterThan(0.9 * runs);
});

const isTensorLike = (value) =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.flat().every((x) => Math.fround(x) === x) &&
  new Set(value.map((row) => row.length)).size === 1;

test("every operator's example gives the same with tensors for its lists of numbers", () => {
  let changed = 0;
  for (const { dialect, sections } of PARTS) {
    for (const { example } of Object.values(sections).flat()) {
      const [name, ...args] = Array.isArray(example.script) ? example.script : [];
      if (!args.some(isTensorLike) || example.inputs || example.context || /^(async|meta)\/|^import/.test(name))
        continue;
      const script = [name, ...args.map((arg) => (isTensorLike(arg) ? ["tensor/from", arg] : arg))];
      const expected = outcomeOf(interpret, example.script, { dialect });
      for (const backEnd of [interpret, load]) expect(outcomeOf(backEnd, script, { dialect }), name).toEqual(expected);
      changed++;
    }
  }
  expect(changed).toBeGreaterThan(80);
});

test.each([
  [["$", "/o/net/weights/0"], 2],
  [["get", ["$", "/o"], ["str_concat", "/net/", ["$input", "/payload/key"]]], 1],
  [["$", "/o/v/1"], 2],
  [
    [
      "let",
      [["clipped", ["train/clipWeights", ["get", ["$", "/o"], ["str_concat", "/", "net"]], 1]]],
      ["$", "/o/net/weights/0"],
    ],
    1,
  ],
  [["if", ["tensor/from", []], 1, 0], 0],
])("in Computo, %j", (body, result) => {
  const made = ["obj", ["net", ["nn/clone", ["$input", "/payload/net"]]], ["v", ["tensor/from", [1, 2]]]];
  for (const backEnd of [interpret, load]) {
    expect(outcomeOf(backEnd, ["let", [["o", made]], body], { dialect: "computo" }).result).toEqual(result);
  }
});
