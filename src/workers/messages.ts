// What the caller and a worker tell each other.
import type { Json } from "../../runtime/values.js";
import type { Progress } from "./api.js";

export type Located = { url: string } | { code: string } | null;

/** One worker's part in a run that several share. Rank 0 leads: only its effects and its outcome count. */
export interface Place {
  rank: number;
  size: number;
  memory: SharedArrayBuffer;
  /** What the clock reads for all of them. */
  now: number;
}

export interface Job {
  module: Located;
  inputs: readonly unknown[];
  seed: number | string | undefined;
  samples: number | undefined;
  keepSamples: boolean;
  wantsProgress: boolean;
  /** The effects that the caller has handlers for. */
  effects: string[];
  /** Where the caller tells how a handler ended, if memory can be shared. */
  receipt?: Int32Array;
  place?: Place;
}

export const Receipt = { awaited: 0, returned: 1, threw: 2 } as const;

/** An error's fields. A copied error would lose all but its message. */
export interface Failure {
  name: string;
  message: string;
  stack?: string;
  code?: string;
  pointer?: string;
  file?: string;
  /** The id of the effect whose handler caused it. */
  effect?: number;
}

/** Each distribution within a result, with its samples. One message keeps the identity of an object that it holds twice. */
export type Samples = [distribution: object, samples: Float64Array][];

export type Writes = [field: string, value: Json][];

export type Outcome = { result?: unknown; samples?: Samples; failure?: Failure };

export type ToWorker = { kind: "job"; job: Job } | { kind: "answer"; id: number; failed: boolean; value?: unknown };

export type FromWorker =
  | { kind: "ready" }
  | { kind: "started" }
  | { kind: "progress"; progress: Progress }
  | { kind: "writes"; writes: Writes }
  | { kind: "effect"; id: number; name: string; args: Json[] }
  /** A worker that is `spent` must not be used again. */
  | { kind: "ended"; outcome: Outcome; spent: boolean };
