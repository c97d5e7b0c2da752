// The types of tensors and networks, and what is known of their shapes before a run.
import type { Layer } from "../../runtime/networks/layers.js";
import type { Shape } from "../../runtime/tensors/shapes.js";
import type { Json } from "../../runtime/values.js";
import { arrayOf, Kind, OBJECT, ofKinds, replacedIn, type Type } from "./types.js";

export const TENSOR = ofKinds(Kind.tensor);
/** At rank 0, a tensor is a number. */
export const TENSOR_OR_NUMBER = ofKinds(Kind.tensor | Kind.number);
export const NETWORK = ofKinds(Kind.network);
export const NESTED = arrayOf(ofKinds(Kind.number | Kind.array));

export const savedType = (type: Type): Type => replacedIn(type, Kind.network, () => OBJECT);

export function mayHoldNetwork({ kinds, items, fields }: Type): boolean {
  if (kinds & Kind.network) return true;
  if (!(kinds & Kind.holdsLambda)) return false;
  if (kinds & Kind.array && (!items || mayHoldNetwork(items))) return true;
  return !!(kinds & Kind.object) && (!fields || [...fields.values()].some(mayHoldNetwork));
}

/** What is certain of an argument or a result. Each part is absent unless it is. */
export interface Known {
  /** Of a constant. */
  readonly value?: Json;
  /** Of an object that is written out. */
  readonly fields?: ReadonlyMap<unknown, Known>;
  readonly shape?: Shape;
  readonly layers?: readonly Layer[];
  /** Why no input can pass through those layers. */
  readonly unfit?: string;
}

/** What is still known of a tensor as nested arrays, which do not show the axes after an empty one. */
export const knownNested = (known: Known): Known => (known.shape?.includes(0) ? {} : known);

/** It gets one entry for each argument, and throws the `ScriptError` that every run would. */
export type ShapeRule = (args: readonly Known[]) => Known | undefined | void;
