import { CommanderError } from "commander";
import { ClosedPipe, Failure, UsageError } from "../files/failure.js";
import { runProgram } from "./program.js";
import { show, writeStderr } from "./render.js";

function exitCodeFor(error: unknown): number | undefined {
  if (error instanceof ClosedPipe) return undefined;
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Failure) show(error.faults);
  else if (error instanceof UsageError) writeStderr(`error: ${error.message}\nSee "sexpc --help".\n`);
  else writeStderr(`error: sexpc itself failed, which is a bug: ${String(error)}\n`);
  return error instanceof UsageError ? 2 : 1;
}

function stop(error: unknown): never {
  process.exit(exitCodeFor(error) ?? process.exitCode);
}

// A watch goes on after the program has returned, so its faults arrive here too.
process.on("uncaughtException", stop);
runProgram(process.argv.slice(2)).catch(stop);
