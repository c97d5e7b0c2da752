// Checks of arguments that are written as literals.
import { describe } from "../../runtime/errors.js";
import { isObject, type Json } from "../../runtime/values.js";
import type { Param } from "../core/signature.js";
import { invalidLiteral, quote, suspect } from "../diagnostics/catalogue.js";
import { closest } from "../diagnostics/closest.js";

export type Vet = NonNullable<Param["vet"]>;

function choices(written: Json, words: readonly string[]): string {
  const starts = (word: string) => typeof written === "string" && written.toLowerCase().startsWith(word.toLowerCase());
  const nearest = typeof written === "string" ? (closest(written, words) ?? words.find(starts)) : undefined;
  return nearest ? `Did you mean ${quote(nearest)}?` : `It is one of ${words.map(quote).join(", ")}.`;
}

export function oneOf(noun: string, words: readonly string[]): Vet {
  return (value) => {
    if (value === null || words.includes(value as string)) return undefined;
    return invalidLiteral(`There is no ${noun} ${describe(value)}.`, choices(value, words));
  };
}

/** A number that fails `holds` is an error. */
export function numberThat(holds: (n: number) => boolean, wanted: string): Vet {
  return (value) =>
    typeof value === "number" && !holds(value)
      ? invalidLiteral(`${value} will not do here.`, `It must be ${wanted}.`)
      : undefined;
}

/** A number outside the range has a meaning, but hardly the intended one. */
export function usually(least: number, most: number, noun: string): Vet {
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  return (value) =>
    typeof value === "number" && (value < least || value > most)
      ? suspect(`${value} is out of range here.`, `${noun} is ${range}.`)
      : undefined;
}

export const regularExpression: Vet = (value) => {
  const hint =
    'It is a JavaScript regular expression, as a string. A backslash is written twice, as in "\\\\d+" and "\\\\(".';
  if (typeof value !== "string") return invalidLiteral(`A pattern is text, but this is ${describe(value)}.`, hint);
  try {
    // This only parses it. To compile or to run a pattern may take exponential time.
    new RegExp(value);
    return undefined;
  } catch (error) {
    const cause = (error as Error).message.replace(/^.*: /s, "");
    return invalidLiteral(`${quote(value)} is not a valid pattern: ${cause}.`, hint);
  }
};

/** An object with only these keys, each of which passes its own check. */
export function optionsLike(vets: Record<string, Vet>): Vet {
  const keys = Object.keys(vets);
  return (value) => {
    if (value === null) return undefined;
    if (!isObject(value)) {
      return invalidLiteral(
        `Options are an object, but this is ${describe(value)}.`,
        `Its keys are ${keys.join(", ")}.`,
      );
    }
    for (const [key, member] of Object.entries(value)) {
      const fault =
        oneOf("option", keys)(key) ?? (member === undefined || member === null ? undefined : vets[key](member));
      if (fault) return fault;
    }
    return undefined;
  };
}
