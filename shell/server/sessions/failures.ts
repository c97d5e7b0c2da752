// What a page is told when a transition fails.
import { explain } from "../failure";
import { Refusal, serverError } from "../refusal";

/** The errors of generated/app.js. */
interface ScriptError extends Error {
  code: string;
  pointer: string;
  fields?: Record<string, string>;
}

/** These are no fault of the request. The first two quote errors of other code, which may hold anything. */
const PRIVATE = ["STORE_FAILED", "EFFECT_FAILED"];
const OF_THE_APP = ["NO_HANDLER", "EVENT_LIMIT", "STEP_LIMIT", "UNKNOWN_ENTITY"];

const STATUSES: Record<string, 404 | 409> = { NO_SUCH_ROW: 404, DUPLICATE_ID: 409 };

const isScriptError = (error: unknown): error is ScriptError => (error as Error | undefined)?.name === "ScriptError";

export function refusalFor(error: unknown): Refusal {
  if (isScriptError(error) && error.cause instanceof Refusal) return copyOf(error.cause);
  if (!isScriptError(error) || PRIVATE.includes(error.code)) return serverError();
  const { code, message, fields } = error;
  return new Refusal(OF_THE_APP.includes(code) ? 500 : (STATUSES[code] ?? 422), code, message, fields);
}

const copyOf = ({ status, problem }: Refusal) => new Refusal(status, problem.code, problem.message, problem.fields);

export function logFailure(error: unknown): void {
  if (!isScriptError(error)) return console.error(explain(error));
  const cause = error.cause === undefined ? "" : `\n${explain(error.cause)}`;
  console.error(`error[${error.code}]: ${error.message}${error.pointer && ` (at ${error.pointer})`}${cause}`);
}
