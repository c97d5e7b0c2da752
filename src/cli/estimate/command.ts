import type { Report } from "../../../runtime/estimates/report.js";
import type { Host } from "../../../runtime/host.js";
import type { Json } from "../../../runtime/values.js";
import { withinStack, type Analysis } from "../../analyze.js";
import { estimating, type Estimate } from "../../estimate.js";
import { Failure, fileDiagnostic, UsageError } from "../../files/failure.js";
import { writeStdout } from "../../files/output.js";
import { displayName } from "../../files/read-file.js";
import { ScriptFile } from "../../files/script-file.js";
import { print } from "../../generate/print.js";
import { asEsModule } from "../../generate/wrap.js";
import type { Options } from "../../options.js";
import { compiled, interpreted } from "../../runners.js";
import { translate } from "../../translate.js";
import type * as Workers from "../../workers/node/index.js";
import { optionsFrom, type EstimateFlags } from "../flags.js";
import { commandLineEffects, endTimers } from "../host.js";
import { checkOneContext, checkStdin, readInputs, strictHintFor } from "../inputs.js";
import { openScript } from "../open-script.js";
import { stringify } from "../stringify.js";
import { asJson } from "./json.js";
import { ProgressLine } from "./progress.js";
import { asText } from "./text.js";

type Settings = Pick<Host, "seed" | "samples" | "effects">;

export async function estimateCommand(model: string, paths: string[], flags: EstimateFlags): Promise<void> {
  checkStdin([model, ...paths]);
  if (flags.interpret && (flags.workers ?? 1) > 1)
    throw new UsageError("Workers run compiled code, so --interpret can have only one.");
  // A run always has a seed, so that it can be repeated.
  const run = { samples: flags.samples ?? 10000, seed: flags.seed ?? Math.floor(Math.random() * 2 ** 31) };
  try {
    const estimate = await estimateOf(new ScriptFile(model), paths, flags, run);
    writeStdout(flags.json ? `${stringify({ ok: true, ...asJson(estimate), ...run }, 0)}\n` : asText(estimate, run));
  } catch (error) {
    if (!(flags.json && error instanceof Failure)) throw error;
    const errors = error.faults.map(({ diagnostic }) => diagnostic).filter(({ severity }) => severity === "error");
    writeStdout(`${JSON.stringify({ ok: false, errors })}\n`);
    process.exitCode = 1;
  }
}

async function estimateOf(file: ScriptFile, paths: string[], flags: EstimateFlags, run: Settings): Promise<Estimate> {
  const options = optionsFrom(flags);
  const { analysis, argumentsFor, fail } = openScript(file, options);
  if (analysis.dialect === "almadar") checkOneContext(paths);
  const origin = { files: paths.map(displayName) };
  const inputs = argumentsFor(readInputs(paths, { strictHint: strictHintFor(flags) }), origin);
  const [reporting, finish] = file.use(() => estimating(analysis));
  const progress = new ProgressLine();
  const settings = { ...run, effects: commandLineEffects(() => progress.wipe()) };
  const { workers = 1 } = flags;
  try {
    if (workers > 1) {
      const code = file.use(() => moduleOf(reporting, options));
      return finish(await inWorkers(code, inputs, { ...settings, workers, onProgress: progress.show }, file));
    }
    const create = file.use(() => (flags.interpret ? interpreted : compiled)(reporting, options));
    const main = create({ ...settings, spread: progress.spread, chains: progress.chains });
    const report = (await Promise.resolve(main(...inputs))) as unknown as Report;
    endTimers(main);
    return finish(report);
  } catch (error) {
    return fail(error, origin);
  } finally {
    progress.wipe();
  }
}

const moduleOf = (analysis: Analysis, options: Options): string =>
  withinStack(analysis.source, () => print(asEsModule(translate(analysis, options).unit)));

async function inWorkers(
  code: string,
  inputs: Json[],
  options: Workers.WorkerRunOptions,
  file: ScriptFile,
): Promise<Report> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it stays out of the bundle, which has no import()
  const { createPool, WorkerError } = require("sexpc/workers") as typeof Workers;
  const pool = createPool({ size: options.workers });
  try {
    return (await pool.run({ code }, inputs, { ...options, keepSamples: false })) as unknown as Report;
  } catch (error) {
    if (!(error instanceof WorkerError)) throw error;
    const diagnostic = fileDiagnostic(file.name, error.message, "Try fewer --workers or --samples.");
    throw new Failure([{ diagnostic: { ...diagnostic, code: error.code } }]);
  } finally {
    await pool.close();
  }
}
