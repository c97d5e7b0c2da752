import fc from "fast-check";
import { check, compile } from "sexpc";
import { describe, expect, test } from "vitest";
import { analyze } from "../dist/src/analyze.js";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
import { computoNames } from "../dist/src/parse/computo/names.js";
import { RULES } from "../dist/src/resolve/units/arithmetic.js";
import { readPattern } from "../dist/src/resolve/units/patterns.js";
import { BACK_ENDS } from "./support/back-ends.js";
import { DIALECTS, kg, m, s, unit } from "./support/units.js";

const call = (name, ...args) => ["invoke", `@${name}`, ...args];
const range = (length) => Array.from({ length }, (_, i) => i);
const errorsOf = (script, options) =>
  check(JSON.stringify(script), options).filter(({ severity }) => severity === "error");
const faultsOf = (script, options) => errorsOf(script, options).map(({ code, pointer }) => `${code} ${pointer}`);
const unitOf = (script, options, pointer = "") => analyze(JSON.stringify(script), options).unitAt({ pointer });

const square = ["fn", "x", ["*", "@x", "@x"]];
const twice = ["fn", ["f", "x"], call("f", call("f", "@x"))];
const rows = [
  { kind: "mass", value: kg },
  { kind: "length", value: m },
  { kind: "mass", value: kg },
];
const countdown = (name, params, end, step) => ({
  [name]: ["fn", ["n", ...params], ["if", ["<", "@n", 1], end, step]],
});
const less = ["-", "@n", 1];

/** Correct scripts, with the unit of their result. */
const RIGHT = {
  "an annotation, as written": [unit("m / s"), "m / s"],
  "a product, in one spelling": [["/", ["*", m, kg], ["*", s, s]], "kg*m/s^2"],
  "another spelling": [["+", unit("kg*m/s^2"), unit("m/s*kg/s"), unit("(m*kg) / (s^(4/2))")], "kg*m/s^2"],
  "signs as names": [["/", ["*", unit("$"), unit("µg_CO2")], ["*", unit("€"), unit("%")]], "$*µg_CO2/%/€"],
  "negative powers": [["+", ["/", 1, s], unit("s^-1"), unit("1/s")], "s^-1"],
  "a literal in a sum": [["+", 1, m, ["*", 2, 3]], "m"],
  "a literal in a product": [["*", s, 1], "s"],
  "a named literal in two sums": [["let*", { n: ["*", 2, 3] }, ["/", ["+", "@n", m], ["+", "@n", s]]], "m/s"],
  "an input in a sum": [["+", "@payload.x", m], "m"],
  "an input in a product": [["+", ["*", "@payload.x", s], m], "m"],
  "a product with an input alone": [["*", "@payload.x", s], undefined],
  "a ratio": [["+", 1, ["/", m, m]], undefined],
  "a count": [unit("person", ["array/len", [m, m]]), "person"],
  "a draw from literals": [["*", ["prob/uniform", 1, 2], m], "m"],
  "a draw from units": [["prob/variance", ["prob/sample", 5, ["prob/gaussian", m, 1]]], "m^2"],
  "a square root": [["math/sqrt", ["+", ["*", m, m], ["math/pow", m, 2]]], "m"],
  "a computed exponent": [["math/pow", m, ["/", 1, 3]], "m^(1/3)"],
  "thirds that add up": [["let*", { r: ["math/pow", m, ["/", 1, 3]] }, ["*", "@r", "@r", "@r"]], "m"],
  "an unknown exponent": [["+", ["math/pow", m, "@payload.x"], s], undefined],
  growth: [["*", kg, ["math/pow", 1.05, s], ["math/exp", ["*", -0.03, s]]], "kg"],
  "a logarithm and back": [unit("kg*m", ["*", m, ["math/exp", ["math/log", kg]]]), "kg*m"],
  "a comparison as a factor": [["*", kg, ["if", ["<", m, 3], 1, 0]], "kg"],
  "a branch without a value": [["cond", ["@payload.x", m], ["@payload.y", null], ["error", "No"]], "m"],
  "a domain": [["meta/domain", 0, null, m], "m"],
  "a tag": [["meta/tag", { name: "Depth" }, m], "m"],
  "a field": [["let*", { o: { a: m, b: { c: [s, kg] } } }, ["/", "@o.a", "@o.b.c.1"]], "m/kg"],
  "a merged field": [["object/get", ["object/merge", { a: m, b: s }, { a: kg }], "a"], "kg"],
  "a field that is set": [["object/get", ["object/set", { a: m }, "b.c", s], "b.c"], "s"],
  "a default that an input may override": [["object/get", ["object/merge", { a: m }, "@payload.o"], "a"], "m"],
  "mapped values": [["object/get", ["object/mapValues", { a: m, b: s }, square], "b"], "s^2"],
  "a table": [["array/last", ["array/reverse", ["array/map", [m, s], square]]], "m^2"],
  "one kind of row": [["array/sum", ["array/filter", rows, ["fn", "r", ["==", "@r.kind", "mass"]]], "value"], "kg"],
  "one kind of sorted row": [
    ["array/sum", ["array/filter", ["array/sort", rows, "kind"], ["fn", "r", ["==", "@r.kind", "length"]]], "value"],
    "m",
  ],
  "a group of rows": [["array/sum", ["object/get", ["array/groupBy", rows, "kind"], "length"], "value"], "m"],
  "some row": [["+", ["array/nth", [m, s], "@payload.x"], kg], undefined],
  "an annotated list": [["array/avg", unit("kg", [1, 2, 3])], "kg"],
  "an annotated input": [["array/max", unit("kg", "@payload.all")], "kg"],
  "a list of one unit": [["array/map", "@payload.all", ["fn", "x", unit("kg", "@x")]], "kg"],
  "a product of items": [["array/reduce", [m, s, s], ["fn", ["a", "x"], ["*", "@a", "@x"]], 1], "m*s^2"],
  "a product of any number": [
    ["+", s, ["array/reduce", unit("m", "@payload.all"), ["fn", ["a", "x"], ["*", "@a", "@x"]], 1]],
    undefined,
  ],
  "a state that starts bare": [
    [
      "object/get",
      [
        "array/reduce",
        "@payload.all",
        ["fn", "a", { x: ["+", "@a.x", ["*", "@a.v", s]], v: ["+", "@a.v", ["*", unit("m/s^2"), s]] }],
        { x: 0, v: 10 },
      ],
      "x",
    ],
    "m",
  ],
  "a function of two units": [["let*", { square }, ["/", call("square", m), call("square", s)]], "m^2/s^2"],
  "a function of a function": [["let*", { square, twice }, call("twice", "@square", m)], "m^4"],
  "a closure": [["let*", { per: ["fn", "d", ["fn", "x", ["/", "@x", "@d"]]] }, ["invoke", call("per", s), kg]], "kg/s"],
  "a passed exponent": [["let*", { to: ["fn", ["x", "n"], ["math/pow", "@x", "@n"]] }, call("to", m, 3)], "m^3"],
  "a named callback": [["let*", { square }, ["array/sum", [m, m], "@square"]], "m^2"],
  "an annotated function": [["letrec", { f: unit("kg", ["fn", "x", 3]) }, call("f", s)], "kg"],
  "an annotated name of one": [["let*", { f: ["fn", "x", 3] }, ["invoke", unit("kg", "@f"), s]], "kg"],
  recursion: [["letrec", countdown("f", ["x"], 0, ["+", "@x", call("f", less, "@x")]), call("f", 9, m)], "m"],
  "a tail call": [
    [
      "letrec",
      countdown("f", ["x", "v"], "@x", call("f", less, ["+", "@x", ["*", "@v", s]], ["+", "@v", unit("m/s")])),
      call("f", 9, 0, 0),
    ],
    "m",
  ],
  "a recursion that starts bare": [
    [
      "letrec",
      countdown(
        "f",
        ["x", "v"],
        [],
        ["array/prepend", call("f", less, ["+", "@x", ["*", "@v", s]], ["+", "@v", unit("m/s")]), "@x"],
      ),
      call("f", 9, 0, 0),
    ],
    "m",
  ],
  "mutual recursion": [
    [
      "letrec",
      {
        ...countdown("f", [], 0, ["*", call("g", less), s]),
        ...countdown("g", [], unit("m/s"), ["/", call("f", less), s]),
      },
      call("f", 9),
    ],
    "m",
  ],
  "a power by recursion": [
    ["letrec", countdown("f", [], 1, ["*", m, call("f", less)]), unit("m^3", call("f", 3))],
    "m^3",
  ],
  "a power by a tail call": [
    ["letrec", countdown("f", ["a"], "@a", call("f", less, ["*", "@a", m])), unit("m^3", call("f", 3, 1))],
    "m^3",
  ],
  "recursion over a list": [
    [
      "letrec",
      {
        f: [
          "fn",
          "xs",
          [
            "if",
            ["array/empty?", "@xs"],
            0,
            ["+", ["*", ["array/first", "@xs"], s], call("f", ["array/drop", "@xs", 1])],
          ],
        ],
      },
      call("f", [m, m]),
    ],
    "m*s",
  ],
  "a function applied to itself": [
    ["let*", { f: ["fn", "g", call("g", "@g")] }, ["if", "@payload.x", call("f", "@f"), m]],
    "m",
  ],
  "a wait": [["async/timeout", m, 5], "m"],
};

/** Scripts with one slip, and the operator that it is reported at. */
const WRONG = {
  "a sum": [["+", m, ["*", s, 1]], "+"],
  "no conversion": [["-", m, unit("km")], "-"],
  "an assertion": [unit("m*s", ["/", m, s]), "meta/unit"],
  "a comparison": [["<", m, s], "<"],
  equality: [["==", m, s], "=="],
  "the least": [["math/min", m, s], "math/min"],
  "a ratio": [["+", ["/", m, m], kg], "+"],
  "a sum with an input": [["+", m, "@payload.x", s], "+"],
  branches: [["if", true, m, s], "if"],
  "fields of branches": [["if", "@payload.x", { a: m }, { a: s }], "if"],
  "lists of branches": [["if", "@payload.x", [m], [s, s]], "if"],
  "a fallback": [["try", m, s], "try"],
  "a bound": [["meta/domain", 0, s, m], "meta/domain"],
  "a share": [["math/lerp", m, m, s], "math/lerp"],
  items: [["array/sum", [m, s, kg]], "array/sum"],
  "a column": [["array/avg", rows, "value"], "array/avg"],
  "joined lists": [["array/max", ["array/concat", unit("m", "@payload.all"), [s]]], "array/max"],
  "an order": [["array/sort", rows, "value"], "array/sort"],
  "a choice": [["prob/categorical", [m, s], [1, 1]], "prob/categorical"],
  "an item of an annotated list": [unit("m", [1, s]), "meta/unit"],
  "one that is used on": [["let*", { x: ["+", m, s] }, unit("kg", ["*", ["+", "@x", m], s])], "+"],
  "a function, called twice": [
    ["let*", { f: ["fn", "x", ["+", "@x", m]] }, [call("f", s), call("f", m), call("f", kg)]],
    "+",
  ],
  "a function that is never called": [["let*", { f: ["fn", "x", ["+", s, m]] }, 1], "+"],
  "a function's result": [["let*", { square, twice }, ["+", call("twice", "@square", m), m]], "+"],
  "a loop over nothing": [["array/map", [], ["fn", "x", ["+", s, m]]], "+"],
  "a reduction": [["array/reduce", "@payload.all", ["fn", "a", ["+", "@a", s]], m], "+"],
  recursion: [["letrec", countdown("f", [], m, ["+", s, call("f", less)]), call("f", 9)], "if"],
  "a tail call": [["letrec", countdown("f", ["a"], "@a", call("f", less, ["+", "@a", s])), call("f", 9, m)], "+"],
};

describe.each(DIALECTS)("in %s", (dialect, written) => {
  const options = { dialect };

  test.each(Object.entries(RIGHT))("units pass through %s", (_, [script, expected]) => {
    expect(unitOf(written(script), options)).toBe(expected);
    expect(unitOf(written(script), { dialect, strict: true })).toBe(expected);
  });

  test.each(Object.entries(WRONG))("a mismatch is found in %s", (_, [source, head]) => {
    const script = written(source);
    const headAt = (pointer) =>
      pointer
        .split("/")
        .slice(1)
        .reduce((form, key) => form[key], script)[0];
    expect(errorsOf(script, options).map(({ code, pointer }) => [code, headAt(pointer)])).toEqual([
      ["UNIT_MISMATCH", head],
    ]);
  });

  test("units pass through imports", () => {
    const files = { "./lib.json": { square, g: unit("m/s^2", 9.8) }, "./bad.json": ["+", m, s] };
    const resolve = (path) => JSON.stringify(written(files[path]));
    const using = (body) => written(["let*", { lib: ["import", "./lib.json"] }, body]);
    expect(unitOf(using(call("lib.square", "@lib.g")), { dialect, resolve })).toBe("m^2/s^4");
    expect(faultsOf(using(["+", "@lib.g", call("lib.square", "@lib.g")]), { dialect, resolve })).toEqual([
      "UNIT_MISMATCH /2",
    ]);
    expect(errorsOf(["import", "./bad.json"], { dialect, resolve })).toMatchObject([{ file: "bad.json", pointer: "" }]);
  });

  test.each(BACK_ENDS)("a script with units runs when %s", async (_, build) => {
    const script = ["let*", { square }, unit("m^2/s", ["/", call("square", unit("m", "@payload.x")), s])];
    expect((await build(written(script), options))({ payload: { x: 5 } })).toBe(12.5);
  });

  test.each(Object.entries(RIGHT))("units leave no code in %s", (_, [source]) => {
    const without = (_, form) =>
      /^meta\/(unit|tag)$/.test(Array.isArray(form) && form[0]) ? without(_, form[2]) : form;
    const outputOf = (text) => {
      const { code, dts, reads } = compile(text, options);
      return [code.replace(/"(\/[^"]*)?"/g, "pointer"), dts, reads];
    };
    expect(outputOf(JSON.stringify(written(source)))).toEqual(outputOf(JSON.stringify(written(source), without)));
  });

  test("random scripts pass, and fail once with one unit changed", () => {
    const NAMES = ["m", "s", "kg"];
    const spell = (powers) => powers.map((power, i) => `${NAMES[i]}^${power}`).join("*");
    fc.assert(
      fc.property(fc.infiniteStream(fc.nat(999)), (stream) => {
        const pick = (count) => stream.next().value % count;
        const any = () => NAMES.map(() => pick(5) - 2);
        const leaves = [];
        const make = (powers, depth) => {
          if (depth === 0) return leaves[leaves.push(unit(spell(powers), 1 + pick(9))) - 1];
          const [same, other] = [() => make(powers, pick(depth)), any()];
          const part = (change) => make(powers.map(change), depth - 1);
          const forms = [
            () => [["+", "-", "math/max"][pick(3)], same(), same()],
            () => ["+", 1, same(), "@payload.x"],
            () => ["*", make(other, depth - 1), 3, part((power, i) => power - other[i])],
            () => ["/", part((power, i) => power + other[i]), make(other, depth - 1)],
            () => ["math/sqrt", part((power) => power * 2)],
            () => ["if", ["<", make(other, 0), make(other, depth - 1)], same(), same()],
            () => ["let*", { o: { a: same(), b: s } }, "@o.a"],
            () => [
              "let*",
              { square, twice },
              call(
                "twice",
                "@square",
                part((power) => power / 4),
              ),
            ],
            () => ["array/sum", ["array/map", [part((power) => power / 2), part((power) => power / 2)], square]],
            () => ["letrec", countdown("f", ["a"], "@a", call("f", less, ["+", "@a", same()])), call("f", 3, 0)],
          ];
          return forms[pick(forms.length)]();
        };
        const powers = any();
        const script = unit(spell(powers), make(powers, 4));
        expect(errorsOf(written(script), options)).toEqual([]);
        leaves[pick(leaves.length)][1] += "*K";
        expect(errorsOf(written(script), options).map(({ code }) => code)).toEqual(["UNIT_MISMATCH"]);
      }),
      { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 200) },
    );
  });
});

test("Computo's own operators pass units on", () => {
  const x = ["$", "/x"];
  const units = [
    [["/", s], "1/s"],
    [["/", m, s, s], "m/s^2"],
    [["car", ["cdr", ["cons", kg, [m, s]]]], "m"],
    [["get", ["zip", [m], [s]], "/0/1"], "s"],
    [["car", ["values", ["obj", ["b", m], ["a", s]]]], "s"],
    [["zipWith", [m, m], [s, s], ["lambda", ["x", "y"], ["/", x, ["$", "/y"]]]], "m/s"],
    [["flatMap", ["sort", [m, m]], ["lambda", ["x"], [x, x]]], "m"],
  ];
  for (const [script, expected] of units) expect(unitOf(script, { dialect: "computo" })).toBe(expected);
  expect(faultsOf(["sort", [m, s]], { dialect: "computo" })).toEqual(["UNIT_MISMATCH "]);
});

test("a mismatch names both units, the factor between them and the call that leads to it", () => {
  const [fault] = errorsOf(["let*", { f: ["fn", "x", ["+", m, "@x"]] }, call("f", unit("km"))], { filename: "a.json" });
  expect(fault.message).toMatch(/"m" and "km"/);
  expect(fault.hint).toMatch(/a\.json:1:\d+.*"m\/km"/);
});

test("unitAt knows the expression inside an annotation, and not one with several units", () => {
  const script = ["let*", { a: ["meta/tag", {}, unit("USD / life")], square }, [call("square", m), call("square", s)]];
  const units = ["/1/a", "/1/a/2", "/1/a/2/2", "/1/square/2", "/2/1", "/2"].map((at) => unitOf(script, {}, at));
  expect(units).toEqual(["USD / life", "USD / life", "USD / life", undefined, "s^2", undefined]);
});

test.each(["", "kg m", "m/", "m^", "m^s", "(m", "m)", "2*m", "m**2", "m^(1/0)", "m+s", "m²", "@u", 5, ["+", 1]])(
  "%j is no unit",
  (written) => expect(faultsOf(["+", unit(written), s], { dialect: "almadar" })).toEqual(["INVALID_LITERAL /1/1"]),
);

test("every pattern in the table can be read", () => {
  for (const { units } of [...almadarNames.values(), ...computoNames.values()])
    if (units && !RULES[units]) expect(readPattern(units).result).toBeDefined();
});

describe("the cost is bounded for", () => {
  const chain = (count, first, next, body) => [
    "let*",
    [["x0", first], ...range(count).map((i) => [`x${i + 1}`, next(`x${i}`, i)])],
    body(`x${count}`),
  ];
  const slip = (value) => ["+", value, s];
  const calling = (name) => slip(call(name, m));
  const nested = (depth) => (depth ? ["array/reduce", range(30), ["+", "@acc", nested(depth - 1)], 0] : m);
  const scripts = {
    "5,000 bindings": [
      chain(
        5000,
        m,
        (x) => ["+", `@${x}`, m],
        (x) => slip(`@${x}`),
      ),
      1,
    ],
    "a chain of 200 calls": [chain(200, square, (f) => ["fn", "x", call(f, "@x")], calling), 1],
    "a chain of 5,000 calls": [chain(5000, square, (f) => ["fn", "x", call(f, "@x")], calling), 0],
    "calls that double": [chain(100, square, (f) => ["fn", "x", ["+", call(f, "@x"), call(f, "@x")]], calling), 1],
    "calls that double with new units": [
      chain(60, square, (f, i) => ["fn", "x", ["*", call(f, "@x"), call(f, ["*", "@x", unit(`u${i}`)])]], calling),
      0,
    ],
    "lists that double": [
      chain(
        200,
        m,
        (x) => [`@${x}`, `@${x}`],
        (x) => ["if", "@payload.x", `@${x}`, s],
      ),
      0,
    ],
    "closures that double": [
      chain(
        40,
        twice,
        (f) => ["fn", ["g", "x"], call(f, ["fn", "y", call(f, "@g", "@y")], "@x")],
        (f) => call(f, square, m),
      ),
      0,
    ],
    "a ring of recursions": [
      [
        "letrec",
        range(40).map((i) => Object.entries(countdown(`f${i}`, [], m, call(`f${(i + 1) % 40}`, less)))[0]),
        ["+", call("f0", 9), m],
      ],
      0,
    ],
    "loops in loops": [["+", nested(20), 1], 0],
  };
  test.each(Object.entries(scripts))("%s", (_, [script, faults]) => {
    expect(errorsOf(script, { dialect: "almadar" }).map(({ code }) => code)).toEqual(
      Array(faults).fill("UNIT_MISMATCH"),
    );
  });
});
