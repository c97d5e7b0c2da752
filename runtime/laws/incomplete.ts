// The incomplete gamma and beta functions and their inverses, as logs so that no tail underflows.
// A point comes as its log and as its `gap` below the mean: the first has the digits near 0, the second near the mean.
import { standardCdf, standardQuantile } from "./normal.js";
import {
  devianceTerm,
  logComplement,
  logGamma,
  logGammaRise,
  productLess,
  softPlus,
  stirlingRemainder,
} from "./special.js";

/** `first + above(1) / (below(1) + above(2) / (below(2) + ...))`, by Lentz's method. */
function continuedFraction(first: number, above: (i: number) => number, below: (i: number) => number): number {
  let value = first;
  for (let i = 1, c = first, d = 0; i < 1e4; i++) {
    const top = above(i);
    const bottom = below(i);
    c = bottom + top / c;
    d = 1 / (bottom + top * d);
    value *= c * d;
    if (!(Math.abs(c * d - 1) > 3e-16)) break;
  }
  return value;
}

/** Edgeworth's series. Close to the mean of a nearly normal law it is exact, and the fractions would take too long. */
function logEdgeworthTail(z: number, skewness: number, kurtosis: number, upper: boolean): number {
  const s = z * z;
  const terms =
    (skewness * (s - 1)) / 6 + (kurtosis * z * (s - 3)) / 24 + (skewness ** 2 * z * (s * (s - 10) + 15)) / 72;
  const shift = (terms * Math.exp(-s / 2)) / Math.sqrt(2 * Math.PI);
  return Math.log(upper ? standardCdf(-z) + shift : standardCdf(z) - shift);
}

/** log(1 + a Σ t(i) / (a + i)), where t(i) / t(i - 1) = (x - bx / i): the power series of both lower tails. */
function logPowerSeries(a: number, x: number, bx: number): number {
  let total = 0;
  for (let i = 1, term = 1; Math.abs(term) > 1e-17; i++) total += (term *= x - bx / i) / (a + i);
  return Math.log1p(a * total);
}

/** log(x^a exp(-x) / Γ(a)), where `gap` = a - x. */
export function logGammaKernel(a: number, logX: number, gap: number): number {
  return Math.log(a / (2 * Math.PI)) / 2 - stirlingRemainder(a) - devianceTerm(a, gap, logX - Math.log(a));
}

/** The log of the share of Gamma(a, 1) that lies below x, or with `upper` above it. */
export function logGammaTail(a: number, logX: number, gap: number, upper: boolean): number {
  if (a > 1e7 && gap * gap < a) return logEdgeworthTail(-gap / Math.sqrt(a), 2 / Math.sqrt(a), 6 / a, upper);
  if (gap < -1e300) return upper ? gap : 0;
  const x = Math.exp(logX);
  const beyond = gap < -0.5;
  let tail: number;
  if (beyond) {
    // Legendre's fraction.
    const fraction = continuedFraction(
      1 - gap,
      (i) => i * (a - i),
      (i) => 1 - gap + 2 * i,
    );
    tail = logGammaKernel(a, logX, gap) - Math.log(fraction);
  } else if (a < 0.1) {
    // Nearly everything is below x, and what is left must keep its digits.
    tail = a * logX - logGammaRise(1, a) + logPowerSeries(a, 0, x);
  } else {
    tail = logGammaKernel(a, logX, gap) - Math.log(lowerTailFraction(a, 0, x, gap));
  }
  return upper === beyond ? tail : logComplement(tail);
}

/** DiDonato and Morris's fraction for the beta law's lower tail. With x = 0 and b infinite, it is the gamma law's. */
function lowerTailFraction(a: number, x: number, bx: number, gap: number): number {
  return continuedFraction(
    (a * (gap + 1)) / (a + 1),
    (i) => ((a + (i - 1)) * ((a + (i - 1)) * x + bx) * i * (bx - i * x)) / (a + 2 * i - 1) ** 2,
    (i) => i + (i * (bx - i * x)) / (a + 2 * i - 1) + ((a + i) * (gap + 1 + i * (2 - x))) / (a + 2 * i + 1),
  );
}

/** a - (a + b) x, without the rounding of the sum or of the product. */
export function betaGap(a: number, b: number, x: number): number {
  return -productLess(a + b, x, a) - (Math.min(a, b) - (a + b - Math.max(a, b))) * x;
}

/** log(x^a y^b / B(a, b)), where y = 1 - x and `gap` = a y - b x. */
export function logBetaKernel(a: number, b: number, logX: number, logY: number, gap: number): number {
  const remainders = stirlingRemainder(a + b) - stirlingRemainder(a) - stirlingRemainder(b);
  const deviance = devianceTerm(a, gap, logX + Math.log1p(b / a)) + devianceTerm(b, -gap, logY + Math.log1p(a / b));
  return Math.log((a * b) / (a + b) / (2 * Math.PI)) / 2 + remainders - deviance;
}

/** The log of the share of Beta(a, b) that lies below x, or with `upper` above it. */
export function logBetaTail(a: number, b: number, logX: number, logY: number, gap: number, upper: boolean): number {
  const n = a + b;
  const spread = (a * b) / (n + 1);
  if (spread > 1e7 && gap * gap < spread) {
    const skewness = (2 * (b - a)) / (n + 2) / Math.sqrt(spread);
    const kurtosis = (1.5 * (n + 2) * skewness ** 2 - 6) / (n + 3);
    return logEdgeworthTail(-gap / Math.sqrt(spread), skewness, kurtosis, upper);
  }
  // The fraction converges quickly only on the near side of the mean.
  if (gap + 0.5 < Math.exp(logX)) [a, b, logX, logY, gap, upper] = [b, a, logY, logX, -gap, !upper];
  const x = Math.exp(logX);
  const tail =
    a < 0.1
      ? a * logX + logGammaRise(b, a) - logGammaRise(1, a) + logPowerSeries(a, x, b * x)
      : logBetaKernel(a, b, logX, logY, gap) - Math.log(lowerTailFraction(a, x, b * x, gap));
  return upper ? logComplement(tail) : tail;
}

/**
 * Finds the u at which a tail is p, by Newton's method within a bracket. `probe` gives the logs of the tail and of the
 * density. The log of a gamma variate and the logit of a beta one have concave log tails, so few steps are needed.
 */
function solveLogTail(u: number, p: number, upper: boolean, probe: (u: number) => [number, number]): number {
  // Past these bounds every answer has overflowed or underflowed.
  const clamp = (value: number) => Math.max(-2000, Math.min(value, 2000));
  let low = -2001;
  let high = 2001;
  u = clamp(u);
  for (let i = 0; i < 150; i++) {
    const [tail, density] = probe(u);
    const excess = upper ? Math.log(p) - tail : tail - Math.log(p);
    if (Math.abs(excess) < 2e-16) break;
    const step = excess * Math.exp(tail - density);
    if (Math.abs(step) < 1e-8 && Math.abs(excess) < 1e-5) return u - step;
    if (excess > 0) high = u;
    else low = u;
    let next = clamp(u - step);
    if (!(next > low && next < high) || (i > 8 && i % 2)) next = clamp((low + high) / 2);
    if (next === u) break;
    u = next;
  }
  return u;
}

/** Roughly log(x/a), for the x that Gamma(a, 1) has where a normal has z: Wilson and Hilferty's cube, or near 0 a power. */
function guessLogGamma(a: number, z: number): number {
  const cube = 3 * Math.log(Math.max(0, 1 - 1 / (9 * a) + z / (3 * Math.sqrt(a))));
  if (cube > -1) return cube;
  const logShare = z > 0 ? -standardCdf(-z) : Math.log(standardCdf(z) || Number.MIN_VALUE);
  return Math.max(cube, (logShare + (a < 1e-6 ? 0 : logGamma(a + 1))) / a - Math.log(a));
}

/** log(x/a), for the quantile x of Gamma(a, 1). */
export function logGammaQuantile(a: number, p: number, upper: boolean): number {
  if (p > 0.5) return logGammaQuantile(a, 1 - p, !upper);
  return solveLogTail(guessLogGamma(a, upper ? -standardQuantile(p) : standardQuantile(p)), p, upper, (u) => {
    const logX = u + Math.log(a);
    const gap = u < 1 ? -a * Math.expm1(u) : a - Math.exp(logX);
    return [logGammaTail(a, logX, gap, upper), logGammaKernel(a, logX, gap)];
  });
}

/** The logs of x and 1 - x, and the gap, for the x whose logit is u. */
export function betaPointAt(a: number, b: number, u: number): [logX: number, logY: number, gap: number] {
  const logX = -softPlus(-u);
  const logY = -softPlus(u);
  return [logX, logY, a * Math.exp(logY) - b * Math.exp(logX)];
}

/** The logit of the quantile of Beta(a, b). */
export function logitBetaQuantile(a: number, b: number, p: number, upper: boolean): number {
  if (p > 0.5) return logitBetaQuantile(a, b, 1 - p, !upper);
  const z = (upper ? -standardQuantile(p) : standardQuantile(p)) / Math.sqrt(a + b);
  const guess = Math.log(a / b) + guessLogGamma(a, z * Math.sqrt(b)) - guessLogGamma(b, -z * Math.sqrt(a));
  return solveLogTail(guess, p, upper, (u) => {
    const [logX, logY, gap] = betaPointAt(a, b, u);
    return [logBetaTail(a, b, logX, logY, gap, upper), logBetaKernel(a, b, logX, logY, gap)];
  });
}
