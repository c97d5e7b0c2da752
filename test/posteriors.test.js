import { describe, expect, test } from "vitest";
import { compared } from "../dist/runtime/estimates/comparisons.js";
import { drawMany } from "../dist/runtime/estimates/draws.js";
import { exactTable } from "../dist/runtime/estimates/enumeration.js";
import { formula } from "../dist/runtime/estimates/formulas.js";
import { exactLaw } from "../dist/runtime/estimates/knowledge.js";
import { mapped, marginal, ownSamples, pointsOf } from "../dist/runtime/estimates/mapping.js";
import * as ask from "../dist/runtime/estimates/questions.js";
import { divergence } from "../dist/runtime/estimates/scoring.js";
import { printed } from "../dist/runtime/estimates/summary.js";
import { exactPosterior, sampledPosterior } from "../dist/runtime/inference/posterior.js";
import { autoregressive, inference, ofChains, times, world } from "./support/posteriors.js";

const exact = (results, weights = results.map(() => 1)) => exactPosterior(inference(), results, weights, {});
const sampled = (results, weights) => sampledPosterior(inference(), results, weights && Float64Array.from(weights), {});
const mean = (d) => ask.askMean(world, d, "");
const pdf = (d, x) => ask.askDensity(world, d, x, false, "");
const part = (d, key) => marginal(world, d, key, "");
const map = (d, fn) => mapped(d, 0, pointsOf(d, false).map(fn), false, "");
const sampleBySample = (of) => (out, inputs) => out.forEach((_, i) => (out[i] = of(...inputs.map((one) => one[i]))));
const normals = autoregressive(1, 20000);
const bell = (x, mu = 0) => Math.exp(-((x - mu) ** 2) / 2) / Math.sqrt(2 * Math.PI);

describe("an exact posterior", () => {
  test("merges equal results, in order of first appearance", () => {
    const results = ["b", { x: 0, y: [2] }, undefined, { y: [2n], x: -0 }, null, "b", [undefined], [null]];
    expect(printed(exact(results))).toEqual(
      ["b", { x: 0, y: [2] }, null, [null]].map((value) => ({ value, probability: 0.25 })),
    );
  });

  test("ignores results with no weight", () => {
    const d = exact([null, 1, () => {}, 3], [0, 1, 0, 3]);
    expect([mean(d), ask.askSupport(world, d, ""), pdf(d, 3)]).toEqual([2.5, [1, 3], 0.75]);
  });

  test.each([5e-324, 1e-300, 1e300])("bears weights of %d", (unit) => {
    expect(mean(exact([0.1, 0.5], [unit, 3 * unit]))).toBeCloseTo(0.4, 14);
  });

  test("keeps the digits of a rare outcome", () => expect(mean(exact([true, false], [1e-40, 1]))).toBe(1e-40));

  test("has a mass for each number, however many", () => expect(pdf(exact(normals), normals[5])).toBe(1 / 20000));

  test("over records answers for the whole and for each field", () => {
    const d = exact(
      [
        { a: true, n: [1, 2] },
        { n: [3, 2], a: false },
        { a: true, n: [1, 2] },
      ],
      [1, 1, 2],
    );
    expect(mean(d)).toEqual({ a: 0.75, n: [1.5, 2] });
    expect([pdf(d, { a: false, n: [3, 2] }), pdf(part(d, "n"), [1, 2])]).toEqual([0.25, 0.75]);
    expect(ask.askMode(world, d, "")).toEqual({ a: true, n: [1, 2] });
    expect(exactTable(d[Symbol.species])).toEqual({ values: [0, 1], shares: [0.75, 0.25] });
  });

  test("over records of several shapes has no fields of its own", () => {
    const d = exact([{ a: 1 }, { a: 2, b: 1 }]);
    expect(() => mean(d)).toThrow(/over other values/);
    expect(mean(part(d, "a"))).toBe(1.5);
  });

  test.each([
    [[1, NaN], "NOT_FINITE"],
    [[{ a: [Infinity] }], "NOT_FINITE"],
    [[{ a: [() => {}] }], "WRONG_TYPE"],
    [[], "INFERENCE_FAILED"],
  ])("refuses %j", (results, code) => {
    expect(() => exact(results)).toThrow(expect.objectContaining({ code, pointer: "/1" }));
  });
});

describe("a sampled posterior", () => {
  test("has the figures of exactly its samples", () => {
    const d = sampled([0.5, 1.5, 4, 2]);
    expect([mean(d), ask.askVariance(world, d, ""), ask.askCdf(world, d, 1.5, "")]).toEqual([2, 1.625, 0.5]);
    expect(ask.askQuantile(world, d, 0.5, "")).toBe(1.75);
    expect([...exactLaw(d[Symbol.species]).values]).toEqual([0.5, 1.5, 4, 2]);
  });

  test("keeps the weight of a rare outcome", () => {
    const d = sampled([0.5, 1e9], [1, 1e-9]);
    expect(mean(d)).toBeCloseTo(1.5, 6);
    expect(ask.askQuantile(world, d, 1 - 1e-10, "")).toBe(1e9);
  });

  test("has masses for booleans, strings, whole numbers and few values", () => {
    expect(pdf(sampled(times(10, (i) => i < 3)), true)).toBe(0.3);
    expect(pdf(sampled(times(10, (i) => (i < 3 ? "a" : "b"))), "a")).toBe(0.3);
    expect(pdf(sampled(times(100, (i) => i)), 7)).toBe(0.01);
    expect(pdf(sampled(times(100, (i) => (i % 4) / 3)), 1 / 3)).toBe(0.25);
  });

  test("has a density for continuous results, with weights or after arithmetic too", () => {
    const tilted = sampled(normals, normals.map(Math.exp));
    expect(pdf(sampled(normals), 0.5)).toBeCloseTo(bell(0.5), 1.5);
    expect(pdf(tilted, 0.5)).toBeCloseTo(bell(0.5, 1), 1.5);
    expect(ask.askMode(world, tilted, "")).toBeCloseTo(1, 0);
    expect(
      pdf(
        map(tilted, (x) => x + 1),
        2,
      ),
    ).toBeCloseTo(bell(0), 1.5);
    expect(divergence(world, tilted, sampled(normals), "")).toBeCloseTo(0.5, 1);
  });

  test("has a mass at a spike, but not where a chain lingered", () => {
    const d = ofChains([normals.map((x, i) => (i < 2000 ? 0 : i < 2300 ? normals[0] : x))]);
    expect(pdf(d, 0)).toBe(0.1);
    expect(pdf(d, normals[0])).toBeCloseTo(pdf(d, normals[0] + 1e-9), 6);
  });

  test("over records has parts that stay correlated, past the size of other tables", () => {
    const xs = autoregressive(2, 70000);
    const d = sampled(xs.map((x, i) => ({ x, rest: { y: x + (i % 7 ? 1 : -1), name: "n" } })));
    const [x, y] = [part(d, "x"), part(part(d, "rest"), "y")];
    const gap = formula(
      [y, x],
      sampleBySample((a, b) => a - b),
      "",
    );
    const above = compared(
      [y, x],
      sampleBySample((a, b) => a > b),
      "",
      ">",
    );
    expect(mean(gap)).toBeCloseTo(5 / 7, 10);
    expect(mean(above)).toBeCloseTo(6 / 7, 10);
    expect(ownSamples(world, d, "").map((record) => record.x)).toEqual(ownSamples(world, x, ""));
    expect(printed(part(part(d, "rest"), "name"))).toEqual([{ value: "n", probability: 1 }]);
  });

  test("is drawn from by its weights", () => {
    const draws = drawMany(world, sampled([{ a: 1 }, { a: 0 }], [1, 3]), 4000, "");
    expect(draws.filter(({ a }) => a).length / 4000).toBeCloseTo(0.25, 1.5);
  });
});
