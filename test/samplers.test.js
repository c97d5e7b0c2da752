import { describe, expect, test } from "vitest";
import { drawLogGamma } from "../dist/runtime/laws/shapes.js";
import { logGamma } from "../dist/runtime/laws/special.js";
import { Xoshiro } from "../dist/runtime/laws/xoshiro.js";
import { chiSquaredPasses, countsPass, drawn, filled, ksPasses } from "./support/fit.js";
import { lawOf } from "./support/laws.js";

const standard = lawOf("normal", [0, 1]);
const casesOf = (table) => Object.entries(table).flatMap(([family, all]) => all.map((params) => [family, params]));

describe("samples fit their law", () => {
  // prettier-ignore
  const continuous = {
    normal: [[3, 2]],
    lognormal: [[1, 0.5], [0, 500]],
    interval: [[5, 80]],
    uniform: [[-1, 4]],
    exponential: [[1.5]],
    cauchy: [[1, 2]],
    logistic: [[1, 3]],
    triangular: [[0, 1, 5], [0, 0, 1], [0, 1, 1]],
    gamma: [[1e-3, 1], [1e-3, 1e200], [0.3, 2], [1, 1], [7.5, 3], [1e9, 1], [1e15, 1]],
    beta: [[0.002, 0.002], [1e-100, 3e-100], [0.7, 5], [1, 1], [40, 0.05], [2, 1e12], [1e6, 1e6]],
    student: [[0.002], [0.1], [1], [2], [4], [1e9]],
  };
  test.each(casesOf(continuous))("%s %j", (family, params) => {
    const law = lawOf(family, params);
    expect(ksPasses(drawn(law, 5000), law)).toBe(true);
    expect(ksPasses(filled(law, 15_000), law)).toBe(true);
  });

  // prettier-ignore
  const counts = {
    bernoulli: [[0], [0.3], [1]],
    poisson: [[0], [1e-8], [0.4], [9.99], [10], [37.5], [2000], [1e12], [1e15]],
    binomial: [
      [0, 0.5], [4, 0], [4, 1], [1, 0.3], [19, 0.5], [20, 0.5], [41, 0.75], [500, 0.3], [40, 0.99],
      [1e9, 1e-12], [1e9, 1.1e-8], [1e9, 1 - 5e-9], [1e9, 0.3], [1e15, 0.7],
    ],
  };
  test.each(casesOf(counts))("%s %j", (family, params) => {
    const law = lawOf(family, params);
    for (const samples of [drawn(law, 10_000), filled(law, 100_000)]) {
      expect(samples.every(Number.isInteger)).toBe(true);
      expect(chiSquaredPasses(samples, law)).toBe(true);
    }
  });

  test.each([1e-8, 0.002, 0.6, 3])("the log of a gamma variate of shape %d", (shape) => {
    const law = lawOf("gamma", [shape, 1]);
    // Where the variate would underflow, its cdf is a plain power.
    const cdf = (u) => (u < -600 ? Math.exp(shape * u - logGamma(shape + 1)) : law.cdf(Math.exp(u)));
    const samples = drawn({ draw: (rng) => drawLogGamma(rng, shape) }, 10_000);
    expect(samples.every(Number.isFinite)).toBe(true);
    expect(ksPasses(samples, { cdf })).toBe(true);
  });
});

describe("the tests of fit reject", () => {
  test.each([
    ["normal", [0.06, 1], [0, 1]],
    ["gamma", [1.1e-3, 1], [1e-3, 1]],
    ["beta", [0.002, 0.0023], [0.002, 0.002]],
    ["student", [2], [3]],
    ["poisson", [10.2], [10]],
  ])("%s %j as %j, by distance", (family, actual, claimed) => {
    expect(ksPasses(filled(lawOf(family, actual), 30_000), lawOf(family, claimed))).toBe(false);
  });

  test.each([
    ["bernoulli", [0.31], [0.3]],
    ["bernoulli", [0.001], [0]],
    ["binomial", [500, 0.301], [500, 0.3]],
    ["normal", [0, 1.03], [0, 1]],
  ])("%s %j as %j, by counts", (family, actual, claimed) => {
    expect(chiSquaredPasses(filled(lawOf(family, actual), 100_000), lawOf(family, claimed))).toBe(false);
  });

  test("a NaN among good samples", () => {
    const samples = filled(standard, 1000).fill(NaN, 999);
    expect([ksPasses(samples, standard), chiSquaredPasses(samples, standard)]).toEqual([false, false]);
  });
});

describe("the ziggurat", () => {
  const BASE = 3.654152885361009;
  const rng = new Xoshiro([3, 0, 0, 0], 0, 0);

  test.each([0, 1, 2, 1024])("fills %d items as single draws would, and leaves the same state", (length) => {
    for (let block = 0; block < 20; block++) {
      const [bulk, single] = [0, 0].map(() => new Xoshiro([7, 0, 0, 0], 0, block));
      const out = new Float64Array(length);
      bulk.fillNormal(out);
      expect(out.every((z) => z === single.normal())).toBe(true);
      expect(bulk.bits()).toBe(single.bits());
    }
  });

  test("has the right mass in cells as narrow as its wedges", () => {
    const count = 2 ** 23;
    const observed = new Array(401).fill(0);
    const out = new Float64Array(1024);
    for (let done = 0; done < count; done += out.length) {
      rng.fillNormal(out);
      for (let i = 0; i < out.length; i++) observed[Math.min(Math.floor(Math.abs(out[i]) * 100), 400)]++;
    }
    const beyond = (cell) => (cell > 400 ? 0 : 2 * count * standard.cdf(cell / 100, true));
    const expected = observed.map((_, cell) => beyond(cell) - beyond(cell + 1));
    expect(countsPass(observed, expected)).toBe(true);
  });

  test.each([1, -1])("has the right tail on side %d", (side) => {
    // This word is at the far end of the base.
    const samples = drawn({ draw: (stream) => side * stream.normal(side * 0x7fffff00) }, 50_000);
    expect(ksPasses(samples, { cdf: (z) => 1 - standard.cdf(z, true) / standard.cdf(BASE, true) })).toBe(true);
  });

  test.each([1, 100, 254, 255])("keeps the points of wedge %d that are under the curve", (layer) => {
    const curve = (z) => Math.exp((-z * z) / 2);
    const area = BASE * curve(BASE) + Math.sqrt(2 * Math.PI) * standard.cdf(BASE, true);
    const above = (edge) => Math.sqrt(Math.max(0, -2 * Math.log(curve(edge) + area / edge)));
    let outer = BASE;
    for (let i = 1; i < layer; i++) outer = above(outer);
    const place = Math.floor(((0.3 * outer + 0.7 * above(outer)) / outer) * 2 ** 23);
    const z = ((place + 0.5) / 2 ** 23) * outer;
    const count = 20_000;
    let kept = 0;
    for (let i = 0; i < count; i++) if (Math.abs(rng.normal((place << 8) | layer) - z) < 1e-9) kept++;
    const expected = (count * (curve(z) - curve(outer))) / (area / outer);
    expect(countsPass([kept, count - kept], [expected, count - expected])).toBe(true);
  });

  test("gives a lognormal's fill the values of its draws, to rounding", () => {
    const law = lawOf("lognormal", [1, 20]);
    const single = new Xoshiro([1, 0, 0, 0], 1, 0);
    const errors = filled(law, 1024).map((x) => Math.abs(x / law.draw(single) - 1));
    expect(Math.max(...errors)).toBeLessThan(1e-15);
  });
});

describe("streams", () => {
  const streams = {
    blocks: (i) => new Xoshiro([7, 0, 0, 0], 0, i),
    quantities: (i) => new Xoshiro([0, 0, 0, 0], i, 0),
    "swapped quantities and blocks": (i) =>
      i % 2 ? new Xoshiro([7, 0, 0, 0], i >> 1, 0) : new Xoshiro([7, 0, 0, 0], 0, i >> 1),
    "first words of the key": (i) => new Xoshiro([i, 0, 0, 0], 0, 0),
    "last words of the key": (i) => new Xoshiro([7, 0, 0, i], 0, 0),
    "high bits of the key": (i) => new Xoshiro([7, 0, i << 16, 0], 0, 0),
  };

  test.each(Object.keys(streams))("of neighbouring %s are independent from their first word", (name) => {
    const pairs = 16_384;
    // For each of the first three words, a table of the high bits and one of the low.
    const tables = Array.from({ length: 6 }, () => new Array(256).fill(0));
    for (let i = 0; i < pairs; i++) {
      const [left, right] = [streams[name](2 * i), streams[name](2 * i + 1)];
      for (let word = 0; word < 3; word++) {
        const [a, b] = [left.bits(), right.bits()];
        tables[2 * word][(a >>> 28) * 16 + (b >>> 28)]++;
        tables[2 * word + 1][(a & 15) * 16 + (b & 15)]++;
      }
    }
    for (const table of tables) expect(countsPass(table, new Array(256).fill(pairs / 256))).toBe(true);
  });

  test("never start alike", () => {
    const starts = new Set();
    for (let i = 0; i < 2 ** 15; i++) {
      const rng = new Xoshiro([i & 7, 0, 0, (i >> 3) & 7], (i >> 6) & 15, i >> 10);
      starts.add(rng.bits() * 2 ** 20 + (rng.bits() >>> 12));
    }
    expect(starts.size).toBe(2 ** 15);
  });

  test("follow xoshiro128**", () => {
    const rng = Object.assign(new Xoshiro([0, 0, 0, 0], 0, 0), { a: 1, b: 2, c: 3, d: 4 });
    expect(Array.from({ length: 5 }, () => rng.bits())).toEqual([11520, 0, 5927040, 70819200, 2031721883]);
  });
});
