import { hostEffects } from "../../dist/src/operators/almadar/effects.js";

/** A handler for every effect, each of which adds `[name, ...args]` to `log` and gives null. */
export function recorder() {
  const log = [];
  const names = [...hostEffects.map(({ name }) => name), "call", "display"];
  const handler =
    (name) =>
    (...args) => (log.push([name, ...args]), null);
  return { log, effects: Object.fromEntries(names.map((name) => [name, handler(name)])) };
}
