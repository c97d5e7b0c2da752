import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { invertCdf } from "../dist/runtime/laws/inverse.js";
import { standardCdf, standardQuantile } from "../dist/runtime/laws/normal.js";
import { logGamma } from "../dist/runtime/laws/special.js";
import { lawOf } from "./support/laws.js";

// The numbers are mpmath's: fixtures/laws.py writes them.
const references = readFileSync(new URL("fixtures/laws.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

const logWeight = (law, x) => (law.logMass ? law.logMass(x) : law.logDensity(x));

function expectNear(actual, expected, tolerance = 1e-10) {
  if (actual !== expected) expect(Math.abs(actual / expected - 1), `${actual} for ${expected}`).toBeLessThan(tolerance);
}

test.each(references)("%s %j agrees with mpmath", (family, params, points) => {
  const law = lawOf(family, params);
  expect(points.length).toBeGreaterThan(1);
  for (const [x, below, above, weight] of points) {
    expectNear(law.cdf(x), below);
    expectNear(law.cdf(x, true), above);
    expect(Math.abs(logWeight(law, x) - weight)).toBeLessThan(1e-10);
    const upper = above < below;
    const p = upper ? above : below;
    if (law.logMass) {
      const nudge = upper ? 1e-11 : -1e-11;
      expect([law.quantile(p * (1 + nudge), upper), law.quantile(p * (1 - nudge), upper)]).toEqual([x, x + 1]);
    } else {
      expectNear(law.quantile(p, upper), x, 1e-9);
      if (p > 0.01) expectNear(law.quantile(1 - p, !upper), x, 1e-9);
    }
  }
});

describe("edges", () => {
  // prettier-ignore
  const extremes = [
    ["gamma", [1e-100, 1e300]], ["gamma", [1e15, 1e-300]], ["beta", [1e-100, 1e-100]], ["beta", [1e15, 1e-100]],
    ["student", [1e-100]], ["student", [1e15]], ["lognormal", [0, 1000]], ["normal", [0, 1e-300]],
    ["bernoulli", [0]], ["bernoulli", [0.3]], ["bernoulli", [1]], ["poisson", [0]], ["poisson", [1e15]],
    ["binomial", [0, 0.5]], ["binomial", [1e9, 0]], ["binomial", [1e9, 1]],
  ];
  const sizes = [5e-324, 1e-300, 1e-9, 0.5, 1, 2.5, 1e9, 1e16, 1e300, Number.MAX_VALUE, Infinity];
  const xs = [...sizes.map((x) => -x).reverse(), 0, ...sizes];

  test.each([...references, ...extremes])("%s %j is a distribution everywhere", (family, params) => {
    const law = lawOf(family, params);
    let last = 0;
    for (const x of xs) {
      expect(law.cdf(x)).toBeGreaterThanOrEqual(last);
      last = law.cdf(x);
      expectNear(last + law.cdf(x, true), 1, 1e-14);
      if (x < law.low || x === -Infinity) expect(last).toBe(0);
      if (x >= law.high) expect(law.cdf(x, true)).toBe(0);
      const outside = x < law.low || x > law.high || !Number.isFinite(x) || (law.logMass && !Number.isInteger(x));
      if (outside) expect(logWeight(law, x)).toBe(-Infinity);
      else expect(logWeight(law, x)).not.toBeNaN();
    }
    const ps = [5e-324, 1e-300, 1e-9, 0.3, 0.5, 0.7, 1 - 2 ** -53];
    for (const upper of [false, true]) {
      const found = ps.map((p) => law.quantile(p, upper));
      const rising = [law.low, ...(upper ? found.reverse() : found), law.high];
      expect(
        rising.every((x, i) => i === 0 || x >= rising[i - 1]),
        String(rising),
      ).toBe(true);
    }
  });

  test.each([
    ["binomial", [4, 1], 4, 1],
    ["binomial", [4, 1], 3, 0],
    ["binomial", [4, 0], 0, 1],
    ["binomial", [4, 0.5], 4, 1 / 16],
    ["bernoulli", [0.3], 0, 0.7],
    ["bernoulli", [1], 0, 0],
    ["poisson", [0], 0, 1],
    ["gamma", [0.5, 2], 0, Infinity],
    ["gamma", [1, 2], 0, 0.5],
    ["gamma", [2, 2], 0, 0],
    ["beta", [1, 3], 0, 3],
    ["beta", [1, 3], 1, 0],
    ["beta", [3, 1], 1, 3],
    ["beta", [3, 0.5], 1, Infinity],
    ["lognormal", [0, 1], 0, 0],
    ["exponential", [2], 0, 2],
    ["uniform", [1, 5], 5, 0.25],
    ["triangular", [0, 0, 4], 0, 0.5],
    ["triangular", [0, 0, 4], 4, 0],
    ["student", [1], 0, 1 / Math.PI],
  ])("%s %j at %d weighs %d", (family, params, x, expected) => {
    expectNear(Math.exp(logWeight(lawOf(family, params), x)), expected, 1e-14);
  });

  test.each([
    ["normal", [3, 2], 0.5, 3],
    ["cauchy", [0, 2], 0.5, 0],
    ["student", [3], 0.5, 0],
    ["beta", [1e-9, 1e-9], 0.5, 0.5],
    ["bernoulli", [0.9], 0.1, 0],
    ["bernoulli", [0.9], 0.1000001, 1],
    ["binomial", [5, 0.5], 0.5, 2],
    ["binomial", [2, 0.5], 0.75, 1],
    ["binomial", [2, 0.1], 0.81, 0],
  ])("%s %j reaches %d exactly at %d", (family, params, p, expected) => {
    expect(lawOf(family, params).quantile(p)).toBe(expected);
  });
});

describe("summaries", () => {
  // prettier-ignore
  test.each([
    ["normal", [3, 2]], ["lognormal", [1, 0.5]], ["interval", [5, 20]], ["uniform", [-1, 4]], ["exponential", [1.5]],
    ["logistic", [1, 3]], ["triangular", [0, 1, 5]], ["gamma", [7.5, 2]], ["beta", [3, 5]], ["student", [30]],
  ])("%s %j has the moments and the peak of its density", (family, params) => {
    const law = lawOf(family, params);
    const [from, to] = [law.quantile(1e-13), law.quantile(1e-13, true)];
    const step = (to - from) / 20_000;
    const xs = Array.from({ length: 20_000 }, (_, i) => from + (i + 0.5) * step);
    const integral = (f) => xs.reduce((sum, x) => sum + f(x) * Math.exp(law.logDensity(x)) * step, 0);
    expect(integral((x) => x)).toBeCloseTo(law.mean, 5);
    expect(integral((x) => (x - law.mean) ** 2)).toBeCloseTo(law.variance, 5);
    if (family !== "uniform") expect(xs.every((x) => law.logDensity(x) <= law.logDensity(law.mode))).toBe(true);
  });

  // prettier-ignore
  test.each([
    ["bernoulli", [0.7]], ["bernoulli", [1]], ["poisson", [0]], ["poisson", [3.5]], ["poisson", [2000.5]],
    ["binomial", [4, 0]], ["binomial", [4, 1]], ["binomial", [500, 0.3]], ["binomial", [1e9, 1e-12]],
  ])("%s %j has the moments and the peak of its atoms", (family, params) => {
    const law = lawOf(family, params);
    const atoms = Array.from(law.atoms());
    const total = (f) => atoms.reduce((sum, k) => sum + f(k) * Math.exp(law.logMass(k)), 0);
    expectNear(total(() => 1), 1, 1e-13);
    expectNear(total((k) => k), law.mean);
    expectNear(total((k) => (k - law.mean) ** 2), law.variance);
    expect(atoms.every((k) => law.logMass(k) <= law.logMass(law.mode))).toBe(true);
  });

  test("too many atoms are not listed", () => {
    expect(lawOf("poisson", [1e12]).atoms()).toBeUndefined();
  });

  test("heavy tails lose their moments", () => {
    const laws = [lawOf("cauchy", [0, 1]), lawOf("student", [1]), lawOf("student", [2])];
    expect(laws.flatMap((law) => [law.mean, law.variance])).toEqual([NaN, NaN, NaN, NaN, 0, Infinity]);
  });

  test("normal and lognormal laws say what they are", () => {
    expect(lawOf("normal", [3, 2]).gaussian).toEqual({ mu: 3, sigma: 2, exp: false });
    expect(lawOf("lognormal", [3, 2]).gaussian).toEqual({ mu: 3, sigma: 2, exp: true });
    expect(lawOf("interval", [0.5, 2]).gaussian).toMatchObject({ mu: 0, exp: true });
  });
});

describe("bad parameters", () => {
  test.each([
    ["normal", [0, 0], "a finite deviation above 0, but got 0"],
    ["lognormal", [Infinity, 1], "a finite mean, but got Infinity"],
    ["interval", [0, 1], "a finite low end above 0, but got 0"],
    ["interval", [10, 1], "a finite high end above 10, but got 1"],
    ["uniform", [2, 2], "a finite high end above 2, but got 2"],
    ["uniform", [-1e308, 1e308], "a high end within 1.79e+308 of the low end, but got 1e+308"],
    ["triangular", [0, 6, 5], "a mode from 0 to 5, but got 6"],
    ["exponential", [-1], "a finite rate above 0, but got -1"],
    ["cauchy", [0, 0], "a finite scale above 0, but got 0"],
    ["gamma", [0, 1], "a shape from 1e-100 to 1e+15, but got 0"],
    ["beta", [1, 1e30], "a second shape from 1e-100 to 1e+15, but got 1e+30"],
    ["bernoulli", [1.5], "a probability from 0 to 1, but got 1.5"],
    ["binomial", [2.5, 0.5], "a whole number of trials, but got 2.5"],
    ["poisson", [-1], "a rate from 0 to 1e+15, but got -1"],
  ])("%s %j says which is wrong", (family, params, message) => {
    expect(() => lawOf(family, params)).toThrow(
      expect.objectContaining({ code: "INVALID_ARGUMENT", pointer: "/1", message: `Expected ${message}.` }),
    );
  });

  test("no parameter may be NaN or infinite", () => {
    for (const [family, params] of new Map([...references, ["bernoulli", [0.5]]])) {
      for (const bad of [NaN, Infinity, -Infinity]) {
        params.forEach((_, i) => expect(() => lawOf(family, params.with(i, bad))).toThrow(/^Expected a /));
      }
    }
  });
});

describe("special functions", () => {
  test("the standard quantile inverts the standard cdf", () => {
    for (let z = -37.5; z < 2; z += 0.0371) expectNear(standardQuantile(standardCdf(z)), z, 1e-12);
  });

  test("logGamma gives factorials, and a pole at 0", () => {
    for (let n = 1, factorial = 1; n < 170; factorial *= n++) expectNear(logGamma(n), Math.log(factorial), 1e-13);
    expectNear(logGamma(0.5), Math.log(Math.PI) / 2, 1e-13);
    expectNear(logGamma(1e-300), -Math.log(1e-300), 1e-15);
    expect([logGamma(0), logGamma(Infinity)]).toEqual([Infinity, Infinity]);
  });
});

describe("invertCdf", () => {
  /** Equal atoms, with no help from the ends of the support. */
  const stairs = (atoms) => ({
    low: -Infinity,
    high: Infinity,
    cdf: (x, upper) => atoms.filter((atom) => (upper ? atom > x : atom <= x)).length / atoms.length,
  });

  test("lands on atoms, at the start of a flat stretch", () => {
    const atoms = [-1e300, -0.1, -5e-324, 0, 5e-324, 1e-300, 1 / 3, 1e308];
    atoms.forEach((atom, i) => {
      for (const p of [(i + 0.5) / 8, (i + 1) / 8].filter((share) => share < 1)) {
        expect([invertCdf(stairs(atoms), p, false), invertCdf(stairs(atoms), 1 - p, true)]).toEqual([atom, atom]);
      }
    });
  });

  test("finds an atom at either end of the support", () => {
    const coin = lawOf("bernoulli", [0.5]);
    expect([0.2, 0.5, 0.7].map((p) => invertCdf(coin, p, false))).toEqual([0, 0, 1]);
  });

  test.each([
    ["cauchy", [0, 1]],
    ["normal", [0, 1e-300]],
    ["exponential", [1]],
    ["uniform", [-3, 0]],
    ["student", [0.1]],
  ])("agrees with %s %j in both tails, in under 80 steps", (family, params) => {
    const law = lawOf(family, params);
    for (const p of [1e-300, 1e-20, 0.3, 0.9]) {
      for (const upper of [false, true]) {
        let steps = 0;
        const counted = { low: law.low, high: law.high, cdf: (x, side) => (steps++, law.cdf(x, side)) };
        expectNear(invertCdf(counted, p, upper), law.quantile(p, upper), 1e-11);
        expect(steps).toBeLessThan(80);
      }
    }
  });
});
