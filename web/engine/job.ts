// One job: check the script, compile it, run it, and if asked explain it. Each stage is sent as soon as it is done.
import { ScriptError } from "../../runtime/errors.js";
import type { Host } from "../../runtime/host.js";
import { asScriptError } from "../../runtime/limits.js";
import { isObject, type Json } from "../../runtime/values.js";
import { analyze, diagnoseFailure, type Analysis } from "../../src/analyze.js";
import { HEADER } from "../../src/compile.js";
import { CompileError } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import { noting, type Recorded } from "../../src/notebook.js";
import { hostEffects } from "../../src/operators/almadar/effects.js";
import { isSchema } from "../../src/orb/detect.js";
import { cut, stringify } from "../../src/present/stringify.js";
import { Documents } from "../../src/read/documents.js";
import { compiled, type ExplainedRun, type Run } from "../../src/runners.js";
import { optionsOf, type Workspace } from "../../src/share/workspace.js";
import { sheetOf } from "../../src/sheet.js";
import { moduleOf } from "../../src/translate.js";
import { controlsIn } from "./controls.js";
import { explainedBy } from "./explanation.js";
import { contextProblems, readInputs } from "./inputs.js";
import type { Code, Control, Explained, Job, Message, Problem } from "./messages.js";

const MAX_EFFECTS = 500;
const MAX_PROBLEMS = 100;
const MAX_TEXT = 2000;
const MAX_ENTITY = 100_000;

type Send = (message: Message) => void;

function wholeScript({ name, script }: Workspace, code: string, message: string, hint?: string): Problem {
  return new Source(name, script).diagnose(
    { pointer: "", start: 0, end: 1 },
    { severity: "error", code, message, hint },
  );
}

function problemsIn(caught: unknown, workspace: Workspace, analysis?: Analysis): Problem[] {
  const error = asScriptError(caught);
  if (error instanceof CompileError)
    return error.diagnostics.map((one) =>
      one.code === "AMBIGUOUS_DIALECT" ? { ...one, hint: "Choose one in Settings." } : one,
    );
  if (error instanceof ScriptError && analysis) return [diagnoseFailure(analysis, error)];
  return [wholeScript(workspace, "INTERNAL", `sexpc itself failed, which is a bug: ${String(error)}`)];
}

const abridged = (problems: Problem[]): Problem[] => {
  const errorsFirst = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return errorsFirst.slice(0, MAX_PROBLEMS).map((problem) => ({ ...problem, message: cut(problem.message, MAX_TEXT) }));
};

/** A script with a fault keeps its calculator, which may be what mends it. */
function controlsOf(workspace: Workspace, inputs: Json[], analysis?: Analysis): Control[] | undefined {
  const { name, script, arrayKey, dialect = script.includes('"$') ? "computo" : "almadar" } = workspace;
  try {
    return controlsIn(
      new Documents(new Source(name, script), undefined).root,
      inputs,
      analysis?.dialect ?? dialect,
      arrayKey,
    );
  } catch (error) {
    if (error instanceof CompileError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Gives the analysis if there is one, and whether the script can run. */
function checked(workspace: Workspace, send: Send): [Analysis | undefined, runs: boolean] {
  const [options, problems] = [optionsOf(workspace), [] as Problem[]];
  const inputs = readInputs(workspace.inputs, problems);
  const areRead = problems.length === 0;
  let analysis: Analysis | undefined;
  try {
    if (isSchema(workspace.script, options)) {
      const hint = 'Check it with "sexpc validate", or make an app of it with "sexpc compile --shell typescript".';
      problems.push(wholeScript(workspace, "FILE_ERROR", "This is a schema, which has no result to run.", hint));
    } else analysis = analyze(workspace.script, options);
  } catch (error) {
    problems.push(...problemsIn(error, workspace));
  }
  problems.push(...(analysis?.warnings ?? []));
  if (areRead && analysis?.dialect === "almadar") problems.push(...contextProblems(inputs, workspace.inputs));
  const controls = areRead ? controlsOf(workspace, inputs, analysis) : undefined;
  send({ kind: "checked", problems: abridged(problems), dialect: analysis?.dialect, controls });
  return [analysis, problems.every(({ severity }) => severity !== "error")];
}

async function codeOf(text: string): Promise<Code> {
  const whole = new Blob([text]);
  const zipped = await new Response(whole.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  return { text, bytes: whole.size, gzipped: zipped.byteLength };
}

/** No effect is carried out, and `call` gives null. */
function hostFor({ seed, samples }: Workspace, hear: (name: string, args: Json[]) => void): Host {
  const names = [...hostEffects.map(({ name }) => name), "call", "display"];
  const handler =
    (name: string) =>
    (...args: Json[]) => (hear(name, args), null);
  return { seed, samples, effects: Object.fromEntries(names.map((name) => [name, handler(name)])) };
}

/** What a script has put off until after its run never happens. */
async function toTheEnd<T>(run: Run, start: () => unknown): Promise<T> {
  try {
    return (await start()) as T;
  } finally {
    run.dispose?.();
  }
}

const entityIn = ([context]: Json[]): string => stringify((isObject(context) && context.entity) || {}, 2);

/** They are read anew for each run, which may write the entity. */
function argumentsOf({ inputs }: Workspace, { dialect }: Analysis): Json[] {
  const given = readInputs(inputs, []);
  return dialect === "almadar" && given.length === 0 ? [{}] : given;
}

/** Gives the entity, if the run has changed it. */
async function ran(workspace: Workspace, analysis: Analysis, host: Host, send: Send): Promise<string | undefined> {
  const options = optionsOf(workspace);
  const [recording, finish] = noting(analysis, options);
  const [run, args] = [compiled(recording, options)(host), argumentsOf(workspace, analysis)];
  const [before, start] = [entityIn(args), performance.now()];
  const recorded = await toTheEnd<Recorded>(run, () => run(...args));
  send({ kind: "ran", milliseconds: performance.now() - start, sheet: sheetOf(finish(recorded)) });
  const after = entityIn(args);
  return after === before ? undefined : cut(after, MAX_ENTITY);
}

async function explained(workspace: Workspace): Promise<Explained> {
  const options = { ...optionsOf(workspace), explain: true };
  const analysis = analyze(workspace.script, options);
  const run = compiled(analysis, options)(hostFor(workspace, () => {})) as ExplainedRun;
  return explainedBy(await toTheEnd(run, () => run.explain(...argumentsOf(workspace, analysis))));
}

export async function work({ workspace, explain }: Job, send: Send): Promise<void> {
  let effects = 0;
  const host = hostFor(workspace, (name, args) => {
    if (++effects <= MAX_EFFECTS)
      send({ kind: "effect", name, text: cut(args.map((arg) => stringify(arg, 0)).join(", "), MAX_TEXT) });
  });
  let [analysis, runs]: [Analysis?, boolean?] = [];
  try {
    [analysis, runs] = checked(workspace, send);
    if (analysis) send({ kind: "compiled", code: await codeOf(moduleOf(analysis, optionsOf(workspace), HEADER)) });
    const entity = analysis && runs ? await ran(workspace, analysis, host, send) : undefined;
    if (runs && explain) send({ kind: "explained", explained: await explained(workspace) });
    send({ kind: "ended", problems: [], effects, entity });
  } catch (error) {
    send({ kind: "ended", problems: abridged(problemsIn(error, workspace, analysis)), effects });
  }
}
