let zigguratEdges: Float64Array | undefined;

/** The half-widths of 256 layers of equal area that cover exp(-z²/2), from the base up. The base's stands for the tail too. */
function buildZiggurat(): Float64Array {
  const edges = new Float64Array(257);
  const area = 0.00492867323397466;
  let edge = 3.654152885361009;
  let height = Math.exp((-edge * edge) / 2);
  edges[0] = area / height;
  for (let i = 1; i < 256; i++) {
    edges[i] = edge;
    edge = Math.sqrt(-2 * Math.log((height += area / edge)));
  }
  return (zigguratEdges = edges);
}

/** The random numbers of `dist/*`: xoshiro128**, by Blackman and Vigna. */
export class Xoshiro {
  private a: number;
  private b: number;
  private c: number;
  private d: number;

  /** Each `key` of four 32-bit words, `quantity` and `block` has a stream of its own. */
  constructor(key: readonly number[], quantity: number, block: number) {
    let mixed = 0;
    // Each word of the state takes in everything anew, by MurmurHash3's mixing.
    const next = () => {
      for (let i = 0; i < 6; i++) {
        const part = i < 4 ? key[i] : i < 5 ? quantity : block;
        mixed = Math.imul(mixed ^ (mixed >>> 16) ^ part, 0x85ebca6b);
        mixed = ~Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      }
      return mixed;
    };
    // A state of zeros would stay so.
    this.a = next() | 1;
    this.b = next();
    this.c = next();
    this.d = next();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    let { a, b, c, d } = this;
    const word = Math.imul((Math.imul(b, 5) << 7) | (Math.imul(b, 5) >>> 25), 9);
    c ^= a;
    d ^= b;
    a ^= d;
    const shifted = b << 9;
    b ^= c;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    return word;
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 2 ** 32;
  }

  /** Marsaglia and Tsang's ziggurat. The low 8 bits of `word` choose the layer, and the others the place in it. */
  normal(word = this.bits()): number {
    const edges = zigguratEdges || buildZiggurat();
    for (; ; word = this.bits()) {
      const outer = edges[word & 255];
      const inner = edges[(word & 255) + 1];
      const z = (((word >> 8) + 0.5) / 2 ** 23) * outer;
      if (Math.abs(z) < inner) return z;
      // The base has no wedge: what lies beyond its edge is the tail.
      while (!(word & 255)) {
        const excess = -Math.log(this.uniform()) / inner;
        if (this.uniform() < Math.exp((-excess * excess) / 2)) return Math.sign(z) * (inner + excess);
      }
      const height = Math.exp((-outer * outer) / 2);
      if (height + this.uniform() * (Math.exp((-inner * inner) / 2) - height) < Math.exp((-z * z) / 2)) return z;
    }
  }

  /** What `normal` would give for each item. It repeats `bits` so that the state can stay in registers. */
  fillNormal(out: Float64Array): void {
    const edges = zigguratEdges || buildZiggurat();
    for (let i = 0; i < out.length; i++) {
      let { a, b, c, d } = this;
      let word: number;
      // The inner loop calls nothing. It leaves the last item, and the 1.5% outside their layer's core, to `normal`.
      for (; ; i++) {
        word = Math.imul((Math.imul(b, 5) << 7) | (Math.imul(b, 5) >>> 25), 9);
        c ^= a;
        d ^= b;
        a ^= d;
        const shifted = b << 9;
        b ^= c;
        c ^= shifted;
        d = (d << 11) | (d >>> 21);
        const z = (((word >> 8) + 0.5) / 2 ** 23) * edges[word & 255];
        if (i + 1 < out.length && Math.abs(z) < edges[(word & 255) + 1]) out[i] = z;
        else break;
      }
      this.a = a;
      this.b = b;
      this.c = c;
      this.d = d;
      out[i] = this.normal(word);
    }
  }
}
