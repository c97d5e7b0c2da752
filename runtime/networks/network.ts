// A network, and how a script holds one.
import type { Layer } from "./layers.js";

export interface AdamState {
  readonly m: Float32Array;
  readonly v: Float32Array;
  readonly steps: number;
}

/** It changes by getting new arrays. None of them is ever written again, so copies share them, and a bad step is easily dropped. */
export interface Network {
  readonly layers: readonly Layer[];
  weights: Float32Array;
  stats: Float32Array;
  gradients?: Float32Array;
  velocity?: Float32Array;
  adam?: AdamState;
}

/** Like a tensor, it is held as a function. */
export interface HeldNetwork {
  (): void;
  [Symbol.split]: Network;
}

export function isNetwork(value: unknown): value is HeldNetwork {
  return typeof value === "function" && Symbol.split in value;
}

export function networkValue(network: Network): HeldNetwork {
  const held = (() => {}) as HeldNetwork;
  held[Symbol.split] = network;
  return held;
}
