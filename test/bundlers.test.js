import { existsSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import sexpc from "sexpc/rollup";
import { describe, expect, onTestFinished, test } from "vitest";
import { BUNDLERS, OUTPUT } from "./support/bundlers.js";
import { node } from "./support/cli.js";
import { BUMP, counter, FAULTY_SCHEMA, LISTING, using } from "./support/orb-files.js";
import { afterChange, DOUBTFUL, eventually, FAULTY, PRICE, projects, SHOP, taxLibrary } from "./support/projects.js";

const project = projects();
const CLEAN = { errors: [], warnings: [] };

const run = ({ path }) => node(["--enable-source-maps", path(OUTPUT)]);
const read = ({ path }, file = OUTPUT) => readFileSync(path(file), "utf8");

describe.each(Object.entries(BUNDLERS))("%s", (name, { build, watch }) => {
  async function built(files, settings) {
    const made = project(files);
    expect(await build(made.root, settings)).toMatchObject(CLEAN);
    return made;
  }

  test("bundles scripts, and leaves other JSON alone", async () => {
    const app = await built({
      ...SHOP,
      "order.json": { net: 10, fee: 1 },
      "rules/né and 100%.sexp.json": '["str/upper", "@payload.word"]',
      "main.js": `import price, { create } from "./price.sexp.json";
        import shout from "./rules/né and 100%.sexp.json";
        import order from "./order.json";
        console.log(price(order), create({})(order), shout({ payload: { word: "hi" } }));`,
    });
    expect(run(app)).toEqual({ status: 0, stdout: "21 21 HI\n", stderr: "" });
  });

  test("takes no notice of a JSON import attribute", async () => {
    const app = await built({ ...SHOP, "main.js": SHOP["main.js"].replace('.json"', '.json" with { type: "json" }') });
    expect(run(app).stdout).toBe("21\n");
  });

  test("holds one copy of the runtime parts that are used, and no others", async () => {
    const app = await built({
      "a.sexp.json": ["$input", "/a"],
      "b.sexp.json": ["$input", "/b"],
      "main.js": 'import a from "./a.sexp.json"; import b from "./b.sexp.json"; console.log(a({}), b({}));',
    });
    expect(read(app).match(/MISSING_PATH/g)).toHaveLength(1);
    expect(read(app)).not.toMatch(/function (diff|formatDate)\b/);
  });

  test("leaves the runtime out if it is external", async () => {
    const app = await built(SHOP, { external: ["sexpc/runtime/v1"] });
    expect(read(app)).toMatch(/from ["']sexpc\/runtime\/v1["']/);
    expect(read(app)).not.toContain("There is no value at");
  });

  test("gives the same bytes in any folder, with no absolute path", async () => {
    const [one, other] = [await built(SHOP), await built(SHOP)];
    for (const file of [OUTPUT, `${OUTPUT}.map`]) {
      expect(read(one, file)).toBe(read(other, file));
      expect(read(one, file)).not.toContain(one.root);
    }
  });

  test("maps a failure to the line of the script, or of its import", async () => {
    const app = await built({
      ...SHOP,
      "main.js": `import price from "./price.sexp.json";
        for (const order of [{ net: 1 }, { fee: 1 }]) try { price(order); } catch (error) { console.log(error.stack); }`,
    });
    expect(run(app).stdout).toMatch(/\/price\.sexp\.json:3:[^]*\/lib\/tax\.sexp\.json:4:/);
  });

  test("fails with every fault at its line and column, and no stack", async () => {
    const { errors } = await build(project({ ...SHOP, "price.sexp.json": FAULTY }).root);
    expect(errors.join("\n")).toMatch(/price\.sexp\.json:2:3: .*"cuont".*"count"[^]*price\.sexp\.json:3:3: .*nobody/);
    expect(errors.join("\n")).not.toMatch(/^\s+at /m);
  });

  test("places a fault in the imported file that has it", async () => {
    const { errors, native } = await build(project({ ...SHOP, "lib/tax.sexp.json": '\n\n ["cuont"]' }).root);
    expect(errors.join("\n")).toContain("lib/tax.sexp.json:3:2: ");
    // webpack has no field for a loader's place.
    if (name !== "webpack")
      expect(native.loc ?? native.location).toMatchObject({ file: expect.stringMatching(/tax/), line: 3, column: 1 });
  });

  test("passes warnings on", async () => {
    const { errors, warnings } = await build(project({ ...SHOP, "price.sexp.json": DOUBTFUL }).root);
    expect({ errors, warnings }).toEqual({ errors: [], warnings: [expect.stringContaining("price.sexp.json:2:")] });
  });

  test("takes options for all scripts and for each", async () => {
    const options = {
      include: /(?<!data)\.(rule|json)$/g,
      dialect: "computo",
      optionsFor: (path) => (path.endsWith("/b.json") ? { dialect: "almadar" } : undefined),
    };
    const app = await built(
      {
        "a.rule": '["if", [], 1, 2]',
        "b.json": '["if", [], 1, 2]',
        "data.json": "[3]",
        "main.js": `import a from "./a.rule"; import b from "./b.json"; import data from "./data.json";
          console.log(a(), b(), data[0]);`,
      },
      { options },
    );
    expect(run(app).stdout).toBe("2 1 3\n");
  });

  test("bundles schemas, with those that they use, and writes their types", async () => {
    const app = project({
      "app.orb": using("std/counter"),
      "list.orb": LISTING,
      "parts/counter.orb": counter(2),
      "main.js": `import { createApp } from "./app.orb"; import list from "./list.orb"; list(); ${BUMP}`,
    });
    expect(await build(app.root, { options: { lib: [app.path("parts")], dts: true } })).toMatchObject(CLEAN);
    expect(run(app).stdout).toBe("2\n");
    expect(read(app, "app.d.orb.ts")).toContain("Counter");
    expect(read(app, `${OUTPUT}.map`)).not.toContain(app.root);
  });

  test("watches the schemas that a schema uses", async () => {
    const app = project({
      "app.orb": using("counter"),
      "counter.orb": FAULTY_SCHEMA,
      "main.js": `import createApp from "./app.orb"; ${BUMP}`,
    });
    let errors;
    onTestFinished(await watch(app.root, (latest) => (errors = latest)));
    await eventually(() => errors?.join()).toMatch(/counter\.orb:\d+:\d+/);
    const output = () => errors.length === 0 && run(app).stdout;
    await afterChange(() => app.write("counter.orb", counter(3)), output).toBe("3\n");
  });

  test("watches scripts and their imports, through faults, renames and deletions", async () => {
    const app = project({ "main.js": SHOP["main.js"], "price.sexp.json": PRICE, "lib/other.txt": "" });
    let errors;
    onTestFinished(await watch(app.root, (latest) => (errors = latest)));
    const fault = () => errors?.join("\n");
    const output = () => fault() === "" && run(app).stdout;
    const step = (change, observe, expected) => afterChange(change, observe).toEqual(expect.stringMatching(expected));

    await eventually(fault).toContain("price.sexp.json:1:");
    await step(() => app.write("lib/tax.sexp.json", taxLibrary(2)), output, /^21/);
    await step(() => app.write("lib/tax.sexp.json", "[1,\n ?"), fault, /tax\.sexp\.json:2:2/);
    await step(() => app.write("lib/tax.sexp.json", taxLibrary(3)), output, /^31/);
    await step(() => rmSync(app.write("lib/tax.sexp.json", taxLibrary(3))), fault, /price\.sexp\.json:1:/);
    await step(() => renameSync(app.write("draft", taxLibrary(4)), app.path("lib/tax.sexp.json")), output, /^41/);
    await step(() => app.write("price.sexp.json", FAULTY), fault, /price\.sexp\.json:2:3/);
    await step(() => app.write("price.sexp.json", PRICE.replace("+", "-")), output, /^39/);
  });
});

describe("with other Rollup plugins", () => {
  const PACKAGE = {
    "node_modules/rules/package.json": { name: "rules", exports: { "./double": "./double.sexp.json" } },
    "node_modules/rules/double.sexp.json": ["*", ["$input"], 2],
    "data.json": "21",
    "main.js": 'import double from "rules/double"; import n from "./data.json"; console.log(double(n));',
  };

  test.each([
    ["first", () => [sexpc({ dts: true }), nodeResolve(), json()]],
    ["last", () => [nodeResolve(), json(), sexpc({ dts: true })]],
  ])("it may come %s, and finds a script that a package exports", async (_, plugins) => {
    const app = project(PACKAGE);
    expect(await BUNDLERS.rollup.build(app.root, { plugins: plugins() })).toEqual(CLEAN);
    expect(run(app).stdout).toBe("42\n");
    expect(existsSync(app.path("node_modules/rules/double.sexp.d.json.ts"))).toBe(false);
  });
});

test("Vite's ?raw and ?url give the file", async () => {
  const app = project({
    "a.sexp.json": FAULTY,
    "main.js": `import text from "./a.sexp.json?raw"; import url from "./a.sexp.json?url"; console.log(text, url);`,
  });
  expect(await BUNDLERS.vite.build(app.root)).toEqual(CLEAN);
  expect(run(app).stdout).toContain(`${FAULTY} data:application/json`);
});

test("webpack's new URL() gives the file", async () => {
  const app = project({
    "a.sexp.json": FAULTY,
    "main.js": 'console.log(new URL("./a.sexp.json", import.meta.url).href);',
  });
  expect(await BUNDLERS.webpack.build(app.root)).toEqual(CLEAN);
  expect(readFileSync(new URL(run(app).stdout), "utf8")).toBe(FAULTY);
});

describe("dts", () => {
  const TYPES = "price.sexp.d.json.ts";
  const build = ({ root }, dts = true) => BUNDLERS.esbuild.build(root, { options: { dts } });

  test("writes types only when asked, and only when they change", async () => {
    const app = project(SHOP);
    await build(app, false);
    expect(existsSync(app.path(TYPES))).toBe(false);

    await build(app);
    utimesSync(app.path(TYPES), 0, 0);
    expect(await build(app)).toMatchObject(CLEAN);
    expect(statSync(app.path(TYPES)).mtimeMs).toBe(0);

    app.write("price.sexp.json", ["obj", ["changed", ["$input"]]]);
    expect(await build(app)).toMatchObject(CLEAN);
    expect(read(app, TYPES)).toContain("changed");
  });

  test("warns of a file that sexpc did not generate, and leaves it", async () => {
    const app = project({ ...SHOP, [TYPES]: "export {};" });
    expect(await build(app)).toMatchObject({ errors: [], warnings: [expect.stringContaining(TYPES)] });
    expect([read(app, TYPES), run(app).stdout]).toEqual(["export {};", "21\n"]);
  });
});

test.each([
  [{ dialect: "lisp" }, /dialect/],
  [{ include: "**/*.json" }, /RegExp/],
  [{ optionsFor: {} }, /function/],
  [{ format: "cjs" }, /no option "format"/],
  ["almadar", /object/],
])("the options %j are refused at once", (options, message) => {
  expect(() => sexpc(options)).toThrow(message);
});
