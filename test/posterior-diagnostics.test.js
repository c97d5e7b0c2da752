import { describe, expect, test } from "vitest";
import { uncertain } from "../dist/runtime/estimates/constructors.js";
import { formula } from "../dist/runtime/estimates/formulas.js";
import { mapped, marginal, pointsOf } from "../dist/runtime/estimates/mapping.js";
import { diagnosticsOf } from "../dist/runtime/inference/diagnostics.js";
import { exactPosterior, sampledPosterior } from "../dist/runtime/inference/posterior.js";
import { normalLaw } from "../dist/runtime/laws/normal.js";
import { autoregressive, inference, ofChains, times, world } from "./support/posteriors.js";

const of = (d) => diagnosticsOf(d, "/2");
const figures = (...args) => of(ofChains(...args));
const four = (length, phi, change = (x) => x) =>
  times(4, (k) => autoregressive(k, length, phi).map((x, i) => change(x, k, i)));

describe("chains", () => {
  test.each([0, 0.5, 0.9, -0.3])("with a correlation of %d have the effective size that theory gives", (phi) => {
    const { ess, rhat } = figures(four(10000, phi));
    expect(Math.abs(ess / ((40000 * (1 - phi)) / (1 + phi)) - 1)).toBeLessThan(0.12);
    expect(rhat).toBeLessThan(1.01);
  });

  test.each([
    ["centres", (x, k) => x + (k ? 0 : 1)],
    ["scales", (x, k) => x * (k ? 1 : 3)],
    ["halves", (x, k, i) => x + i / 500],
  ])("whose %s differ have a high R-hat", (_, change) => {
    expect(figures(four(1000, 0, change)).rhat).toBeGreaterThan(1.05);
  });

  // From `ess(method="bulk")` and `rhat` of arviz-stats 1.3.2, on the same numbers.
  test.each([
    [4, 1000, 0, (x) => x, 4108.108646753819, 1.0004990802508127],
    [2, 501, 0.9, (x) => x, 47.37828677891803, 1.0570274494182275],
    [4, 200, 0.5, (x, k) => x + k / 2, 14.613490795032686, 1.217993432112587],
    [3, 400, 0.7, (x) => x > 1, 324.0499635103961, 1.0059331598738457],
    [2, 300, -0.6, (x) => x, 1666.890750230186, 0.9972393267078464],
    [4, 500, 0, (x, k) => x * (k + 1), 2103.0064821140745, 1.1344596814554435],
  ])("agree with ArviZ: %d of %d, correlated by %d", (count, length, phi, change, ess, rhat) => {
    const chains = times(count, (k) => autoregressive(k, length, phi).map((x) => change(x, k)));
    expect(figures(chains)).toMatchObject({ ess: expect.closeTo(ess, 6), rhat: expect.closeTo(rhat, 9) });
  });

  test("that are constant, stuck or short give finite figures, or none", () => {
    const constant = (x) => times(100, () => x);
    expect(figures([constant(1), constant(1)])).toEqual({ acceptRate: 0.5, ess: 200, rhat: 1 });
    expect(figures([constant(1)], { acceptRate: 0 })).toEqual({ acceptRate: 0, ess: 1, rhat: 1 });
    expect(figures([constant("a"), constant("b")])).toMatchObject({ ess: expect.closeTo(2, 0), rhat: 100 });
    expect(figures([[1, 2, 3]])).toEqual({ acceptRate: 0.5 });
    for (let length = 4; length < 12; length++)
      expect(Object.keys(figures([autoregressive(1, length)]))).toEqual(["acceptRate", "ess", "rhat"]);
  });

  test("add up their divergences", () => {
    expect(figures([[1], [2]], { acceptRate: 0.8, divergences: 2 })).toEqual({ acceptRate: 0.8, divergences: 4 });
  });

  test("over records have the worst figures of the parts, and each part its own", () => {
    const [quick, slow] = [four(1000, 0), four(1000, 0.95)];
    const d = ofChains(quick.map((chain, k) => chain.map((x, i) => ({ x, rest: [slow[k][i], "same"] }))));
    expect(of(d).ess).toBe(figures(slow).ess);
    expect(of(marginal(world, d, "x", ""))).toEqual(figures(quick));
    const xs = pointsOf(d, false).map(({ x }) => x);
    expect(of(mapped(d, 0, xs, false, ""))).toEqual(figures(quick));
  });

  test("over other values are followed by the commonest", () => {
    const [words, truths] = [(x) => (x > 0 ? "up" : null), (x) => x > 0].map((to) => figures(four(1000, 0.8, to)));
    expect(words.ess).toBeCloseTo(truths.ess, 6);
  });
});

test("weighted samples have Kish's effective size, unless the method knows better", () => {
  const weighted = (known) => of(sampledPosterior(inference(), [1, 2, 3], Float64Array.of(1, 1, 2), known));
  expect(weighted({ logEvidence: -1 })).toEqual({ logEvidence: -1, ess: 16 / 6 });
  expect(weighted({ ess: 2 })).toEqual({ ess: 2 });
});

test("an exact posterior has only its evidence, in a fresh object", () => {
  const d = exactPosterior(inference(), [1], [1], { logEvidence: -2, unexplored: 0.1 });
  of(d).logEvidence = 0;
  expect(of(d)).toEqual({ logEvidence: -2 });
});

test("a distribution that is not the work of one inference has none", () => {
  const normal = uncertain(world, normalLaw, [0, 1], "");
  expect([normal, formula([normal, ofChains([[1, 2]])], () => {}, ""), 3].map(of)).toEqual([{}, {}, {}]);
  expect(() => of("a")).toThrow(expect.objectContaining({ code: "WRONG_TYPE", pointer: "/2" }));
});
