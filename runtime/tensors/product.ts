import { blockedProduct } from "./blocked.js";
import type { Factors } from "./factors.js";
import { simdProduct } from "./simd.js";

/** Fills `out`, row by row. A small product is done before WebAssembly would have its copy of the factors. */
export function multiplyInto(out: Float32Array, factors: Factors): Float32Array {
  const { m, n, k } = factors;
  if (m * n * k < 128 || !simdProduct(out, factors)) blockedProduct(out, factors);
  return out;
}
