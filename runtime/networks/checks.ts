// The checks of a network against cases, limits and forbidden regions.
import { numberArgument } from "../arguments.js";
import { largestMagnitude } from "../tensors/reductions.js";
import { isTensor, tensorOf } from "../tensors/tensor.js";
import type { Json, Value } from "../values.js";
import { weightsFor } from "./building.js";
import { trainingLimit, trainingOf } from "./config.js";
import { throughLayers } from "./forward.js";
import { isArchitecture, networkOf } from "./loading.js";
import { squaredLoss } from "./losses.js";
import type { Network } from "./network.js";
import { eachViolation, regionsOf } from "./regions.js";
import { rowMember, rowTensor } from "./rows.js";

function caseOutcomes(network: Network, cases: readonly Value[], at: string): { loss: number; passes: boolean }[] {
  return cases.map((_, i) => {
    const output = throughLayers(network, rowTensor(cases, i, "input", at), at);
    const loss = Math.fround(squaredLoss(output, rowTensor(cases, i, "expected", at), at));
    const tolerance = numberArgument(rowMember(cases, i, "tolerance", at) ?? 0.1, `the tolerance of row ${i}`, at);
    return { loss, passes: loss < tolerance };
  });
}

export function trainValidate(network: unknown, cases: Value[], at: string): Json {
  const outcomes = caseOutcomes(networkOf(network, at), cases, at);
  const total = outcomes.length;
  const passed = outcomes.filter(({ passes }) => passes).length;
  const sum = outcomes.reduce((before, { loss }) => before + loss, 0);
  return { total, passed, failed: total - passed, avg_loss: total === 0 ? 0 : sum / total };
}

function areFlatWeights(value: unknown): boolean {
  return isTensor(value) || (Array.isArray(value) && !isArchitecture(value));
}

export function trainCheckRegression(newer: unknown, older: unknown, cases: Value[], at: string): Json {
  const old = networkOf(older, at);
  const network = areFlatWeights(newer) ? { ...old, weights: weightsFor(old, newer, at) } : networkOf(newer, at);
  const [before, after] = [old, network].map((each) => caseOutcomes(each, cases, at));
  const regressions = before.flatMap(({ passes }, i) => (passes && !after[i].passes ? i : []));
  return { satisfied: regressions.length === 0, regressions };
}

/** Each layer's weight and bias, under PyTorch's names. */
function namedParameters({ layers, weights }: Network): [string, Float32Array][] {
  let end = 0;
  const next = (count: number) => weights.subarray(end, (end += count));
  return layers.flatMap((layer, i): [string, Float32Array][] => [
    [`${i}.weight`, next(layer.weights)],
    [`${i}.bias`, next(layer.biases)],
  ]);
}

export function trainCheckConstraints(value: unknown, config: Value, at: string): Json {
  const parameters: [string, Float32Array][] = areFlatWeights(value)
    ? [["weights", tensorOf(value, at, "the weights").data]]
    : namedParameters(networkOf(value, at));
  const { maxMagnitude } = trainingOf(config, at);
  const violations = parameters.flatMap(([param, data]) => {
    const actual = largestMagnitude(data);
    if (actual <= Math.fround(maxMagnitude)) return [];
    return { type: "weight_magnitude", param, max_allowed: maxMagnitude, actual };
  });
  return { satisfied: violations.length === 0, violations };
}

export function trainMaxWeight(network: unknown, at: string): number {
  return largestMagnitude(networkOf(network, at).weights);
}

export function trainCheckMagnitude(network: unknown, maxMagnitude: number | null | undefined, at: string): boolean {
  return trainMaxWeight(network, at) <= Math.fround(trainingLimit(maxMagnitude, "the largest magnitude", at));
}

export function trainCheckForbidden(value: unknown, inputs: Value[], written: Value, at: string): Json {
  const network = networkOf(value, at);
  const regions = regionsOf(written, at);
  const violations: Json[] = [];
  inputs.forEach((input, index) => {
    const output = throughLayers(network, tensorOf(input, at, `input ${index}`), at);
    eachViolation(regions, output, at, (i, dim) => violations.push({ index, dim, value: output.data[i] }));
  });
  return { satisfied: violations.length === 0, violations };
}
