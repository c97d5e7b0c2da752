import { describe, expect, test } from "vitest";
import * as continuous from "../dist/runtime/inference/kernels-continuous.js";
import * as counts from "../dist/runtime/inference/kernels-counts.js";
import * as shapes from "../dist/runtime/inference/kernels-shapes.js";
import * as basic from "../dist/runtime/inference/kernels.js";
import * as continuousLaws from "../dist/runtime/laws/continuous.js";
import * as countLaws from "../dist/runtime/laws/counts.js";
import { logLikelihood } from "../dist/runtime/laws/masses.js";
import * as normalLaws from "../dist/runtime/laws/normal.js";
import * as shapeLaws from "../dist/runtime/laws/shapes.js";
import { digamma } from "../dist/runtime/laws/special.js";
import { Xoshiro } from "../dist/runtime/laws/xoshiro.js";

const kernels = { ...basic, ...continuous, ...counts, ...shapes };
const laws = { ...continuousLaws, ...countLaws, ...normalLaws, ...shapeLaws };
const generator = () => new Xoshiro([1, 2, 3, 4], 0, 0);
const rows = (text) => text.split(",").map((row) => [...row.trim().split(" ").map(Number), 0, 0].slice(0, 3));

// Ordinary parameters, and then extreme ones.
const families = [
  ["normal", "0 1, -3 0.2", "1e9 1e-3, 0 1e200"],
  ["lognormal", "0 0.5, 2 0.1", "0 500"],
  ["interval", "1 3, 50 60", "1e-200 1e200"],
  ["uniform", "0 1, -3 7", "-1e300 1e300"],
  ["beta", "2 5, 0.7 0.9, 1 1", "1e-3 1e-3, 1e9 2e9, 1 1e5, 1e-100 3"],
  ["gamma", "3 2, 0.6 1, 1 4", "1e-3 1, 1e12 1e-3, 9999 1"],
  ["exponential", "1, 0.03", "1e200"],
  ["cauchy", "0 1, 4 0.3", "0 1e-200"],
  ["logistic", "0 1, 4 0.3", "0 1e-200"],
  ["triangular", "0 1 4, -2 -1.5 -1", "0 0 1, 0 1 1"],
  ["student", "7, 30, 1.5", "1e-3, 1e12"],
  ["bernoulli", "0.3, 0.9", "0, 1"],
  ["binomial", "10 0.3, 12 0.9, 400 0.6", "0 0.5, 0 1, 5 0, 5 1, 16383 0.5, 1e12 0.2"],
  ["poisson", "0.5, 7, 300", "0, 16000, 1e12"],
].map(([name, ordinary, extreme]) => [name, rows(ordinary), rows(extreme)]);

function expectClose(actual, expected, tolerance, label) {
  if (actual === expected) return;
  const error = Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
  expect(error, `${actual} for ${expected} at ${label}`).toBeLessThan(tolerance);
}

function expectSlopes(kernel, point, whole = []) {
  const slopes = new Float64Array(4).fill(NaN);
  expect(kernel.slope(slopes, ...point, "")).toBe(kernel.score(...point, ""));
  for (let i = 0; i < 4; i++) {
    const moved = (by) => kernel.score(...point.with(i, point[i] + by), "");
    expectClose(slopes[i], whole.includes(i) ? 0 : (moved(1e-6) - moved(-1e-6)) / 2e-6, 1e-5, `${point} by ${i}`);
  }
}

function failureOf(action) {
  try {
    action();
    return undefined;
  } catch ({ code, message, pointer }) {
    return `${code} ${pointer} ${message}`;
  }
}

describe.each(families)("the %s kernel", (name, ordinary, extreme) => {
  const kernel = kernels[`${name}Kernel`]();
  const family = laws[`${name}Law`];

  test("has one instance", () => expect(kernels[`${name}Kernel`]()).toBe(kernel));

  test("scores as its law does", () => {
    for (const params of [...ordinary, ...extreme]) {
      const law = family(params, "");
      const inside = [1e-6, 0.2, 0.5, 0.97].map((p) => law.quantile(p));
      for (const x of [...inside, ...params, -1, 0, 0.5, 1, 2, 1e200, -Infinity, Infinity]) {
        expectClose(kernel.score(x, ...params, ""), logLikelihood(law, x), 1e-9, [x, params]);
      }
      expect(kernel.score(NaN, ...params, "")).toBeNaN();
    }
  });

  test("has the slopes of its score", () => {
    const whole = kernel.kind === "real" ? [] : name === "binomial" ? [0, 1] : [0];
    for (const params of ordinary) {
      for (const p of [0.1, 0.45, 0.95]) expectSlopes(kernel, [family(params, "").quantile(p), ...params], whole);
    }
  });

  test("has the ends of its law", () => {
    for (const params of ordinary) {
      const { low, high } = family(params, "");
      expect([kernel.low(...params), kernel.high(...params)]).toEqual([low, high]);
      expect([params[kernel.lowParameter - 1] ?? low, params[kernel.highParameter - 1] ?? high]).toEqual([low, high]);
    }
  });

  test("draws from its law", () => {
    const rng = generator();
    for (const params of ordinary) {
      const law = family(params, "");
      const draws = Float64Array.from({ length: 20000 }, () => kernel.draw(rng, ...params, ""));
      const average = (of) => draws.reduce((total, x) => total + of(x), 0) / draws.length;
      for (const cut of [0.1, 0.5, 0.9].map((p) => law.quantile(p))) {
        expectClose(
          average((x) => x <= cut),
          law.cdf(cut),
          0.015,
          params,
        );
      }
      if (!Number.isFinite(law.variance)) continue;
      expectClose(
        average((x) => (x - law.mean) / Math.sqrt(law.variance)),
        0,
        0.03,
        params,
      );
      expectClose(
        average((x) => (x - law.mean) ** 2 / law.variance),
        1,
        0.1,
        params,
      );
    }
  });

  test("draws only what has a finite score", () => {
    const rng = generator();
    for (const params of extreme) {
      const scores = Array.from({ length: 2000 }, () => kernel.score(kernel.draw(rng, ...params, ""), ...params, ""));
      expect(
        scores.filter((score) => !Number.isFinite(score)),
        `${params}`,
      ).toEqual([]);
    }
  });

  test("fails as its law does", () => {
    const odd = [NaN, -Infinity, -1, 0, 1e-200, 0.5, 2, 1e16, Infinity];
    const [rng, slopes] = [generator(), new Float64Array(4)];
    for (const params of odd.flatMap((a) => odd.flatMap((b) => [1, Infinity].map((c) => [a, b, c])))) {
      const expected = failureOf(() => family(params, "/1"));
      expect(failureOf(() => kernel.score(1, ...params, "/1"))).toBe(expected);
      expect(failureOf(() => kernel.slope(slopes, -1, ...params, "/1"))).toBe(expected);
      expect(failureOf(() => kernel.draw(rng, ...params, "/1"))).toBe(expected);
      if (kernel.values) expect(failureOf(() => kernel.values(...params, "/1"))).toBe(expected);
    }
  });

  if (kernel.kind === "real") return;
  test("lists values that hold all the mass", () => {
    for (const params of ordinary) {
      const masses = Array.from(kernel.values(...params, ""), (x) => Math.exp(kernel.score(x, ...params, "")));
      expectClose(
        masses.reduce((total, mass) => total + mass),
        1,
        1e-10,
        params,
      );
    }
  });
});

test.each([0.01, 0.8, 5, 1e6])("the log of a Gamma(%d) variate", (shape) => {
  const kernel = kernels.logOfGammaKernel();
  const law = laws.gammaLaw([shape, 1], "");
  for (const x of [0.2, 0.5, 0.9].map((p) => Math.log(law.quantile(p)))) {
    expectClose(kernel.score(x, shape, 0, 0, ""), law.logDensity(Math.exp(x)) + x, 1e-9, x);
    expectSlopes(kernel, [x, shape, 0, 0]);
  }
  const rng = generator();
  const draws = Array.from({ length: 20000 }, () => kernel.draw(rng, shape, 0, 0, ""));
  expectClose(draws.reduce((total, x) => total + x) / draws.length, digamma(shape), 0.04, shape);
});

test("slopes are finite at an end that has mass", () => {
  const slopes = new Float64Array(4);
  kernels.binomialKernel().slope(slopes, 5, 5, 1, 0, "");
  expect([...slopes]).toEqual([0, 0, 5, 0]);
  kernels.poissonKernel().slope(slopes, 0, 0, 0, 0, "");
  expect([...slopes]).toEqual([0, -1, 0, 0]);
});

test("digamma has its known values", () => {
  expect(digamma(1)).toBeCloseTo(-0.5772156649015329, 13);
  expect(digamma(0.5)).toBeCloseTo(-0.5772156649015329 - 2 * Math.LN2, 13);
});
