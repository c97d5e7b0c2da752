// What the modules of Almadar scripts look like, where that is a promise.
import { parse } from "acorn";
import { build, transformSync } from "esbuild";
import { compile } from "sexpc";
import { expect, test } from "vitest";
import { PARTS } from "../dist/src/reference.js";
import { tsc } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const { write } = scratchFolder();
const compiled = (script, options) => compile(JSON.stringify(script), { dialect: "almadar", ...options });
const codeOf = (script, options) => compiled(script, options).code;
const count = (code, pattern) => code.match(new RegExp(pattern, "g"))?.length ?? 0;

test("a posterior is one loop, and copies no entity where the fields are known", () => {
  const model = ["do", ["set", "@entity.a.b", ["prob/flip", 0.5]], ["prob/condition", "@entity.on"]];
  const code = codeOf([
    "let",
    { model: ["fn", [], model] },
    ["prob/posterior", ["invoke", "@model"], "@entity.a.b", "@entity.n", 9],
  ]);
  expect([count(code, "for \\("), count(code, "\\bcopy\\(")]).toEqual([1, 0]);
  expect(codeOf(["prob/posterior", ["set-dynamic", "@payload", 1], true, 1, 9])).toContain("copy(entity)");
});

test("a filter, a map and a sum are one loop, with no list between", () => {
  const code = codeOf(["array/sum", ["array/map", ["array/filter", "@entity.rows", "@item.on"], ["*", "@item.n", 2]]]);
  expect([count(code, "for \\("), count(code, "push|new Array")]).toEqual([1, 0]);
});

test.each([
  [["array/append", "@acc", "@item"], [], "acc.push("],
  [["object/set", "@acc", "@item.id", "@item"], {}, "storeAt(acc"],
  [{ n: ["+", "@acc.n", 1], all: ["array/append", "@acc.all", "@item"] }, { n: 0, all: [] }, "all.push("],
])("the accumulator of %j is changed in place", (step, start, update) => {
  expect(codeOf(["array/reduce", "@entity.rows", step, start])).toContain(update);
});

test("formatters and patterns are made once, when the module loads", () => {
  const money = ["format/currency", "@item", "EUR"];
  const code = codeOf(["map", "@payload", [money, money, ["matches", "@item", "</script>"]]]);
  const [top, body] = code.split("export default");
  expect([count(top, "new Intl"), count(top, "new RegExp"), count(body, "Intl|RegExp")]).toEqual([1, 1, 0]);
  expect(code).not.toContain("</script>");
});

test("a module brings only the runtime functions that it uses, bundled or standalone", async () => {
  const script = ["str/camelCase", "@payload"];
  const entry = write(codeOf(script), "entry.js");
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, format: "esm" });
  for (const code of [outputFiles[0].text, codeOf(script, { standalone: true })]) {
    expect(code).toContain("function camelCase(");
    expect(code).not.toMatch(/kebabCase|Intl|alea|setTimeout/);
  }
});

test("a standalone module that holds alea holds its licence, and the copyright line outlives a minifier", () => {
  const code = codeOf(["prob/flip", 0.5], { standalone: true });
  expect(code).toContain("Permission is hereby granted");
  expect(transformSync(code, { minify: true }).code).toMatch(/seedrandom.*Copyright.*MIT/);
});

test("every example compiles to ES2020", () => {
  const examples = PARTS.filter(({ dialect }) => dialect === "almadar").flatMap(({ sections }) =>
    Object.values(sections).flat(),
  );
  const code = codeOf(["list", ...examples.map(({ example }) => example.script)], { standalone: true });
  expect(parse(code, { ecmaVersion: 2020, sourceType: "module" }).body.length).toBeGreaterThan(2);
});

test("the declarations know of the context, promises and timers", () => {
  const script = ["do", ["async/debounce", "A", 5], ["async/delay", 1, { total: ["+", "@entity.n", 1] }]];
  const use = (from) => `import run, { create } from "${from}";
    const timed = create({ effects: { emit: (name: string) => name }, onError: (error) => error.message });
    export const total: Promise<{ total: number }> = timed({ entity: { n: 1 } });
    timed.dispose();
    // @ts-expect-error
    run({ entiti: {} });`;
  write(compiled(script).dts, "typed.d.mts");
  write(compiled(script, { format: "cjs" }).dts, "typed.d.cts");
  const library = `import { load } from "sexpc";
    const run = load("1", { dialect: "almadar", effects: { call: async (name: string) => name } });
    await run({ payload: 1 });
    run.dispose?.();`;
  const files = [write(use("./typed.mjs"), "a.mts"), write(use("./typed.cjs"), "b.mts"), write(library, "c.mts")];
  const flags = ["--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext"];
  expect(tsc([...flags, ...files])).toMatchObject({ status: 0, stdout: "" });
});
