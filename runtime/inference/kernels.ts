// The kernel of each family of `dist/*`. Each function gives the one instance.
import { uniformLaw } from "../laws/continuous.js";
import { bernoulliLaw } from "../laws/counts.js";
import type { Family } from "../laws/law.js";
import { logLikelihood } from "../laws/masses.js";
import { normalLaw } from "../laws/normal.js";
import type { Kernel, SmoothKernel } from "./kernel.js";

function kernelOfFamily(family: Family, kind: Kernel["kind"]): SmoothKernel {
  return {
    kind,
    low: (a, b, c) => family([a, b, c], "").low,
    high: (a, b, c) => family([a, b, c], "").high,
    score: (x, a, b, c, at) => logLikelihood(family([a, b, c], at), x),
    draw: (rng, a, b, c, at) => family([a, b, c], at).draw(rng),
    values: (a, b, c, at) => family([a, b, c], at).atoms?.(),
  } as SmoothKernel;
}

export function normalKernel(): SmoothKernel {
  return kernelOfFamily(normalLaw, "real");
}

export function uniformKernel(): SmoothKernel {
  return kernelOfFamily(uniformLaw, "real");
}

export function bernoulliKernel(): SmoothKernel {
  return kernelOfFamily(bernoulliLaw, "item");
}
