import fc from "fast-check";
import { load } from "sexpc";
import { expect, test } from "vitest";
import { errorOf } from "./support/back-ends.js";
import { times } from "./support/forms.js";
import { canonical, freeze } from "./support/values.js";

const [diff, patch] = ["diff", "patch"].map((name) =>
  load(JSON.stringify([name, ["$inputs", "/0"], ["$inputs", "/1"]])),
);

// Few keys and scalars, so that two documents have much in common.
const key = fc.constantFrom("a", "b", "0", "-", "", "a/b", "~1", "length", "__proto__", "constructor", "😀", "～");
const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, true, 0, 1, "", "a", 2n ** 64n),
    fc.array(tie("document"), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie("document")), { maxLength: 5 }).map(Object.fromEntries),
  ),
}));

test("patch(a, diff(a, b)) is b, and neither is changed", () => {
  const property = fc.property(document.map(freeze), document.map(freeze), (a, b) => {
    const changes = freeze(diff(a, b));
    expect(canonical(patch(a, changes))).toBe(canonical(b));
    expect(changes.length === 0).toBe(canonical(a) === canonical(b));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("a patch does what its operations do one at a time", () => {
  const pointer = fc.array(fc.constantFrom("/a", "/b", "/0", "/-"), { maxLength: 3 }).map((steps) => steps.join(""));
  const op = fc.constantFrom("add", "remove", "replace", "move", "copy", "test");
  const operation = fc.record({ op, path: pointer, from: pointer, value: document });
  const property = fc.property(fc.array(operation, { maxLength: 40, size: "max" }), (candidates) => {
    const start = freeze({ a: { a: [1], b: {} }, b: [{ a: 1 }] });
    let expected = start;
    const valid = freeze(candidates).filter((candidate) => {
      try {
        expected = freeze(patch(expected, [candidate]));
        return true;
      } catch (error) {
        expect(error.code).toBe("PATCH_FAILED");
        return false;
      }
    });
    expect(canonical(patch(start, valid))).toBe(canonical(expected));
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test.each([
  [{}, []],
  [{ v: [1] }, { v: { 0: 1 } }],
  [false, null],
])("a diff from %j to %j, of another kind, replaces", (a, b) => {
  expect(diff(a, b).map(({ op }) => op)).toEqual(["replace"]);
  expect(patch(a, diff(a, b))).toEqual(b);
});

test("one change among 60,000 records is one operation", () => {
  const [a, b] = [0, 1].map((version) => times(60_000, (id) => ({ id, stock: id === 45_000 ? version : 0 })));
  expect(diff(a, b)).toEqual([{ op: "replace", path: "/45000/stock", value: 1 }]);
});

test("the root can be replaced", () => {
  expect(patch(7, [{ op: "replace", path: "", value: { n: 7 } }])).toEqual({ n: 7 });
});

test.each([
  [{ op: "replace", path: "/y", value: 1 }, 'no "/y"'],
  [{ op: "add", path: "/x/length", value: 0 }, 'no "/x/length"'],
  [{ op: "add", path: "/constructor/prototype/polluted", value: 1 }, "has no"],
  [{ op: "move", from: "/x", path: "/x/0" }, "into itself"],
  [{ op: "add", path: "y", value: 1 }, "not a JSON Pointer"],
  [{ op: "test", path: "y/x", value: [] }, "not a JSON Pointer"],
  [{ op: "add", path: "/x~2", value: 1 }, "not a JSON Pointer"],
  [{ op: "add", path: "/x/00", value: 1 }, 'no "/x/00"'],
  [{ op: "copy", from: "/x/-", path: "/y" }, 'no "/x/-"'],
  [{ op: "add", path: "/y" }, 'no "value"'],
  [{ op: "put", path: "/y" }, '"put"'],
  [{ path: "/y" }, '"op" is missing'],
  [null, "not an object"],
])("%j fails, and the message says which operation and why", (operation, cause) => {
  const error = errorOf(() => patch({ x: [] }, [{ op: "test", path: "/x", value: [] }, operation]));
  expect(error.code).toBe("PATCH_FAILED");
  expect(error.message).toContain("index 1");
  expect(error.message).toContain(cause);
});
