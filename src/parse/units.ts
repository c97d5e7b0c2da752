// Reads a unit like `kg*m/s^2`.
import { multiply, ONE, type Unit } from "../core/units.js";
import { quote } from "../diagnostics/catalogue.js";

const MAX_LENGTH = 200;
const TOKEN = /[\p{L}\p{Sc}%_°][\p{L}\p{M}\p{Sc}\d%_°]*|\d*\.?\d+|\S/gu;
const NAME = /^[\p{L}\p{Sc}%_°]/u;

class Malformed extends Error {}

/** The unit, or a sentence on what is wrong with it. */
export function readUnit(text: string): Unit | string {
  if (text.length > MAX_LENGTH) return `It is longer than ${MAX_LENGTH} characters.`;
  const tokens: string[] = text.normalize().match(TOKEN) ?? [];
  try {
    const unit = product();
    return tokens.length === 0 ? unit : expected('"*" or "/"');
  } catch (error) {
    if (error instanceof Malformed) return error.message;
    throw error;
  }

  function expected(what: string): never {
    throw new Malformed(`Expected ${what} ${tokens.length > 0 ? `before ${quote(tokens[0])}` : "at its end"}.`);
  }

  function take(token: string): boolean {
    return tokens[0] === token && !!tokens.shift();
  }

  function closed<T>(inner: T): T {
    return take(")") ? inner : expected('")"');
  }

  function product(): Unit {
    let unit = ONE;
    for (let sign = 1; sign !== 0; sign = take("*") ? 1 : take("/") ? -1 : 0) {
      unit = multiply(unit, factor(), sign * (take("^") ? exponent() : 1));
    }
    return unit;
  }

  function factor(): Unit {
    if (take("(")) return closed(product());
    if (take("1")) return ONE;
    return NAME.test(tokens[0] ?? "") ? new Map([[tokens.shift() as string, 1]]) : expected("a name");
  }

  function exponent(): number {
    if (take("-")) return -exponent();
    if (!take("(")) return number();
    const numerator = exponent();
    if (!take("/")) return closed(numerator);
    return Number(tokens[0]) === 0 ? expected("a divisor other than 0") : closed(numerator / number());
  }

  function number(): number {
    return /^\.?\d/.test(tokens[0] ?? "") ? Number(tokens.shift()) : expected("a number");
  }
}
