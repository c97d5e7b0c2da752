// The config of `train/step` and `train/loop`. A key that is null has its default.
import { numberArgument, wholeWithin } from "../arguments.js";
import { describe, invalidArgument, ScriptError, wrongType } from "../errors.js";
import { field } from "../paths.js";
import { isObject, type Value } from "../values.js";
import { huberDelta } from "./losses.js";
import { regionsOf, type Region } from "./regions.js";

export interface Training {
  readonly optimizer: string;
  readonly rate: number;
  readonly beta1: number;
  readonly beta2: number;
  readonly momentum: number;
  readonly loss: string;
  readonly delta: number;
  readonly epochs: number;
  readonly batchSize: number;
  readonly shuffle: boolean;
  readonly maxNorm: number;
  readonly maxMagnitude: number;
  readonly regions: readonly Region[];
}

export function trainingKeys(): string[] {
  return [
    "optimizer",
    "learningRate",
    "lr",
    "beta1",
    "beta2",
    "momentum",
    "loss",
    "delta",
    "epochs",
    "batchSize",
    "shuffle",
    "maxGradientNorm",
    "maxWeightMagnitude",
    "maxMagnitude",
    "forbiddenOutputRegions",
  ];
}

export function checkConfigKeys(config: Value, keys: readonly string[], at: string): void {
  if (config === null || config === undefined) return;
  if (!isObject(config)) throw wrongType(config, "an object as the config", at);
  const unknown = Object.keys(config).find((key) => !keys.includes(key));
  if (unknown === undefined) return;
  const message = `The config has no key ${describe(unknown)}. Its keys are ${keys.join(", ")}.`;
  throw new ScriptError("INVALID_ARGUMENT", message, at);
}

/** The number under a key, or under its `alias`. */
export function configNumber(config: Value, key: string, fallback: number, at: string, alias = key): number {
  const value = numberArgument(field(config, key) ?? field(config, alias) ?? fallback, key, at);
  if (Object.is(field(config, alias) ?? value, value)) return value;
  throw new ScriptError("INVALID_ARGUMENT", `The config has both ${key} and ${alias}, and they differ.`, at);
}

function configWord(config: Value, key: string, words: string[], at: string): string {
  const word = field(config, key) ?? words[0];
  if (words.includes(word as string)) return word as string;
  throw invalidArgument(word, `one of ${words.map(describe).join(", ")} as ${key}`, at);
}

export function trainingRate(value: number, noun: string, at: string): number {
  if (!(value >= 0 && value < Infinity)) throw invalidArgument(value, `a finite number of 0 or more as ${noun}`, at);
  return value;
}

export function trainingDecay(value: number, noun: string, at: string): number {
  if (!(value >= 0 && value < 1)) throw invalidArgument(value, `a number of 0 or more and under 1 as ${noun}`, at);
  return value;
}

/** A missing limit is none. */
export function trainingLimit(value: number | null | undefined, noun: string, at: string): number {
  if (!((value ??= Infinity) >= 0)) throw invalidArgument(value, `a number of 0 or more as ${noun}`, at);
  return value;
}

export function trainingOf(config: Value, at: string): Training {
  checkConfigKeys(config, trainingKeys(), at);
  const number = (key: string, fallback: number, check: typeof trainingRate, alias?: string): number =>
    check(configNumber(config, key, fallback, at, alias), key, at);
  const count = (value: number, key: string): number => wholeWithin(value, 1, 10000000, key, at);
  const shuffle = field(config, "shuffle") ?? false;
  if (typeof shuffle !== "boolean") throw wrongType(shuffle, "true or false as shuffle", at);
  const regions = regionsOf(field(config, "forbiddenOutputRegions") ?? [], at);
  const endless = regions.findIndex(({ low, high }) => low === -Infinity && high === Infinity);
  if (endless >= 0) throw invalidArgument(null, `a min or a max in region ${endless}, for an output to move to`, at);
  return {
    optimizer: configWord(config, "optimizer", ["adam", "sgd", "none"], at),
    rate: number("learningRate", 0.001, trainingRate, "lr"),
    beta1: number("beta1", 0.9, trainingDecay),
    beta2: number("beta2", 0.999, trainingDecay),
    momentum: number("momentum", 0, trainingRate),
    loss: configWord(config, "loss", ["mse", "huber", "crossEntropy"], at),
    delta: huberDelta(configNumber(config, "delta", 1, at), at),
    epochs: number("epochs", 100, count),
    batchSize: number("batchSize", 1, count),
    shuffle,
    maxNorm: number("maxGradientNorm", Infinity, trainingLimit),
    maxMagnitude: number("maxWeightMagnitude", Infinity, trainingLimit, "maxMagnitude"),
    regions,
  };
}
