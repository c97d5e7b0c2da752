// The two ways to run an analyzed script in this process.
import type { Explanation } from "../runtime/explain.js";
import type { Host } from "../runtime/host.js";
import { newTimers } from "../runtime/timers.js";
import * as runtime from "../runtime/v1.js";
import type { Json } from "../runtime/values.js";
import { withinStack, type Analysis } from "./analyze.js";
import type { Unit } from "./generate/generate.js";
import { print } from "./generate/print.js";
import { asFunctionBody, type TopLevel } from "./generate/wrap.js";
import { interpreter } from "./interpret/interpret.js";
import type { Options } from "./options.js";
import { translate } from "./translate.js";

/** Takes the script's inputs, which are JSON data, and gives its result. Throws a `ScriptError` if the script fails. */
export interface Run {
  (...inputs: unknown[]): Json;
  /** Ends what `async/interval`, `async/debounce` and `async/throttle` have pending. Only a script with one of them has it. */
  dispose?(): void;
}

/** What an Almadar script is run on. Its writes change `entity`. */
export interface Context {
  entity?: object | null;
  payload?: unknown;
  state?: unknown;
  user?: unknown;
  config?: unknown;
  now?: number;
}

/** Gives a promise if the script waits, and undefined for a missing value. */
export interface AlmadarRun extends Pick<Run, "dispose"> {
  (context?: Context): Json | undefined | Promise<Json | undefined>;
}

/** What the option `explain` adds to a function: one that runs as it does, and tells how each clause came out. */
interface Explaining<Args extends unknown[], Outcome> {
  readonly explain: (...args: Args) => Outcome;
}

export type ExplainedRun = Run & Explaining<unknown[], Explanation>;

export type ExplainedAlmadarRun = AlmadarRun &
  Explaining<[context?: Context], Explanation<Json | undefined> | Promise<Explanation<Json | undefined>>>;

/** Makes a run for a host, as a module's `create` does. */
export type Create = (host: Host) => Run;

export function compiled(analysis: Analysis, options: Options): Create {
  return withinStack(analysis.source, () => {
    const { unit } = translate(analysis, options);
    return evaluated(asFunctionBody(unit), unit.imports) as Create;
  });
}

/** What the statements return, with the runtime's functions in scope. */
export function evaluated(body: TopLevel[], imports: Unit["imports"]): unknown {
  const params = imports.map(([, local]) => local.name);
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the one place where sexpc evaluates code
  const link = new Function(...params, print(body)) as (...imports: unknown[]) => unknown;
  return link(...imports.map(([name]) => runtime[name]));
}

export function interpreted({ tree, explaining }: Analysis, { maxSteps }: Options): Create {
  return (host) => {
    const timers = newTimers();
    const run = interpreter(tree, maxSteps, host, timers) as Run;
    return explaining ? Object.assign(run, { explain: interpreter(explaining, maxSteps, host, timers) }) : run;
  };
}
