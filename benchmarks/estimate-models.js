// One model of ten uncertain variables, a product's first-year profit, written for each contender.
import { generator } from "./generator.js";

export const script = (question) => [
  "let*",
  {
    market: ["dist/to", 200000, 900000],
    reach: ["dist/beta", 4, 16],
    conversion: ["dist/to", 0.01, 0.06],
    price: ["dist/normal", 120, 10],
    unitCost: ["dist/uniform", 30, 55],
    returns: ["dist/triangular", 0.01, 0.03, 0.1],
    staff: ["dist/to", 3, 6],
    salary: ["dist/normal", 9000, 1200],
    advertising: ["dist/to", 10000, 40000],
    setback: ["dist/mixture", [0, ["dist/to", 20000, 200000]], [0.9, 0.1]],
    customers: ["*", "@market", "@reach", "@conversion"],
    margin: ["-", ["*", "@price", ["-", 1, "@returns"]], "@unitCost"],
    overhead: ["+", ["*", "@staff", "@salary"], "@advertising", "@setback"],
    profit: ["-", ["*", "@customers", "@margin"], "@overhead"],
  },
  question === "mean" ? { mean: ["dist/mean", "@profit"] } : "@profit",
];

export const squiggle = (question) => `
  market = 200000 to 900000
  reach = beta(4, 16)
  conversion = 0.01 to 0.06
  price = normal(120, 10)
  unitCost = uniform(30, 55)
  returns = triangular(0.01, 0.03, 0.1)
  staff = 3 to 6
  salary = normal(9000, 1200)
  advertising = 10000 to 40000
  setback = mixture([0, 20000 to 200000], [0.9, 0.1])
  profit = market * reach * conversion * (price * (1 - returns) - unitCost) - (staff * salary + advertising + setback)
  ${question === "mean" ? "{ mean: mean(profit) }" : "{ mean: mean(profit), stdev: stdev(profit), p5: quantile(profit, 0.05), p50: quantile(profit, 0.5), p95: quantile(profit, 0.95) }"}
`;

const { state, uniform, normal } = generator;

const BATCH = 512;
const normals = new Float64Array(8 * BATCH);
const uniforms = new Float64Array(5 * BATCH);

/** A loop with all its draws inside is too large for V8 to inline them, and is far slower than one that reads them from here. */
function refill() {
  for (let i = 0; i < normals.length; i++) normals[i] = normal();
  for (let i = 0; i < uniforms.length; i++) uniforms[i] = uniform();
}

/** Marsaglia and Tsang's, with the draws for its first try given. */
function gamma(d, c, z, u) {
  const root = 1 + c * z;
  const v = root * root * root;
  if (root > 0 && (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < (z * z) / 2 + d * (1 - v + Math.log(v))))
    return d * v;
  return gammaAgain(d, c);
}

const gammaAgain = (d, c) => gamma(d, c, normal(), uniform());

function select(values, rank, from, to) {
  while (from < to) {
    const pivot = values[rank];
    let i = from;
    let j = to;
    do {
      while (values[i] < pivot) i++;
      while (pivot < values[j]) j--;
      if (i <= j) {
        const moved = values[i];
        values[i++] = values[j];
        values[j--] = moved;
      }
    } while (i <= j);
    if (j < rank) from = i;
    if (rank < i) to = j;
  }
  return values[rank];
}

const middle = (low, high) => Math.log(low * high) / 2;
const spread = (low, high) => Math.log(high / low) / 3.289707253902945;
const [m1, s1] = [middle(200000, 900000), spread(200000, 900000)];
const [m2, s2] = [middle(0.01, 0.06), spread(0.01, 0.06)];
const [m3, s3] = [middle(3, 6), spread(3, 6)];
const [m4, s4] = [middle(10000, 40000), spread(10000, 40000)];
const [m5, s5] = [middle(20000, 200000), spread(20000, 200000)];
const [d1, d2] = [4 - 1 / 3, 16 - 1 / 3];
const [c1, c2] = [d1, d2].map((d) => 1 / Math.sqrt(9 * d));

/** One loop with no checks. It draws a setback only where one happens, and selects its quantiles without sorting. */
export function byHand(question, samples) {
  state.set([0x9e3779b9, 0x243f6a88, 0xb7e15162, 7]);
  const profits = new Float64Array(samples);
  let sum = 0;
  for (let i = 0; i < samples; i++) {
    if (i % BATCH === 0) refill();
    const z = 8 * (i % BATCH);
    const k = 5 * (i % BATCH);
    const successes = gamma(d1, c1, normals[z], uniforms[k]);
    const reach = successes / (successes + gamma(d2, c2, normals[z + 1], uniforms[k + 1]));
    const customers = Math.exp(m1 + s1 * normals[z + 2]) * reach * Math.exp(m2 + s2 * normals[z + 3]);
    const u = uniforms[k + 2];
    const returns = u < 2 / 9 ? 0.01 + Math.sqrt(u * 0.0018) : 0.1 - Math.sqrt((1 - u) * 0.0063);
    const margin = (120 + 10 * normals[z + 4]) * (1 - returns) - (30 + 25 * uniforms[k + 3]);
    const setback = uniforms[k + 4] < 0.9 ? 0 : Math.exp(m5 + s5 * normal());
    const wages = Math.exp(m3 + s3 * normals[z + 5]) * (9000 + 1200 * normals[z + 6]);
    sum += profits[i] = customers * margin - (wages + Math.exp(m4 + s4 * normals[z + 7]) + setback);
  }
  const mean = sum / samples;
  if (question === "mean") return { mean };
  let squares = 0;
  for (let i = 0; i < samples; i++) squares += (profits[i] - mean) * (profits[i] - mean);
  const half = samples >> 1;
  const p50 = select(profits, half, 0, samples - 1);
  const p5 = select(profits, Math.floor(samples * 0.05), 0, half);
  const p95 = select(profits, Math.floor(samples * 0.95), half, samples - 1);
  return { mean, stdev: Math.sqrt(squares / samples), p5, p50, p95 };
}
