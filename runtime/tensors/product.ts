import { blockedProduct } from "./blocked.js";
import { simdProduct } from "./simd.js";

/**
 * Two whole matrices to multiply, m × k and k × n, either of which may be stored transposed. Their elements are
 * `a[i * aRow + p * aStep]` and `b[p * bStep + j * bColumn]`.
 */
export interface Factors {
  readonly a: Float32Array;
  readonly aRow: number;
  readonly aStep: number;
  readonly b: Float32Array;
  readonly bStep: number;
  readonly bColumn: number;
  readonly m: number;
  readonly n: number;
  readonly k: number;
}

/** Fills `out`, row by row. A small product is done before WebAssembly would have its copy of the factors. */
export function multiplyInto(out: Float32Array, factors: Factors): Float32Array {
  const { m, n, k } = factors;
  if (m * n * k < 128 || !simdProduct(out, factors)) blockedProduct(out, factors);
  return out;
}
