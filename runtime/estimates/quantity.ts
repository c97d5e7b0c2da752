// An uncertain quantity: a node in a graph whose roots draw random numbers. Sample i of every quantity belongs to one possible
// world, which is what keeps them correlated. Nothing is sampled until a question needs it.
import { wrongType } from "../errors.js";
import type { Host } from "../host.js";
import type { Pool } from "../inference/pool.js";
import type { Law } from "../laws/law.js";
import { pointLaw } from "../laws/point.js";
import type { Xoshiro } from "../laws/xoshiro.js";
import type { Json } from "../values.js";

/** What the distributions of one run share. */
export interface World {
  readonly samples: number;
  readonly spread: Host["spread"];
  readonly chains?: Host["chains"];
  /** Keys the streams of the quantities that are made from here on. */
  key: number[];
  /** For new draws, such as those of `dist/sample`. */
  rng: Xoshiro;
  /** The new draws of each quantity that `dist/sample` has yet to use. */
  spares?: WeakMap<Quantity, number[]>;
  /** For a report, what each `infer/*` form outside a model gave last. */
  posteriors?: Map<string, Quantity>;
  /** How many quantities have a stream. */
  streams: number;
  /** How many there are in all. */
  made: number;
}

/** Works out one block of samples from the same block of each parent. */
export type Fill = (out: Float64Array, inputs: Float64Array[], rng: Xoshiro) => void;

export interface Quantity {
  readonly world: World;
  /** The form that made it. */
  readonly at: string;
  /** Its place among all that the run has made. */
  readonly serial: number;
  readonly parents: readonly Quantity[];
  /** Absent if it was made with its samples, and can give no others. */
  readonly fill?: Fill;
  /** Set if its samples came from a function that drew random numbers of its own. */
  readonly noisy?: boolean;
  /** Which random numbers it draws, if any. */
  readonly stream?: readonly [key: number[], id: number];
  samples?: Float64Array;
  /** Whether it has been sampled once without keeping the samples. */
  passed?: boolean;
  /** What is known of it exactly. Ask `exactLaw`. */
  law?: Law;
  readonly closed?: { readonly form: ClosedForm; readonly lawOf: (form: ClosedForm, at: string) => Law | undefined };
  /** Tries for an exact law. A finite quantity brings this, so that a model without one need not ship it. */
  solve?: (quantity: Quantity) => Law | undefined;
  /** What its samples say of it, where there is no exact law, and that with a density. */
  estimate?: Law;
  smoothed?: Law;
  /** For a posterior or a part of one, the executions that it is the result of. */
  readonly pool?: Pool;
  /** For a quantity that is no number, what its numbers stand for. */
  readonly outcomes?: Coding;
  /** For a density that was drawn or worked out point by point, its area before it was scaled to 1. */
  readonly area?: number;
}

/**
 * `shift + S`, or with a `scale`, `shift + scale * exp(mu + S)`. S is the sum of the terms, each times its coefficient. The term
 * of a normal or lognormal quantity is the standard normal behind it. Any other quantity is its own term, and the only one.
 */
export interface ClosedForm {
  readonly shift: number;
  readonly terms: ReadonlyMap<Quantity, number>;
  readonly scale?: number;
  readonly mu?: number;
}

export interface Outcome {
  value: Json;
  probability: number;
}

/** For a list or an object of quantities. */
export interface Joint {
  readonly keys?: readonly string[];
  readonly parts: readonly Quantity[];
  /** Those of a Dirichlet distribution. */
  readonly shapes?: readonly number[];
  readonly logDensity?: (x: unknown) => number;
  readonly draw?: (rng: Xoshiro) => Json;
}

/** The values that a quantity's numbers stand for. */
export interface Coding {
  readonly items: readonly Json[];
  readonly isBoolean: boolean;
  readonly joint?: Joint;
  demandNumbers(at: string): void;
  /** The distinct values of the quantity that has these outcomes, by their fingerprints. */
  tally(quantity: Quantity): Map<string, Outcome>;
  /** How the quantity prints, and its samples as positions in that list. */
  print(quantity: Quantity): [Outcome[], () => Float64Array];
}

/**
 * What a script holds. It is a function, so that every check that keeps lambdas out of data, and every read that cannot see
 * inside one, does the same for it. The key is a symbol that all copies of the runtime have.
 */
export interface Distribution {
  (): void;
  readonly [Symbol.species]: Quantity;
}

/** A number or a boolean may stand for a distribution that is sure of it. */
export type Uncertain = Distribution | number | boolean;

export function isDistribution(value: unknown): value is Distribution {
  return typeof value === "function" && Symbol.species in value;
}

export function distributionOf(quantity: Quantity): Distribution {
  return Object.assign(() => {}, { [Symbol.species]: quantity });
}

export function newQuantity(world: World, at: string, parts: Partial<Quantity>): Quantity {
  return { world, at, serial: world.made++, parents: [], ...parts };
}

export function randomQuantity(world: World, at: string, parts: Partial<Quantity>): Quantity {
  return newQuantity(world, at, { stream: [world.key, ++world.streams], ...parts });
}

export function quantityIn(world: World, value: unknown, at: string): Quantity {
  if (isDistribution(value)) return value[Symbol.species];
  if (typeof value !== "number" && typeof value !== "boolean") throw wrongType(value, "a distribution or a number", at);
  return newQuantity(world, at, { law: pointLaw(+value), fill: (out) => out.fill(+value) });
}

/** Booleans count as 0 and 1. */
export function numericQuantity(world: World, value: unknown, at: string): Quantity {
  const quantity = quantityIn(world, value, at);
  quantity.outcomes?.demandNumbers(at);
  return quantity;
}

export function isCertain({ parents, stream, fill }: Quantity): boolean {
  return parents.length === 0 && !stream && !!fill;
}

/** The way to an exact law that the parents offer, if all are finite. */
export function solverOf(parents: readonly Quantity[]): Quantity["solve"] {
  return parents.every((parent) => parent.solve ?? isCertain(parent))
    ? parents.find(({ solve }) => solve)?.solve
    : undefined;
}
