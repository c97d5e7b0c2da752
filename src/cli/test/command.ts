import { dirname, resolve } from "node:path";
import { diagnoseFailure } from "../../analyze.js";
import { ClosedPipe, Failure, UsageError } from "../../files/failure.js";
import { writeStdout } from "../../files/output.js";
import { readSource } from "../../files/read-file.js";
import { ScriptFile } from "../../files/script-file.js";
import type { Options } from "../../options.js";
import { compiled, interpreted } from "../../runners.js";
import { optionsFrom, type ScriptFlags } from "../flags.js";
import { analyzeScript } from "../open-script.js";
import { show } from "../render.js";
import { faultsOf } from "../scripts.js";
import { attempt } from "./attempt.js";
import { readCases } from "./cases.js";
import { scriptFor, testFilesAt, type Found } from "./find.js";
import { judge, type Setting } from "./judge.js";
import { failedCase, passedFile, summary, type Tally } from "./report.js";

interface TestFlags extends ScriptFlags {
  interpret?: boolean;
  timeout: number;
}

export async function testCommand(paths: string[], flags: TestFlags): Promise<void> {
  if (paths.includes("-"))
    throw new UsageError("A test file is found by its script's name, so stdin cannot be tested.");
  const options = optionsFrom(flags);
  const tally: Tally = { passed: 0, failed: 0, faulty: 0 };
  const carryOn = (error: unknown): void => {
    if (!(error instanceof Failure)) throw error;
    show(error.faults);
    tally.faulty++;
  };

  const files = new Map<string, Found>();
  for (const path of paths) {
    try {
      for (const found of testFilesAt(path)) files.set(resolve(found.tests), found);
    } catch (error) {
      carryOn(error);
    }
  }
  for (const found of files.values()) await runFile(found, options, flags, tally).catch(carryOn);
  print(summary(tally));
  // A run that was given up may still be waiting.
  process.exit(tally.failed + tally.faulty > 0 ? 1 : 0);
}

/** With nobody left to read the report, the exit code must still tell the truth. */
function print(text: string): void {
  try {
    writeStdout(text);
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

/** If the script has errors, the faults of its test file are given with them. */
function openScript({ tests, script = scriptFor(tests) }: Found, options: Options) {
  const file = new ScriptFile(script);
  try {
    const analysis = analyzeScript(file, options);
    return { file, analysis };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new Failure([...error.faults, ...faultsOf(() => (readCases(readSource(tests), undefined), []))]);
  }
}

async function runFile(found: Found, options: Options, { interpret, timeout }: TestFlags, tally: Tally): Promise<void> {
  const { file, analysis } = openScript(found, options);
  const source = readSource(found.tests);
  const cases = readCases(source, analysis.dialect);
  const create = file.use(() => (interpret ? interpreted : compiled)(analysis, options));
  const diagnose: Setting["diagnose"] = (error) => diagnoseFailure(analysis, error);
  const setting = { folder: dirname(found.tests), timeout, diagnose };

  const failedBefore = tally.failed;
  for (const [index, test] of cases.entries()) {
    const differences = judge(test, await attempt(test, create, timeout), setting);
    tally[differences.length > 0 ? "failed" : "passed"]++;
    if (differences.length > 0) print(failedCase(source, test, index, differences));
  }
  if (tally.failed === failedBefore) print(passedFile(source, cases.length));
  // One of them may be the cause.
  else show(file.withLines(analysis.warnings));
}
