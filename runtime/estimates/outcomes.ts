// Quantities that are not numbers. Their samples and laws are over codes, each of which stands for an item.
import { fingerprint } from "../equality.js";
import { ScriptError } from "../errors.js";
import { holdsLambda, notData } from "../lambdas.js";
import { assemble } from "../records.js";
import type { Json, Value } from "../values.js";
import { exactTable } from "./enumeration.js";
import type { Coding, Joint, Outcome, Quantity } from "./quantity.js";
import { finiteSample, samplesOf } from "./sampling.js";

/** One value for each part, in the shape of the whole. */
export function inShapeOf({ keys }: Joint, values: Json[]): Json {
  return keys ? assemble(keys as string[], values, undefined) : values;
}

export class Outcomes implements Coding {
  private made?: readonly Json[];
  private tallied?: Map<string, Outcome>;

  /** An item may come more than once. */
  constructor(
    private readonly make: () => readonly Json[],
    readonly isBoolean = false,
    readonly joint?: Joint,
  ) {}

  get items(): readonly Json[] {
    return (this.made ??= this.make());
  }

  demandNumbers(at: string): void {
    if (this.isBoolean) return;
    const advice = 'Take a number from it with "dist/map" or "dist/marginalize".';
    throw new ScriptError(
      "WRONG_TYPE",
      `This needs a distribution over numbers, but has one over other values. ${advice}`,
      at,
    );
  }

  tally(quantity: Quantity): Map<string, Outcome> {
    if (this.tallied) return this.tallied;
    const { items } = this;
    const table = exactTable(quantity);
    const weights = new Float64Array(items.length);
    if (table) table.values.forEach((code, i) => (weights[code] = table.shares[i]));
    else for (const code of samplesOf(quantity)) weights[code]++;
    const tallied = new Map<string, Outcome>();
    items.forEach((value, code) => {
      if (weights[code] === 0) return;
      const key = fingerprint(value);
      tallied.set(key, { value, probability: (tallied.get(key)?.probability ?? 0) + weights[code] });
    });
    if (!table) for (const outcome of tallied.values()) outcome.probability /= quantity.world.samples;
    return (this.tallied = tallied);
  }

  print(quantity: Quantity): [Outcome[], () => Float64Array] {
    const tallied = this.tally(quantity);
    const positions = (): Float64Array => {
      const byKey = new Map([...tallied.keys()].map((key, i) => [key, i]));
      const byCode = this.items.map((item) => byKey.get(fingerprint(item)) as number);
      return samplesOf(quantity).map((code) => byCode[code]);
    };
    return [[...tallied.values()].map((outcome) => ({ ...outcome })), positions];
  }
}

export function booleanOutcomes(): Outcomes {
  return new Outcomes(() => [false, true], true);
}

export function decoderOf({ outcomes }: Quantity): (code: number) => Json {
  return outcomes ? (code) => outcomes.items[code] : (code) => code;
}

/** A number for each value, and what those stand for unless the values are all numbers. */
export function encodeValues(values: readonly unknown[], at: string): [codes: Float64Array, outcomes?: Outcomes] {
  const codes = new Float64Array(values.length);
  const [isNumber, isBoolean] = ["number", "boolean"].map((name) => values.every((value) => typeof value === name));
  for (let i = 0; i < codes.length; i++)
    codes[i] = isNumber || isBoolean ? finiteSample(+(values[i] as number), at) : i;
  if (isNumber || isBoolean) return [codes, isNumber ? undefined : booleanOutcomes()];
  if (holdsLambda(values)) throw notData(at);
  const items = values.map((value) => (value as Value) ?? null);
  return [codes, new Outcomes(() => items)];
}
