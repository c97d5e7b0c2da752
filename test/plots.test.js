import { check, interpret } from "sexpc";
import { describe, expect, test } from "vitest";
import { ALMADAR, errorOf } from "./support/back-ends.js";

const run = (script, options) => interpret(JSON.stringify(script), { dialect: "almadar", seed: 1, ...options })();
const plotOf = (distribution, options) => run(["plot/dist", distribution, options ?? {}]);

const ALONG = {
  linear: (x) => x,
  log: Math.log,
  symlog: (x, constant = 1) => Math.sign(x) * Math.log1p(Math.abs(x) / constant),
  power: Math.sqrt,
};

/** What the drawing holds up to a point: the area under its curve as drawn, and its masses. */
function drawnUpTo({ x, series: [{ density, masses }] }, end = Infinity) {
  const along = (at) => ALONG[x.type](at, x.constant);
  const areas = density.slice(1).map(([to, height], i) => {
    const [from, before] = density[i];
    return from >= end ? 0 : ((along(Math.min(to, end)) - along(from)) * (height + before)) / 2;
  });
  return [...areas, ...masses.map(([at, mass]) => (at <= end ? mass : 0))].reduce((a, b) => a + b, 0);
}

const sampled = (distribution) => ["dist/samples", ["dist/values", distribution]];
const peaks = [
  "dist/mixture",
  [
    ["dist/normal", 0, 1],
    ["dist/normal", 60, 1],
  ],
];
const rareLoss = [
  "dist/mixture",
  [
    ["dist/normal", 100, 10],
    ["dist/normal", -500, 20],
  ],
  [0.955, 0.045],
];
const posterior = [
  "infer/mh",
  ["let", { p: ["prob/beta", 2, 2] }, ["do", ["prob/observe", ["dist/binomial", 9, "@p"], 7], "@p"]],
  { samples: 4000 },
];

describe("a distribution's plot", () => {
  test.each([
    [["dist/normal", 5, 2], "linear"],
    [["dist/normal", 1e9, 1e-3], "linear"],
    [["dist/uniform", 0, 1], "linear"],
    [["dist/exponential", 3], "linear"],
    [["dist/beta", 0.5, 0.5], "linear"],
    [["dist/cauchy", 0, 1], "linear"],
    [["dist/to", 2, 10], "linear"],
    [["dist/to", 1, 1000], "log"],
    [["dist/to", 1e-30, 1e30], "log"],
    [sampled(["dist/to", 1, 1000]), "log"],
    [sampled(["dist/uniform", 0, 1]), "linear"],
    [sampled(peaks), "linear"],
    [["-", ["dist/to", 1, 1000], 5], "symlog"],
    [["math/round", ["dist/to", 2, 3000]], "symlog"],
    [["math/ceil", ["dist/to", 1, 1000]], "log"],
    [rareLoss, "linear"],
    [["dist/poisson", 4], "linear"],
    [["dist/poisson", 1e6], "linear"],
    [["dist/mixture", [0, ["dist/to", 10, 60]], [0.6, 0.4]], "linear"],
    [posterior, "linear"],
    [["dist/to", 1, 50], "symlog", { x: "symlog" }],
    [["dist/to", 1, 50], "power", { x: "power" }],
  ])("of %j is on a %s scale, and its areas are its probabilities", (distribution, type, options) => {
    const { plot, cdfs } = run([
      "let*",
      { d: distribution, plot: ["plot/dist", "@d", options ?? {}], s: "@plot.series.0" },
      {
        plot: "@plot",
        cdfs: ["array/map", ["@plot.x.min", "@s.p5", "@s.p50", "@s.p95", "@plot.x.max"], ["dist/cdf", "@d", "@item"]],
      },
    ]);
    const [{ p5, p50, p95, masses }] = plot.series;
    expect(plot.x.type).toBe(type);
    expect(plot.x.min <= p5 && p95 <= plot.x.max).toBe(true);
    const before = masses[0]?.[0] === plot.x.min ? cdfs[0] - masses[0][1] : cdfs[0];
    [p5, p50, p95, plot.x.max].forEach((x, i) =>
      expect(Math.abs(before + drawnUpTo(plot, x) - cdfs[i + 1])).toBeLessThan(0.03),
    );
  });

  test("has the density of a closed form, and the masses of a discrete one", () => {
    const { density } = plotOf(["dist/normal", 0, 1]).series[0];
    for (const [x, y] of density) expect(y).toBeCloseTo(Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI), 3);
    const [binomial] = plotOf(["dist/binomial", 2, 0.5]).series;
    expect(binomial).toMatchObject({
      density: [],
      masses: [0.25, 0.5, 0.25].map((p, k) => [k, expect.closeTo(p, 12)]),
    });
  });

  test("keeps the edges of samples, and peaks that lie far apart", () => {
    for (const [, y] of plotOf(sampled(["dist/uniform", 0, 1])).series[0].density)
      expect(Math.abs(y - 1)).toBeLessThan(0.15);
    const tallest = Math.max(...plotOf(sampled(peaks)).series[0].density.map(([, y]) => y));
    expect(tallest).toBeGreaterThan(0.8 * 0.1995);
  });

  test.each([
    [3],
    [0],
    [["dist/point", -1e300]],
    [["dist/normal", 0, 1e300]],
    [["dist/normal", 1, 1e-300]],
    [["dist/beta", 0.001, 0.001]],
  ])("of %j has an axis with two finite ends, and only finite numbers", (distribution) => {
    for (const samples of [1, 100]) {
      const { x, series } = run(
        ["plot/dists", [distribution, ["+", distribution, ["math/abs", ["dist/normal", 0, 1]]]]],
        { samples },
      );
      expect(x.min).toBeLessThan(x.max);
      expect(
        [x.min, x.max, ...series.flatMap((one) => [...one.density, ...one.masses].flat())].every(Number.isFinite),
      ).toBe(true);
    }
  });

  test("takes in a rare outcome that lies far off, and says how much it leaves out", () => {
    const { x, series } = plotOf(rareLoss);
    expect([x.min < -530, series[0].outside < 0.003]).toEqual([true, true]);
    expect(plotOf(["dist/normal", 0, 1], { x: { min: 0, max: 9 } }).series[0].outside).toBe(0.5);
    expect(plotOf(["math/ceil", ["dist/to", 1, 1000]]).series[0]).toMatchObject({
      masses: [],
      outside: expect.closeTo(0, 2),
    });
  });

  test("gives a narrow one bins of its own beside a wide one", () => {
    const { x, series } = run([
      "plot/dists",
      [{ name: "thin", value: ["dist/normal", 0, 0.01] }, ["dist/normal", 0, 100]],
    ]);
    expect(series.map(({ name }) => name)).toEqual(["thin", "2"]);
    expect(x.max).toBeGreaterThan(250);
    expect(Math.max(...series[0].density.map(([, y]) => y))).toBeCloseTo(39.89, 1);
  });
});

describe.each(ALMADAR)("%s", (_, { run }) => {
  test("a function's plot has numbers, bands and gaps, at points that suit its scale", async () => {
    const f = ["fn", "x", ["cond", [["<", "@x", 5], "@x"], [["<", "@x", 50], null], ["dist/uniform", 0, "@x"]]];
    const { points, y } = await run(["plot/function", f, 1, 100, { x: "log", points: 3 }]);
    expect(points).toEqual([
      [1, 1],
      [expect.closeTo(10, 9), null],
      [100, [5, 25, 50, 75, 95]],
    ]);
    expect(y).toEqual({ type: "linear", min: 1, max: 95 });
    const xs = (await run(["plot/function", "@item", 3, 10])).points.map(([x]) => x);
    expect(xs).toEqual(expect.arrayContaining([3, 4, 5, 6, 7, 8, 9, 10]));
    for (const end of [60, 100, 120, 200, 600]) {
      const wave = await run(["plot/function", ["math/sin", ["*", "@item", 2 * Math.PI]], 0, end]);
      expect(wave.y.max).toBeGreaterThan(0.8);
    }
  });

  test("a scatter plot keeps the samples of two distributions together", async () => {
    const { points } = await run(["let", { x: ["dist/normal", 0, 1] }, ["plot/scatter", "@x", ["math/abs", "@x"]]]);
    expect(points).toHaveLength(1000);
    expect(points.every(([x, y]) => y === Math.abs(x))).toBe(true);
  });

  test("a table has every key as a column, and one axis for the distributions in one", async () => {
    const rows = [
      { who: "a", days: ["dist/normal", 5, 1] },
      { days: ["dist/normal", 9, 1], constructor: 1 },
    ];
    const table = await run(["plot/table", rows]);
    expect(table.columns).toEqual([{ name: "who" }, { name: "days" }, { name: "constructor" }]);
    expect(table.rows.map((row) => [row[0], row[2]])).toEqual([
      [{ value: "a" }, { value: null }],
      [{ value: null }, { value: 1 }],
    ]);
    expect(table.rows[0][1].plot.x).toEqual(table.rows[1][1].plot.x);
    expect((await run(["plot/table", [{ wins: [">", ["dist/normal", 0, 1], 0] }]])).rows).toEqual([
      [{ outcomes: [false, true].map((value) => ({ value, probability: 0.5 })) }],
    ]);
  });

  test("a domain around a function checks its first parameter", async () => {
    const call = (x) =>
      run(
        ["let", { f: ["meta/domain", 0, 9, ["fn", ["a", "b"], ["+", "@a", "@b"]]] }, ["invoke", "@f", "@payload", 50]],
        { payload: x },
      );
    expect(await call(9)).toBe(59);
    await expect(call(10)).rejects.toMatchObject({ code: "OUT_OF_DOMAIN", pointer: "/1/f" });
  });
});

test("Computo has the plots too", () => {
  const script = ["plot/function", ["lambda", ["x"], ["*", 2, ["$", "/x"]]], 0, 1, { points: [1, 0] }];
  expect(run(script, { dialect: "computo" }).points).toEqual([
    [0, 0],
    [1, 2],
  ]);
});

test.each([
  [["plot/dist", 1, { titel: "a" }], /no "titel" in the options, which may have title/],
  [["plot/dist", 1, { x: "logg" }], /one of linear, log/],
  [["plot/dist", 1, { x: { min: 2, max: 1 } }], /"max" above/],
  [["plot/dist", 1, { x: { type: "log", min: 0 } }], /log scale cannot show 0/],
  [["plot/dist", 1, { x: { format: "$$$" } }], /\$\$\$/],
  [["plot/function", "@item", 0, 1, { points: 1e6 }], /2 to 1,000/],
  [["plot/table", [], { columns: [{ key: 1 }] }], /a string as "key"/],
  [["meta/tag", { options: [] }, 1], /one or more/],
  [["meta/tag", { step: 0 }, 1], /above 0/],
])("%j does not compile", (script, message) => {
  expect(check(JSON.stringify(script), { dialect: "almadar" })).toMatchObject([
    { severity: "error", message: expect.stringMatching(message) },
  ]);
});

test.each([
  [["plot/dist", ["dist/normal", 0, 1], { x: "log" }], /log scale cannot show/],
  [["plot/dist", ["dist/categorical", ["list", "a"]]], /over numbers/],
  [["plot/dists", []], /1 to 20/],
  [["plot/scatter", [1], [1, 2]], /as many/],
  [["plot/scatter", [1], ["dist/normal", 0, 1]], /two distributions or two lists/],
  [["plot/function", "@item", 1, 1], /an end above/],
  [["plot/function", ["error", "own"], 0, 1], /^own$/],
  [["plot/table", [1]], /an object as a row/],
  [["plot/table", [{ a: 1 }], { columns: ["b"] }], /a key of the rows/],
  [["plot/table", [{ f: ["fn", "x", 1] }]], /lambda/],
])("%j fails", (script, message) => {
  expect(errorOf(() => run(script))).toMatchObject({ name: "ScriptError", message: expect.stringMatching(message) });
});
