/** The random numbers of `dist/*`: xoshiro128**, by Blackman and Vigna. */
export class Xoshiro {
  private a: number;
  private b: number;
  private c: number;
  private d: number;

  /** Each `key` of four 32-bit words, `quantity` and `block` has a stream of its own. */
  constructor(key: readonly number[], quantity: number, block: number) {
    let mixed = 0;
    [this.a, this.b, this.c, this.d] = key.map((word) => {
      for (const part of [word, quantity, block]) {
        mixed = Math.imul((mixed ^= part) ^ (mixed >>> 16), 0x85ebca6b);
        mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) + 0x9e3779b9;
      }
      return mixed | 0;
    });
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);
    const scaled = Math.imul(b, 5);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 4294967296;
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}
