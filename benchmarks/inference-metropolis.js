// The mean of 20 readings whose spread is unknown too, by Metropolis-Hastings.
import { parsed, random, times } from "./data.js";
import { generator } from "./generator.js";
import { gaussianFrom, momentsOnGrid, sumOf } from "./inference-statistics.js";

const { uniform, normal } = generator;
const [SAMPLES, BURN] = [100_000, 1000];
const gaussian = gaussianFrom(random(22));

export const metropolisScript = (options) => [
  "dist/mean",
  [
    "infer/mh",
    [
      "let*",
      [
        ["mu", ["prob/gaussian", 0, 10]],
        ["sigma", ["dist/sample", ["dist/lognormal", 0, 1]]],
      ],
      [
        "do",
        ["array/map", "@payload.readings", ["fn", "y", ["prob/observe", ["dist/normal", "@mu", "@sigma"], "@y"]]],
        "@mu",
      ],
    ],
    options,
  ],
];

const program = (mu, logSigma, options) => `Infer(${JSON.stringify(options)}, function () {
  var mu = ${mu};
  var reading = Gaussian({ mu: mu, sigma: Math.exp(${logSigma}) });
  var score = function (i) { return i === input.readings.length ? 0 : reading.score(input.readings[i]) + score(i + 1); };
  factor(score(0));
  return mu;
})`;

const webpplOptions = { method: "MCMC", samples: 10_000, burn: 500 };

export const metropolis = {
  name: "MH: 2 parameters, 20 readings",
  input: { readings: parsed(times(20, () => 3 + 2 * gaussian())) },
  script: metropolisScript({ samples: SAMPLES, burn: BURN }),
  webppl: {
    MH: program("gaussian(0, 10)", "gaussian(0, 1)", webpplOptions),
    // The widths are the best ones: 2.4 times the posterior's deviations.
    "drift MH": program(
      "gaussianDrift({ mu: 0, sigma: 10, width: 1.1 })",
      "gaussianDrift({ mu: 0, sigma: 1, width: 0.39 })",
      webpplOptions,
    ),
  },
  hand: ({ readings }) => [chainByHand(Float64Array.from(readings))],
  /** Given the spread, the mean is normal. */
  exact({ readings }) {
    const count = readings.length;
    const [sum, squares] = [1, 2].map((power) => sumOf(count, (i) => readings[i] ** power));
    return momentsOnGrid(-2, 0.005, 1200, (logSigma) => {
      const noise = Math.exp(-2 * logSigma);
      const precision = 1 / 100 + count * noise;
      const mean = (sum * noise) / precision;
      const misfit = logSigma ** 2 + squares * noise - precision * mean * mean + Math.log(precision);
      return { log: -misfit / 2 - count * logSigma, means: [mean], variances: [1 / precision] };
    });
  },
};

function logDensity(data, mu, logSigma) {
  let squares = 0;
  for (let i = 0; i < data.length; i++) squares += (data[i] - mu) * (data[i] - mu);
  return -0.5 * ((mu * mu) / 100 + logSigma * logSigma + squares * Math.exp(-2 * logSigma)) - data.length * logSigma;
}

/** A random walk on each parameter in turn, with widths tuned during burn-in. */
function chainByHand(data) {
  const samples = new Float64Array(SAMPLES);
  const widths = Float64Array.of(1, 1);
  let mu = 10 * normal();
  let logSigma = normal();
  let log = logDensity(data, mu, logSigma);
  for (let i = -BURN; i < SAMPLES; i++) {
    const site = i & 1;
    const step = widths[site] * normal();
    const nextMu = site === 0 ? mu + step : mu;
    const nextLogSigma = site === 0 ? logSigma : logSigma + step;
    const next = logDensity(data, nextMu, nextLogSigma);
    const chance = next >= log ? 1 : Math.exp(next - log);
    if (uniform() < chance) {
      mu = nextMu;
      logSigma = nextLogSigma;
      log = next;
    }
    if (i < 0) widths[site] *= Math.exp((2 * (chance - 0.44)) / Math.sqrt(i + BURN + 1));
    else samples[i] = mu;
  }
  return samples;
}
