// What an entry says of its work. runtime/meter/meter.ts has the units and the measures.
import type { Price, Watcher } from "../../runtime/meter/meter.js";
import type { Operand } from "./emitter.js";
import { Kind } from "./types.js";

/** A method of the meter, with the kinds of value for which it may charge. */
export const MEASURES = {
  keys: Kind.object,
  top: Kind.string | Kind.container,
  peek: Kind.string,
  members: Kind.string | Kind.container,
  inner: Kind.container | Kind.bigint,
  deep: Kind.string | Kind.container | Kind.bigint | Kind.held | Kind.distribution,
  stored: Kind.string | Kind.container | Kind.bigint,
} as const;

export type Measure = keyof typeof MEASURES;

/** How an operator's work differs from going once through its arguments, and making a result no larger than they are. */
export interface Cost {
  /** How much it reads of each argument that is not ambient. The last stands for any more. Without this, the signature tells. */
  readonly reads?: readonly (Measure | "none" | Watcher)[];
  /** How many times slower than a copy it is, or how much larger its result. */
  readonly times?: number;
  /** Any further work. runtime/v1.ts must export it. */
  readonly price?: Price;
  /** Whether the generator can tell that the `price` is next to nothing. */
  readonly isFree?: (args: readonly Operand[]) => boolean;
  /** Whether its result is charged too, once it is made. Without `reads` and `price`, it is. */
  readonly makes?: boolean;
  /** It may run a regular expression of the script's, whose backtracking no price covers. */
  readonly unbounded?: boolean;
  /** The items that each call takes, whatever its arguments. */
  readonly fixed?: number;
}

/** For an operator that takes as long on a large value as on a small one. */
export const CONSTANT: Cost = { reads: ["none"] };
/** For one that copies or searches its arguments, but not what is inside their members. */
export const SHALLOW: Cost = { reads: ["top"] };
/** For one that makes a part of what it is given, in time that goes with the part. */
export const PARTIAL: Cost = { reads: ["none"], makes: true };
/** For one that follows the path or pointer that is its second argument. */
export const ALONG_PATH: Cost = { reads: ["none", "top", "none"], times: 4 };

/** The items in a step. */
export const STEP = 16;

/** What the host is given, it is likely to print. */
export const HANDED_OVER = 2;
