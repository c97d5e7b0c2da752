// The inference examples against answers that are worked out here by other means, and the samples of docs/inference.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, interpret, load } from "../dist/src/index.js";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
import { sexpc } from "./support/cli.js";
import { ROOT } from "./support/scratch.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const sum = (items, term = (item) => item) => items.reduce((total, item, i) => total + term(item, i), 0);
const grid = (low, high, count) => Array.from({ length: count }, (_, i) => low + ((i + 0.5) * (high - low)) / count);
const logNormal = (x, mean, variance) => -((x - mean) ** 2 / variance + Math.log(2 * Math.PI * variance)) / 2;
const expectNear = (actual, expected, tolerance) => expect(Math.abs(actual - expected)).toBeLessThan(tolerance);

function normalized(logs) {
  const top = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - top));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

function expectMoments(summary, mean, stdev) {
  expectNear(summary.mean, mean, 0.1 * stdev);
  expectNear(summary.stdev, stdev, 0.1 * stdev);
}

/** An example's report, which must have no warning, and its data. */
function estimate(folder, file) {
  const [model, input] = [`examples/${folder}/model.sexp.json`, `examples/${folder}/${file}`];
  const { status, stdout, stderr } = sexpc(["estimate", model, input, "--json", "--seed", "1"], { cwd: ROOT });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const report = JSON.parse(stdout);
  expect(report.inferences.map(({ warnings }) => warnings)).toEqual([[]]);
  return { ...report, ...JSON.parse(read(input)).payload };
}

/** The inverse of a positive definite matrix, by Gauss and Jordan. */
function inverse(matrix) {
  let rows = matrix.map((row, i) => [...row, ...row.map((_, j) => +(i === j))]);
  for (let i = 0; i < rows.length; i++) {
    const pivot = rows[i].map((x) => x / rows[i][i]);
    rows = rows.map((row, j) => (j === i ? pivot : row.map((x, k) => x - row[i] * pivot[k])));
  }
  return rows.map((row) => row.slice(rows.length));
}

describe("the examples", () => {
  test("the A/B test has the conjugate posteriors", () => {
    const { bindings, result, pages } = estimate("ab-test", "visits.json");
    const [before, after] = ["old", "new"].map((name) => {
      const [a, b] = [2 + pages[name].orders, 40 + pages[name].visits - pages[name].orders];
      expectMoments(bindings.rate.value[name], a / (a + b), Math.sqrt((a * b) / (a + b + 1)) / (a + b));
      return normalized(grid(0, 0.15, 1500).map((p) => (a - 1) * Math.log(p) + (b - 1) * Math.log(1 - p)));
    });
    const better = sum(after, (mass, i) => mass * (sum(before.slice(0, i)) + before[i] / 2));
    expectNear(result.value, better, 0.015);
  });

  // Its priors are so wide that the coefficients have the Student's t of flat ones.
  test("the regression agrees with least squares", () => {
    const { bindings, result, flats } = estimate("regression", "flats.json");
    const rowOf = ({ area, distance }) => [1, area - 70, distance - 6];
    const dot = (a, b) => sum(a, (x, i) => x * b[i]);
    const columns = [0, 1, 2].map((i) => flats.map((flat) => rowOf(flat)[i]));
    const rents = flats.map(({ rent }) => rent);
    const spread = inverse(columns.map((a) => columns.map((b) => dot(a, b))));
    const times = (vector) => spread.map((row) => dot(row, vector));
    const line = times(columns.map((column) => dot(column, rents)));
    const variance = sum(flats, (flat) => (flat.rent - dot(line, rowOf(flat))) ** 2) / (flats.length - 5);
    for (const [i, name] of ["base", "perSquareMetre", "perKilometre"].entries())
      expectMoments(bindings.fit.value[name], line[i], Math.sqrt(variance * spread[i][i]));
    expectNear(bindings.fit.value.noise.mean, Math.sqrt(variance), 1.5);
    const asked = rowOf({ area: 85, distance: 2 });
    expectMoments(result.summary, dot(line, asked), Math.sqrt(variance * (1 + dot(asked, times(asked)))));
  });

  // Given the two deviations all else is normal, which leaves an integral over their logarithms.
  test("the hierarchical model agrees with numerical integration", () => {
    const { result, depots } = estimate("hierarchical", "depots.json");
    const pointAt = (logBetween, logWithin) => {
      const [between, within] = [Math.exp(logBetween), Math.exp(logWithin)];
      let log = logNormal(logBetween, 1.5, 1) + logNormal(logWithin, 1.5, 1);
      let [mean, variance] = [30, 400];
      const groups = depots.map(({ name, minutes }) => {
        const [average, error] = [sum(minutes) / minutes.length, within ** 2 / minutes.length];
        log -= sum(minutes, (x) => (x - average) ** 2) / (2 * within ** 2) + (minutes.length - 1) * logWithin;
        const total = variance + between ** 2 + error;
        log += logNormal(average, mean, total);
        [mean, variance] = [mean + ((average - mean) * variance) / total, variance * (1 - variance / total)];
        return { name, average, error, pull: error / (error + between ** 2) };
      });
      const moments = { overall: [mean, variance], betweenDepots: [between, 0], withinDepot: [within, 0] };
      for (const { name, average, error, pull } of groups)
        moments[name] = [average + pull * (mean - average), (1 - pull) * error + pull ** 2 * variance];
      return { log, moments };
    };
    const points = grid(-1, 4.5, 60).flatMap((between) => grid(1, 2.5, 40).map((within) => pointAt(between, within)));
    const weights = normalized(points.map(({ log }) => log));
    const found = { ...result.value, ...result.value.usual };
    for (const name of Object.keys(points[0].moments)) {
      const moments = points.map((point) => point.moments[name]);
      const mean = sum(moments, ([centre], i) => weights[i] * centre);
      const variance = sum(moments, ([centre, own], i) => weights[i] * (own + (centre - mean) ** 2));
      expectMoments(found[name], mean, Math.sqrt(variance));
    }
  });

  test("the hidden Markov model agrees with the forward algorithm", () => {
    const { bindings, result, inferences, pings } = estimate("hidden-markov", "pings.json");
    const move = ([clear, congested]) => [0.9 * clear + 0.2 * congested, 0.1 * clear + 0.8 * congested];
    // For each state: its joint probability with the pings so far, and that times the bad minutes expected in it.
    let joint = [1, 0];
    let bad = [0, 0];
    for (const ping of pings) {
      const seen = [logNormal(ping, 20, 16), logNormal(ping, 32, 64)].map(Math.exp);
      joint = move(joint).map((p, state) => p * seen[state]);
      bad = move(bad).map((p, state) => p * seen[state] + state * joint[state]);
    }
    expectNear(result.value, joint[1] / sum(joint), 0.02);
    expectNear(bindings.link.value.badMinutes.mean, sum(bad) / sum(joint), 0.25);
    expectNear(inferences[0].diagnostics.logEvidence, Math.log(sum(joint)), 0.15);
  });

  test.each([
    ["ab-test", "execution.pull("],
    ["regression", "execution.pull("],
    ["hierarchical", "execution.pull("],
    ["hidden-markov", "frame.state"],
  ])("%s compiles to a gradient or a state machine", (folder, mark) => {
    expect(compile(read(`examples/${folder}/model.sexp.json`)).code).toContain(mark);
  });
});

describe("docs/inference.md", () => {
  const page = read("docs/inference.md");
  const samples = [...page.matchAll(/```jsonc\n(.*?)```/gs)].map(([, sample]) => sample);

  test.each(samples)("sample %# gives what it says", (sample) => {
    const expected = JSON.parse(/\/\/ gives (.*)/.exec(sample)[1]);
    for (const open of [load, interpret]) expect(open(sample, { seed: 1 })()).toEqual(expected);
  });

  test("every operator that it names exists", () => {
    const names = [...page.matchAll(/[`"]([a-z]+\/[\w-]+)[`"]/g)].map(([, name]) => name);
    expect(names.length).toBeGreaterThan(50);
    expect(names.filter((name) => !almadarNames.has(name))).toEqual([]);
  });
});
