// What is built on the laws, against closed forms and against its own samples.
import { load } from "sexpc";
import { describe, expect, test } from "vitest";
import { ksPasses } from "./support/fit.js";

const run = (script, options) => load(JSON.stringify(script), { dialect: "almadar", seed: 11, ...options });
const answer = (script, options) => run(script, options)();

const z = ["dist/normal", 0, 1];
const flat = ["dist/uniform", 0, 1];
const die = ["dist/categorical", [1, 2, 3, 4, 5, 6]];
const spike = ["dist/mixture", [0, ["dist/exponential", 1]], [3, 1]];
const observed = ["dist/samples", [1.5, 2.7, 3.1, 4.9, 5.2, 6.6]];
const bound = (body) => ["let*", { x: z, y: z, u: ["dist/lognormal", 1, 0.5] }, body];

describe("exact answers, which one sample could not give", () => {
  test.each([
    [
      ["dist/quantile", ["*", ["dist/lognormal", 0, 0.3], ["dist/lognormal", 0, 0.4]], 0.95],
      Math.exp(0.5 * 1.6448536269514722),
    ],
    [bound(["dist/variance", ["-", ["*", 3, "@x"], ["+", "@x", "@y"]]]), 5],
    [bound(["dist/mean", ["/", ["*", "@u", "@u"], ["math/sqrt", "@u"]]]), Math.exp(1.5 + 0.75 ** 2 / 2)],
    [bound(["dist/mean", ["-", 1, ["+", "@u", "@u"]]]), 1 - 2 * Math.exp(1.125)],
    [bound(["dist/stdev", ["math/log", ["*", "@u", ["math/exp", "@x"]]]]), Math.hypot(0.5, 1)],
    [["dist/median", ["math/pow", 2, ["+", z, 3]]], 8],
    [["dist/mean", [">", z, 9]], 1.1285884059538324e-19],
    [["dist/mean", ["<", ["dist/lognormal", 0, 3], ["dist/lognormal", 5, 4]]], 0.8413447460685429],
    [["dist/mean", [">=", spike, 0]], 1],
    [["dist/mean", ["<", 0, spike]], 0.25],
    [["dist/mean", ["=", ["dist/poisson", 2], 0]], Math.exp(-2)],
    [["dist/cdf", ["-", 1, ["*", 2, ["dist/exponential", 1]]], -1], Math.exp(-1)],
    [["dist/pdf", ["*", 0.1, ["dist/poisson", 1]], 0.3], Math.exp(-1) / 6],
    [["dist/cdf", ["-", spike], 0], 1],
    [["dist/pdf", ["+", die, die], 7], 1 / 6],
    [["dist/mean", ["dist/truncate", ["*", 2, ["dist/poisson", 3]], null, 6]], 51 / 13],
    [["dist/mean", ["dist/truncate", ["/", ["dist/poisson", 3], 10], 0, 0.3]], 51 / 260],
    [["dist/mean", ["dist/truncate", ["*", -0.1, ["dist/poisson", 3]], -0.3, -0.1]], -51 / 240],
    [["dist/mean", ["dist/map", ["/", ["dist/mixture", [1, 3, 7]], 10], "@item"]], 11 / 30],
    [["dist/mean", ["dist/truncate", ["+", ["dist/mixture", [1 / 3, 2 / 3]], 1e5], 0, 1e6]], 100000.5],
    [["dist/pdf", ["+", ["dist/mixture", [1 / 3, 2 / 3]], 1], 4 / 3], 0.5],
    [["dist/mode", ["dist/truncate", ["dist/poisson", 3], 40, null]], 40],
    [["dist/mean", ["dist/truncate", ["dist/binomial", 100, 0.5], 99, null]], 99 + 1 / 101],
    [["dist/mean", [">=", ["dist/binomial", 2000, 0.9], 1999]], 0.9 ** 2000 + 200 * 0.9 ** 1999],
    [["dist/max", ["*", 2, ["dist/binomial", 5000, 0.5]]], 10000],
    [["dist/mean", ["<", observed, 3.1]], 1 / 3],
    [["dist/mean", ["dist/truncate", observed, 3.1, 5.2]], 4.4],
    [["dist/median", ["+", observed, 1]], 5],
    [["dist/quantile", ["dist/mixture", [1, 2, 3], [0.7, 0.1, 0.2]], 0.8], 2],
    [["dist/median", ["-", ["dist/mixture", [1, 2]]]], -2],
    [["dist/mean", ["dist/truncate", ["dist/mixture", [z, ["+", z, 100]]], 10, 90]], 50],
    [
      [
        "dist/mean",
        ["dist/truncate", ["dist/mixture", [["dist/truncate", ["dist/cauchy", 0, 1], null, 0], z]], 0, null],
      ],
      Math.sqrt(2 / Math.PI),
    ],
    [["dist/expectation", ["dist/poisson", 3], ["math/pow", 10, "@item"]], Math.exp(27)],
    [["dist/kl", ["dist/mixture", [0, z]], ["dist/mixture", [0, z], [1, 3]]], Math.log(4 / 3) / 2],
    [["dist/pdf", ["dist/joint", [["dist/bernoulli", 0.3], die]], [1, 4]], 0.05],
    [["dist/mean", [">", ["math/max", die, die], 5]], 11 / 36],
    [["dist/pdf", ["dist/binomial", 4, 1], 4], 1],
    [["dist/pdf", spike, 0], 0.75],
    [["dist/pdf", spike, 1], Math.exp(-1) / 4],
    [["dist/quantile", spike, 0.875], Math.LN2],
    [["dist/variance", ["dist/mixture", [z, ["+", z, 1e11]]]], 2.5e21],
    [["dist/variance", ["dist/truncate", z, 0, null]], 1 - 2 / Math.PI],
    [["dist/mean", ["dist/truncate", z, 30, null]], 30.03325966743368],
    [["dist/mean", ["dist/truncate", spike, 0, 1]], (0.25 * (1 - 2 / Math.E)) / (1 - 0.25 / Math.E)],
    [["dist/mean", ["dist/truncate", ["dist/poisson", 1], 0.5, null]], 1 / (1 - Math.exp(-1))],
    [["dist/min", ["dist/truncate", die, 2.5, 5]], 3],
    [["dist/mean", ["dist/truncate", ["dist/cauchy", 0, 1], 0, 1]], (2 * Math.LN2) / Math.PI],
    [["dist/mean", ["dist/truncate", ["dist/triangular", 0, 1, 2], 0, 1.5]], 19 / 21],
    [["dist/mode", ["dist/truncate", ["dist/gamma", 3, 2], 5, null]], 5],
    [["dist/mode", ["+", ["dist/gamma", 3, 2], 1]], 5],
    [["dist/expectation", ["dist/lognormal", 0, 1], ["*", "@item", "@item"]], Math.exp(2)],
    [["dist/expectation", ["dist/beta", 0.5, 0.5], ["math/log", "@item"]], -2 * Math.LN2],
    [["dist/expectation", ["dist/poisson", 3], ["*", "@item", "@item"]], 12],
    [["dist/mean", ["dist/map", die, ["if", [">", "@item", 4], ["dist/normal", 9, 1], 0]]], 3],
    [["dist/kl", ["dist/exponential", 1], ["dist/exponential", 3]], 2 - Math.log(3)],
    [["dist/kl", ["dist/bernoulli", 0.5], ["dist/bernoulli", 0.25]], Math.log(4 / 3) / 2],
    [["dist/kl", ["dist/categorical", ["a"]], ["dist/categorical", ["b", "a"]]], Math.LN2],
    [["dist/log-score", z, 1, ["dist/normal", 1, 1]], 0.5],
    [["dist/pdf", ["dist/dirichlet", [2, 1, 1]], [0.5, 0.25, 0.25]], 3],
    [["dist/cdf", ["dist/marginalize", ["dist/dirichlet", [1, 2, 1]], 0], 0.5], 0.875],
    [
      [
        "dist/pdf",
        [
          "dist/mixture",
          [
            ["dist/categorical", ["a", "b"]],
            ["dist/point", "a"],
          ],
        ],
        "a",
      ],
      0.75,
    ],
    [["dist/pdf", ["dist/marginalize", ["dist/samples", [{ k: [1] }, { k: [1] }, { k: 2 }]], "k"], [1]], 2 / 3],
    [["dist/variance", ["dist/kde", ["dist/samples", [-1, 1]], 2]], 5],
    [["dist/quantile", ["dist/fit-normal", { "p2.5": 1, p60: 4 }], 0.025], 1],
    [["dist/stdev", ["dist/fit-lognormal", { mean: 50, stdev: 80 }]], 80],
    [
      [
        "dist/mean",
        [
          "dist/coordinates",
          [
            [0, 0],
            [3, 7],
          ],
        ],
      ],
      2,
    ],
  ])("%j", (script, expected) => {
    expect(Math.abs(answer(script, { samples: 1 }) / expected - 1)).toBeLessThan(1e-9);
  });

  test("what diverges says so", () => {
    expect(answer(["dist/mean", ["dist/truncate", ["dist/cauchy", 0, 1], 0, null]])).toBe(Infinity);
    expect(answer(["dist/kl", z, flat])).toBe(Infinity);
    expect(answer(["dist/kl", ["dist/student-t", 2], z])).toBe(Infinity);
    expect(() => answer(["dist/expectation", flat, ["/", 1, ["-", 1, "@item"]]])).toThrow(/not finite/);
    expect(() => answer(bound(["dist/expectation", "@x", ["*", "@item", "@x"]]))).toThrow(/dist\/map/);
    expect(() => answer(["math/integrate", ["fn", "x", ["/", 1, "@x"]], 0, 1])).toThrow(/more points/);
    expect(answer(["dist/cauchy", 0, 1])).toMatchObject({ mean: null, stdev: null, p50: 0 });
  });

  test("supports", () => {
    const supports = [
      ["dist/bernoulli", 1],
      ["dist/to", 1, 2],
      ["dist/poisson", 1],
      ["dist/categorical", ["b", "a", "c"], [1, 1, 0]],
    ];
    expect(answer(supports.map((one) => ["dist/support", one]))).toEqual([
      [1],
      { min: 0, max: null },
      { min: 0, max: null },
      ["b", "a"],
    ]);
    expect(answer(["dist/support", ["dist/binomial", 200, 0.5]])).toHaveLength(201);
  });
});

describe("approximate answers", () => {
  test.each([
    ["a product of densities", ["dist/mean", ["dist/pointwise-multiply", z, ["dist/normal", 12, 1]]], 6, 1e-3],
    ["a sum of densities", ["dist/cdf", ["dist/pointwise-add", flat, ["dist/uniform", 5, 6]], 3], 0.5, 1e-6],
    [
      "a grid with a gap",
      ["dist/cdf", ["dist/grid", ["dist/mixture", [flat, ["dist/uniform", 10, 11]]]], 9],
      0.5,
      1e-6,
    ],
    [
      "a grid of far parts",
      [
        "dist/mean",
        [
          "dist/grid",
          [
            "dist/mixture",
            [
              ["dist/to", 1, 2],
              ["dist/to", 1000, 2000],
            ],
            [9, 1],
          ],
        ],
      ],
      145.9,
      0.1,
    ],
    ["a root of a density", ["dist/variance", ["dist/pointwise-pow", z, 0.1]], 10, 1e-3],
    ["a density at its edge", ["dist/pdf", ["math/abs", z], 0.3], 0.7628, 0.04],
    ["a squared density", ["dist/variance", ["dist/map-density", z, ["*", "@item", "@item"]]], 0.5, 1e-4],
    ["an integral with a jump", ["dist/expectation", z, [">", "@item", 1]], 0.158655, 1e-3],
    ["a function that draws", ["dist/expectation", ["dist/point", 0.3], ["prob/flip", "@item"]], 0.3, 0.02],
    ["a map that draws", ["dist/mean", ["dist/map", ["dist/point", 0.3], ["prob/flip", "@item"]]], 0.3, 0.02],
    ["an uncertain parameter", ["dist/variance", ["dist/normal", z, 2]], 5, 0.3],
    ["a new distribution for each sample", ["dist/variance", ["dist/map", z, ["dist/normal", "@item", 2]]], 5, 0.3],
    [
      "a choice that depends on its chooser",
      ["let", { d: die }, ["dist/mean", ["dist/map", "@d", ["*", "@item", "@d"]]]],
      91 / 6,
      1e-9,
    ],
    ["the density of samples", ["dist/pdf", ["+", flat, flat], 0.5], 0.5, 0.06],
    ["the density of skewed samples", ["dist/pdf", ["math/abs", ["dist/lognormal", 0, 2]], 0.1], 1.0282, 0.1],
    ["an atom among samples", ["dist/pdf", ["*", spike, flat], 0], 0.75, 0.02],
    ["a truncation of samples", ["dist/mean", ["dist/truncate", ["+", flat, flat], 1, null]], 4 / 3, 0.015],
  ])("%s", (_, script, expected, tolerance) => {
    expect(Math.abs(answer(script) - expected)).toBeLessThan(tolerance);
  });

  test("the quantiles of samples are those of the sorted samples, in whatever order they are asked", () => {
    const shares = [0.5, 0.9, 0.1, 0.5, 0.999, 0, 1, ...Array.from({ length: 30 }, (_, i) => ((i * 7) % 30) / 30)];
    const asked = shares.map((p) => ["dist/quantile", "@d", p]);
    const [samples, quantiles] = answer(["let", { d: ["floor", ["*", z, z, 50]] }, [["dist/values", "@d"], asked]], {
      samples: 777,
    });
    samples.sort((a, b) => a - b);
    shares.forEach((p, i) => {
      const [below, above] = [Math.floor, Math.ceil].map((round) => samples[round(p * 776)]);
      expect(quantiles[i]).toBeCloseTo(below + (above - below) * ((p * 776) % 1), 9);
    });
  });

  test.each([
    [
      [
        "dist/mixture",
        [
          ["*", "@acc", 1.1],
          ["*", "@acc", 0.9],
        ],
      ],
      1,
    ],
    [["dist/mixture", [["+", "@acc", 0.001], 0], [999, 1]], 1],
    [["dist/truncate", ["+", "@acc", 0.001], 0, 9], 1.06],
    [["dist/map", ["dist/bernoulli", 0.5], ["fn", "up", ["+", "@acc", ["if", "@up", 0.01, -0.01]]]], 1],
  ])("sixty rounds of %j do not multiply the work", (step, mean) => {
    const summary = answer(["array/reduce", ["array/range", 1, 60], step, ["dist/uniform", 0.5, 1.5]]);
    expect(Math.abs(summary.mean - mean)).toBeLessThan(0.05);
  });

  test.each([
    [[0], "▁▁▁▁█▁▁▁▁▁"],
    [[0.7], "▁▁▁▁█▁▁▁▁▁"],
    [[0, 0, 1, 1, 2, 2], "█▁▁▁█▁▁▁▁█"],
  ])("the sparkline of %j is the same from samples as from an exact law", (values, line) => {
    for (const maker of ["dist/samples", "dist/categorical"])
      expect(answer(["dist/sparkline", [maker, values], 10])).toBe(line);
  });

  test("a sparkline of counts has one peak", () => {
    expect(answer(["dist/sparkline", ["dist/poisson", 50]])).toMatch(/^▁*▂*▃*▄*▅*▆*▇*█+▇*▆*▅*▄*▃*▂*▁*$/);
  });

  test("new draws of a formula are not its own samples again", () => {
    expect(new Set(answer(["dist/draws", ["+", flat, flat], 500], { samples: 10 })).size).toBe(500);
  });
});

describe("a built distribution's samples and draws pass a Kolmogorov-Smirnov test against its own cdf", () => {
  test.each([
    [
      [
        "dist/mixture",
        [
          ["dist/to", 300, 800],
          ["dist/to", 100, 5000],
        ],
        [4, 1],
      ],
    ],
    [spike],
    [["-", 3, ["*", 2, spike]]],
    [["dist/truncate", z, -0.5, 2]],
    [["dist/truncate", z, 35, null]],
    [["dist/truncate", ["dist/gamma", 0.01, 1], 1e-200, 1e-100]],
    [["dist/truncate", spike, 0, 0.5]],
    [["dist/truncate", ["dist/binomial", 1000, 0.5], 600, null]],
    [["dist/categorical", [5, -2, 7, 5], [1, 1e-3, 2, 0.5]]],
    [["+", die, ["*", die, ["dist/bernoulli", 0.3]]]],
    [["dist/samples", [1.5, 2.5, 2.5, 9]]],
    [["dist/kde", ["dist/samples", [0, 1, 10]], 0.5]],
    [
      [
        "dist/coordinates",
        [
          [0, 1],
          [1, 0],
          [2, 0],
          [4, 3],
        ],
      ],
    ],
    [["dist/pointwise-multiply", z, ["dist/exponential", 2]]],
    [["dist/marginalize", ["dist/dirichlet", [0.05, 3, 0.5]], 0]],
    [["dist/map", die, ["dist/normal", "@item", 0.2]]],
    [bound(["-", 5, ["/", "@u", ["math/exp", ["+", "@x", "@y"]]]])],
  ])("%j", (distribution) => {
    const [values, draws] = answer(
      [
        "let",
        { d: distribution },
        [
          ["dist/values", "@d"],
          ["dist/draws", "@d", 5000],
        ],
      ],
      { samples: 5000 },
    );
    const cdfs = run(["let", { d: distribution }, ["map", "@payload", ["dist/cdf", "@d", "@item"]]], { samples: 1 });
    // The test asks for a cdf one point at a time, so a first pass learns which points.
    for (const samples of [values, draws]) {
      const points = [];
      ksPasses(samples, { cdf: (x) => points.push(x) });
      const known = cdfs({ payload: points });
      expect(ksPasses(samples, { cdf: () => known.shift() })).toBe(true);
    }
  });
});
