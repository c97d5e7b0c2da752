/** A reason why the server cannot run, in words for the person who started it. */
export class Failure extends Error {
  override name = "Failure";
}

/** A `Failure` may come from a copy of this module that was loaded for development, so its class does not tell. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.name === "Failure" ? error.message : (error.stack ?? error.message);
}

export function exitWith(error: unknown): never {
  console.error(`error: ${explain(error)}`);
  process.exit(1);
}

export const quote = (value: unknown): string =>
  JSON.stringify(typeof value === "string" && value.length > 60 ? `${value.slice(0, 60)}...` : value);
