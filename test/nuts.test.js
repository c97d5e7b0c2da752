import { describe, expect, test } from "vitest";
import { ScriptError } from "../dist/runtime/errors.js";
import { drawOne } from "../dist/runtime/estimates/draws.js";
import { openWorld } from "../dist/runtime/estimates/world.js";
import { diagnosticsOf } from "../dist/runtime/inference/diagnostics.js";
import * as continuous from "../dist/runtime/inference/kernels-continuous.js";
import * as counts from "../dist/runtime/inference/kernels-counts.js";
import * as shapes from "../dist/runtime/inference/kernels-shapes.js";
import * as basic from "../dist/runtime/inference/kernels.js";
import { inferNuts, probeNuts } from "../dist/runtime/inference/nuts.js";

const kernels = { ...basic, ...continuous, ...counts, ...shapes };
const kernel = (name) => kernels[`${name}Kernel`]();
const [normal, uniform] = [kernel("normal"), kernel("uniform")];

/**
 * A model and its gradient, from rows of `[family, a, b, c, observed]`. A row with nothing observed is a choice.
 * A parameter such as "0" is the value of that row.
 */
function network(...rows) {
  const forms = rows.map(([name, a = 0, b = 0, c = 0, observed], i) => ({
    of: kernel(name),
    params: [a, b, c],
    observed,
    at: `/${i}`,
  }));
  const given = (params, values) => params.map((param) => (typeof param === "string" ? values[param] : param));
  const model = (execution) => {
    const values = [];
    for (const { of, params, observed, at } of forms) {
      if (observed === undefined) values.push(execution.choose(of, ...given(params, values), at));
      else execution.weigh(of.score(observed, ...given(params, values), at), at);
    }
    return values;
  };
  const gradient = (execution) => {
    const values = [];
    for (const { of, params, observed } of forms) {
      if (observed === undefined) values.push(execution.place(of, ...given(params, values)));
    }
    const adjoints = values.map(() => 0);
    for (let i = forms.length - 1; i >= 0; i--) {
      const { of, params, observed, at } = forms[i];
      if (observed === undefined) execution.pull(of, i, adjoints[i], ...given(params, values), at);
      else execution.weigh(of.slope(execution.slopes, observed, ...given(params, values), at), at);
      params.forEach((param, k) => typeof param === "string" && (adjoints[param] += execution.slopes[k + 1]));
    }
  };
  return { model, gradient };
}

/** One normal choice, and a factor of it with the given slope. */
function factored(mean, deviation, factor, slope) {
  return {
    model(execution) {
      const x = execution.normal(mean, deviation, "/0");
      execution.weigh(factor(x), "/1");
      return [x];
    },
    gradient(execution) {
      const x = execution.place(normal, mean, deviation, 0);
      execution.weigh(factor(x), "/1");
      execution.pull(normal, 0, slope(x), mean, deviation, 0, "/0");
    },
  };
}

function infer({ model, gradient = null }, options = {}, seed = 1) {
  const world = openWorld({ seed });
  const posterior = inferNuts(world, null, model, { samples: 2000, burn: 400, ...options }, gradient, "/nuts");
  return { posterior, draws: Array.from({ length: 4000 }, () => drawOne(world, posterior, "")) };
}

function expectMoments(draws, index, mean, deviation, label) {
  const scores = draws.map((values) => (values[index] - mean) / deviation);
  const average = (of) => scores.reduce((total, z) => total + of(z), 0) / scores.length;
  expect(Math.abs(average((z) => z)), `mean of ${index}, ${label}`).toBeLessThan(0.15);
  expect(Math.abs(Math.sqrt(average((z) => z * z)) - 1), `deviation of ${index}, ${label}`).toBeLessThan(0.13);
}

function failureOf(...args) {
  try {
    infer(...args);
  } catch (error) {
    return error;
  }
  throw new Error("It did not fail.");
}

const scales = Array.from({ length: 10 }, (_, i) => 10 ** (i - 5));
const badlyScaled = {
  model: (execution) => scales.map((scale) => execution.normal(100 * scale, scale, "/0")),
  gradient: (execution) => scales.forEach((scale, i) => execution.pull(normal, i, 0, 100 * scale, scale, 0, "/0")),
};
const closedForms = [
  [
    "a normal mean",
    network(["normal", 0, 2], ...[1.2, 0.4, 2.1, 1.7, 0.9].map((y) => ["normal", "0", 1, 0, y])),
    [[1.2, 0.43644]],
  ],
  ["a coin's bias", network(["beta", 2, 1], ["binomial", 10, "0", 0, 7]), [[9 / 13, 0.12335]]],
  [
    "a rate under a vague prior",
    network(["gamma", 0.001, 1000], ["poisson", "0", 0, 0, 9], ["poisson", "0", 0, 0, 7]),
    [[8, 2]],
  ],
  [
    "a bound that is a choice",
    network(["uniform", 0, 1], ["uniform", 0, "0"]),
    [
      [0.5, 0.28868],
      [0.25, 0.22048],
    ],
  ],
  ["a prior far from 0", network(["normal", 1000, 10], ["normal", "0", 10, 0, 1020]), [[1010, 7.0711]]],
  ["a very wide prior", network(["normal", 0, 1e9], ["normal", "0", 0.01, 0, 5000]), [[5000, 0.01]]],
  ["mass that rounds to an end", network(["beta", 0.02, 0.02]), [[0.5, 0.49029]]],
  ["ten scales", badlyScaled, scales.map((scale) => [100 * scale, scale])],
  [
    "a condition",
    factored(
      0,
      1,
      (x) => (x > 0 ? 0 : -Infinity),
      () => 0,
    ),
    [[0.79788, 0.60281]],
  ],
  [
    "a condition far from 0",
    factored(
      0,
      100,
      (x) => (x > 10 ? 0 : -Infinity),
      () => 0,
    ),
    [[86.26, 58.49]],
  ],
];

describe.each(["derived", "differences"])("with a gradient that is %s", (route) => {
  const routed = ({ model, gradient }) => ({ model, gradient: route === "derived" ? gradient : null });

  test.each(closedForms)("finds the posterior of %s", (_, both, moments) => {
    for (const seed of [1, 2]) {
      const { draws } = infer(routed(both), { samples: moments.length > 2 ? 1000 : 3000 }, seed);
      moments.forEach(([mean, deviation], i) => expectMoments(draws, i, mean, deviation, `seed ${seed}`));
    }
  });

  test("tunes itself without burn-in", () => {
    const { draws } = infer(routed(badlyScaled), { samples: 1000, burn: 0 });
    scales.forEach((scale, i) => expectMoments(draws, i, 100 * scale, scale));
  });

  test("takes an overflow far out for a divergence", () => {
    const none = (x) => kernel("poisson").score(0, Math.exp(x), 0, 0, "/1");
    for (const seed of [1, 2, 3]) {
      expectMoments(
        infer(routed(factored(0, 30, none, (x) => -Math.exp(x))), { samples: 8000 }, seed).draws,
        0,
        -24.28,
        18.0,
      );
    }
  });

  test.each([
    [
      "in a tail",
      factored(
        0,
        1,
        (x) => (x > 2 ? NaN : 0),
        () => 0,
      ),
    ],
    ["beyond where the density falls to 0", factored(0, 1, Math.log, (x) => 1 / x)],
    [
      "everywhere",
      factored(
        0,
        1,
        () => NaN,
        () => 0,
      ),
    ],
  ])("fails on a weight that is NaN %s", (_, both) => {
    for (const seed of [1, 2, 3]) {
      expect(failureOf(routed(both), {}, seed)).toMatchObject({ code: "INFERENCE_FAILED", pointer: "/1" });
    }
  });

  test("fails on a parameter that is often bad", () => {
    const deviation = network(["normal", 1, 1], ["normal", 0, "0", 0, 0.5]);
    expect(failureOf(routed(deviation))).toMatchObject({ code: "INVALID_ARGUMENT", pointer: "/1" });
    const bound = network(["normal", 2, 1], ["uniform", 0, "0"]);
    expect(failureOf(routed(bound))).toMatchObject({ code: "INVALID_ARGUMENT", pointer: "/1" });
  });

  test.each([2.5, -2.5])("refuses a number of choices that changes at %d", (edge) => {
    const error = failureOf(
      routed({
        model: (execution) => execution.normal(0, 1, "/0") > edge && execution.normal(0, 1, "/1"),
        gradient(execution) {
          if (execution.place(normal, 0, 1, 0) > edge) {
            execution.place(normal, 0, 1, 0);
            execution.pull(normal, 1, 0, 0, 1, 0, "/1");
          }
          execution.pull(normal, 0, 0, 0, 1, 0, "/0");
        },
      }),
    );
    expect(error).toMatchObject({ code: "INFERENCE_FAILED", pointer: "/1" });
    expect(error.message).toMatch(/infer\/nuts.*number.*infer\/mh/);
  });

  test("reports divergences in a funnel, and none in a normal", () => {
    const report = (both) => diagnosticsOf(infer(routed(both), { samples: 1000, burn: 200, chains: 2 }).posterior, "");
    expect(report(network(["lognormal", 0, 3], ["normal", 0, "0"])).divergences).toBeGreaterThan(0);
    const { divergences, acceptRate } = report(network(["normal", 0, 1]));
    expect(divergences).toBe(0);
    expect(acceptRate).toBeGreaterThan(0.75);
  });
});

test("derived gradients agree with differences, through every kernel and end", () => {
  const { model, gradient } = network(
    ["gamma", 3, 1],
    ["lognormal", 0, "0"],
    ["beta", "0", "1"],
    ["uniform", "2", 2],
    ["uniform", -1, "2"],
    ["triangular", "4", "2", "3"],
    ["gamma", "1", "3"],
    ["exponential", "6"],
    ["interval", "2", "3"],
    ["student", "0"],
    ["cauchy", "9", "7"],
    ["logistic", "5", "8"],
    ["logOfGamma", "3"],
    ["normal", "11", "1", 0, 0.3],
    ["bernoulli", "2", 0, 0, 1],
  );
  const probe = probeNuts(openWorld({ seed: 1 }), model, gradient);
  expect(probe.dimension).toBe(13);
  const [derived, differences] = [new Float64Array(13), new Float64Array(13)];
  for (let k = 1; k < 10; k++) {
    const position = derived.map((_, i) => 1.5 * Math.sin(k * (i + 1)));
    expect(probe.derived(position, derived)).toBeCloseTo(probe.logDensity(position), 9);
    expect(probe.differences(position, differences)).toBe(probe.logDensity(position));
    derived.forEach((slope, i) => expect(slope).toBeCloseTo(differences[i], 5));
  }
});

test("a derived gradient that is NaN in places cuts nothing off", () => {
  expectMoments(
    infer(
      factored(
        0,
        1,
        () => 0,
        (x) => (x > 0 ? NaN : 0),
      ),
    ).draws,
    0,
    0,
    1,
  );
});

test("a plain kernel may have only a high end", () => {
  const below = {
    kind: "real",
    low: () => -Infinity,
    high: (a) => a,
    score: (x, a) => (x > a ? -Infinity : x - a),
    draw: (rng, a) => a + Math.log(rng.uniform()),
  };
  expectMoments(infer({ model: (execution) => [execution.choose(below, 5, 0, 0, "/0")] }).draws, 0, 4, 1);
});

test("a model may have no choices", () => {
  expect(new Set(infer({ model: () => 7, gradient: () => {} }).draws)).toEqual(new Set([7]));
});

test("a seed repeats a run", () => {
  const run = (seed) => infer(network(["normal", 0, 1]), { samples: 50, burn: 0, chains: 2 }, seed).draws.join();
  expect(run(1)).toBe(run(1));
  expect(run(1)).not.toBe(run(2));
});

test("the seeds of inner inferences differ, and are the same in each execution", () => {
  const seen = new Set();
  infer(
    {
      model: (execution) => seen.add(`${execution.seed("/1")} ${execution.seed("/1")}`) && execution.normal(0, 1, "/0"),
    },
    { samples: 10 },
  );
  expect([...seen]).toEqual(["1 2"]);
});

test("with derived code, the model runs only for the samples kept", () => {
  const { model, gradient } = network(["normal", 0, 1]);
  let runs = 0;
  infer({ model: (execution) => ++runs && model(execution), gradient }, { samples: 100 });
  expect(runs).toBeLessThanOrEqual(106);
});

test.each([
  ["a flip", (execution) => execution.flip(0.5, "/1")],
  [
    "a count in a tail",
    (execution) => execution.choose(execution.normal(0, 1, "/0") > 2.5 ? kernel("poisson") : uniform, 1, 2, 0, "/1"),
  ],
  ["a choice with no density", (execution) => execution.unscored(null, "/1")],
  [
    "a flip whose error the script catches",
    (execution) => {
      try {
        return execution.flip(0.5, "/1");
      } catch {
        return 0;
      }
    },
  ],
  ["a model that is always rejected", (execution) => execution.stop("/1")],
])("refuses %s, and names another method", (_, model) => {
  const error = failureOf({ model });
  expect(error).toMatchObject({ code: "INFERENCE_FAILED", pointer: "/1" });
  expect(error.message).toMatch(/"infer\/nuts".*"infer\/(mh|importance|rejection)"/);
});

test.each(["STEP_LIMIT", "TIMEOUT"])("%s ends burn-in at once", (code) => {
  let runs = 0;
  const model = (execution) => {
    if (++runs === 50) throw new ScriptError(code, "Too long.", "/1");
    return execution.normal(0, 1, "/0");
  };
  expect(failureOf({ model }).code).toBe(code);
});
