import type { Xoshiro } from "../laws/xoshiro.js";

/** Standard normal draws, made many at a time. Taking one is then so little code that it is inlined, and its result is not boxed. */
export class Normals {
  private stock = new Float64Array(0);
  private left = 0;

  constructor(private readonly rng: Xoshiro) {}

  next(): number {
    if (this.left === 0) this.restock();
    return this.stock[--this.left];
  }

  /** The stock starts small, since an inference inside a model may need only a few. */
  private restock(): void {
    if (this.stock.length < 512) this.stock = new Float64Array(8 * this.stock.length || 8);
    this.rng.fillNormal(this.stock);
    this.left = this.stock.length;
  }
}
