// What `maxSteps` promises: see docs/security.md. Nothing here is timed. Unmetered, each costly script would end well, or never.
import { compile, interpret, load } from "sexpc";
import { describe, expect, test } from "vitest";
import { PARTS } from "../dist/src/reference.js";
import { errorOf } from "./support/back-ends.js";
import { COSTLY, COSTLY_COMPUTO } from "./support/costly-scripts.js";
import { $, times } from "./support/forms.js";
import { recorder } from "./support/host.js";
import { APPS, handlers, schemaOf } from "./support/schemas.js";

function standalone(text, options) {
  const module = {};
  new Function("module", compile(text, { ...options, standalone: true, format: "cjs" }).code)(module);
  return module.exports.create(options);
}

const BUILDS = Object.entries({ interpreted: interpret, loaded: load, standalone });
const LIMIT = { name: "ScriptError", code: "STEP_LIMIT" };
const effects = new Proxy({}, { get: () => () => null });
const shared = ["array/reduce", ["array/range", 1, 40], ["fn", ["a", "i"], ["list", "@a", "@a"]], [1]];
const rows = (count) => times(count, (id) => ({ id, name: `row ${id}`, team: `t${id % 7}` }));

async function outcomeOf(run, ...inputs) {
  try {
    return { result: await run(...inputs) };
  } catch ({ name, code, pointer }) {
    return { name, code, pointer };
  } finally {
    run.dispose?.();
  }
}

describe.each(BUILDS)("%s", (backEnd, build) => {
  const computo = (script, options) => build(JSON.stringify(script), { dialect: "computo", ...options });
  const almadar = (script, options) => computo(script, { dialect: "almadar", effects, seed: 1, ...options });

  test.each(COSTLY)("no try catches the limit on %s", async (_, script) => {
    const run = almadar(["try", script, "caught"], { maxSteps: 10000 });
    expect(await outcomeOf(run, { payload: { yes: true }, entity: {} })).toMatchObject(LIMIT);
  });

  test.each(COSTLY_COMPUTO)("no try catches the limit on %s", async (_, script) => {
    const run = computo(["try", script, "caught"], { maxSteps: 10000, interpolation: true });
    expect(await outcomeOf(run)).toMatchObject(LIMIT);
  });

  test("a failure that is caught pays for its message", () => {
    const run = computo(
      ["count", ["map", ["array/range", 1, 500], ["lambda", ["i"], ["try", ["objFromPairs", ["$input"]], 0]]]],
      { maxSteps: 2000 },
    );
    expect(run([1n])).toBe(500);
    expect(errorOf(() => run([10n ** 3000n]))).toMatchObject(LIMIT);
  });

  test("a retry pays for the text that its failures quote", async () => {
    const failing = ["array/unzip", ["list", ["str/concat", "@payload", "@payload", "!"]]];
    const retrying = ["async/retry", failing, { attempts: 30, baseDelay: 0 }];
    const run = almadar(retrying, { maxSteps: 20000 });
    expect(await outcomeOf(run, { payload: "a" })).toMatchObject({ code: "WRONG_TYPE" });
    expect(await outcomeOf(run, { payload: "a".repeat(100000) })).toMatchObject(LIMIT);
  });

  test.skipIf(backEnd === "standalone")("a costly clause that was skipped does not fail an explanation", () => {
    const script = [
      "if",
      ["or", "@payload.yes", ["str/repeat", "x", "@payload.n"]],
      ["array/len", ["array/range", 1, "@payload.few"]],
      0,
    ];
    const { explain } = almadar(script, { maxSteps: 1000, explain: true });
    expect(explain({ payload: { yes: true, n: 1e7, few: 500 } }).result).toBe(500);
  });

  test("the error names the form that asked for too much", () => {
    const run = computo([1, ["str/repeat", ["$input"], 1e7]], { maxSteps: 1000 });
    expect(errorOf(() => run("ab"))).toMatchObject({ ...LIMIT, pointer: "/1" });
  });

  test.each([
    ["returns it", ["$input"]],
    ["sorts it", ["sort", ["$input"], "/name"]],
    ["prints it", ["str/len", ["format/json", ["$input"]]]],
  ])("a script needs no steps for its input if it only %s", (_, script) => {
    expect(computo(script, { maxSteps: 0 })(rows(2000))).toEqual(computo(script)(rows(2000)));
  });

  test("the allowance for the input pays for no rounds, and not for reading it again and again", () => {
    const each = (body) => computo(["count", ["map", ["$input"], ["lambda", ["row"], body]]], { maxSteps: 2000 });
    expect(each(["count", ["$input"]])(rows(1000))).toBe(1000);
    expect(errorOf(() => each(["count", ["$input"]])(rows(2001)))).toMatchObject(LIMIT);
    expect(errorOf(() => each(["reverse", ["$input"]])(rows(1000)))).toMatchObject(LIMIT);
  });

  test("what a run stores in the entity does not raise its allowance", () => {
    const spending = ["array/len", ["array/range", 1, 40000]];
    const run = almadar(["do", ["set", "@entity.kept", ["array/range", 1, 8000]], spending], { maxSteps: 2000 });
    expect(errorOf(() => run({ entity: {} }))).toMatchObject(LIMIT);
  });

  test("an input with a cycle that the script does not read does no harm", () => {
    const user = { rows: rows(500) };
    user.self = user;
    expect(almadar("@user.rows", { maxSteps: 1 })({ user })).toBe(user.rows);
  });

  test("adding to a text, and looking at parts of one, stay linear", () => {
    const joined = ["reduce", ["$input"], ["lambda", ["all", "row"], ["str_concat", $("all"), $("row/name")]], ""];
    const letters = ["map", ["$input"], ["lambda", ["row"], ["str/slice", $("text"), $("row/id"), 5000]]];
    expect(computo(["let", { text: joined }, ["count", letters]], { maxSteps: 11000 })(rows(5000))).toBe(5000);
  });

  const group = ["try", ["get", $("all"), ["str_concat", "/", $("row/team")]], []];
  const growing = (step, start) => ["reduce", ["$input"], ["lambda", ["all", "row"], step], start];
  const sameId = ["lambda", ["other"], ["==", $("other/id"), $("row/id")]];
  test.skipIf(backEnd === "interpreted").each([
    ["append", growing(["append", $("all"), [$("row")]], [])],
    ["cons", growing(["cons", $("row"), $("all")], [])],
    ["merge", growing(["merge", $("all"), ["obj", [$("row/name"), $("row/id")]]], {})],
    ["grouping", growing(["merge", $("all"), ["obj", [$("row/team"), ["append", group, [$("row")]]]]], {})],
    ["a join", ["map", ["$input"], ["lambda", ["row"], ["find", ["$input"], sameId]]]],
  ])("%s that the compiler makes linear is linear in steps", (_, script) => {
    expect(computo(script, { maxSteps: 10000 })(rows(4000))).toEqual(computo(script)(rows(4000)));
  });

  test("sampling that is put off is paid for when the host asks for it", () => {
    const chain = ["array/reduce", ["array/range", 1, 200], ["fn", ["a", "i"], ["+", "@a", 1]], ["dist/normal", 0, 1]];
    const result = almadar(chain, { maxSteps: 5000 })({});
    expect(result.mean).toBe(200);
    expect(errorOf(() => result.samples)).toMatchObject(LIMIT);
  });

  test("an explanation pays for what it shows", () => {
    const run = almadar(["let", [["v", shared]], ["and", "@v", true]], { maxSteps: 20000, explain: true });
    expect(run({})).toBe(true);
    expect(errorOf(() => run.explain({}))).toMatchObject(LIMIT);
  });

  test("a pattern's function pays when the host calls it, and fails as a run does", () => {
    let drawn;
    const endless = ["letrec", { f: ["fn", "n", ["+", 1, ["invoke", "@f", "@n"]]] }, ["invoke", "@f", "@x"]];
    const pattern = {
      type: "list",
      plain: ["fn", "x", ["+", "@x", 1]],
      deep: ["fn", "x", endless],
      wide: ["fn", "x", shared],
    };
    almadar(["render-ui", "main", pattern], { maxSteps: 1e6, effects: { "render-ui": (_, given) => (drawn = given) } })(
      {},
    );
    expect(drawn.plain(1)).toBe(2);
    expect(errorOf(() => drawn.deep(1))).toMatchObject({ name: "ScriptError", code: "STACK_OVERFLOW" });
    expect(errorOf(() => drawn.wide(1))).toMatchObject(LIMIT);
  });
});

describe.each(APPS)("a schema, %s", (_, build) => {
  const next = [
    "when",
    ["<", "@payload.n", "@payload.last"],
    ["emit", "GO", { n: ["+", "@payload.n", 1], last: "@payload.last" }],
  ];
  const create = (fields) => ["persist", "create", "Crate", ["object/merge", { label: "a" }, fields]];
  const wide = { id: 1, ...Object.fromEntries(times(500, (i) => [`k${i}`, i])) };
  const work = ["set", "@entity.kg", ["sum", ["array/range", 1, 100]]];

  test("the events that follow from one send share its steps", async () => {
    const app = (await build(schemaOf([handlers("A", { GO: [work, next] })]), { maxSteps: 1000 }))();
    for (let i = 0; i < 5; i++) expect((await app.send("A", "GO", { n: 0, last: 4 })).emitted).toHaveLength(4);
    await expect(app.send("A", "GO", { n: 0, last: 100 })).rejects.toMatchObject(LIMIT);
    expect((await app.send("A", "GO", { n: 0, last: 0 })).entity.kg).toBe(5050);
  });

  test.each([
    ["a shared value in a field", ["set", "@entity.log", shared]],
    ["a shared value in a row", ["persist", "create", "Crate", { label: "a", log: shared }]],
    [
      "many rows that are fetched again and again",
      ["do", ["array/make", 500, create({})], ["array/make", 500, ["fetch", "Crate"]]],
    ],
    [
      "a wide row that is changed again and again",
      ["do", create(wide), ["array/make", 500, ["persist", "update", "Crate", { id: 1 }]]],
    ],
    ["patterns that pile up", ["array/make", 5000, ["render-ui", "main", { type: "divider" }]]],
    ["a path with many parameters", ["navigate", ["str/repeat", "/:a", 2000], { a: ["str/repeat", "a", 9000] }]],
  ])("%s fails the send, and changes nothing", async (_, effect) => {
    const app = (await build(schemaOf([handlers("A", { GO: [work, effect], LOOK: [] })]), { maxSteps: 20000 }))();
    await expect(app.send("A", "GO")).rejects.toMatchObject(LIMIT);
    expect((await app.send("A", "LOOK")).entity).toMatchObject({ kg: 0, log: [] });
  });
});

test.each(BUILDS.slice(0, 2))("%s, each method of inference draws the same with steps to spare", (_, build) => {
  const model = [
    "let",
    [["x", ["dist/sample", ["dist/normal", 0, 1]]]],
    ["do", ["prob/observe", ["dist/normal", "@x", 1], 2], { x: "@x", big: [">", "@x", 1] }],
  ];
  const methods = {
    importance: { samples: 50 },
    mh: { samples: 50, burn: 20, chains: 2 },
    nuts: { samples: 20, burn: 20 },
    smc: { particles: 50 },
  };
  for (const [method, settings] of Object.entries(methods)) {
    const text = JSON.stringify(["dist/mean", [`infer/${method}`, model, settings]]);
    const [plain, metered] = [undefined, 1e6].map((maxSteps) =>
      build(text, { dialect: "almadar", seed: 1, maxSteps })({}),
    );
    expect(metered, method).toEqual(plain);
  }
});

test.each(BUILDS.slice(0, 2))(
  "%s, every operator's example comes out the same with steps to spare",
  async (_, build) => {
    for (const { dialect, sections } of PARTS) {
      for (const { name, example } of Object.values(sections).flat()) {
        const {
          script,
          context = {},
          inputs = dialect === "almadar" ? [context] : [],
          seed,
          imports,
          result,
          error,
        } = example;
        const resolve = (path) => JSON.stringify(imports[path]);
        const run = build(JSON.stringify(script), {
          dialect,
          seed,
          resolve,
          effects: recorder().effects,
          maxSteps: 1e7,
        });
        const outcome = await outcomeOf(run, ...structuredClone(inputs));
        expect(error ? outcome.code : outcome.result, name).toEqual(error ?? result);
      }
    }
  },
);
