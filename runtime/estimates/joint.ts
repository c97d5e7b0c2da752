// Several quantities as one, whose outcomes are lists or objects.
import { invalidArgument } from "../errors.js";
import type { Law } from "../laws/law.js";
import { pointLaw } from "../laws/point.js";
import { nearestIndex } from "../laws/ranks.js";
import { betaLaw, drawLogGamma } from "../laws/shapes.js";
import { logGamma } from "../laws/special.js";
import { isObject, type Json } from "../values.js";
import { exactTable } from "./enumeration.js";
import { sureOf } from "./mapping.js";
import { decoderOf, inShapeOf, Outcomes } from "./outcomes.js";
import {
  distributionOf,
  isDistribution,
  newQuantity,
  randomQuantity,
  solverOf,
  type Distribution,
  type Fill,
  type Joint,
  type World,
} from "./quantity.js";
import { sampleTogether, samplesOf } from "./sampling.js";

function jointDistribution(world: World, joint: Joint, at: string): Distribution {
  const { parts } = joint;
  const items = (): Json[] => {
    sampleTogether(parts);
    const [columns, decoders] = [parts.map(samplesOf), parts.map(decoderOf)];
    return Array.from({ length: world.samples }, (_, i) =>
      inShapeOf(
        joint,
        decoders.map((decode, k) => decode(columns[k][i])),
      ),
    );
  };
  const quantity = newQuantity(world, at, { parents: parts, outcomes: new Outcomes(items, false, joint) });
  // Sample i is item i. That array is made only if it is asked for.
  let codes: Float64Array | undefined;
  const get = () => (codes ??= new Float64Array(world.samples).map((_, i) => i));
  return distributionOf(Object.defineProperty(quantity, "samples", { get }));
}

/** If the parts are finite, and have at most 65,536 combinations, each combination has a code, and may have an exact chance. */
function finiteJoint(world: World, joint: Joint, at: string): Distribution | undefined {
  const { parts } = joint;
  const solve = solverOf(parts);
  const tables = parts.map((part) => (solve && exactTable(part)?.values) ?? []);
  const size = tables.reduce((product, { length }) => product * length, 1);
  if (!solve || size === 0 || size > 65536) return undefined;
  const itemAt = (code: number): Json => {
    const values = [];
    for (let k = parts.length; k-- > 0; code = Math.floor(code / tables[k].length)) {
      values[k] = decoderOf(parts[k])(tables[k][code % tables[k].length]);
    }
    return inShapeOf(joint, values);
  };
  const fill: Fill = (out, inputs) => {
    for (let i = 0; i < out.length; i++) {
      out[i] = tables.reduce((code, table, k) => code * table.length + nearestIndex(table, inputs[k][i]), 0);
    }
  };
  const outcomes = new Outcomes(() => Array.from({ length: size }, (_, code) => itemAt(code)), false, joint);
  return distributionOf(newQuantity(world, at, { parents: parts, fill, outcomes, solve }));
}

export function jointOf(world: World, whole: object, at: string): Distribution {
  const holdsDistribution = (value: unknown): boolean =>
    typeof value === "object" && value !== null ? Object.values(value).some(holdsDistribution) : isDistribution(value);
  const parts = Object.values(whole).map((part: unknown) => {
    const isNested = !isDistribution(part) && holdsDistribution(part);
    return (isNested ? jointOf(world, part as object, at) : sureOf(world, part, at))[Symbol.species];
  });
  const joint = { keys: isObject(whole) ? Object.keys(whole) : undefined, parts };
  return finiteJoint(world, joint, at) ?? jointDistribution(world, joint, at);
}

/** Shares in proportion to e to each power. */
export function sharesFromLogs(logs: number[]): number[] {
  const top = logs.reduce((a, b) => Math.max(a, b));
  const sizes = logs.map((log) => Math.exp(log - top));
  const total = sizes.reduce((a, b) => a + b);
  return sizes.map((size) => size / total);
}

function dirichletDensity(shapes: number[], total: number, x: unknown): number {
  if (!Array.isArray(x) || x.length !== shapes.length || !x.every((share) => typeof share === "number" && share >= 0))
    return -Infinity;
  const shares = x as number[];
  if (!(Math.abs(shares.reduce((a, b) => a + b) - 1) <= 1e-9)) return -Infinity;
  const terms = shapes.map((shape, i) => (shape === 1 ? 0 : (shape - 1) * Math.log(shares[i]) - logGamma(shape)));
  return terms.includes(-Infinity) ? -Infinity : terms.reduce((a, b) => a + b, logGamma(total));
}

/** Each share is a gamma variate over the sum of them all, in logarithms so that tiny shapes do not underflow. */
export function dirichlet(world: World, given: readonly unknown[], at: string): Distribution {
  if (given.length === 0) throw invalidArgument(0, "a list of 1 or more shapes", at);
  const shapes = given.map((shape) => {
    if (typeof shape === "number" && shape >= 1e-300 && shape < Infinity) return shape;
    throw invalidArgument(shape, "a finite shape above 0", at);
  });
  const total = shapes.reduce((a, b) => a + b);
  const logs = shapes.map((shape) =>
    randomQuantity(world, at, { fill: (out, _, rng) => out.forEach((_, i) => (out[i] = drawLogGamma(rng, shape))) }),
  );
  const addUp: Fill = (out, inputs) => {
    for (let i = 0; i < out.length; i++) {
      const top = inputs.reduce((most, input) => Math.max(most, input[i]), -Infinity);
      out[i] = top + Math.log(inputs.reduce((size, input) => size + Math.exp(input[i] - top), 0));
    }
  };
  const logOfTotal = newQuantity(world, at, { parents: logs, fill: addUp });
  const fill: Fill = (out, [own, all]) => out.forEach((_, i) => (out[i] = Math.exp(own[i] - all[i])));
  const parts = shapes.map((shape, k) => {
    const law: Law = total > shape ? betaLaw([shape, total - shape], at) : pointLaw(1);
    return newQuantity(world, at, { parents: [logs[k], logOfTotal], fill, law });
  });
  const joint: Joint = {
    parts,
    shapes,
    logDensity: (x) => dirichletDensity(shapes, total, x),
    draw: (rng) => sharesFromLogs(shapes.map((shape) => drawLogGamma(rng, shape))),
  };
  return jointDistribution(world, joint, at);
}
