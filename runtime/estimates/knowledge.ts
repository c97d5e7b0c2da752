// What is known of a quantity, in the most exact way that there is.
import type { Law } from "../laws/law.js";
import { SampledLaw } from "../laws/sampled.js";
import type { Quantity } from "./quantity.js";
import { samplesOf } from "./sampling.js";

export function exactLaw(quantity: Quantity): Law | undefined {
  const { closed, at } = quantity;
  quantity.law ??= quantity.solve?.(quantity) ?? closed?.lawOf(closed.form, at);
  if (!quantity.law) quantity.solve = undefined;
  return quantity.law;
}

/** The exact law, or else what the samples say. */
export function bestLaw(quantity: Quantity): Law {
  return exactLaw(quantity) ?? (quantity.estimate ??= new SampledLaw(samplesOf(quantity)));
}
