// The two ways to run an analyzed script in this process.
import type { Host } from "../runtime/host.js";
import * as runtime from "../runtime/v1.js";
import type { Json } from "../runtime/values.js";
import { withinStack, type Analysis } from "./analyze.js";
import { generate } from "./generate/generate.js";
import { print } from "./generate/print.js";
import { asFunctionBody } from "./generate/wrap.js";
import { interpreter } from "./interpret/interpret.js";
import { optimize } from "./optimize/optimize.js";
import type { RunOptions } from "./options.js";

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

export function compiledRun({ source, tree }: Analysis, options: RunOptions): Run {
  return withinStack(source, () => {
    const unit = generate(optimize(tree, options.maxSteps !== undefined), options.maxSteps);
    const params = unit.imports.map(([, local]) => local.name);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the one place where sexpc evaluates code
    const link = new Function(...params, print(asFunctionBody(unit))) as (...imports: unknown[]) => (host: Host) => Run;
    return link(...unit.imports.map(([name]) => runtime[name]))(options);
  });
}

export function interpretedRun({ tree }: Analysis, options: RunOptions): Run {
  return interpreter(tree, options.maxSteps, options) as Run;
}
