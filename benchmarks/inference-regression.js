// A linear regression on 1,000 rows: an intercept, eight slopes and the spread. Any two predictors have a correlation of 0.5.
import { parsed, random, times } from "./data.js";
import { nutsByHand } from "./inference-nuts.js";
import { gaussianFrom, momentsOnGrid, sumOf } from "./inference-statistics.js";

const [SAMPLES, BURN] = [1000, 500];
const PREDICTORS = times(8, (i) => `x${i + 1}`);
const COEFFICIENTS = times(9, (i) => `b${i}`);
const TRUTH = [1, ...times(8, (i) => (i - 3) / 4)];
const SPREAD = 1.5;

function makeRows() {
  const gaussian = gaussianFrom(random(23));
  return times(1000, () => {
    const shared = gaussian();
    const xs = PREDICTORS.map(() => (shared + gaussian()) * Math.SQRT1_2);
    const y = TRUTH[0] + sumOf(8, (i) => TRUTH[i + 1] * xs[i]) + SPREAD * gaussian();
    return { ...Object.fromEntries(PREDICTORS.map((name, i) => [name, xs[i]])), y };
  });
}

const prediction = ["+", "@b0", ...PREDICTORS.map((x, i) => ["*", `@b${i + 1}`, `@row.${x}`])];

const observation = ["prob/observe", ["dist/normal", prediction, "@sigma"], "@row.y"];

const modelOf = (each) => [
  "let*",
  [
    ...COEFFICIENTS.map((name) => [name, ["prob/gaussian", 0, 2]]),
    ["sigma", ["dist/sample", ["dist/lognormal", 0, 1]]],
  ],
  [
    "do",
    ["array/map", "@payload.rows", ["fn", "row", each]],
    ["list", ...[...COEFFICIENTS, "sigma"].map((name) => `@${name}`)],
  ],
];

/** WebPPL is far faster with tensors than with a function call for each row. `choices` must set `bs` and `logSigma`. */
const program = (choices, options) => `
  var xs = Matrix(map(function (row) { return [1, ${PREDICTORS.map((x) => `row.${x}`)}]; }, input.rows));
  var ys = Vector(map(function (row) { return row.y; }, input.rows));
  Infer(${JSON.stringify({ method: "MCMC", ...options })}, function () {
    ${choices}
    var misses = T.sub(T.dot(xs, T.reshape(T.fromScalars(bs), [9, 1])), ys);
    factor(-0.5 * T.sumreduce(T.mul(misses, misses)) * Math.exp(-2 * logSigma) - input.rows.length * logSigma);
    return bs.concat([Math.exp(logSigma)]);
  })`;

const priors = (coefficient, logSigma) =>
  `var bs = [${COEFFICIENTS.map(() => coefficient)}]; var logSigma = ${logSigma};`;

/** From a draw of the prior, HMC with a fixed step often never moves. This starts it at the true values, under the same priors. */
const GOOD_START = `
  var near = function (truth, sigma) {
    var x = gaussian(truth, 0.02);
    factor(0.5 * (Math.pow((x - truth) / 0.02, 2) - Math.pow(x / sigma, 2)));
    return x;
  };
  var bs = [${TRUTH.map((b) => `near(${b}, 2)`)}];
  var logSigma = near(Math.log(${SPREAD}), 1);`;

/** Gives a function that fills in the gradient at a position, whose last number is the spread's log, and gives the log density. */
export function gradientByHand(rows) {
  const data = new Float64Array(9 * rows.length);
  rows.forEach(({ x1, x2, x3, x4, x5, x6, x7, x8, y }, i) => data.set([x1, x2, x3, x4, x5, x6, x7, x8, y], 9 * i));
  return (position, into) => gradientOver(data, position, into);
}

// prettier-ignore
function gradientOver(data, at, into) {
  const b0 = at[0], b1 = at[1], b2 = at[2], b3 = at[3], b4 = at[4], b5 = at[5], b6 = at[6], b7 = at[7], b8 = at[8];
  let squares = 0, g0 = 0, g1 = 0, g2 = 0, g3 = 0, g4 = 0, g5 = 0, g6 = 0, g7 = 0, g8 = 0;
  for (let i = 0; i < data.length; i += 9) {
    const x1 = data[i], x2 = data[i + 1], x3 = data[i + 2], x4 = data[i + 3];
    const x5 = data[i + 4], x6 = data[i + 5], x7 = data[i + 6], x8 = data[i + 7];
    const miss = data[i + 8] - (b0 + b1 * x1 + b2 * x2 + b3 * x3 + b4 * x4 + b5 * x5 + b6 * x6 + b7 * x7 + b8 * x8);
    squares += miss * miss;
    g0 += miss; g1 += miss * x1; g2 += miss * x2; g3 += miss * x3; g4 += miss * x4;
    g5 += miss * x5; g6 += miss * x6; g7 += miss * x7; g8 += miss * x8;
  }
  into[0] = g0; into[1] = g1; into[2] = g2; into[3] = g3; into[4] = g4;
  into[5] = g5; into[6] = g6; into[7] = g7; into[8] = g8;

  const count = data.length / 9, logSigma = at[9], noise = Math.exp(-2 * logSigma);
  let log = -0.5 * (squares * noise + logSigma * logSigma) - count * logSigma;
  for (let k = 0; k < 9; k++) {
    into[k] = into[k] * noise - at[k] / 4;
    log -= (at[k] * at[k]) / 8;
  }
  into[9] = squares * noise - logSigma - count;
  return log;
}

/** Gauss-Jordan elimination, for a positive definite matrix. */
function inverted(matrix) {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...times(size, (j) => +(i === j))]);
  let logDeterminant = 0;
  for (let k = 0; k < size; k++) {
    logDeterminant += Math.log(rows[k][k]);
    const pivot = rows[k].map((value) => value / rows[k][k]);
    rows.forEach((row, i) => (rows[i] = i === k ? pivot : row.map((value, j) => value - row[k] * pivot[j])));
  }
  return { inverse: rows.map((row) => row.slice(size)), logDeterminant };
}

const scriptOf = (each) => [
  "dist/expectation",
  ["infer/nuts", modelOf(each), { samples: SAMPLES, burn: BURN }],
  ["fn", "all", ["array/last", "@all"]],
];

export const regression = {
  name: "regression: 10 parameters, 1,000 rows",
  input: { rows: parsed(makeRows()) },
  script: scriptOf(observation),
  // WebPPL tunes nothing, so it is given widths and steps that suit this posterior.
  webppl: {
    MH: program(priors("gaussian(0, 2)", "gaussian(0, 1)"), { samples: 4000, burn: 2000 }),
    "drift MH": program(
      priors("gaussianDrift({ mu: 0, sigma: 2, width: 0.12 })", "gaussianDrift({ mu: 0, sigma: 1, width: 0.06 })"),
      { samples: 10_000, burn: 3000 },
    ),
    HMC: program(GOOD_START, { samples: SAMPLES, burn: BURN, kernel: { HMC: { steps: 4, stepSize: 0.025 } } }),
  },
  hand({ rows }) {
    const chains = nutsByHand(gradientByHand(rows), 10, SAMPLES, BURN);
    chains[9] = chains[9].map(Math.exp);
    return chains;
  },
  /** Given the spread, the coefficients are normal. */
  exact({ rows }) {
    const table = rows.map((row) => [1, ...PREDICTORS.map((x) => row[x]), row.y]);
    const products = times(10, (j) => times(10, (k) => sumOf(rows.length, (i) => table[i][j] * table[i][k])));
    return momentsOnGrid(0, 0.004, 200, (logSigma) => {
      const noise = Math.exp(-2 * logSigma);
      const precision = times(9, (j) => times(9, (k) => noise * products[j][k] + (j === k) / 4));
      const { inverse, logDeterminant } = inverted(precision);
      const means = inverse.map((row) => noise * sumOf(9, (k) => row[k] * products[9][k]));
      const unexplained = products[9][9] - sumOf(9, (k) => means[k] * products[9][k]);
      return {
        log: -(logSigma ** 2 + noise * unexplained + logDeterminant) / 2 - rows.length * logSigma,
        means: [...means, Math.exp(logSigma)],
        variances: [...inverse.map((row, k) => row[k]), 0],
      };
    });
  },
};

/** The compiler condenses the rows of the plain regression, which no other contender does. A test of each row rules that out. */
export const regressionByRows = {
  ...regression,
  name: "the same, row by row",
  script: scriptOf(["when", ["!=", "@row.y", null], observation]),
  webppl: { HMC: regression.webppl.HMC },
};
