// What a page is told when a transition fails.
import { REQUIRED, type EntityInfo, type RowFault } from "../database/fields";
import { explain, quote } from "../failure";
import { Refusal } from "../refusal";

/** The errors of generated/app.js. */
interface ScriptError extends Error {
  code: string;
  pointer: string;
}

/** These are no fault of the request. The first two quote errors of other code, which may hold anything. */
const PRIVATE = ["STORE_FAILED", "EFFECT_FAILED"];
const OF_THE_APP = ["NO_HANDLER", "EVENT_LIMIT", "STEP_LIMIT", "UNKNOWN_ENTITY"];

const STATUSES: Record<string, 404 | 409> = { NO_SUCH_ROW: 404, DUPLICATE_ID: 409 };

const isScriptError = (error: unknown): error is ScriptError => (error as Error | undefined)?.name === "ScriptError";

/** The machines look for empty required fields before they ask the store, and name them only in their message. */
function emptyFieldsIn(message: string, entities: readonly EntityInfo[]): RowFault["fields"] | undefined {
  const entity = entities.find(({ name }) => message.startsWith(`A ${name} needs a value for `));
  const isNamed = (name: string) => message.includes(name.length > 40 ? quote(`${name.slice(0, 40)}...`) : quote(name));
  const empty = entity?.fields.filter(({ name, required }) => required && isNamed(name));
  return empty && Object.fromEntries(empty.map(({ name }) => [name, REQUIRED]));
}

export function refusalFor(error: unknown, entities: readonly EntityInfo[], lastFault?: RowFault): Refusal {
  if (isScriptError(error) && error.cause instanceof Refusal) return copyOf(error.cause);
  if (!isScriptError(error) || PRIVATE.includes(error.code))
    return new Refusal(500, "SERVER_ERROR", "The server failed. Its log has the cause.");
  const { code, message } = error;
  if (code !== "INVALID_ROW")
    return new Refusal(OF_THE_APP.includes(code) ? 500 : (STATUSES[code] ?? 422), code, message);
  const fields = message === lastFault?.message ? lastFault.fields : emptyFieldsIn(message, entities);
  return new Refusal(422, code, message, fields);
}

const copyOf = ({ status, problem }: Refusal) => new Refusal(status, problem.code, problem.message, problem.fields);

export function logFailure(error: unknown): void {
  if (!isScriptError(error)) return console.error(explain(error));
  const cause = error.cause === undefined ? "" : `\n${explain(error.cause)}`;
  console.error(`error[${error.code}]: ${error.message}${error.pointer && ` (at ${error.pointer})`}${cause}`);
}
