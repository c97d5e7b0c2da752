// From JSON to a network: a saved form, or an architecture that is stored as the expression which would make it.
import { describe, ScriptError, wrongType } from "../errors.js";
import { field } from "../paths.js";
import { allFinite, copiedNumbers, floats } from "../tensors/floats.js";
import { isObject, type JsonObject, type Value } from "../values.js";
import { assembledNetwork } from "./assembling.js";
import { countsOf, layerOf, type Layer } from "./layers.js";
import { isNetwork, networkValue, type HeldNetwork, type Network } from "./network.js";

function invalidNetwork(expected: string, found: string, at: string): ScriptError {
  return new ScriptError("INVALID_NETWORK", `Expected ${expected}, but got ${found}.`, at);
}

function storedLayer(type: Value, args: Value, index: number, at: string): Layer {
  try {
    if (!Array.isArray(args)) throw wrongType(args, 'a list as "args"', at);
    return layerOf(type, args, at);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    throw new ScriptError("INVALID_NETWORK", `Layer ${index} of the network: ${error.message}`, at);
  }
}

function storedFloats(list: Value, count: number, key: string, at: string): Float32Array {
  if (!Array.isArray(list) || list.length !== count) {
    const found = Array.isArray(list) ? `${list.length}` : describe(list);
    throw invalidNetwork(`${count} numbers in the network's "${key}", for its layers`, found, at);
  }
  const data = floats(count);
  if (copiedNumbers(list, data, 0) && allFinite(data)) return data;
  const bad = list.findIndex((item, i) => !(copiedNumbers([item], data, i) && Number.isFinite(data[i])));
  throw invalidNetwork(`a finite float32 at [${bad}] in the network's "${key}"`, describe(list[bad]), at);
}

function refuseNegative(squares: Float32Array, from: number, to: number, key: string, at: string): void {
  for (let i = from; i < to; i++) {
    if (squares[i] < 0) throw invalidNetwork(`0 or more at [${i}] in the network's "${key}"`, `${squares[i]}`, at);
  }
}

function loadedNetwork(saved: JsonObject, at: string): Network {
  const version = field(saved, "version");
  const stored = field(saved, "layers");
  if (version !== 1) throw invalidNetwork('a saved network with the "version" 1', describe(version), at);
  if (!Array.isArray(stored)) throw invalidNetwork('a list as the network\'s "layers"', describe(stored), at);
  const layers = stored
    .slice(0, 10001)
    .map((layer, i) => storedLayer(field(layer, "type"), field(layer, "args") ?? [], i, at));
  const [count, stats] = countsOf(layers, at);
  const network: Network = {
    layers,
    weights: storedFloats(field(saved, "weights"), count, "weights", at),
    stats: storedFloats(field(saved, "stats") ?? [], stats, "stats", at),
  };
  let end = 0;
  for (const layer of layers) refuseNegative(network.stats, (end += layer.stats) - layer.stats / 2, end, "stats", at);
  for (const key of ["gradients", "velocity"] as const) {
    if ((field(saved, key) ?? null) !== null) network[key] = storedFloats(saved[key], count, key, at);
  }
  const adam = field(saved, "adam") ?? null;
  if (adam === null) return network;
  const steps = field(adam, "steps") as number;
  if (!Number.isInteger(steps) || steps < 0) throw invalidNetwork('a count as "adam.steps"', describe(steps), at);
  const [m, v] = ["m", "v"].map((key) => storedFloats(field(adam, key), count, `adam.${key}`, at));
  refuseNegative(v, 0, count, "adam.v", at);
  network.adam = { m, v, steps };
  return network;
}

export function isArchitecture(value: unknown): value is [string, ...Value[]] {
  return Array.isArray(value) && typeof value[0] === "string" && value[0].startsWith("nn/");
}

/** Adds the layers of an architecture, and any networks in it, to `parts`. */
export function gatherParts(value: unknown, parts: (Layer | Network)[], at: string): (Layer | Network)[] {
  // With more, the network is refused whatever follows.
  if (parts.length > 10000) return parts;
  if (!isArchitecture(value)) parts.push(networkOf(value, at));
  else if (value[0] === "nn/sequential") for (const part of value.slice(1)) gatherParts(part, parts, at);
  else parts.push(storedLayer(value[0].slice(3), value.slice(1) as Value, parts.length, at));
  return parts;
}

/** The network that a script holds, or else a new one from JSON. */
export function networkOf(value: unknown, at: string): Network {
  if (isNetwork(value)) return value[Symbol.split];
  if (isObject(value)) return loadedNetwork(value, at);
  if (!isArchitecture(value)) throw wrongType(value, "a network", at);
  return assembledNetwork(gatherParts(value, [], at), { state: 0, source: undefined }, at);
}

/** A network that the script may change, with all that training has added. */
export function openNetwork(value: unknown, at: string): HeldNetwork {
  return networkValue({ ...networkOf(value, at) });
}

let constantNetworks: WeakMap<object, Network> | undefined;

/** A network that is written or imported as JSON, which is read only the first time. */
export function constantNetwork(value: object, at: string): HeldNetwork {
  let network = (constantNetworks ??= new WeakMap()).get(value);
  if (!network) constantNetworks.set(value, (network = networkOf(value, at)));
  return networkValue(network);
}
