// The functions of `math/*` that fail outside their domain.
import { finiteArgument } from "./arguments.js";
import { invalidArgument, zeroDivisor } from "./errors.js";

/** A whole power of the base gives its exponent exactly. */
export function logInBase(n: number, base: number, at: string): number {
  if (!(n >= 0)) throw invalidArgument(n, "a number of 0 or more", at);
  if (!(base > 0 && base < Infinity) || base === 1) throw invalidArgument(base, "a base above 0, other than 1", at);
  if (base === 2) return Math.log2(n);
  if (base === 10) return Math.log10(n);
  const exponent = Math.log(n) / Math.log(base);
  const whole = Math.round(exponent);
  return Math.abs(exponent - whole) < 1e-12 && base ** whole === n ? whole + 0 : exponent;
}

export function flooredRemainder(dividend: number, divisor: number, at: string): number {
  if (divisor === 0) throw zeroDivisor(at);
  const rest = finiteArgument(dividend, "the dividend", at) % finiteArgument(divisor, "the divisor", at);
  return rest === 0 ? 0 : rest < 0 === divisor < 0 ? rest : rest + divisor;
}

export function ruleOfSuccession(successes: number, trials: number, at: string): number {
  if (!(trials >= 0 && trials < Infinity)) throw invalidArgument(trials, "0 or more trials", at);
  if (!(successes >= 0 && successes <= trials)) throw invalidArgument(successes, `0 to ${trials} successes`, at);
  return (successes + 1) / (trials + 2);
}
