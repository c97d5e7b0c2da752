import type { HonoRequest } from "hono";
import type { EventBody } from "../../shared/protocol";
import { isJson, isRecord, MAX_DEPTH } from "../json";
import { Refusal } from "../refusal";

export const MAX_BODY_BYTES = 2 ** 20;
/** Node.js takes no longer address. */
const MAX_PATH = 16_384;

const invalid = (message: string) => new Refusal(400, "INVALID_BODY", message);

/** Gives undefined for an empty body. */
async function readJson(request: HonoRequest): Promise<unknown> {
  const bytes = await request.arrayBuffer().catch(() => Promise.reject(invalid("The body was cut short.")));
  if (bytes.byteLength === 0) return undefined;
  if (!/^application\/json\s*(;|$)/i.test(request.header("content-type") ?? ""))
    throw new Refusal(415, "NOT_JSON", "The body's Content-Type must be application/json.");
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    throw invalid(`The body is not JSON: ${(error as Error).message}`);
  }
  if (!isJson(value)) throw invalid(`The body has a number that is too large, or is nested over ${MAX_DEPTH} deep.`);
  return value;
}

export async function readEvent(request: HonoRequest): Promise<EventBody> {
  const body = await readJson(request);
  if (isRecord(body) && typeof body.trait === "string" && typeof body.event === "string")
    return body as unknown as EventBody;
  throw invalid('The body must be an object with the strings "trait" and "event".');
}

/** Gives the path, if there is one. */
export async function readVisit(request: HonoRequest): Promise<string | undefined> {
  const body = (await readJson(request)) ?? {};
  const path = isRecord(body) ? body.path : null;
  if (path === undefined || (typeof path === "string" && path.startsWith("/") && path.length <= MAX_PATH)) return path;
  throw invalid(`The body must be an object whose "path" starts with "/" and has at most ${MAX_PATH} characters.`);
}
