/** Almadar's `/`. A zero divisor gives an infinity with the sign of the dividend, and 0 counts as positive. */
export function divide(dividend: number, divisor: number): number {
  return divisor !== 0 ? dividend / divisor : dividend < 0 ? -Infinity : Infinity;
}

export function roundTo(n: number, decimals: number): number {
  const factor = 10 ** decimals;
  return Math.round(n * factor) / factor;
}

/** Rounds the decimal that `n` prints as, not the binary fraction that it is. Halves go away from zero. */
export function roundDecimal(n: number, decimals: number): number {
  if (decimals >= 0 && decimals <= 8 && decimals === (decimals | 0)) {
    let factor = 1;
    for (let i = 0; i < decimals; i++) factor *= 10;
    const scaled = Math.abs(n) * factor;
    const nearest = Math.floor(scaled + 0.5);
    // Below 1e12, scaling is off by less than 0.001, so only a value that near a half needs its digits.
    if (scaled < 1e12 && Math.abs(scaled - nearest) < 0.499) return (n < 0 ? 0 - nearest : nearest) / factor;
  }
  return roundDigits(n, Math.trunc(decimals));
}

function roundDigits(n: number, decimals: number): number {
  if (Number.isNaN(decimals)) return NaN;
  if (!Number.isFinite(n)) return n;
  const [mantissa, exponent] = Math.abs(n).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const kept = +exponent + 1 + decimals;
  if (kept >= digits.length) return n;
  if (kept < 0) return 0;
  const rounded = Number(`${BigInt(digits.slice(0, kept)) + (digits[kept] >= "5" ? 1n : 0n)}e${-decimals}`);
  return n < 0 ? 0 - rounded : rounded;
}

export function interpolate(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

export function rescale(n: number, inMin: number, inMax: number, outMin: number, outMax: number): number {
  return interpolate(outMin, outMax, (n - inMin) / (inMax - inMin));
}
