// Where an operator has a quick way for the usual case, it gives what its plain definition does.
import fc from "fast-check";
import { compile, interpret, load } from "sexpc";
import { describe, expect, test } from "vitest";

const holds = (...args) => fc.assert(fc.property(...args), { seed: 5, numRuns: 300 });
const almadar = (script) => load(JSON.stringify(script), { dialect: "almadar" });

const KEYS = ["a", "b", "0", "01", "length", "__proto__", "constructor", "toString", "a.b", ""];
const key = fc.constantFrom(...KEYS);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 0, 1.5, "", "ab", false),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.array(fc.tuple(key, tie("value")), { maxLength: 6 }).map(Object.fromEntries),
  ),
}));
const object = fc.array(fc.tuple(key, value), { maxLength: 8 }).map(Object.fromEntries);

describe("sorting", () => {
  const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  const rowsOf = (field) =>
    fc.array(field, { maxLength: 120, size: "max" }).map((all) => all.map((k, position) => ({ k, position })));
  const numbers = fc.integer({ min: -20, max: 20 }).map((n) => n / 2);
  const texts = fc.string({ unit: fc.constantFrom("a", "b", "\uffff", "😀"), maxLength: 3 });

  test("array/sort is stable, and goes by UTF-16 unit", () => {
    const run = almadar(["array/sort", "@payload.rows", "k", "@payload.direction"]);
    holds(fc.oneof(rowsOf(numbers), rowsOf(texts)), fc.constantFrom(1, -1), fc.boolean(), (given, sign, presorted) => {
      const rows = presorted ? given.toSorted((a, b) => compare(a.k, b.k)) : given;
      const direction = sign > 0 ? "asc" : "desc";
      expect(run({ payload: { rows, direction } })).toEqual(rows.toSorted((a, b) => sign * compare(a.k, b.k)));
    });
  });

  test("sort goes by code point, and then by its next field", () => {
    const run = load(JSON.stringify(["sort", ["$input"], "/k", ["/position", "desc"]]));
    const inPoints = (a, b) => Buffer.compare(Buffer.from(a.k), Buffer.from(b.k));
    const plain = texts.filter((text) => !text.includes("😀"));
    holds(fc.oneof(rowsOf(texts), rowsOf(plain)), (rows) => {
      expect(run(rows)).toEqual(rows.toReversed().sort(inPoints));
    });
  });
});

test("str/replaceAll is a split and a join, in short and long text", () => {
  const run = almadar(["str/replaceAll", "@payload.text", "@payload.part", "$&"]);
  const text = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom("a", "b"), minLength, maxLength, size: "max" });
  holds(text(0, 400), text(1, 2), (whole, part) => {
    expect(run({ payload: { text: whole, part } })).toBe(whole.split(part).join("$&"));
  });
});

test("object/omit keeps the other keys, in order", () => {
  const run = almadar(["object/omit", "@payload.from", "@payload.keys"]);
  holds(object, fc.array(fc.oneof(key, fc.constant(0)), { maxLength: 12 }), (from, keys) => {
    const kept = Object.entries(from).filter(([name]) => !keys.map(String).includes(name));
    expect(Object.entries(run({ payload: { from, keys } }))).toEqual(kept);
  });
});

test("array/groupBy takes inherited names for ordinary ones", () => {
  const run = almadar(["array/groupBy", "@payload", "k"]);
  holds(fc.array(key), (names) => {
    const groups = [...new Set(names)].map((name) => [name, names.filter((k) => k === name).map((k) => ({ k }))]);
    expect(JSON.stringify(run({ payload: names.map((k) => ({ k })) }))).toBe(
      JSON.stringify(Object.fromEntries(groups)),
    );
  });
});

test("object/get of a computed key finds only the value's own", () => {
  const run = almadar(["object/get", "@payload.from", "@payload.name"]);
  const plainKey = key.filter((name) => name !== "" && !name.includes("."));
  holds(value, plainKey, (from, name) => {
    const isOwn = typeof from === "object" && from !== null && Object.hasOwn(from, name);
    expect(run({ payload: { from, name } })).toBe(isOwn ? from[name] : undefined);
  });
});

describe("code that is written in place agrees with the interpreter", () => {
  const outcome = (run, context) => {
    try {
      return JSON.stringify(run(context));
    } catch ({ code, pointer }) {
      return `${code} at ${pointer}`;
    }
  };
  const path = fc.array(key, { minLength: 1, maxLength: 3 }).map((keys) => keys.join("."));
  const row = fc.oneof(
    { weight: 30, arbitrary: fc.record({ a: fc.nat(12), b: fc.nat(2) }) },
    { weight: 1, arbitrary: value },
  );
  const rows = fc.array(row, { minLength: 20, maxLength: 40 });
  const join = (name, test) => ["array/map", "@payload.0", ["fn", "row", [name, "@payload.1", test]]];
  const sameKey = ["=", "@item.a", "@row.a"];
  const joins = ["array/find", "array/findIndex", "array/some"].flatMap((name) => [
    join(name, sameKey),
    join(name, ["and", sameKey, [">", "@item.b", 0]]),
  ]);

  test.each([
    ["object/set", path.map((at) => ["object/set", "@payload", at, 7]), value],
    ["object/has", path.map((at) => ["object/has", "@payload", at]), value],
    [
      "object/pick",
      fc.array(key, { maxLength: 3 }).map((keys) => ["object/pick", "@payload", ["list", ...keys]]),
      value,
    ],
    ["concat", fc.constant(["concat", "@payload.0", "-", "@payload.1"]), fc.tuple(value, value)],
    ["a join", fc.constantFrom(...joins), fc.tuple(rows, rows)],
  ])("%s", (_, scripts, payloads) => {
    holds(scripts, fc.array(payloads, { minLength: 5, maxLength: 5 }), (script, some) => {
      const [fast, plain] = [load, interpret].map((make) => make(JSON.stringify(script), { dialect: "almadar" }));
      for (const payload of some) expect(outcome(fast, { payload })).toBe(outcome(plain, { payload }));
    });
  });

  test("an Almadar join has an index", () => {
    for (const script of joins) expect(compile(JSON.stringify(script)).code).toContain("seek(");
  });
});

test("a merge of computed objects has their keys in order, and its own prototype", () => {
  const run = almadar(["object/merge", "@payload.0", "@payload.1"]);
  holds(object, object, (a, b) => {
    const merged = run({ payload: [a, b] });
    expect(Object.entries(merged)).toEqual(Object.entries({ ...a, ...b }));
    expect(Object.getPrototypeOf(merged)).toBe(Object.prototype);
  });
});
