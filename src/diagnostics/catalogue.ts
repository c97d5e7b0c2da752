// The wording of every diagnostic. Codes are stable; docs/errors.md lists them.
import { closest } from "./closest.js";
import type { Finding } from "./diagnostic.js";

type Wording = Pick<Finding, "message" | "hint">;

function entry(severity: Finding["severity"]) {
  return <Facts extends unknown[]>(code: string, word: (...facts: Facts) => Wording) =>
    (...facts: Facts): Finding => ({ severity, code, ...word(...facts) });
}

export const error = entry("error");
export const warning = entry("warning");

export const quote = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The key that was likely meant, or else the first few that there are. */
export function hintAmong(key: string, keys: readonly string[]): string {
  const nearest = closest(key, keys);
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`;
  return `The keys there are ${keys.slice(0, 12).map(quote).join(", ")}${keys.length > 12 ? " and more" : ""}.`;
}

export const invalidJson = error("INVALID_JSON", (message: string, hint?: string) => ({ message, hint }));

export const tooDeep = error("TOO_DEEP", (limit: number) => ({
  message: `Arrays and objects are nested more than ${limit} deep.`,
}));

export const tooComplex = error("TOO_DEEP", () => ({
  message: "The script is nested too deeply to compile.",
  hint: 'Name inner parts with "let", and write a long chain of "if" as one "cond".',
}));

export const tooLarge = error("TOO_LARGE", (limit: number, unit: "characters" | "parts") => ({
  message: `The script is too large: with its imports, it has more than ${limit.toLocaleString("en-US")} ${unit}.`,
  hint: `${unit === "parts" ? "Each value and key counts, and calls and paths count more. " : ""}Pass large data as an input.`,
}));

export const pastHeap = error("TOO_LARGE", () => ({
  message: "This file is too large for the memory that Node may use.",
  hint: "Allow more, as with NODE_OPTIONS=--max-old-space-size=8192, or give an input as JSON Lines, with --lines.",
}));

export const moreFaults = warning("MORE_FAULTS", (count: number) => ({
  message: `The list stops here, and leaves out ${plural(count, "more fault")}.`,
}));

export const unknownOperator = error("UNKNOWN_OPERATOR", (name: string, arrayKey: string, nearest?: string) => ({
  message: `There is no operator named ${quote(name)}.`,
  hint: nearest
    ? `Did you mean ${quote(nearest)}?`
    : `An array that starts with a string is a call. For a list, write {${quote(arrayKey)}: [${quote(name)}, ...]}.`,
}));

export const unknownInAlmadar = error("UNKNOWN_OPERATOR", (name: string, nearest?: string) => ({
  message: `There is no operator named ${quote(name)}.`,
  hint: `${nearest ? `Did you mean ${quote(nearest)}? ` : ""}For a list, write ["list", ${quote(name)}, ...].`,
}));

export const ambiguousDialect = error("AMBIGUOUS_DIALECT", () => ({
  message: "This script means one thing in Computo and another in Almadar, and nothing in it says which it is.",
  hint: 'Name the dialect: the option dialect, or --dialect, takes "computo" or "almadar".',
}));

export const unknownImport = error("UNKNOWN_IMPORT", (specifier: string, cause: string, hint?: string) => ({
  message: `Cannot import ${JSON.stringify(specifier)}. ${cause}`,
  hint,
}));

export const importCycle = error("IMPORT_CYCLE", (files: readonly string[]) => ({
  message: `A script imports itself: ${files.join(" -> ")}.`,
  hint: 'Move what they share into a script of its own. Functions that call each other belong in one "letrec".',
}));

export const tooManyImports = error("TOO_MANY_IMPORTS", (what: string) => ({
  message: `The script's imports come to ${what}.`,
}));

export const wrongArity = error("WRONG_ARITY", (name: string, wanted: string, given: number, usage: string) => ({
  message: `${quote(name)} takes ${wanted}, but is given ${given}.`,
  hint: `Write it as ${usage}.`,
}));

export const lambdaArity = error("WRONG_ARITY", (has: number, given: number, names?: readonly string[]) => ({
  message: `This lambda has ${plural(has, "parameter")}, but is given ${plural(given, "value")}.`,
  hint: names && `Its parameters should be like [${names.map(quote).join(", ")}].`,
}));

export const unboundName = error("UNBOUND_NAME", (name: string, pending: boolean, nearest?: string) => ({
  message: `Nothing is named ${quote(name)} here.`,
  hint: pending
    ? 'It is not bound yet. A pair in "let" sees only the pairs before it; functions that call themselves or each other need "letrec".'
    : nearest && `Did you mean ${quote(nearest)}?`,
}));

export const unknownRoot = error("UNBOUND_NAME", (name: string, pending: boolean, nearest?: string) => {
  const scoped =
    ["item", "index", "acc"].includes(name) &&
    `It exists only where an operator takes a function, and ${quote("array/reduce")} has only @acc and @item. A key, or a "fn" of your own, must name what it takes: ["fn", "x", "@x.price"].`;
  const early = pending && 'It is not bound yet. "let" binds its names all at once; "let*" binds them in order.';
  const roots = `A binding starts with @entity, @payload, @state, @user, @now, @config or a name from "let" or "fn". For text, write ["str/concat", "@", ${quote(name)}].`;
  return {
    message: `Nothing is named ${quote(`@${name}`)} here.`,
    hint: early || scoped || (nearest ? `Did you mean ${quote(`@${nearest}`)}?` : roots),
  };
});

export const badTarget = error("INVALID_TARGET", (name: string, shadowed: boolean) => ({
  message: `${quote(name)} writes only a field of the context's entity${shadowed ? ', and here "entity" is a local name' : ""}.`,
  hint: shadowed ? "Rename the local." : 'Write the target like "@entity.count".',
}));

export const invalidLiteral = error("INVALID_LITERAL", (message: string, hint: string) => ({ message, hint }));

export const cannotWait = error("CANNOT_WAIT", (place: string) => ({
  message: `Nothing may wait inside ${place}.`,
  hint: 'Wait first, and bind the result with "let".',
}));

export const suspect = warning("SUSPECT_VALUE", (message: string, hint: string) => ({ message, hint }));

export const malformed = error("MALFORMED_FORM", (message: string, example: string) => ({
  message,
  hint: `For example: ${example}`,
}));

export const invalidOption = error("INVALID_OPTION", (name: string, allowed: string, nearest?: string) => ({
  message: `${quote(name)} takes ${allowed} here, written as a literal.`,
  hint: nearest && `Did you mean ${quote(nearest)}?`,
}));

export const duplicateKey = warning("DUPLICATE_KEY", (key: string) => ({
  message: `The key ${quote(key)} appears twice in this object. The last one wins.`,
}));

export const callInData = warning("CALL_IN_DATA", (name: string) => ({
  message: `This looks like a call of ${quote(name)}, but nothing inside a literal object is evaluated.`,
  hint: 'To compute a field, build the object with ["obj", ["key", value], ...].',
}));

export const clauseAsDefault = warning("CLAUSE_AS_DEFAULT", () => ({
  message: 'This looks like a clause, but the last argument of "cond" is the value for when no test is true.',
  hint: "Add that value after it.",
}));

export const typeMismatch = warning("WRONG_TYPE", (expected: string, found: string) => ({
  message: `Expected ${expected}, but this is ${found}.`,
  hint: "This fails whenever it runs.",
}));

export const certainFailure = warning("CERTAIN_FAILURE", (message: string, nearest?: string) => ({
  message,
  hint: nearest ? `Did you mean ${quote(nearest)}?` : "This fails whenever it runs.",
}));

const wrongShape = error("WRONG_SHAPE", (message: string) => ({ message }));

/** An error where every run comes to the form, and else a warning. */
export const shapeFault = (message: string, isReached: boolean): Finding =>
  isReached ? wrongShape(message) : { ...certainFailure(message), code: "WRONG_SHAPE" };

export const bindingInComputo = () =>
  suspect(
    "This looks like an Almadar binding, but the script's other forms are Computo's, where it is plain text.",
    "Use the operators of one dialect, or name the dialect with the option dialect or --dialect.",
  );

export const foreignImport = (looks: string, read: string) =>
  suspect(
    `This looks like ${looks}, but an imported script is read in the dialect of the one that imports it, which is ${read}.`,
    "Write both in one dialect.",
  );

export const ruledOut = error("UNKNOWN_PATH", (path: string, hint: string) => ({
  message: `The input schema rules out ${path}.`,
  hint,
}));

export const unnamedInSchema = (path: string, nearest: string) =>
  suspect(`The input schema does not name ${path}.`, `Did you mean ${quote(nearest)}?`);

export const suspectSchema = warning("SUSPECT_SCHEMA", (doubt: string, hint: string) => ({
  message: `The input schema ${doubt}. No path is checked there.`,
  hint,
}));
