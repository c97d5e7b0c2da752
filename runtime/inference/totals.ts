import { fingerprint } from "../equality.js";
import { holdsLambda } from "../lambdas.js";
import type { Json } from "../values.js";
import { resultNotData } from "./results.js";

/** The weight of each distinct result, as a multiple of e to the `top`. */
export class Totals {
  readonly results: unknown[] = [];
  readonly weights: number[] = [];
  top = -Infinity;
  private readonly places = new Map<unknown, number>();
  private readonly placesOfCounts = new Array<number>(64).fill(-1);

  constructor(private readonly at: string) {}

  add(result: unknown, chance: number, log: number): void {
    const { weights } = this;
    // With this much room, even weights that rise with each execution seldom need scaling again.
    if (log > this.top + 100) {
      for (let i = 0; i < weights.length; i++) weights[i] *= Math.exp(this.top - log);
      this.top = log;
    }
    const weight = log === this.top ? chance : chance * Math.exp(log - this.top);
    const key = typeof result === "number" || typeof result === "boolean" ? result : this.keyOf(result);
    // Most results are small counts, which an array finds sooner than a Map.
    const isCount = typeof key === "number" && (key & 63) === key;
    const place = isCount && this.placesOfCounts[key] >= 0 ? this.placesOfCounts[key] : this.places.get(key);
    if (place !== undefined) weights[place] += weight;
    else {
      this.places.set(key, weights.push(weight) - 1);
      if (isCount) this.placesOfCounts[key] = weights.length - 1;
      this.results.push(result);
    }
  }

  private keyOf(result: unknown): string {
    if (holdsLambda(result)) throw resultNotData(this.at);
    return fingerprint((result ?? null) as Json);
  }
}
