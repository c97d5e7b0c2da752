// A chain that mixes badly needs its covariance at every lag. Fourier transforms give them all without quadratic time.

/** The discrete transform in place, by Cooley and Tukey. The length is a power of 2, and `cosines` has one turn in as many steps. */
function fourierTransform(real: Float64Array, imaginary: Float64Array, cosines: Float64Array): void {
  const { length } = real;
  for (let i = 1, j = 0; i < length; i++) {
    let bit = length >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const x = real[i];
    const y = imaginary[i];
    real[i] = real[j];
    imaginary[i] = imaginary[j];
    real[j] = x;
    imaginary[j] = y;
  }
  for (let half = 1; half < length; half *= 2) {
    const stride = length / (2 * half);
    for (let start = 0; start < length; start += 2 * half) {
      for (let i = start, turn = 0; i < start + half; i++, turn += stride) {
        const cosine = cosines[turn];
        const sine = cosines[turn + (length >> 2)];
        const x = real[i + half] * cosine - imaginary[i + half] * sine;
        const y = real[i + half] * sine + imaginary[i + half] * cosine;
        real[i + half] = real[i] - x;
        imaginary[i + half] = imaginary[i] - y;
        real[i] += x;
        imaginary[i] += y;
      }
    }
  }
}

/** For each lag, the mean over an even number of series, which have one length and are each centred on 0. */
export function meanAutocovariance(series: readonly Float64Array[]): Float64Array {
  const { length } = series[0];
  // With as many zeros after it, a series does not wrap round onto itself.
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const [real, imaginary, power, cosines] = [0, 0, 0, 0].map(() => new Float64Array(size));
  for (let i = 0; i < size; i++) cosines[i] = Math.cos((2 * Math.PI * i) / size);
  // Two series go as one complex one, whose covariance has the sum of theirs as its real part.
  for (let k = 0; k < series.length; k += 2) {
    real.fill(0).set(series[k]);
    imaginary.fill(0).set(series[k + 1]);
    fourierTransform(real, imaginary, cosines);
    for (let i = 0; i < size; i++) power[i] += real[i] * real[i] + imaginary[i] * imaginary[i];
  }
  fourierTransform(power, imaginary.fill(0), cosines);
  return power.subarray(0, length).map((sum) => sum / size / length / series.length);
}
