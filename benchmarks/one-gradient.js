// Measures the regression's log density and gradient in a process of its own, and prints the figures as JSON. run.js starts it.
import assert from "node:assert/strict";
import { probeNuts } from "../dist/runtime/inference/nuts.js";
import { bySexpc } from "./inference-contenders.js";
import { gradientByHand, regressionByRows as regression } from "./inference-regression.js";
import { race } from "./measure.js";

const { run, last } = await bySexpc(regression, process.argv[2]);
run(1);
const [world, , model, , gradient] = last.args;
const probe = probeNuts(world, model, gradient);
// Where the compiler has derived none, NUTS takes differences.
const slopeAt = probe.derived ?? probe.differences;
const byHand = gradientByHand(regression.input.rows);

const position = Float64Array.from({ length: 10 }, (_, i) => i / 10);
const [found, expected] = [new Float64Array(10), new Float64Array(10)];
slopeAt(position, found);
byHand(position, expected);
assert(
  found.every((slope, i) => Math.abs(slope / expected[i] - 1) < 1e-4),
  `The gradient is ${found}, not ${expected}`,
);

const runs = { hand: byHand, density: probe.logDensity, gradient: slopeAt };
const times = await race(Object.values(runs).map((run) => ({ run, calls: [[position, found]] })));
console.log(JSON.stringify(Object.fromEntries(Object.keys(runs).map((name, i) => [name, times[i]]))));
