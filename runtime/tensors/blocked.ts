import type { Factors } from "./factors.js";

/**
 * The product in plain JavaScript: tiles of 2 × 4 results in registers, over as many columns at a time as stay in the cache.
 * At an edge, a tile repeats the last row or column.
 */
export function blockedProduct(out: Float32Array, factors: Factors): void {
  const { a, aRow, aStep, b, bStep, bColumn, m, n, k } = factors;
  const width = 4 * Math.max(4, Math.ceil(1024 / k));
  for (let first = 0; first < n; first += width) {
    const end = Math.min(n, first + width);
    for (let i = 0; i < m; i += 2) {
      const down = i + 1 < m ? 1 : 0;
      const below = down * aRow;
      for (let j = first; j < end; j += 4) {
        const j1 = Math.min(1, n - 1 - j);
        const j2 = Math.min(2, n - 1 - j);
        const j3 = Math.min(3, n - 1 - j);
        const b1 = j1 * bColumn;
        const b2 = j2 * bColumn;
        const b3 = j3 * bColumn;
        let s0 = 0;
        let s1 = 0;
        let s2 = 0;
        let s3 = 0;
        let t0 = 0;
        let t1 = 0;
        let t2 = 0;
        let t3 = 0;
        // `| 0` spares the engine its checks for overflow.
        for (let p = 0, x = i * aRow, y = j * bColumn; p < k; p++, x = (x + aStep) | 0, y = (y + bStep) | 0) {
          const upper = a[x];
          const lower = a[(x + below) | 0];
          const y0 = b[y];
          const y1 = b[(y + b1) | 0];
          const y2 = b[(y + b2) | 0];
          const y3 = b[(y + b3) | 0];
          s0 += upper * y0;
          s1 += upper * y1;
          s2 += upper * y2;
          s3 += upper * y3;
          t0 += lower * y0;
          t1 += lower * y1;
          t2 += lower * y2;
          t3 += lower * y3;
        }
        const top = i * n + j;
        const bottom = top + down * n;
        out[top] = s0;
        out[top + j1] = s1;
        out[top + j2] = s2;
        out[top + j3] = s3;
        out[bottom] = t0;
        out[bottom + j1] = t1;
        out[bottom + j2] = t2;
        out[bottom + j3] = t3;
      }
    }
  }
}
