// Checks of a law's parameters. Each returns the value, and `name` tells the user which parameter it is.
import { invalidArgument } from "../errors.js";

export function finiteParameter(value: number, name: string, at: string): number {
  if (Number.isFinite(value)) return value;
  throw invalidArgument(value, `a finite ${name}`, at);
}

export function parameterAbove(value: number, bound: number, name: string, at: string): number {
  if (Number.isFinite(value) && value > bound) return value;
  throw invalidArgument(value, `a finite ${name} above ${bound}`, at);
}

export function parameterWithin(value: number, low: number, high: number, name: string, at: string): number {
  if (value >= low && value <= high) return value;
  const [from, to] = [low, high].map((end) => (Math.abs(end) < 1e15 ? end : end.toExponential()));
  throw invalidArgument(value, `a ${name} from ${from} to ${to}`, at);
}
