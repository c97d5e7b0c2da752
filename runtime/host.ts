import { ScriptError } from "./errors.js";
import { text } from "./text.js";
import type { Json } from "./values.js";

/** What the caller lends a script. */
export interface Host {
  /** Handlers by operator name. */
  effects?: Record<string, (...args: Json[]) => unknown>;
  /** These three are for operators that draw random numbers. Computo has none, and ignores them. */
  seed?: number | string;
  random?: () => number;
  samples?: number;
}

export function display(value: Json, at: string, host: Host | undefined): Json {
  const effects = host?.effects;
  const shown = effects?.display ? undefined : text(value);
  try {
    if (effects?.display) effects.display(value);
    else console.error(shown);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw Object.assign(new ScriptError("EFFECT_FAILED", `The "display" handler failed: ${reason}`, at), { cause });
  }
  return value;
}
