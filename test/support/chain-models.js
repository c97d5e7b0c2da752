// Models for Markov chains, as the compiler would write them, each with its exact posterior mean.
import { betaKernel, gammaKernel } from "../../dist/runtime/inference/kernels-shapes.js";
import { binomialKernel, poissonKernel } from "../../dist/runtime/inference/kernels-counts.js";
import { normalKernel, uniformKernel } from "../../dist/runtime/inference/kernels.js";
import { oneOfItems } from "../../dist/runtime/estimates/tables.js";

export const see = (e, x, mean, deviation) => e.weigh(normalKernel().score(x, mean, deviation, 0, "/see"), "/see");
export const uniform = (e, low, high, at) => e.choose(uniformKernel(), low, high, 0, at);
const sum = (count, term) => Array.from({ length: count }, (_, i) => term(i)).reduce((a, b) => a + b);
const meanOver = (count, weight, value = (i) => i) => sum(count, (i) => weight(i) * value(i)) / sum(count, weight);

/** A new kernel at each call, as for a list of items. */
function pick(e, masses, at) {
  const kernel = {
    kind: "item",
    low: () => 0,
    high: () => masses.length - 1,
    score: (x) => Math.log(masses[x] ?? 0),
    draw(rng) {
      let left = rng.uniform();
      return masses.findIndex((mass, i) => (left -= mass) < 0 || i === masses.length - 1);
    },
    values: () => [...masses.keys()],
  };
  return e.choose(kernel, 0, 0, 0, at);
}

const noise = (e, items) => e.unscored(oneOfItems(e.inference.world, items, undefined, "/noise"), "/noise");

export function normalMean(e) {
  const mu = e.normal(0, 2, "/mu");
  for (const y of [1.2, 0.4, 2.1, 1.7, 0.9]) see(e, y, mu, 1);
  return mu;
}

export function coinBias(e) {
  const p = e.choose(betaKernel(), 2, 1, 0, "/p");
  e.weigh(binomialKernel().score(7, 10, p, 0, "/see"), "/see");
  return p;
}

export function geometric(e) {
  let n = 0;
  while (!e.flip(0.3, "/stop")) n++;
  see(e, 3, n, 1);
  return n;
}

export const geometricEvidence = Math.log(
  sum(40, (n) => (0.3 * 0.7 ** n * Math.exp(-((n - 3) ** 2) / 2)) / Math.sqrt(2 * Math.PI)),
);

/** Each has a name, a model, its mean, and a tolerance for 40,000 samples. */
export const fixedModels = [
  [
    "three coins",
    (e) => {
      const [a, b, c] = ["/a", "/b", "/c"].map((at) => +e.flip(0.3, at));
      return e.admits(a + b + c >= 2, "/if") ? a : null;
    },
    17 / 24,
    0.025,
  ],
  ["a coin's bias", coinBias, 9 / 13, 0.007],
  ["a normal mean", normalMean, 1.2, 0.025],
  ["a normal spread", (e) => (normalMean(e) - 1.2) ** 2, 4 / 21, 0.015],
  [
    "a rate",
    (e) => {
      const rate = e.choose(gammaKernel(), 2, 3, 0, "/rate");
      e.weigh(poissonKernel().score(1, rate, 0, 0, "/see"), "/see");
      return rate;
    },
    9 / 4,
    0.07,
  ],
  [
    "a count",
    (e) => {
      const n = e.choose(poissonKernel(), 200, 0, 0, "/n");
      e.weigh(binomialKernel().score(20, n, 0.5, 0, "/see"), "/see");
      return n;
    },
    120,
    0.6,
  ],
  ["a support that moves", (e) => uniform(e, 0, uniform(e, 0, 1, "/a"), "/b"), 0.25, 0.025],
  ["parameters that move", (e) => e.normal(e.normal(1, 1, "/a"), uniform(e, 1, 2, "/s"), "/b") ** 2, 13 / 3, 0.5],
  ["a chance that moves", (e) => +e.flip(e.flip(0.3, "/a") ? 1 : 0.2, "/b"), 0.44, 0.04],
  ["mass that rounds to an end", (e) => e.choose(betaKernel(), 0.01, 0.01, 0, "/p"), 0.5, 0.05],
  [
    "two flips that are tied",
    (e) => {
      const a = e.flip(0.7, "/a");
      return e.admits(a !== e.flip(0.4, "/b"), "/if") ? +a : null;
    },
    0.42 / 0.54,
    0.05,
  ],
  [
    "two counts that are tied, beside a narrow posterior",
    (e) => {
      see(e, 1, e.normal(0, 100, "/mu"), 0.001);
      const x = e.choose(poissonKernel(), 2, 0, 0, "/x");
      if (!e.admits(x + e.choose(poissonKernel(), 3, 0, 0, "/y") === 5, "/if")) e.stop("/if");
      return x;
    },
    2,
    0.35,
  ],
  [
    "items that must all differ",
    (e) => {
      const items = [0, 1, 2, 3].map((i) => pick(e, i ? [0.25, 0.25, 0.25, 0.25] : [0.1, 0.2, 0.3, 0.4], "/item"));
      return e.admits(new Set(items).size === 4, "/if") ? items[0] : null;
    },
    2,
    0.1,
  ],
  [
    "uneven items",
    (e) => {
      const item = pick(e, [0.8, 0.15, 0.05 - 1e-9, 1e-9], "/item");
      e.weigh(Math.log([1, 2, 4, 2e8][item]), "/see");
      return item;
    },
    1.3 / 1.5,
    0.09,
  ],
  [
    "two modes",
    (e) => {
      const x = e.normal(0, 3, "/x");
      see(e, 3, Math.abs(x), 0.2);
      return +(x > 0);
    },
    0.5,
    0.15,
  ],
  ["no choices", () => 4, 4, 1e-9],
  [
    "noise alone",
    (e) => {
      const x = noise(e, [0, 1]);
      e.weigh(x * Math.log(3), "/see");
      return x;
    },
    0.75,
    0.02,
  ],
  [
    "noise in a support",
    (e) => {
      const high = noise(e, [1, 3]);
      e.weigh(Math.log(high), "/see");
      return uniform(e, 0, high, "/x");
    },
    1.25,
    0.07,
  ],
  [
    "noise that alone rejects most proposals",
    (e) => {
      const x = e.normal(0, 1000, "/x");
      see(e, 5, x, 1);
      return e.admits(noise(e, [0, 1, 2, 3]) === 0, "/if") ? (x - 5) ** 2 : null;
    },
    1,
    0.2,
  ],
];

export const varyingModels = [
  ["a geometric count", geometric, 2.645270548126117, 0.07],
  [
    "a geometric count with a bound",
    (e) => {
      let n = 0;
      while (!e.flip(0.3, "/stop")) n++;
      return e.admits(n + e.flip(0.4, "/more") <= 3, "/if") ? n : null;
    },
    meanOver(4, (n) => 0.7 ** n * (n < 3 ? 1 : 0.6)),
    0.07,
  ],
  [
    "branches",
    (e) => {
      const z = e.flip(0.5, "/z");
      see(e, 2, z ? e.normal(0, 1, "/a") : e.normal(1, 1, "/b") + e.normal(0, 1, "/c"), 1);
      return +z;
    },
    0.3473743254125555,
    0.025,
  ],
  [
    "a sum of some terms",
    (e) => {
      const n = e.choose(binomialKernel(), 20, 0.5, 0, "/n");
      let total = 0;
      for (let i = 0; i < n; i++) total += e.normal(1, 1, "/term");
      see(e, 6, total, 3);
      return n;
    },
    meanOver(
      21,
      (n) => Math.exp(binomialKernel().score(n, 20, 0.5, 0, "") - (n - 6) ** 2 / (2 * n + 18)) / Math.sqrt(n + 9),
    ),
    0.3,
  ],
  [
    "a kind that changes at one address",
    (e) => (e.flip(0.3, "/z") ? e.choose(poissonKernel(), 2, 0, 0, "/x") : e.normal(-1, 1, "/x")),
    -0.1,
    0.07,
  ],
  [
    "supports that do not meet at one address",
    (e) => (e.flip(0.3, "/z") ? uniform(e, 0, 1, "/x") : uniform(e, 2, 3, "/x")),
    1.9,
    0.08,
  ],
  [
    "items and flips at one address",
    (e) => (e.flip(0.5, "/z") ? pick(e, [0.2, 0.3, 0.5], "/x") : +e.flip(0.1, "/x")),
    0.7,
    0.06,
  ],
  [
    "noise that decides which choices there are",
    (e) => {
      const n = noise(e, [0, 1, 2]);
      for (let i = 0; i < n; i++) e.weigh(e.flip(0.5, "/x") ? Math.log(3) : 0, "/see");
      return n;
    },
    10 / 7,
    0.12,
  ],
];
