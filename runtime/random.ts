// The samplers of `prob/*`. The order and the use of each draw are part of the language: see docs/namespaces.md.
import { alea } from "./alea.js";
import { invalidArgument } from "./errors.js";
import type { Host } from "./host.js";
import { numberOf } from "./coerce.js";
import type { Value } from "./values.js";

/** One run's random numbers: from `source`, or without one from Mulberry32 at `state`. */
export interface Stream {
  state: number;
  source: (() => number) | undefined;
}

export function seedOf(host: Host | undefined): number | undefined {
  const seed = host?.seed ?? undefined;
  return typeof seed === "string" ? (alea(seed) * 2 ** 32) | 0 : seed;
}

export function openStream(host: Host | undefined): Stream {
  const seed = seedOf(host);
  return { state: (seed ?? 0) | 0, source: seed === undefined ? (host?.random ?? Math.random) : undefined };
}

/** For `math/random` and its like, which take nothing from the stream of `prob/*`, yet repeat under the host's seed. */
export function openSideStream(host: Host | undefined): Stream {
  const seed = seedOf(host);
  return {
    state: Math.imul((seed ?? 0) ^ 0x5bd1e995, 0x2c1b3c6d),
    source: seed === undefined ? Math.random : undefined,
  };
}

export function reseed(stream: Stream, seed: number): null {
  stream.state = seed | 0;
  stream.source = undefined;
  return null;
}

export function draw(stream: Stream): number {
  const { source } = stream;
  if (source !== undefined) return source();
  let bits = (stream.state = (stream.state + 0x6d2b79f5) | 0);
  bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
  bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
  return ((bits ^ (bits >>> 14)) >>> 0) / 4294967296;
}

export function flip(stream: Stream, p: number): boolean {
  return draw(stream) < p;
}

export function uniform(stream: Stream, low: number, high: number): number {
  return low + draw(stream) * (high - low);
}

/** A draw that may go into a logarithm. */
function positiveDraw(stream: Stream): number {
  return draw(stream) || 2 ** -33;
}

export function gaussian(stream: Stream, mean: number, deviation: number): number {
  const radius = Math.sqrt(-2 * Math.log(positiveDraw(stream)));
  return mean + deviation * (radius * Math.cos(2 * Math.PI * draw(stream)));
}

/** Marsaglia and Tsang's method, for a shape of 1 or more. */
function gammaVariate(stream: Stream, shape: number): number {
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  // Each try succeeds 95 times in 100, so only a host's generator that is stuck reaches the end.
  for (let tries = 0; tries < 1000; tries++) {
    const x = gaussian(stream, 0, 1);
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = draw(stream);
    if (u < 1 - 0.0331 * (x * x) * (x * x) || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v))) return d * v;
  }
  return d;
}

export function beta(stream: Stream, a: number, b: number, at: string): number {
  if (!(a > 0 && a < Infinity)) throw invalidArgument(a, "a finite shape above 0", at);
  if (!(b > 0 && b < Infinity)) throw invalidArgument(b, "a finite shape above 0", at);
  const u = a < 1 ? positiveDraw(stream) : 1;
  const g = gammaVariate(stream, a < 1 ? a + 1 : a);
  const w = b < 1 ? positiveDraw(stream) : 1;
  const h = gammaVariate(stream, b < 1 ? b + 1 : b);
  const x = a < 1 ? g * u ** (1 / a) : g;
  const y = b < 1 ? h * w ** (1 / b) : h;
  if (x + y > 1e-290 && x + y < Infinity) return x / (x + y);
  // The variates are out of range, but their logarithms still tell the ratio.
  const least = Math.min(a, b);
  return 1 / (1 + (h / g) * Math.exp((Math.log(w) * (least / b) - Math.log(u) * (least / a)) / least));
}

export function categorical(stream: Stream, items: Value[], weights: Value[], at: string): Value {
  if (weights.length !== items.length) throw invalidArgument(weights.length, `${items.length} weights`, at);
  let total = 0;
  for (const written of weights) {
    const weight = typeof written === "number" ? written : numberOf(written, at);
    if (!(weight >= 0 && weight < Infinity)) throw invalidArgument(written, "a finite weight of 0 or more", at);
    total += weight;
  }
  let left = draw(stream) * total;
  for (let i = 0; i < items.length - 1; i++) {
    const weight = weights[i];
    if ((left -= typeof weight === "number" ? weight : numberOf(weight, at)) <= 0) return items[i];
  }
  return items.length > 0 ? items[items.length - 1] : undefined;
}

export function uniformItem(stream: Stream, items: Value[], at: string): Value {
  if (items.length === 0) throw invalidArgument(0, "a list with 1 or more to choose from", at);
  return items[Math.floor(draw(stream) * items.length)];
}

export function poisson(stream: Stream, rate: number, at: string): number {
  if (!(rate <= 1e15)) throw invalidArgument(rate, "a rate of at most 1e15", at);
  let count = 0;
  // exp(-rate) would underflow. So skip many arrivals at once: their total time is a gamma variate, ten deviations short of the rate.
  while (rate > 708) {
    const skipped = Math.floor(rate - 10 * Math.sqrt(rate));
    count += skipped;
    rate -= gammaVariate(stream, skipped);
  }
  const limit = Math.exp(-rate);
  for (let product = draw(stream), end = count + 100000; product > limit && count < end; product *= draw(stream))
    count++;
  return count;
}

export function randomInteger(stream: Stream, least: number, most: number): number {
  const first = Math.ceil(least);
  return first + Math.floor(draw(stream) * (Math.floor(most) - first + 1));
}

export function shuffle(stream: Stream, items: Value[]): Value[] {
  const shuffled = items.slice();
  for (let i = shuffled.length - 1; i > 0; i--) {
    const j = Math.floor(draw(stream) * (i + 1));
    const item = shuffled[i];
    shuffled[i] = shuffled[j];
    shuffled[j] = item;
  }
  return shuffled;
}
