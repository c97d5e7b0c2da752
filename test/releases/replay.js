// Runs a fixture as a user's program would run its module. It uses nothing but the package's public entry points.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createPool } from "sexpc/workers";

/** Engines differ in the last digits of `Math.exp` and its like. */
const LAST_DIGITS = 1e-9;

let modules = 0;

/** What JSON would lose is written as text. */
function asJson(value) {
  const written = (_, part) => {
    if (ArrayBuffer.isView(part)) return `<${part.length} numbers>`;
    if (typeof part === "function") return "<function>";
    const isLost = part === undefined || typeof part === "bigint" || (typeof part === "number" && !isFinite(part));
    return isLost ? `<${part}>` : part;
  };
  return JSON.parse(JSON.stringify(value, written));
}

/** The result or the error, what the host was told, and the entity afterwards. Messages may change, so none is kept. */
async function outcomeOf(call, args, told) {
  const outcome = {};
  try {
    const result = call(...args);
    if (result instanceof Promise) outcome.waits = true;
    outcome.result = await result;
  } catch (error) {
    if (error.name !== "ScriptError") throw error;
    outcome.error = { code: error.code, pointer: error.pointer, ...(error.file && { file: error.file }) };
  }
  if (told.length > 0) outcome.told = told.splice(0);
  if (args[0]?.entity) outcome.entity = args[0].entity;
  return asJson(outcome);
}

/** The outcome of each call of a fixture. `open` takes a host, and gives the run or the app. */
export async function outcomesOf(open, { host, handlers = [], calls }) {
  const told = [];
  const handler =
    (name) =>
    (...args) => (told.push(asJson([name, ...args])), args.length);
  const effects = Object.fromEntries(["display", ...handlers].map((name) => [name, handler(name)]));
  const opened = open({ ...host, effects });
  opened.subscribe?.((change) => told.push(asJson(change)));
  const outcomes = [];
  try {
    for (const { method, args } of calls)
      outcomes.push(await outcomeOf(method ? opened[method].bind(opened) : opened, structuredClone(args), told));
  } finally {
    await (opened.dispose ?? opened.stop)?.call(opened);
  }
  return outcomes;
}

/** Writes a fixture's module into `folder`, from which "sexpc" must resolve, and gives the outcomes of its calls. */
export async function replay(fixture, folder) {
  const { code, format = "mjs", workers } = fixture;
  const path = join(folder, `module-${modules++}.${format}`);
  writeFileSync(path, code);
  if (workers) {
    const pool = createPool({ size: workers });
    const open = (host) =>
      Object.assign((...args) => pool.run(path, args, { ...host, workers }), { dispose: () => pool.close() });
    return outcomesOf(open, fixture);
  }
  const module = format === "cjs" ? createRequire(path)(path) : await import(pathToFileURL(path).href);
  return outcomesOf(module.createApp ?? module.create, fixture);
}

/** `actual`, but with the expected number wherever its own is near enough. What then differs is a break. */
export function settled(actual, expected, tolerance = LAST_DIGITS) {
  if (typeof actual === "number" && typeof expected === "number")
    return Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected)) ? expected : actual;
  if (Array.isArray(actual)) return actual.map((item, i) => settled(item, expected?.[i], tolerance));
  if (typeof actual !== "object" || actual === null) return actual;
  return Object.fromEntries(
    Object.entries(actual).map(([key, member]) => [key, settled(member, expected?.[key], tolerance)]),
  );
}
