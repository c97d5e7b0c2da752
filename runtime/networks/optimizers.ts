// The updates of a network, as PyTorch makes them, and the operators that make one by hand.
import { ScriptError } from "../errors.js";
import { allFinite, floats } from "../tensors/floats.js";
import { clampInto } from "../tensors/ranges.js";
import { euclideanNorm } from "../tensors/reductions.js";
import { changeableNetwork } from "./building.js";
import { trainingDecay, trainingLimit, trainingRate } from "./config.js";
import { networkOf } from "./loading.js";
import type { AdamState, Network } from "./network.js";

/** `part` is what is not finite. */
export function trainingDiverged(part: string, at: string): ScriptError {
  const advice = "Look for NaN in the data, lower the learning rate, or set maxGradientNorm.";
  return new ScriptError("NOT_FINITE", `Training stopped, as ${part} is not finite. The step is undone. ${advice}`, at);
}

/** Like `adamUpdate`, it changes nothing unless all its results are finite. */
export function sgdUpdate(network: Network, rate: number, momentum: number, at: string): void {
  const { weights, gradients, velocity: before } = network;
  if (!gradients) return;
  let step = gradients;
  if (momentum !== 0 && before) {
    step = floats(weights.length);
    for (let i = 0; i < step.length; i++) step[i] = momentum * before[i] + gradients[i];
  }
  const next = floats(weights.length);
  for (let i = 0; i < next.length; i++) next[i] = weights[i] - rate * step[i];
  if (!allFinite(next)) throw trainingDiverged("a new weight", at);
  network.weights = next;
  if (momentum !== 0) network.velocity = step;
}

/** Writes the weights and Adam's state after one more step, and tells whether all fit in a float32. */
function adamInto(
  next: Float32Array,
  after: AdamState,
  network: Network,
  rate: number,
  beta1: number,
  beta2: number,
): boolean {
  const { weights, gradients = weights, adam: before = after } = network;
  const { m, v, steps } = after;
  const { m: oldM, v: oldV } = before;
  const stride = rate / (1 - beta1 ** steps);
  const correction = 1 / Math.sqrt(1 - beta2 ** steps);
  for (let i = 0; i < next.length; i++) {
    const gradient = gradients[i];
    const mean = beta1 * oldM[i] + (1 - beta1) * gradient;
    const square = beta2 * oldV[i] + (1 - beta2) * gradient * gradient;
    const weight = weights[i] - (stride * mean) / (Math.sqrt(square) * correction + 1e-8);
    if (!(Math.abs(weight) <= 3.4028235e38 && square <= 3.4028235e38)) return false;
    m[i] = mean;
    v[i] = square;
    next[i] = weight;
  }
  return true;
}

export function adamUpdate(network: Network, rate: number, beta1: number, beta2: number, at: string): void {
  if (!network.gradients) return;
  const count = network.weights.length;
  const all = floats(3 * count);
  const [next, m, v] = [0, 1, 2].map((i) => all.subarray(i * count, (i + 1) * count));
  const adam = { m, v, steps: (network.adam?.steps ?? 0) + 1 };
  if (!adamInto(next, adam, network, rate, beta1, beta2)) throw trainingDiverged("a new weight or a moment", at);
  network.weights = next;
  network.adam = adam;
}

/** Gives the norm before. */
export function limitGradients(network: Network, maxNorm: number): number {
  const { gradients } = network;
  const norm = gradients ? euclideanNorm(gradients) : 0;
  const scale = maxNorm / (norm + 1e-6);
  if (gradients && scale < 1) {
    const scaled = (network.gradients = floats(gradients.length));
    for (let i = 0; i < scaled.length; i++) scaled[i] = gradients[i] * scale;
  }
  return norm;
}

export function limitWeights(network: Network, maxMagnitude: number): void {
  if (maxMagnitude === Infinity) return;
  const { weights } = network;
  const high = Math.fround(maxMagnitude);
  clampInto((network.weights = floats(weights.length)), weights, { low: 0 - high, high });
}

export function trainSgd(value: unknown, rate: number, momentum: number, at: string): null {
  const network = changeableNetwork(value, at);
  sgdUpdate(network, trainingRate(rate, "the learning rate", at), trainingRate(momentum, "the momentum", at), at);
  return null;
}

export function trainAdam(value: unknown, rate: number, beta1: number, beta2: number, at: string): null {
  const network = changeableNetwork(value, at);
  trainingRate(rate, "the learning rate", at);
  adamUpdate(network, rate, trainingDecay(beta1, "beta1", at), trainingDecay(beta2, "beta2", at), at);
  return null;
}

export function trainClipGradients(value: unknown, maxNorm: number | null | undefined, at: string): number {
  return Math.fround(limitGradients(changeableNetwork(value, at), trainingLimit(maxNorm, "the largest norm", at)));
}

export function trainClipWeights(value: unknown, maxMagnitude: number | null | undefined, at: string): null {
  limitWeights(changeableNetwork(value, at), trainingLimit(maxMagnitude, "the largest magnitude", at));
  return null;
}

export function trainGradientNorm(value: unknown, at: string): number {
  const { gradients } = networkOf(value, at);
  return gradients ? Math.fround(euclideanNorm(gradients)) : 0;
}
