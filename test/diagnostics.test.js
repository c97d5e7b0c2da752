import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { check, compile, interpret, load } from "sexpc";
import { expect, onTestFinished, test, vi } from "vitest";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
import { computoNames } from "../dist/src/parse/computo/names.js";
import { errorOf } from "./support/back-ends.js";
import { $, input, lambda } from "./support/forms.js";
import { recorder } from "./support/host.js";
import { ROOT } from "./support/scratch.js";

const faults = (script) =>
  check(JSON.stringify(script)).map(({ severity, code, pointer }) => `${severity} ${code} ${pointer}`);

test("a diagnostic has its file, place and hint, even in a branch that never runs", () => {
  expect(check('\uFEFF// rule\r\n["if", false,\r\n  ["revrese", []], 0]', { filename: "rule.json" })).toEqual([
    {
      severity: "error",
      code: "UNKNOWN_OPERATOR",
      message: expect.stringContaining('"revrese"'),
      hint: expect.stringContaining('"reverse"'),
      file: "rule.json",
      pointer: "/2",
      line: 3,
      column: 3,
      endLine: 3,
      endColumn: 18,
    },
  ]);
});

test("all of a script's faults come at once, in order, from every entry point", () => {
  const script = [["fliter", $("rows"), 1], ["car"], { n: ["+", 1, 2] }, ["lambda", "x", $("x")]];
  expect(faults(script)).toEqual([
    "error UNKNOWN_OPERATOR /0",
    "error UNBOUND_NAME /0/1",
    "error WRONG_ARITY /1",
    "warning CALL_IN_DATA /2/n",
    "error MALFORMED_FORM /3/1",
  ]);
  const text = JSON.stringify(script);
  for (const entry of [compile, load, interpret]) {
    expect(errorOf(() => entry(text))).toMatchObject({ name: "CompileError", diagnostics: check(text) });
  }
});

test.each([
  [["lamda", ["x"], $("x")], "error UNKNOWN_OPERATOR "],
  [["lett", [["x", 1]], $("x")], "error UNKNOWN_OPERATOR "],
  [["+", ["nope"], 1], "error UNKNOWN_OPERATOR /1"],
  [["let", [["x", 1]]], "error WRONG_ARITY "],
  [["obj", ["a", 1], ["b", 2, 3]], "error MALFORMED_FORM /2"],
  [["obj", "a", 1, "b"], "error MALFORMED_FORM "],
  [["let", ["x", 1], $("x")], "error MALFORMED_FORM /1"],
  [["let", [["x"]], $("x")], "error MALFORMED_FORM /1/0"],
  [["letrec", { x: 1 }, $("x")], "error MALFORMED_FORM /1/x"],
  [["$", "x"], "error MALFORMED_FORM /1"],
  [["cond", 1, 2], "error MALFORMED_FORM /1"],
  [{ array: "a" }, "error MALFORMED_FORM /array"],
  [["map", input(), lambda("a b", 1)], "error WRONG_ARITY /2"],
  [["let", { f: lambda("a", 1) }, ["invoke", $("f")]], "error WRONG_ARITY /2"],
  [["sort", input(), "down"], "error INVALID_OPTION /2"],
  [["uniqueSorted", input(), "firsts", "/k"], "error INVALID_OPTION /3"],
  [["if", input(), ["*", "3", 2], 0], "warning WRONG_TYPE /2/1"],
  [["count", ["count", input()]], "warning WRONG_TYPE /1"],
  [lambda("x", 1), "warning WRONG_TYPE "],
  [["/", input(), 0], "warning CERTAIN_FAILURE "],
  [["car", []], "warning CERTAIN_FAILURE "],
  [["get", input(), "name"], "warning CERTAIN_FAILURE "],
  [["let", { o: ["obj", ["total", input()]] }, $("o/totl")], "warning CERTAIN_FAILURE /2"],
  [{ deep: [{ name: input("name") }] }, "warning CALL_IN_DATA /deep/0/name"],
  [["cond", [input(), 1], [true, 2]], "warning CLAUSE_AS_DEFAULT /2"],
])("%j has one fault: %s", (script, fault) => {
  expect(faults(script)).toEqual([fault]);
});

test.each([[{ views: ["map", "filter"] }], [{ columns: ["count"] }], [["try", ["error", "no"], 1]]])(
  "%j has no fault",
  (script) => expect(faults(script)).toEqual([]),
);

test.each([
  [["let", { total: 1 }, $("totla")], '"total"'],
  [["Map", [], lambda("x", 1)], '"map"'],
  [["let", [["f", lambda("", $("f"))]], 1], '"letrec"'],
  [["red", "green"], '{"array": ["red", ...]}'],
  [["get", input(), "name"], '"/name"'],
  [["sort", input(), "dsec"], '"desc"'],
  [["reduce", input()], '["reduce", items, lambda, initial]'],
])("the hint for %j has %s", (script, text) => {
  expect(check(JSON.stringify(script))[0].hint).toContain(text);
});

test.each([
  ["", 1, "empty"],
  ['["+", 1 2]', 9, '"," or "]"'],
  ['["+", [1, 2]', 1, "never closed"],
  ["['+', 1]", 2, "double quotes"],
  ["[“a”]", 2, "typographic"],
  ["{a: 1}", 2, "double quotes"],
  ["```json\n1\n```", 1, "Markdown"],
  ["[True]", 2, "true, false and null"],
  ["[007]", 2, "leading zero"],
  ["[1e999]", 2, "too large"],
  ['["C:\\dir"]', 2, "backslash"],
  ["[1] /* note", 5, "never closed"],
  ["[1]]", 4, "end of the document"],
  ["[1,,2]", 4, "a value"],
])("the text %j is refused at column %i, with the cause", (text, column, cause) => {
  const [diagnostic, ...more] = check(text);
  expect([diagnostic.code, diagnostic.column, more]).toEqual(["INVALID_JSON", column, []]);
  expect(`${diagnostic.message} ${diagnostic.hint}`).toContain(cause);
});

test("a script may have comments and trailing commas, and is warned of a repeated key", () => {
  expect(load('/* a */ ["+", // b\n 1, 2,]')()).toBe(3);
  expect(check('{"a": 1, "a": 2}')).toMatchObject([{ severity: "warning", code: "DUPLICATE_KEY", column: 10 }]);
});

const LEAVES = [null, true, 0, 2, -1, "x", "/x", "/0", "desc", "day", [], {}, ["x"], { x: [["min", 1]] }];

test.each([
  ["computo", computoNames, [$("x"), input()]],
  ["almadar", almadarNames, ["@x", "@item", "@entity", "@entity.x", "@payload.0", ["fn", "x", "@x"]]],
  [undefined, new Map([...computoNames, ...almadarNames]), [input(), "@entity.x"]],
])(
  "any JSON in dialect %s gives diagnostics or runs, and only our own errors are thrown",
  async (dialect, names, leaves) => {
    const name = fc.constantFrom(...names.keys());
    const short = fc.constantFrom(...[...names.keys()].filter((other) => !/\w\//.test(other)));
    const call = (args) => fc.tuple(fc.oneof(name, short), fc.array(args, { maxLength: 4 }));
    const { form } = fc.letrec((tie) => ({
      form: fc.oneof(
        { maxDepth: 4 },
        { weight: 4, arbitrary: fc.constantFrom(...LEAVES, ...leaves) },
        { weight: 3, arbitrary: call(tie("form")).map(([head, args]) => [head, ...args]) },
        fc.array(tie("form"), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom("x", "array"), tie("form")),
      ),
    }));
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date"] });
    onTestFinished(() => vi.useRealTimers());
    const outcome = async (backEnd, text) => {
      vi.setSystemTime(0);
      try {
        const run = backEnd(text, { dialect, seed: 1, ...recorder() });
        const result = run(dialect === "computo" ? [1, 2] : { entity: { x: 1 }, payload: [1, 2] });
        run.dispose?.();
        if (!(result instanceof Promise)) return { result };
        return { result: (await Promise.all([result, vi.advanceTimersByTimeAsync(9000)]))[0] };
      } catch (error) {
        return { error: error.name };
      } finally {
        vi.clearAllTimers();
      }
    };
    let ran = 0;
    const property = fc.asyncProperty(call(form), async ([head, args]) => {
      const text = JSON.stringify([head, ...args]);
      const expected = await outcome(interpret, text);
      const refused = check(text, { dialect }).some(({ severity }) => severity === "error");
      expect(expected.error ?? "ScriptError").toBe(refused ? "CompileError" : "ScriptError");
      expect(await outcome(load, text)).toEqual(expected);
      ran += !refused;
    });
    await fc.assert(property, {
      seed: Number(process.env.FUZZ_SEED ?? 1),
      numRuns: Number(process.env.FUZZ_RUNS ?? 3000),
    });
    expect(ran).toBeGreaterThan(300);
  },
);

test.each([[{ dialect: "lisp" }], [{ format: "umd" }], [{ maxSteps: -1 }], [{ maxSteps: "9" }]])(
  "the options %j are refused",
  (options) => {
    expect(() => compile("1", options)).toThrow(TypeError);
  },
);

test("docs/errors.md lists every code", () => {
  const sources = ["src", "runtime"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).flatMap((file) =>
      file.endsWith(".ts") ? [readFileSync(join(ROOT, folder, file), "utf8")] : [],
    ),
  );
  const codes = [...sources.join().matchAll(/(?:ScriptError\(|\berror\(|\bwarning\(|code: )\s*"([A-Z_]+)"/g)].map(
    ([, code]) => code,
  );
  const listed = [...readFileSync(join(ROOT, "docs/errors.md"), "utf8").matchAll(/^\| `([A-Z_]+)`/gm)].map(
    ([, code]) => code,
  );
  expect(new Set(listed)).toEqual(new Set(codes));
});
