import { invalidArgument } from "../errors.js";
import type { Host } from "../host.js";
import { Xoshiro } from "../laws/xoshiro.js";
import { seedOf } from "../random.js";
import type { World } from "./quantity.js";

function keyedBy(seeds: number[]): Pick<World, "key" | "rng"> {
  const key = [...new Int32Array(Float64Array.from(seeds).buffer)];
  return { key, rng: new Xoshiro(key, 0, 0) };
}

export function samplesWanted(host?: Pick<Host, "samples">): number {
  return host?.samples ?? 10000;
}

export function openWorld(host: Host | undefined): World {
  const samples = samplesWanted(host);
  if (!(Number.isInteger(samples) && samples >= 1 && samples <= 25e6)) {
    throw invalidArgument(samples, "1 to 25,000,000 as the host's samples", "");
  }
  const [seed, random] = [seedOf(host), host?.random ?? Math.random];
  const seeds = seed === undefined ? [random(), random()] : [seed, 0];
  return { samples, spread: host?.spread, chains: host?.chains, ...keyedBy(seeds), streams: 0, made: 0 };
}

/** The streams are not counted anew, so that quantities from before and after stay independent. */
export function reseedWorld(world: World, seed: number): null {
  Object.assign(world, keyedBy([seed, 0]));
  return null;
}

/** From here on, each worker runs every chain. */
export function unshareChains(world: World): null {
  Object.assign(world, { chains: undefined });
  return null;
}
