// What a value may be made of, as far as the inputs go. A value that cannot be followed further `escapes`: its places are
// marked as used whole, and from then on it is just `OTHER`. So losing track makes the paths coarser, and never leaves one out.
import type { Binding, Lambda } from "../core/ast.js";
import { Place } from "./place.js";

export interface Env {
  readonly values: Map<Binding, Origins>;
  readonly outer?: Env;
}

export interface Closure {
  readonly kind: "lambda";
  readonly node: Lambda;
  readonly env: Env;
}

/** A list or an object that the script makes. What is not among its `members` is one of the `rest`. */
export interface Made {
  readonly kind: "made";
  readonly members: ReadonlyMap<string, Origins>;
  readonly rest: Origins;
  /** The list of which this is all but the first item. */
  readonly tailOf?: Origins;
}

export const OTHER = { kind: "other" } as const;
/** Beside a place, it says that not every value there gets this far, as past a filter. */
export const SOME = { kind: "some" } as const;
/** Like `SOME`, and the value may also be what stands in for the place: null, undefined, or a conversion of it. */
export const GAP = { kind: "gap" } as const;

export type Origin = Place | Closure | Made | typeof OTHER | typeof SOME | typeof GAP;

/** The value is one of these. */
export type Origins = readonly Origin[];

export const UNKNOWN: Origins = [OTHER];

const NO_MEMBERS = new Map<string, Origins>();

export const listOf = (items: Origins): Origins => [{ kind: "made", members: NO_MEMBERS, rest: items }];

export const placesIn = (value: Origins): Place[] => value.filter((origin) => origin instanceof Place);
