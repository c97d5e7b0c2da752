import Ajv from "ajv";
import fc from "fast-check";
import { check, compile, load } from "sexpc";
import { expect, test } from "vitest";
import { errorOf } from "./support/back-ends.js";
import { sexpc } from "./support/cli.js";
import { numRuns, seed } from "./fuzz/search.js";
import { scratchFolder } from "./support/scratch.js";

const { write } = scratchFolder();

const closed = (properties) => ({ type: "object", properties, additionalProperties: false });
const number = { type: "number" };
const ORDER = {
  ...closed({
    total: number,
    customer: { $ref: "#/$defs/person" },
    lines: { type: "array", items: closed({ price: number }) },
  }),
  $defs: { person: closed({ name: { type: "string" }, parent: { $ref: "#/$defs/person" } }) },
};

const input = (pointer) => ["$input", pointer];
const faults = (script, inputSchema, options) =>
  check(JSON.stringify(script), { inputSchema, ...options }).map(
    ({ code, pointer, hint }) => `${code} ${pointer} ${hint}`,
  );

test.each([
  [["+", input("/totl"), input("/totl")], ["/1", "/2"], 'Did you mean "total"?'],
  [input("/discount/rate"), [""], 'The keys there are "total", "customer", "lines".'],
  [["try", input("/customer/parent/parent/nmae"), ""], ["/1"], 'Did you mean "name"?'],
  [["map", input("/lines"), ["lambda", ["l"], ["$", "/l/prise"]]], ["/2/2"], 'Did you mean "price"?'],
  [["let", { c: input("/custmer") }, ["$", "/c/name"]], ["/1/c"], 'Did you mean "customer"?'],
  [input("/total/net"), [""], 'By the schema, "/total" is a number.'],
  [input("/lines/price"), [""], 'By the schema, "/lines" is an array. Take an item of it first, or map over it.'],
  [["map", input("/customer"), ["lambda", ["l"], 1]], ["/1"], 'By the schema, "/customer" is an object.'],
  [["permuto.apply", { to: "${/customer/nam}" }, ["$input"]], [""], 'Did you mean "name"?'],
])("%j reads a path that is ruled out", (script, pointers, hint) => {
  expect(faults(script, ORDER)).toEqual(pointers.map((pointer) => `UNKNOWN_PATH ${pointer} ${hint}`));
});

test.each([
  ["named paths", [input("/lines/0/price"), input("/customer/parent/name")], ORDER],
  ["settings that an operator looks for", ["format/number", 1, input("/customer")], ORDER],
  ["other inputs", ["$inputs", "/1/x"], ORDER],
  ["an open object", input("/x/y"), { properties: { total: number } }],
  ["a value that may come from elsewhere", ["get", ["if", input("/total"), ["$input"], { x: 1 }], "/x"], ORDER],
  ["one of several shapes", input("/b"), { oneOf: [closed({ a: true }), closed({ b: true })] }],
  ["a pattern", input("/x-1"), { ...closed({}), patternProperties: { "^x-": true } }],
  ["an evaluated key", input("/a"), { allOf: [{ properties: { a: true } }], unevaluatedProperties: false }],
  ["a schema that is its own reference", input("/a"), { $ref: "#" }],
  ["true", input("/a"), true],
])("a schema allows %s", (_, script, schema) => {
  expect(faults(script, schema)).toEqual([]);
});

test.each([
  ["/b", { allOf: [{ properties: { a: true } }], unevaluatedProperties: false }],
  ["/2", { type: "array", prefixItems: [true, true], items: false }],
  ["/a", { properties: { a: false } }],
  ["/a", { enum: [1, "x"] }],
  ["/a", false],
])("%s is ruled out by %j", (pointer, schema) => {
  expect(faults(input(pointer), schema)).toEqual([expect.stringMatching(/^UNKNOWN_PATH/)]);
});

test("a likely slip under an open schema, and a reference to another file, are warnings", () => {
  const schema = { properties: { total: number, lines: { $ref: "lines.json" } } };
  const { warnings } = compile(JSON.stringify([input("/totla"), input("/lines/x")]), { inputSchema: schema });
  expect(warnings.map(({ code }) => code)).toEqual(["SUSPECT_SCHEMA", "SUSPECT_VALUE"]);
});

test.each([
  ["WRONG_TYPE", ["*", input("/customer/name"), 2], ORDER],
  ["SUSPECT_SCHEMA", input("/total"), { type: "objekt" }],
  ["SUSPECT_SCHEMA", input("/total"), { total: 5 }],
  ["SUSPECT_SCHEMA", "@entity.total", { properties: { total: number } }],
  ["UNKNOWN_PATH", ["get", ["car", ["$inputs"]], "/zz"], ORDER],
])("%s is reported for %j under %j", (code, script, schema) => {
  expect(faults(script, schema)).toEqual([expect.stringContaining(code)]);
});

test("in Almadar the schema is that of the context", () => {
  const context = closed({
    entity: ORDER.$defs.person,
    payload: closed({ tags: { type: "array" }, one: closed({ n: number }) }),
  });
  const schema = { ...context, $defs: ORDER.$defs };
  const allowed = [
    "do",
    ["set", "@entity.seen", "@now"],
    "@entity.seen",
    "@payload.tags.length",
    ["sum", "@payload.one", "@item.n"],
  ];
  expect(faults(allowed, schema)).toEqual([]);
  const diagnostics = check('["do", ["emit", "A", "@entity.nam"], "@user.id", ["nope"]]', { inputSchema: schema });
  expect(diagnostics.map(({ message, column }) => [column, message])).toEqual([
    [22, 'The input schema rules out "@entity.nam".'],
    [38, 'The input schema rules out "@user".'],
    [50, 'There is no operator named "nope".'],
  ]);
});

test("every entry point refuses, and a fault in an imported function is placed there", () => {
  const options = { inputSchema: ORDER, resolve: () => '["lambda", ["o"],\n ["$", "/o/sum"]]' };
  for (const entry of [compile, load]) {
    const { diagnostics } = errorOf(() => entry('["invoke", ["import", "./f.json"], ["$input"]]', options));
    expect(diagnostics).toMatchObject([{ code: "UNKNOWN_PATH", file: "f.json", line: 2 }]);
  }
  for (const command of ["check", "compile", "run"]) {
    const { status, stderr } = sexpc([command, write(input("/totl")), "--input-schema", write(ORDER)]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Did you mean "total"?')]);
  }
});

test("no path of a value that the schema accepts is ruled out", { timeout: 0 }, () => {
  const key = fc.constantFrom("a", "b", "0");
  const { value, schema } = fc.letrec((tie) => {
    const inner = fc.oneof({ maxDepth: 3 }, fc.boolean(), fc.constant({ $ref: "#/definitions/x" }), tie("schema"));
    const several = fc.array(inner, { minLength: 1, maxLength: 2 });
    const keywords = {
      type: fc.constantFrom("object", "array", "number", ["object", "null"]),
      properties: fc.dictionary(key, inner, { maxKeys: 2 }),
      patternProperties: fc.dictionary(fc.constantFrom("^a", "\\d"), inner, { maxKeys: 1 }),
      additionalProperties: inner,
      items: fc.oneof(inner, several),
      additionalItems: inner,
      maxItems: fc.nat(2),
      anyOf: several,
      allOf: several,
      not: inner,
    };
    const entries = Object.entries(keywords).map(([name, arbitrary]) => fc.tuple(fc.constant(name), arbitrary));
    return {
      value: fc.oneof(
        { maxDepth: 3 },
        fc.nat(1),
        fc.array(tie("value"), { maxLength: 2 }),
        fc.dictionary(key, tie("value")),
      ),
      schema: fc.array(fc.oneof(...entries), { maxLength: 3 }).map(Object.fromEntries),
    };
  });
  const pointersIn = (value) =>
    Object.entries(value).flatMap(([key, member]) => [
      `/${key}`,
      ...pointersIn(member).map((rest) => `/${key}${rest}`),
    ]);
  const counts = { accepted: 0, refused: 0 };
  const ajv = new Ajv({ strict: false, validateSchema: false });
  const property = fc.property(schema, fc.array(value, { minLength: 6, maxLength: 6 }), (top, values) => {
    const whole = { ...top, definitions: { x: closed({ a: { $ref: "#/definitions/x" }, b: number }) } };
    const accepts = ajv.compile(whole);
    for (const one of values) {
      const ruledOut = faults([0, ...pointersIn(one).map(input)], whole).filter((fault) => /^UNKNOWN_PATH/.test(fault));
      if (accepts(one)) expect(ruledOut).toEqual([]);
      counts[ruledOut.length > 0 ? "refused" : "accepted"]++;
    }
  });
  fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 10) });
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(numRuns / 50);
});
