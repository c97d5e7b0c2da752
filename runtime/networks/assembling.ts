import { draw, type Stream } from "../random.js";
import { floats } from "../tensors/floats.js";
import { countsOf, type Layer } from "./layers.js";
import type { Network } from "./network.js";

export function layersOf(parts: readonly (Layer | Network)[]): Layer[] {
  return parts.flatMap((part) => ("layers" in part ? part.layers : part));
}

/** One network of these parts in order. A layer starts as PyTorch's does, and only a linear one needs the stream. */
export function assembledNetwork(parts: readonly (Layer | Network)[], stream: Stream | undefined, at: string): Network {
  const layers = layersOf(parts);
  const [weights, stats] = countsOf(layers, at).map(floats);
  let weight = 0;
  let stat = 0;
  for (const part of parts) {
    if ("layers" in part) {
      weights.set(part.weights, weight);
      stats.set(part.stats, stat);
      weight += part.weights.length;
      stat += part.stats.length;
      continue;
    }
    const end = weight + part.weights + part.biases;
    if (part.type === "linear") {
      const root = Math.sqrt(part.takes[0]);
      for (let i = weight; i < end; i++) weights[i] = (2 * draw(stream as Stream) - 1) / root;
    } else weights.fill(1, weight, weight + part.weights);
    stats.fill(1, stat + part.stats / 2, stat + part.stats);
    weight = end;
    stat += part.stats;
  }
  return { layers, weights, stats };
}
