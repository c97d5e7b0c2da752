// The Almadar dialect's core: what its operators' examples and the conformance cases leave out.
import { describe, expect, test } from "vitest";
import { ALMADAR, BACK_ENDS } from "./support/back-ends.js";
import { $, input, lambda, times } from "./support/forms.js";
import { recorder } from "./support/host.js";
import { canonical, freeze, scribble } from "./support/values.js";

const LONG = 12345678901234567890n;
const fn = (params, body) => ["fn", params.split(" ").filter(Boolean), body];
const failure = (code, pointer) => ({ name: "ScriptError", code, ...(pointer === undefined ? {} : { pointer }) });

describe.each(ALMADAR)("%s", (_, { create, run }) => {
  const ROW = { n: 1 };
  test.each([
    ["@entity.nope.deeper", {}, undefined],
    [["@user.id", "@config.x", "@payload"], undefined, [undefined, undefined, undefined]],
    ["@entity.x", null, undefined],
    [{ a: "@entity.nope" }, {}, { a: undefined }],
    [["=", ["find", [1], false], null], {}, false],
    [["type-of", "@entity.nope"], {}, "null"],
    [
      ["@entity.toString", "@entity.at", "@entity.__proto__", "@entity.xs.map"],
      { entity: { xs: [] } },
      [undefined, undefined, undefined, undefined],
    ],
    [["@entity.at", "@entity.length", "@entity.s.0"], { entity: { at: 1, length: 2, s: "ab" } }, [1, 2, undefined]],
    [
      [
        ["<", "@payload", 1],
        ["+", "@payload"],
        ["to-string", "@payload"],
      ],
      { payload: { toString: 1, valueOf: 1 } },
      [false, 0, "[object Object]"],
    ],
    [
      [
        [">", "@payload", 1],
        ["str/concat", "@payload"],
      ],
      { payload: LONG },
      [true, `${LONG}`],
    ],
    [["and", true, ["not", ["not", "@payload"]]], { payload: "x" }, true],
    [["or", ["not", "@payload"], false], { payload: 5 }, false],
    [["let", { double: fn("n", ["*", "@n", 2]) }, ["array/map", [1, 2], "@double"]], {}, [2, 4]],
    [["invoke", fn("f", ["map", [5, 6], "@f"]), fn("n i", ["+", "@n", "@i"])], {}, [5, 7]],
    [
      [
        "let",
        { add: fn("a b", ["+", "@a", "@b"]), zero: 0 },
        [
          ["array/reduce", [1, 2], "@add", "@zero"],
          ["array/reduce", [1, 2], "@zero", "@add"],
        ],
      ],
      {},
      [3, 3],
    ],
    [["let", { kg: fn("x", "@x.kg") }, ["array/sum", [{ kg: 2 }, { kg: 3 }], "@kg"]], {}, 5],
    [["map", [[1, 2], [3]], ["array/reduce", "@item", "@index", ["+", "@acc", "@item"]]], {}, [3, 4]],
    [["array/len", ["error", "warning"]], {}, 2],
    [
      [
        "letrec",
        { down: fn("n", ["if", "@n", ["invoke", "@down", ["-", "@n", 1]], "done"]) },
        ["invoke", "@down", 100000],
      ],
      {},
      "done",
    ],
    // Lists and objects are told apart by identity, so no constant may be shared or copied.
    [["array/len", ["array/unique", ["map", [1, 2], ROW]]], {}, 2],
    [["let", { row: ROW }, ["includes", ["array/append", [], "@row"], "@row"]], {}, true],
    [["let", { row: fn("", ROW) }, ["includes", [["invoke", "@row"]], ["invoke", "@row"]]], {}, false],
    // The order of keys shows.
    [
      ["object/keys", ["array/reduce", "@payload", { b: "@acc.b", a: "@item" }, { a: 0, b: 0 }]],
      { payload: [1] },
      ["b", "a"],
    ],
    [
      ["object/keys", ["array/reduce", "@payload", { b: "@acc.b", a: "@item" }, { a: 0, b: 0 }]],
      { payload: [] },
      ["a", "b"],
    ],
    [["object/keys", ["object/merge", "@payload", { a: 1, b: 2 }, { a: 3 }]], { payload: { k: 1 } }, ["k", "a", "b"]],
    [["array/reduce", "@payload", fn("kept x", "@kept"), { o: {} }], { payload: [1] }, { o: {} }],
  ])("%j", async (script, context, result) => {
    expect(await run(script, freeze(context))).toStrictEqual(result);
  });

  test.each([
    [["do", 1, ["*", "@payload.long", 2]], "WRONG_TYPE", "/2"],
    [["do", 1, ["array/map", "@payload.n", 1]], "WRONG_TYPE", "/2"],
    [["str/trim", "@payload.n"], "WRONG_TYPE", ""],
    [["set", "@entity.f", fn("x", 1)], "WRONG_TYPE", ""],
    [["set", "@entity.xs.name", 1], "INVALID_ARGUMENT", ""],
    [["set", "@entity.xs.999999999", 1], "INVALID_ARGUMENT", ""],
    [["do", ["emit", "A"]], "NO_HANDLER", "/1"],
    [["format/currency", 1, "@payload.n"], "INVALID_ARGUMENT", ""],
    [["prob/sample", ["*", "@payload.n", 1e9], 1], "INVALID_ARGUMENT", ""],
    [["str/padStart", "x", ["*", "@payload.n", 1e10]], "TOO_LARGE", ""],
  ])("%j fails", async (script, code, pointer) => {
    const context = { entity: { xs: [] }, payload: { n: 5, long: LONG } };
    await expect(run(script, context)).rejects.toMatchObject(failure(code, pointer));
  });

  test("@now is the clock, read once a run", async () => {
    const before = Date.now();
    const [first, , second] = await run(["@now", ["async/delay", 5], ["time/now"]]);
    expect([first >= before, first <= Date.now(), second]).toEqual([true, true, first]);
  });

  describe("writes", () => {
    test("change the caller's entity, and nothing inside it or beside it", async () => {
      const entity = { address: freeze({ city: "Cork", lines: ["a"] }) };
      const script = ["do", ["set", "@entity.address.lines.1", "@payload.line"], ["increment", "@entity.edits"]];
      await run(script, Object.freeze({ entity, payload: freeze({ line: "b" }) }));
      expect(entity).toEqual({ address: { city: "Cork", lines: ["a", "b"] }, edits: 1 });
    });

    test("do not reach what was read or emitted before", async () => {
      const { log, effects } = recorder();
      const script = [
        "let",
        { old: "@entity" },
        ["do", ["emit", "A", "@entity"], ["set", "@entity.n", 2], ["@old.n", "@entity.n"]],
      ];
      expect(await run(script, { entity: { n: 1 } }, { effects })).toEqual([1, 2]);
      expect(log).toEqual([["emit", "A", { n: 1 }]]);
    });

    test("of a handler are seen by later reads, and do not lengthen a loop", async () => {
      const entity = { n: 0, rows: [1, 2] };
      const effects = { emit: () => (entity.n++, entity.rows.push(0)) };
      const script = ["map", "@entity.rows", ["@entity.n", ["emit", "A"], "@entity.n"]];
      expect(await run(script, { entity }, { effects })).toEqual([
        [0, null, 1],
        [1, null, 2],
      ]);
    });

    const counted = ["map", [1, 2], ["do", ["increment", "@entity.n"], 0]];
    test.each([
      [
        ["map", counted, "@entity.n"],
        [2, 2],
      ],
      [
        ["let", { seen: ["map", [1, 2], "@entity.n"] }, ["do", ["set", "@entity.n", 9], ["map", "@seen", "@item"]]],
        [0, 0],
      ],
      [
        ["array/prepend", counted, "@entity.n"],
        [2, 0, 0],
      ],
    ])("keep their place among the loops of %j", async (script, result) => {
      expect(await run(script, { entity: { n: 0 } })).toEqual(result);
    });

    test("give a context without an entity one", async () => {
      const context = {};
      await run(["set", ["path", "a", "b"], 1], context);
      expect(context).toEqual({ entity: { a: { b: 1 } } });
    });

    test("store a new constant in each run", async () => {
      const reset = await create(["set", "@entity.rows", [{ n: 1 }]]);
      const [first, second] = [{}, {}];
      reset({ entity: first });
      scribble(first);
      reset({ entity: second });
      expect(second).toEqual({ rows: [{ n: 1 }] });
    });

    test.each(["__proto__", "constructor.prototype"])("through %s reach no prototype", async (path) => {
      const entity = {};
      const script = [
        "do",
        ["set", `@entity.${path}.a`, 1],
        ["set-dynamic", "@payload", 2],
        ["object/set", {}, "@payload", 3],
      ];
      const result = await run(script, { entity, payload: `${path}.b` });
      const nested = (end) => path.split(".").reduceRight((inner, key) => `{"${key}":${inner}}`, end);
      expect([canonical(entity), canonical(result)]).toEqual([nested('{"a":1,"b":2}'), nested('{"b":3}')]);
      expect([{}.a, {}.b]).toEqual([undefined, undefined]);
    });

    test.each([
      [Object.freeze({ n: 1 }), "READ_ONLY"],
      [Object.freeze({}), "READ_ONLY"],
      [7, "WRONG_TYPE"],
    ])("to the entity %j fail clearly", async (entity, code) => {
      await expect(run(["set", "@entity.n", 2], { entity })).rejects.toMatchObject(failure(code));
    });
  });

  describe("handlers", () => {
    test("that throw fail the run, with the cause", async () => {
      const cause = new Error("disk full");
      const effects = {
        persist: () => {
          throw cause;
        },
      };
      const error = await run(["do", ["persist", "create"]], {}, { effects }).catch((caught) => caught);
      expect(error).toMatchObject({ ...failure("EFFECT_FAILED", "/1"), cause });
      expect(error.message).toMatch(/persist.*disk full/);
    });

    test("that reject, and are not waited for, are reported to onError", async () => {
      const reported = new Promise((onError) => {
        void run(["persist", "create"], {}, { onError, effects: { persist: () => Promise.reject(new Error("no")) } });
      });
      expect(await reported).toMatchObject(failure("EFFECT_FAILED", ""));
    });

    test("get a pattern's fn as a function", async () => {
      const { log, effects } = recorder();
      const pattern = { renderItem: ["fn", "row", { text: ["str/concat", "@entity.mark", "@row.name"] }] };
      await run(["render-ui", "main", pattern], { entity: { mark: "* " } }, { effects });
      expect(log[0][2].renderItem({ name: "Tern" })).toEqual({ text: "* Tern" });
    });
  });

  describe("strict", () => {
    const context = { entity: { price: 4, text: "4", nil: null, rows: [{ n: 1 }, {}], when: "soon" } };
    test.each([
      [["*", "@entity.prcie", 2], "MISSING_PATH"],
      [["+", "@entity.text", 2], "WRONG_TYPE"],
      [["-", "@entity.nil"], "WRONG_TYPE"],
      [["max", 1, "@entity.prcie"], "MISSING_PATH"],
      [["math/round", 1, "@entity.prcie"], "MISSING_PATH"],
      [[">", "@entity.prcie", 0], "MISSING_PATH"],
      [["<", "@entity.text", 5], "WRONG_TYPE"],
      [["<", "@entity.price", "@entity.text"], "WRONG_TYPE"],
      [["sum", "@entity.rows", "@item.n"], "MISSING_PATH"],
      [["array/avg", "@entity.rows", "n"], "MISSING_PATH"],
      [["array/sum", "@entity.rowz", "n"], "MISSING_PATH"],
      [["array/sort", "@entity.rows", "n"], "MISSING_PATH"],
      [["array/sort", ["@entity.price", "@entity.text"]], "WRONG_TYPE"],
      [["prob/variance", ["@entity.nil"]], "WRONG_TYPE"],
      [["time/isPast", "@entity.when"], "WRONG_TYPE"],
      [["increment", "@entity.prcie"], "MISSING_PATH"],
    ])("refuses %j", async (form, code) => {
      const script = ["do", form];
      await run(script, structuredClone(context));
      await expect(run(script, structuredClone(context), { strict: true })).rejects.toMatchObject(failure(code, "/1"));
    });

    test("names the binding, even of a list that is filtered before it is summed", async () => {
      const script = ["sum", ["map", ["array/filter", "@entity.rowz", true], 1]];
      await expect(run(script, context, { strict: true })).rejects.toThrow("@entity.rowz");
    });

    test("leaves the rest alone", async () => {
      const script = [
        ["*", ["math/default", "@entity.nope", 2], "@entity.price"],
        ["<", "a", "@entity.text"],
        ["=", "@entity.nope", 1],
        ["array/len", "@entity.nope"],
        ["time/year", "2031-01-01"],
      ];
      expect(await run(script, context, { strict: true })).toEqual([8, false, false, 0, 2031]);
    });
  });

  describe("draws", () => {
    const three = ["prob/sample", 3, [["prob/gaussian", 0, 1], ["math/random"], ["array/shuffle", [1, 2, 3, 4]]]];

    test.each([5, "harbour"])("repeat in every run under the seed %j, and differ under another", async (seed) => {
      const seeded = await create(three, { seed });
      expect(seeded()).toEqual(seeded());
      expect(seeded()).not.toEqual(await run(three, {}, { seed: 6 }));
    });

    test("of one loop all come before those of the next", async () => {
      const draw = ["prob/uniform", 0, 1];
      const [a, b, c, d] = await run(["prob/sample", 4, draw], {}, { seed: 1 });
      expect(await run(["map", ["prob/sample", 2, draw], ["@item", draw]], {}, { seed: 1 })).toEqual([
        [a, c],
        [b, d],
      ]);
    });

    test("from a text seed are those from the number that alea makes of it", async () => {
      const { default: alea } = await import("seedrandom/lib/alea.js");
      expect(await run(three, {}, { seed: "harbour" })).toEqual(
        await run(three, {}, { seed: alea("harbour").int32() }),
      );
    });

    test("come from the host's generator without a seed, until prob/seed", async () => {
      const draw = ["prob/uniform", 0, 1];
      const script = [draw, ["math/default", ["math/random"], 0], draw, ["prob/seed", 9], draw];
      const given = [0.25, 0.5];
      const [first, , second, , third] = await run(script, {}, { random: () => given.shift() });
      expect([first, second, third]).toEqual([0.25, 0.5, await run(draw, {}, { seed: 9 })]);
    });

    test("end even if the host's generator is stuck", async () => {
      const script = [
        ["prob/beta", 2, 2],
        ["prob/poisson", 3],
        ["prob/gaussian", 0, 1],
      ];
      for (const stuck of [0, 0.5, 1])
        expect((await run(script, {}, { random: () => stuck })).every(Number.isFinite)).toBe(true);
    });

    test.each([
      [["prob/beta", 0.002, 0.002], 0.5, 0.25],
      [["prob/beta", 1e-310, 3e-310], 0.25, 0.1875],
      [["prob/poisson", 5000], 5000, 5000],
    ])("of %j have the right mean and variance", async (draw, mean, variance) => {
      const result = await run(["prob/infer", null, true, draw, 20000], {}, { seed: 3 });
      expect(Math.abs(result.mean - mean)).toBeLessThan(4 * Math.sqrt(variance / 20000));
      expect(result.variance / variance).toBeCloseTo(1, 1);
    });
  });

  describe("a trial", () => {
    test("keeps the writes and conditions of a function that is written outside it", async () => {
      const entity = Object.freeze({ n: 10 });
      const step = fn("by", ["do", ["increment", "@entity.n", "@by"], ["prob/condition", ["prob/flip", 0.5]]]);
      const model = ["invoke", ["first", ["@step"]], 5];
      const samples = await run(
        ["let", { step }, ["prob/posterior", model, true, "@entity.n", 40]],
        { entity },
        { seed: 1 },
      );
      expect([new Set(samples), samples.length > 10 && samples.length < 30]).toEqual([new Set([15]), true]);
    });

    test("inside another starts from that one's entity, and rejects only itself", async () => {
      const inner = ["prob/posterior", ["increment", "@entity.n"], true, "@entity.n", 1];
      const rejected = ["prob/posterior", ["prob/condition", false], true, 0, 1];
      const script = ["prob/posterior", ["increment", "@entity.n"], true, [inner, rejected, "@entity"], 2];
      expect(await run(script, { entity: { n: 0 } })).toEqual(times(2, () => [[2], [], { n: 1 }]));
    });

    test("that fails leaves the entity as it was", async () => {
      const model = ["do", ["set-dynamic", "n", 5], ["error", "stop"]];
      expect(await run(["try", ["prob/posterior", model, true, 1, 3], "@entity.n"], { entity: { n: 1 } })).toBe(1);
    });

    test("is a step", async () => {
      await expect(run(["prob/posterior", null, true, 1, 1e6], {}, { maxSteps: 100 })).rejects.toMatchObject(
        failure("STEP_LIMIT"),
      );
    });
  });
});

describe.each(BACK_ENDS)("%s, from Computo", (_, build) => {
  test.each([
    [["array/filter", input(), lambda("x", $("x"))], [[], [1], {}, 0], [[1]]],
    [
      ["obj", ["a", ["array/find", input(), lambda("x", false)]], ["b", ["object/get", input(), "0.nope"]]],
      [1],
      { a: null, b: null },
    ],
    [
      ["let", { twice: lambda("x", ["*", $("x"), 2]) }, ["array/map", input(), $("twice")]],
      [1, 2],
      [2, 4],
    ],
    [["array/reduce", input(), 10, lambda("sum x", ["+", $("sum"), $("x")])], [1, 2], 13],
    [["str/concat", "@entity", input()], ".x", "@entity.x"],
    [
      ["validate/check", input(), { n: [["min", 2]] }],
      { n: 1 },
      { valid: false, errors: ["n: min validation failed"] },
    ],
    [["prob/posterior", ["prob/condition", input()], true, 1, 3], [], []],
    [["async/all", ["async/delay", 1, input()], 2], 1, [1, 2]],
  ])("%j", async (script, value, result) => {
    expect(await (await build(script))(value)).toStrictEqual(result);
  });

  test("a missing pointer still fails, where an operator would take a missing value", async () => {
    expect(
      await build(["str/upper", input("nope")])
        .then((run) => run({}))
        .catch((error) => error),
    ).toMatchObject(failure("MISSING_PATH", "/1"));
  });
});
