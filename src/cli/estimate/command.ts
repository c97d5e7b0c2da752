import { basename } from "node:path";
import { estimating, type Estimate } from "../../estimate.js";
import { Failure, UsageError } from "../../files/failure.js";
import { writeStdout, writeWhole } from "../../files/output.js";
import { displayName, readSource } from "../../files/read-file.js";
import { ScriptFile } from "../../files/script-file.js";
import { noting } from "../../notebook.js";
import { stringify } from "../../present/stringify.js";
import { DEFAULT_SAMPLES } from "../../share/workspace.js";
import { sheetOf } from "../../sheet.js";
import { optionsFrom, type EstimateFlags } from "../flags.js";
import { checkOneContext, checkStdin, dataIn } from "../inputs.js";
import { openScript } from "../open-script.js";
import { settingsFrom, workspaceOf } from "../workspace.js";
import { execute, type Plan } from "./execute.js";
import { asJson } from "./json.js";
import { asHtml, checkTarget, linkTo } from "./page.js";
import { asText } from "./text.js";

export async function estimateCommand(model: string, paths: string[], flags: EstimateFlags): Promise<void> {
  checkStdin([model, ...paths]);
  if (flags.interpret && (flags.workers ?? 1) > 1)
    throw new UsageError("Workers run compiled code, so --interpret can have only one.");
  if (flags.json && flags.html === "-") throw new UsageError("--json and --html cannot both have stdout.");
  try {
    await report(model, paths, flags);
  } catch (error) {
    if (!(flags.json && error instanceof Failure)) throw error;
    const errors = error.faults.map(({ diagnostic }) => diagnostic).filter(({ severity }) => severity === "error");
    writeStdout(`${JSON.stringify({ ok: false, errors })}\n`);
    process.exitCode = 1;
  }
}

async function report(model: string, paths: string[], flags: EstimateFlags): Promise<void> {
  const { html, json, workers, interpret } = flags;
  // A run always has a seed, so that it can be repeated.
  const run = { samples: flags.samples ?? DEFAULT_SAMPLES, seed: flags.seed ?? Math.floor(Math.random() * 2 ** 31) };
  const [file, options] = [new ScriptFile(model), optionsFrom(flags)];
  const { analysis, argumentsFor, fail } = openScript(file, options);
  if (analysis.dialect === "almadar") checkOneContext(paths);
  if (html !== undefined) checkTarget(html, [model, ...paths, ...file.dependencies, flags.inputSchema ?? ""]);
  const origin = { files: paths.map(displayName) };
  const sources = paths.map((path) => readSource(path));
  const inputs = argumentsFor(
    sources.map((source) => dataIn(source)),
    origin,
  );
  const texts = sources.map(({ text }) => text);
  const url = flags.url && (await linkTo(flags.url, workspaceOf(file, texts, settingsFrom(flags, run.seed)), file));
  if (url && !json && html === undefined) return writeStdout(`${url}\n`);

  const job = { ...run, file, options, inputs, workers, interpret };
  const outcomeOf = <Raw, Outcome>(plan: () => Plan<Raw, Outcome>): Promise<Outcome> =>
    execute(file.use(plan), job).catch((error: unknown) => fail(error, origin));
  let estimate: Estimate;
  if (html === undefined) estimate = await outcomeOf(() => estimating(analysis));
  else {
    const notebook = await outcomeOf(() => noting(analysis, options));
    writeWhole(html, asHtml({ sheet: sheetOf(notebook), name: basename(file.name), ...run, url }));
    ({ estimate } = notebook);
  }
  if (json) writeStdout(`${stringify({ ok: true, ...asJson(estimate), ...run, ...(url && { url }) }, 0)}\n`);
  else if (html !== "-") writeStdout(url ? `${url}\n` : asText(estimate, run));
}
