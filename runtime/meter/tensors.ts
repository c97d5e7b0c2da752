// The prices of tensors and networks. Four elements are an item, and so are 32 multiplications in a matrix product.
import { rethrowLimit } from "../limits.js";
import { layersOf } from "../networks/assembling.js";
import { layerOf, type Layer } from "../networks/layers.js";
import { gatherParts, isArchitecture } from "../networks/loading.js";
import type { TrainingRun } from "../networks/loop.js";
import { isNetwork } from "../networks/network.js";
import { field } from "../paths.js";
import { parsePointer } from "../pointer.js";
import { broadcastShape } from "../tensors/arithmetic.js";
import { writtenShape, type Shape } from "../tensors/shapes.js";
import { isTensor } from "../tensors/tensor.js";
import { isObject, type Value } from "../values.js";
import { placesIn, type Meter } from "./meter.js";

/** What the operator is going to refuse costs nothing, so that it does so in its own words. */
function unlessRefused<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch (error) {
    rethrowLimit(error);
    return otherwise;
  }
}

/** That of nested lists is taken from their first items, as it is when room is made for them. */
function claimedShape(value: unknown): Shape {
  if (isTensor(value)) return value[Symbol.unscopables].shape;
  const shape = [];
  for (let first = value; Array.isArray(first) && shape.length <= 32; first = first[0]) shape.push(first.length);
  return shape;
}

/** For an operator that makes a tensor of the shape that is its last argument. */
export function shapeCost(meter: Meter, at: string, ...args: unknown[]): void {
  meter.spend(placesIn(unlessRefused(() => writtenShape(args.pop(), at), [])) / (args.length > 0 ? 1 : 4), at);
}

export function broadcastCost(meter: Meter, at: string, a: unknown, b: unknown): void {
  const shape = unlessRefused(() => broadcastShape(claimedShape(a), claimedShape(b), at), []);
  meter.spend((placesIn(shape) * Math.max(1, shape.length / 4)) / 4, at);
}

export function matmulCost(meter: Meter, at: string, a: unknown, b: unknown): void {
  const [left, [inner, columns = 1]] = [claimedShape(a), claimedShape(b)];
  if (left[left.length - 1] === inner) meter.spend(placesIn(left.slice(0, -1)) * columns * (1 / 4 + inner / 32), at);
}

/** A tensor keeps its nested lists, and so pays for them once. */
export function nestingCost(meter: Meter, at: string, value: unknown): void {
  if (!isTensor(value) || value[Symbol.match]) return;
  const { shape } = value[Symbol.unscopables];
  shape.forEach((_, axis) => meter.spend(8 * placesIn(shape.slice(0, axis)), at));
  meter.spend(placesIn(shape), at);
}

/** For saving the target if it is a network, or one that the path leads into. Only then is the way there copied. */
export function savingCost(meter: Meter, at: string, target: Value, path?: unknown, isPointer?: boolean): void {
  if (isNetwork(target)) meter.deep(target, at, 4);
  if (typeof path !== "string" || isNetwork(target)) return;
  const way = [target];
  for (const key of isPointer ? (parsePointer(path) ?? []) : path.split(".")) {
    if (isNetwork(target)) return way.forEach((part) => meter.top(part, at) || meter.deep(part, at, 4));
    way.push((target = field(target, key)));
  }
}

function layersIn(value: unknown, at: string): readonly Layer[] {
  if (isNetwork(value)) return value[Symbol.split].layers;
  const isDescribed = isArchitecture(value) || (isObject(value) && "layers" in value);
  return isDescribed ? unlessRefused(() => layersOf(gatherParts(value, [], at)), []) : [];
}

function payForWeights(meter: Meter, at: string, layers: readonly Layer[], times: number): void {
  for (const { weights, biases, stats } of layers) meter.spend(times * (16 + (weights + biases + stats) / 4), at);
}

/** Takes so many elements through the layers, and gives how many come out. */
function payForPass(meter: Meter, at: string, layers: readonly Layer[], elements: number, times: number): number {
  for (const { type, takes, biases } of layers) {
    if (type === "linear") {
      meter.spend((times * elements * biases) / 32, at);
      elements *= biases / takes[0];
    }
    meter.spend(times * (8 + elements / 2), at);
  }
  return elements;
}

/** An architecture among the arguments is a few words for any number of weights. */
export function buildingCost(meter: Meter, at: string, ...args: unknown[]): void {
  for (const arg of args) if (isArchitecture(arg)) payForWeights(meter, at, layersIn(arg, at), 1);
}

export function sequenceCost(meter: Meter, at: string, parts: unknown[]): void {
  for (const part of parts) buildingCost(meter, at, part);
}

export function layerCost(meter: Meter, at: string, ...args: Value[]): void {
  const [type, sizes] = args.length > 1 ? ["linear", args.slice(1)] : ["layernorm", args];
  payForWeights(
    meter,
    at,
    unlessRefused(() => [layerOf(type, sizes, at)], []),
    2,
  );
}

export function forwardCost(meter: Meter, at: string, network: unknown, input: unknown): number {
  buildingCost(meter, at, network);
  return payForPass(meter, at, layersIn(network, at), placesIn(claimedShape(input)), 1);
}

/** For the checks, which take each row of their first list through each network, and hold the outputs against any regions. */
export function casesCost(meter: Meter, at: string, ...args: unknown[]): void {
  const hasRegions = args.length === 3 && layersIn(args[1], at).length === 0;
  const rows = args[args.length - (hasRegions ? 2 : 1)] as unknown[];
  const perOutput = hasRegions ? 8 * (args[2] as unknown[]).length : 0;
  const elements = meter.deep(rows, at);
  buildingCost(meter, at, ...args);
  for (const arg of args) {
    const layers = layersIn(arg, at);
    payForWeights(meter, at, layers, rows.length / 2);
    meter.spend(perOutput * (rows.length + payForPass(meter, at, layers, elements, 2)), at);
  }
}

function payForSteps(
  meter: Meter,
  at: string,
  layers: readonly Layer[],
  elements: number,
  steps: number,
  regions: number,
): void {
  meter.spend(steps * (64 + regions), at);
  payForWeights(meter, at, layers, 4 * steps);
  meter.spend((regions * payForPass(meter, at, layers, elements, 3)) / 4, at);
}

export function trainingStepCost(
  meter: Meter,
  at: string,
  _stream: unknown,
  network: unknown,
  input: unknown,
  _target: unknown,
  config: Value,
): void {
  const regions = field(field(config, "forbiddenOutputRegions"), "length");
  buildingCost(meter, at, network);
  payForSteps(meter, at, layersIn(network, at), placesIn(claimedShape(input)), 1, Number(regions) || 0);
}

/** Room is made for all the rows by the size of the first. */
export function trainingDataCost(meter: Meter, at: string, network: unknown, rows: Value[]): void {
  buildingCost(meter, at, network);
  meter.deep(rows[0], at, rows.length / 4);
}

export function epochCost(meter: Meter, at: string, _stream: unknown, run: TrainingRun): void {
  const { network, training, inputs, targets } = run;
  const [rows] = inputs.shape;
  meter.spend(rows + (inputs.data.length + targets.data.length) / 4, at);
  const steps = Math.ceil(rows / training.batchSize);
  payForSteps(meter, at, network.layers, inputs.data.length, steps, training.regions.length);
}

/** Several keys may name one column, and each element out of range may become an object. */
export function columnsCost(meter: Meter, at: string, tensor: unknown, ranges: object): void {
  meter.spend(8 * placesIn(claimedShape(tensor).slice(0, -1)) * Object.keys(ranges).length, at);
}
