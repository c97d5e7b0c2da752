// Every function here returns its error, so that generated code shows the `throw`. `at` is the pointer of the failing form.
// In an imported script, "~@" and that script's name follow it. No pointer has those two characters in a row.

/** A script's failure at run time. */
export class ScriptError extends Error {
  /** Stable across releases, unlike the message. */
  declare readonly code: string;
  /** The JSON Pointer, within the script, of the form that failed. */
  declare readonly pointer: string;
  /** The imported script that has that form, by its path from the folder of the script that was compiled. */
  declare readonly file?: string;

  constructor(code: string, message: string, at: string) {
    super(message);
    this.name = "ScriptError";
    this.code = code;
    [this.pointer, this.file] = at.split("~@");
  }
}

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? value.slice(0, 40) + "..." : value);
  if (typeof value === "bigint") return `${value} (too long for a double)`;
  if (typeof value === "function") return "a lambda or a distribution";
  return Array.isArray(value) ? "an array" : value && typeof value === "object" ? "an object" : String(value);
}

export function missing(path: string, at: string): ScriptError {
  return new ScriptError("MISSING_PATH", `No value at ${JSON.stringify(path)}.`, at);
}

export function wrongType(value: unknown, expected: string, at: string): ScriptError {
  return new ScriptError("WRONG_TYPE", `Expected ${expected}, but got ${describe(value)}.`, at);
}

/** The one value that Almadar cannot take for a number. It is apart from `wrongType` so that a guard need not ship `describe`. */
export function tooLong(value: bigint, at: string): ScriptError {
  return new ScriptError("WRONG_TYPE", `Expected a number, but got ${value} (too long for a double).`, at);
}

/** One test covers a read that found nothing and one that found the wrong kind of value. This tells which it was. */
export function wrongField(value: unknown, path: string, readAt: string, expected: string, at: string): ScriptError {
  return value === undefined ? missing(path, readAt) : wrongType(value, `${expected} at ${JSON.stringify(path)}`, at);
}

export function overflowed(at: string): ScriptError {
  return new ScriptError("NOT_FINITE", "The result is not a finite number.", at);
}

/** One test covers a whole formula. `parts` are its inner results with their places, in order: the first that overflowed is blamed. */
export function notFinite(at: string, ...parts: [value: number, at: string][]): ScriptError {
  return overflowed(parts.find((part) => !Number.isFinite(part[0]))?.[1] ?? at);
}

export function zeroDivisor(at: string): ScriptError {
  return new ScriptError("DIVISION_BY_ZERO", "The divisor is zero.", at);
}

export function invalidArgument(value: unknown, expected: string, at: string): ScriptError {
  return new ScriptError("INVALID_ARGUMENT", `Expected ${expected}, but got ${describe(value)}.`, at);
}

export function emptyArray(at: string): ScriptError {
  return new ScriptError("EMPTY_ARRAY", "An empty array has no first item.", at);
}

export function raised(message: string, at: string): ScriptError {
  return new ScriptError("RAISED", message, at);
}
