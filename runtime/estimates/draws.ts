// New draws, which are independent of a distribution's own samples and of each other.
import { invalidArgument } from "../errors.js";
import type { Json } from "../values.js";
import { exactLaw } from "./knowledge.js";
import { sureOf } from "./mapping.js";
import { decoderOf } from "./outcomes.js";
import type { Quantity, Uncertain, World } from "./quantity.js";
import {
  blockFiller,
  checkSamples,
  drawInto,
  eachBlock,
  finiteSample,
  freshKey,
  lineageOf,
  samplesOf,
} from "./sampling.js";

/** From the law if there is one, else by running the graph on new random numbers, and failing that from among the samples. */
function newCodes(quantity: Quantity, count: number, at: string): Float64Array {
  const { rng } = quantity.world;
  const law = exactLaw(quantity);
  const out = new Float64Array(count);
  if (law) {
    drawInto(out, law, rng);
    checkSamples(out, at);
  } else if ([...lineageOf([quantity])].every(({ fill }) => fill)) {
    eachBlock(
      blockFiller(new Map([[quantity, out]]), () => undefined, freshKey(rng)),
      count / 1024,
    );
  } else {
    const samples = samplesOf(quantity);
    for (let i = 0; i < count; i++) out[i] = samples[Math.floor(rng.uniform() * samples.length)];
  }
  return out;
}

/** Running a graph pays only for many draws at once, so a quantity that is drawn from again keeps some. */
function spareCode(world: World, quantity: Quantity, at: string): number {
  const spares = (world.spares ??= new WeakMap<Quantity, number[]>());
  let spare = spares.get(quantity);
  if (!spare?.length) spares.set(quantity, (spare = [...newCodes(quantity, spare ? 256 : 1, at)]));
  return spare.pop() as number;
}

export function drawOne(world: World, distribution: Uncertain, at: string): Json {
  const quantity = sureOf(world, distribution, at)[Symbol.species];
  const own = quantity.outcomes?.joint?.draw;
  if (own) return own(world.rng);
  const law = exactLaw(quantity);
  const code = law ? finiteSample(law.draw(world.rng), at) : spareCode(world, quantity, at);
  return quantity.outcomes ? quantity.outcomes.items[code] : code;
}

export function drawMany(world: World, distribution: Uncertain, count: number, at: string): Json[] {
  if (!(Number.isInteger(count) && count >= 0 && count <= 25e6)) {
    throw invalidArgument(count, "a whole number of draws, from 0 to 25,000,000", at);
  }
  const quantity = sureOf(world, distribution, at)[Symbol.species];
  const own = quantity.outcomes?.joint?.draw;
  if (own) return Array.from({ length: count }, () => own(world.rng));
  const [codes, decode] = [newCodes(quantity, count, at), decoderOf(quantity)];
  const values = new Array<Json>(count);
  for (let i = 0; i < count; i++) values[i] = decode(codes[i]);
  return values;
}
