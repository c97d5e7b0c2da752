import { describe, expect, test } from "vitest";
import { raised } from "../dist/runtime/errors.js";
import { askMean } from "../dist/runtime/estimates/questions.js";
import { openWorld } from "../dist/runtime/estimates/world.js";
import { inferAis } from "../dist/runtime/inference/annealing.js";
import { gammaKernel } from "../dist/runtime/inference/kernels-shapes.js";
import { inferMh } from "../dist/runtime/inference/metropolis.js";
import * as models from "./support/chain-models.js";

const { coinBias, fixedModels, geometric, geometricEvidence, normalMean, see, uniform, varyingModels } = models;
const SEEDS = [1, 2];

function meanByMh(model, options, isFixed = true, seed = 1) {
  const world = openWorld({ seed });
  return askMean(world, inferMh(world, null, model, options, isFixed, "/mh"), "");
}

const byAis = (model, options, isFixed = true, seed = 1) =>
  inferAis(openWorld({ seed }), null, model, options, isFixed, "/ais");

const expectWithin = (actual, expected, tolerance) =>
  expect(Math.abs(actual - expected), `${actual} for ${expected}`).toBeLessThan(tolerance);

const failure = (pointer, words) =>
  expect.objectContaining({ code: "INFERENCE_FAILED", pointer, message: expect.stringMatching(words) });

describe("infer/mh", () => {
  test.each([...fixedModels, ...varyingModels])("finds the mean of %s", (_, model, mean, tolerance) => {
    for (const seed of SEEDS) expectWithin(meanByMh(model, { samples: 40000 }, false, seed), mean, tolerance);
  });

  test.each(fixedModels)("finds the mean of %s, by position", (_, model, mean, tolerance) => {
    for (const seed of SEEDS) expectWithin(meanByMh(model, { samples: 40000 }, true, seed), mean, tolerance);
  });

  test.each([1e-9, 1e-3, 1e4])("tunes itself to a posterior of width %d", (width) => {
    const model = (e) => {
      const x = e.normal(0, 1e6, "/x");
      see(e, 3, x, width);
      return ((x - 3) / width) ** 2;
    };
    for (const seed of SEEDS) expectWithin(meanByMh(model, { samples: 10000 }, true, seed), 1, 0.15);
  });

  test("reaches a posterior far out in the prior's tail", () => {
    const model = (e) => {
      const x = e.normal(0, 1, "/x");
      see(e, 100, x, 0.01);
      return x;
    };
    expectWithin(meanByMh(model, { samples: 2000 }), 100 / 1.0001, 0.002);
  });

  test("mixes without a burn-in", () => {
    const model = (e) => {
      const x = e.normal(0, 100, "/x");
      see(e, 3, x, 0.1);
      return +(Math.abs(x - 3) < 0.1);
    };
    for (const seed of SEEDS) expectWithin(meanByMh(model, { samples: 40000, burn: 0 }, true, seed), 0.6827, 0.04);
  });

  test("does not alternate for ever between two items", () => {
    expectWithin(
      meanByMh((e) => +e.flip(0.5, "/a"), { samples: 20000, lag: 1 }),
      0.5,
      0.04,
    );
  });

  test("runs the model once a step in each chain, after one start", () => {
    let runs = 0;
    meanByMh((e) => (runs++, normalMean(e)), { samples: 10, burn: 7, lag: 2, chains: 3 });
    expect(runs).toBe(3 * (1 + 7 + 30));
  });

  test("shows the model no value outside its support, and no wild one", () => {
    const model = (e) => {
      const high = e.choose(gammaKernel(), 0.5, 1, 0, "/high");
      const x = uniform(e, 0, high, "/x");
      if (!(x >= 0 && x <= high && high > 1e-100 && high < 1e3)) throw raised(`${x} of ${high}`, "");
      return high;
    };
    expectWithin(meanByMh(model, { samples: 40000, burn: 10000 }), 0.5, 0.2);
  });

  test("keeps the seed of an inner inference while other choices move", () => {
    const seeds = [];
    meanByMh((e) => (seeds.push(e.seed("/inner")), e.normal(0, 1, "/x")), { samples: 1000, burn: 0 });
    expectWithin(new Set(seeds).size, 500, 100);
  });

  test("fails as the model does, also for a kept choice's bad parameter", () => {
    const choices = [(e, bad) => e.normal(0, bad ? 0 : 1, "/x"), (e, bad) => +e.flip(bad ? 1.5 : 0.5, "/x")];
    for (const choice of choices) {
      const run = () => meanByMh((e) => choice(e, e.flip(0.01, "/bad")), {});
      expect(run).toThrow(expect.objectContaining({ code: "INVALID_ARGUMENT", pointer: "/x" }));
    }
  });

  test("gives up on impossible evidence", () => {
    const model = (e) => (e.admits(uniform(e, 0, 1, "/x") > 2, "/if") ? 1 : null);
    expect(() => meanByMh(model, { samples: 100 })).toThrow(failure("/if", /100,000.*infer\/enumerate/));
  });
});

describe("infer/ais", () => {
  test.each([
    ["a normal mean", normalMean, true, -7.191953884885072],
    ["a coin's bias", coinBias, true, Math.log(4 / 33)],
    ["a geometric count", geometric, false, geometricEvidence],
  ])("finds the evidence of %s", (_, model, isFixed, evidence) => {
    for (const seed of SEEDS) {
      expectWithin(byAis(model, { steps: 200, samples: 200 }, isFixed, seed), evidence, 0.1);
      // Few temperatures make the weights uneven, but leave their mean right.
      for (const steps of [1, 4]) expectWithin(byAis(model, { steps, samples: 20000 }, false, seed), evidence, 0.05);
    }
  });

  test("finds evidence that no draw of the prior comes near", () => {
    const model = (e) => {
      for (let i = 0; i < 4; i++) see(e, 0, e.normal(0, 10, "/x"), 0.1);
    };
    expectWithin(byAis(model, { steps: 1000, samples: 100 }), -2 * Math.log(200.02 * Math.PI), 0.6);
  });

  test("is exact for a constant weight, however small", () => {
    expectWithin(
      byAis((e) => e.weigh(-5000, "/see"), { samples: 3 }),
      -5000,
      1e-9,
    );
  });

  test("refuses a condition even if it holds, and a weight of nothing", () => {
    const expected = failure("/if", /infer\/ais.*infer\/smc/);
    expect(() => byAis((e) => e.admits(true, "/if"), {})).toThrow(expected);
    expect(() => byAis((e) => e.weigh(-Infinity, "/if"), {})).toThrow(expected);
  });
});
