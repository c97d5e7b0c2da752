// The rows whose answer is one mean: enumeration, rejection and SMC.
import { parsed, random, times } from "./data.js";
import { generator } from "./generator.js";
import { gaussianFrom, momentsOnGrid } from "./inference-statistics.js";

const { uniform, normal } = generator;

const CHANCES = times(14, (i) => (20 + 4 * i) / 100);

/** The masses of the number of heads, by convolution. */
const heads = CHANCES.reduce(
  (masses, p) => times(masses.length + 1, (n) => (masses[n] ?? 0) * (1 - p) + (masses[n - 1] ?? 0) * p),
  [1],
);

export const enumeration = {
  name: "enumeration: 14 flips",
  input: {},
  script: [
    "dist/mean",
    [
      "infer/enumerate",
      [
        "let*",
        [["heads", ["+", ...CHANCES.map((p) => ["if", ["prob/flip", p], 1, 0])]]],
        ["do", ["prob/condition", [">=", "@heads", 6]], "@heads"],
      ],
    ],
  ],
  webppl: {
    "depth first": `expectation(Infer({ method: "enumerate", strategy: "depthFirst" }, function () {
      var heads = ${CHANCES.map((p) => `(flip(${p}) ? 1 : 0)`).join(" + ")};
      condition(heads >= 6);
      return heads;
    }))`,
  },
  hand() {
    const masses = new Float64Array(15);
    for (let flips = 0; flips < 1 << 14; flips++) {
      let mass = 1;
      let count = 0;
      for (let i = 0; i < 14; i++) {
        const isHead = (flips >> i) & 1;
        mass *= isHead ? CHANCES[i] : 1 - CHANCES[i];
        count += isHead;
      }
      if (count >= 6) masses[count] += mass;
    }
    return masses.reduce((sum, mass, count) => sum + mass * count, 0) / masses.reduce((sum, mass) => sum + mass);
  },
  exact: () => momentsOnGrid(6, 1, 9, (count) => ({ log: Math.log(heads[count]), means: [count], variances: [0] })),
  error: 1e-12,
};

const ACCEPTED = 20_000;

export const rejection = {
  name: "rejection: 20,000 samples, 19% accepted",
  input: {},
  script: [
    "dist/mean",
    [
      "infer/rejection",
      [
        "let*",
        [
          ["x", ["prob/gaussian", 0, 1]],
          ["y", ["prob/gaussian", "@x", 1]],
        ],
        ["do", ["prob/condition", [">", ["+", "@x", "@y"], 2]], "@x"],
      ],
      { samples: ACCEPTED },
    ],
  ],
  webppl: {
    rejection: `meanOfSamples(Infer({ method: "rejection", samples: ${ACCEPTED} }, function () {
      var x = gaussian(0, 1);
      var y = gaussian(x, 1);
      condition(x + y > 2);
      return x;
    }))`,
  },
  hand() {
    const samples = new Float64Array(ACCEPTED);
    for (let kept = 0; kept < ACCEPTED;) {
      const x = normal();
      const y = x + normal();
      if (x + y > 2) samples[kept++] = x;
    }
    return meanOf(samples);
  },
  // The sum has variance 5. Given it, x has mean 0.4 times the sum, and variance 0.2.
  exact: () =>
    momentsOnGrid(2.001, 0.002, 8000, (sum) => ({ log: (-sum * sum) / 10, means: [0.4 * sum], variances: [0.2] })),
  error: 0.61 / Math.sqrt(ACCEPTED),
};

const PARTICLES = 2000;

function noisyWalk() {
  const gaussian = gaussianFrom(random(21));
  let x = 0;
  return parsed(times(50, () => (x += gaussian()) + gaussian()));
}

export const series = {
  name: "SMC: 50 steps, 2,000 particles",
  input: { readings: noisyWalk() },
  script: [
    "dist/mean",
    [
      "infer/smc",
      [
        "array/reduce",
        "@payload.readings",
        [
          "fn",
          ["x", "y"],
          [
            "let*",
            [["next", ["prob/gaussian", "@x", 1]]],
            ["do", ["prob/observe", ["dist/normal", "@next", 1], "@y"], "@next"],
          ],
        ],
        0,
      ],
      { particles: PARTICLES },
    ],
  ],
  webppl: {
    SMC: `var walk = function (i, x) {
      if (i === input.readings.length) return x;
      var next = gaussian(x, 1);
      observe(Gaussian({ mu: next, sigma: 1 }), input.readings[i]);
      return walk(i + 1, next);
    };
    meanOfSamples(Infer({ method: "SMC", particles: ${PARTICLES} }, function () { return walk(0, 0); }))`,
  },
  /** With systematic resampling at each reading. */
  hand({ readings }) {
    const particles = new Float64Array(PARTICLES);
    const moved = new Float64Array(PARTICLES);
    const sums = new Float64Array(PARTICLES);
    for (let t = 0; t < readings.length; t++) {
      const y = readings[t];
      let total = 0;
      for (let i = 0; i < PARTICLES; i++) {
        const x = (moved[i] = particles[i] + normal());
        sums[i] = total += Math.exp(-0.5 * (x - y) * (x - y));
      }
      const gap = total / PARTICLES;
      const offset = uniform();
      for (let i = 0, from = 0; i < PARTICLES; i++) {
        while (sums[from] < (i + offset) * gap && from < PARTICLES - 1) from++;
        particles[i] = moved[from];
      }
    }
    return meanOf(particles);
  },
  /** The Kalman filter. */
  exact({ readings }) {
    let [mean, variance] = [0, 0];
    for (const y of readings) {
      variance = (variance + 1) / (variance + 2);
      mean += variance * (y - mean);
    }
    return [{ mean, deviation: Math.sqrt(variance) }];
  },
  error: 2 / Math.sqrt(PARTICLES),
};

function meanOf(samples) {
  let sum = 0;
  for (let i = 0; i < samples.length; i++) sum += samples[i];
  return sum / samples.length;
}
