// The random numbers of the hand-written contenders.
const state = new Int32Array(4);

/** xoshiro128**. */
function bits() {
  const a = state[0];
  const b = state[1];
  const c = state[2] ^ a;
  const d = state[3] ^ b;
  state[0] = a ^ d;
  state[1] = b ^ c;
  state[2] = c ^ (b << 9);
  state[3] = (d << 11) | (d >>> 21);
  const scaled = Math.imul(b, 5);
  return Math.imul((scaled << 7) | (scaled >>> 25), 9);
}

const uniform = () => ((bits() >>> 0) + 0.5) / 4294967296;

const TAIL = 3.654152885361009;
const AREA = 0.00492867323397466;
const edges = new Float64Array(257);
const heights = new Float64Array(257).fill(1);
edges[0] = AREA / Math.exp((-TAIL * TAIL) / 2);
for (let i = 1; i < 256; i++) {
  edges[i] = i === 1 ? TAIL : Math.sqrt(-2 * Math.log(heights[i - 1] + AREA / edges[i - 1]));
  heights[i] = Math.exp((-edges[i] * edges[i]) / 2);
}

function rareNormal(z, layer) {
  if (layer > 0) {
    return heights[layer] + uniform() * (heights[layer + 1] - heights[layer]) < Math.exp((-z * z) / 2) ? z : normal();
  }
  for (;;) {
    const excess = -Math.log(uniform()) / TAIL;
    if (-2 * Math.log(uniform()) > excess * excess) return Math.sign(z) * (TAIL + excess);
  }
}

/** A ziggurat. */
function normal() {
  const word = bits();
  const layer = word & 255;
  const z = ((word >> 8) / 8388608) * edges[layer];
  return Math.abs(z) < edges[layer + 1] ? z : rareNormal(z, layer);
}

/** Take these apart into constants, which V8 inlines without the check that an imported function needs. */
export const generator = { state, uniform, normal };
