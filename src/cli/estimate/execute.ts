// Runs the script that works out a report, here or on workers.
import type { Host } from "../../../runtime/host.js";
import type { Json } from "../../../runtime/values.js";
import type { Analysis } from "../../analyze.js";
import { Failure, fileDiagnostic } from "../../files/failure.js";
import type { ScriptFile } from "../../files/script-file.js";
import type { Options } from "../../options.js";
import { compiled, interpreted } from "../../runners.js";
import { moduleOf } from "../../translate.js";
import type * as Workers from "../../workers/node/index.js";
import type { EstimateFlags } from "../flags.js";
import { commandLineEffects, endTimers } from "../host.js";
import { ProgressLine } from "./progress.js";

interface Job extends Pick<Host, "seed" | "samples">, Pick<EstimateFlags, "workers" | "interpret"> {
  readonly file: ScriptFile;
  readonly options: Options;
  readonly inputs: Json[];
}

/** A script, and what to make of its result. */
export type Plan<Raw, Outcome> = [analysis: Analysis, finish: (raw: Raw) => Outcome];

export async function execute<Raw, Outcome>(
  [analysis, finish]: Plan<Raw, Outcome>,
  { file, options, inputs, workers = 1, interpret, seed, samples }: Job,
): Promise<Outcome> {
  const progress = new ProgressLine();
  const settings = { seed, samples, effects: commandLineEffects(() => progress.wipe()) };
  try {
    if (workers > 1) {
      const code = file.use(() => moduleOf(analysis, options));
      return finish((await inWorkers(code, inputs, { ...settings, workers, onProgress: progress.show }, file)) as Raw);
    }
    const create = file.use(() => (interpret ? interpreted : compiled)(analysis, options));
    const main = create({ ...settings, spread: progress.spread, chains: progress.chains });
    const raw = (await Promise.resolve(main(...inputs))) as Raw;
    endTimers(main);
    return finish(raw);
  } finally {
    progress.wipe();
  }
}

async function inWorkers(
  code: string,
  inputs: Json[],
  options: Workers.WorkerRunOptions,
  file: ScriptFile,
): Promise<unknown> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it stays out of the bundle, which has no import()
  const { createPool, WorkerError } = require("sexpc/workers") as typeof Workers;
  const pool = createPool({ size: options.workers });
  try {
    return await pool.run({ code }, inputs, { ...options, keepSamples: false });
  } catch (error) {
    if (!(error instanceof WorkerError)) throw error;
    const diagnostic = fileDiagnostic(file.name, error.message, "Try fewer --workers or --samples.");
    throw new Failure([{ diagnostic: { ...diagnostic, code: error.code } }]);
  } finally {
    await pool.close();
  }
}
