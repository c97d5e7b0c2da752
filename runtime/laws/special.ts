// The gamma function and its kin, in forms that do not cancel when an argument is very large or very small.

/** What Stirling's formula leaves out of log Γ(x). */
export function stirlingRemainder(x: number): number {
  if (x < 15) return logGamma(x) - ((x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2);
  const r = 1 / (x * x);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
}

/** log Γ(x) for x > 0. */
export function logGamma(x: number): number {
  if (x === 1 || x === 2) return 0;
  if (x === Infinity) return x;
  if (!(x >= 0)) return NaN;
  let product = 1;
  for (; x < 15; x++) product *= x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingRemainder(x) - Math.log(product);
}

/** The slope of log Γ at x > 0. */
export function digamma(x: number): number {
  let total = 0;
  for (; x < 12; x++) total -= 1 / x;
  const r = 1 / (x * x);
  return total + Math.log(x) - 0.5 / x - r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r / 132))));
}

/** log Γ(x + step) - log Γ(x), which keeps its digits however small the step. */
export function logGammaRise(x: number, step: number): number {
  let total = 0;
  for (; x < 30; x++) total -= Math.log1p(step / x);
  const growth = Math.log1p(step / x);
  const change = (power: number) => Math.expm1(-power * growth) / x ** power;
  total += change(1) / 12 - change(3) / 360 + change(5) / 1260 - change(7) / 1680;
  return total + (x + step - 0.5) * growth + step * (Math.log(x) - 1);
}

/**
 * Loader's deviance a log(a/m) + m - a. It is given `gap` = a - m and `logRatio` = log(m/a), since the first has the
 * digits when m is near a, and the second when m is near 0.
 */
export function devianceTerm(a: number, gap: number, logRatio: number): number {
  if (gap === -Infinity) return Infinity;
  const t = gap / a;
  if (Math.abs(t) > 0.1) return -a * (Math.abs(t) < 0.5 ? Math.log1p(-t) : logRatio) - gap;
  const v = t / (2 - t);
  let total = 0;
  for (let i = 15; i > 1; i -= 2) total = (total + 1 / i) * v * v;
  return v * (gap + 2 * a * total);
}

/** a b - c, without the rounding of the product: Dekker's splitting. */
export function productLess(a: number, b: number, c: number): number {
  const topA = a * 134217729 - (a * 134217729 - a);
  const topB = b * 134217729 - (b * 134217729 - b);
  const lost = topA * topB - a * b + topA * (b - topB) + (a - topA) * topB + (a - topA) * (b - topB);
  return a * b - c + (Number.isFinite(lost) ? lost : 0);
}

/** log(1 + exp(x)). */
export function softPlus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** log(1 - exp(x)) for x ≤ 0. */
export function logComplement(x: number): number {
  return x > -0.7 ? Math.log(-Math.expm1(Math.min(x, 0))) : Math.log1p(-Math.exp(x));
}
