// The rows of the inference section. Each has:
// - `input`, which every contender is given as data;
// - `script`, `hand`, and in `webppl` a program for each way that WebPPL might be fastest;
// - `exact`, the posterior mean and deviation of each quantity that the model gives;
// - `error`, the standard error of a run's mean. A row of Markov chains has none, as its effective sample size decides that.
import { enumeration, rejection, series } from "./inference-simple.js";
import { metropolis, metropolisScript } from "./inference-metropolis.js";
import { regression, regressionByRows } from "./inference-regression.js";

export const inferenceRows = [enumeration, rejection, metropolis, series, regression, regressionByRows];

const nutsScript = (options) => [
  "dist/mean",
  ["infer/nuts", ["prob/gaussian", ["prob/gaussian", 0, 1], ["prob/uniform", 1, 2]], options],
];

/** Pairs of scripts that keep as many samples, of which the second takes 100 times the steps. */
export const longChains = [
  {
    name: "MH, by lag",
    scripts: [99, 9999].map((lag) => metropolisScript({ samples: 1000, lag })),
    input: { payload: metropolis.input },
  },
  { name: "NUTS, by burn-in", scripts: [5000, 500_000].map((burn) => nutsScript({ samples: 1000, burn })), input: {} },
];
