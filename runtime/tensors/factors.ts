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
