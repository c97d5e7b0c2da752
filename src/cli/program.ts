import { Command, InvalidArgumentError, Option } from "commander";
import { DIALECTS } from "../options.js";
import { almadarNames } from "../parse/almadar/names.js";
import { computoNames } from "../parse/computo/names.js";
import { DEFAULT_SAMPLES, MAX_SAMPLES, readSeed } from "../share/workspace.js";
import { checkCommand } from "./check.js";
import { compileCommand } from "./compile/command.js";
import type { CompileFlags } from "./compile/plan.js";
import { estimateCommand } from "./estimate/command.js";
import { UsageError } from "../files/failure.js";
import type { RunFlags } from "./flags.js";
import { graphCommand } from "./graph.js";
import { writeStdout } from "../files/output.js";
import { playgroundCommand } from "./playground/command.js";
import { writeStderr } from "./render.js";
import { runCommand } from "./run.js";
import { shellCommand, withShellFlags, type ShellFlags } from "./shell/command.js";
import { testCommand } from "./test/command.js";

/** scripts/build.js puts the package's version here. */
declare const SEXPC_VERSION: string;

/** Flags of the later Computo for tools that we do not have. */
const UNSUPPORTED = /^--(repl|debug|trace|profile|interactive|highlight|tojson|tocomputo|perf)(=|$)/;

function wholeNumber(most: number, least = 0) {
  return (written: string): number => {
    if (/^\d+$/.test(written) && Number(written) >= least && Number(written) <= most) return Number(written);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

function pageAddress(written: string): URL {
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (url && /^(https?|file):$/.test(url.protocol)) return url;
  throw new InvalidArgumentError("It must be the address of a playground, such as http://localhost:4680/.");
}

function withSchemaFlag(command: Command): Command {
  return command.option(
    "--input-schema <file>",
    "a JSON Schema of the input; reading a path that it rules out is an error",
  );
}

function withScriptFlags(command: Command): Command {
  return command
    .addOption(new Option("--dialect <name>", "the script's language, if its forms do not show it").choices(DIALECTS))
    .option("--strict", "fail on a missing or coerced operand of arithmetic or ordering")
    .option("--array <key>", 'the key that marks a list, in place of "array"')
    .option("--interpolation", "fill placeholders inside the longer strings of a template")
    .option(
      "--max-steps <n>",
      "fail a run that takes more than this many steps: rounds, calls and the work of operators",
      wholeNumber(Number.MAX_SAFE_INTEGER),
    );
}

function withLibFlag(command: Command): Command {
  return command.option(
    "--lib <dir>",
    "a folder of the schemas that a schema uses, in place of its own; may be repeated",
    (folder, others: string[] = []) => [...others, folder],
  );
}

function withRunFlags(command: Command): Command {
  return command
    .option("--comments", "does nothing: every file may have comments and trailing commas")
    .option("--interpret", "use the reference interpreter");
}

function withSamplingFlags(command: Command): Command {
  return command
    .option("--seed <seed>", "a number or text that seeds random draws", readSeed)
    .option(
      "--samples <n>",
      `how many samples stand for a distribution; ${DEFAULT_SAMPLES} by default`,
      wholeNumber(MAX_SAMPLES, 1),
    );
}

function createProgram(): Command {
  const program = new Command("sexpc")
    .description("Compiles JSON S-expressions to JavaScript. Plain `sexpc SCRIPT [INPUT...]` runs a script.")
    .version(SEXPC_VERSION, "-v, --version")
    .exitOverride()
    .configureOutput({ writeOut: writeStdout, writeErr: writeStderr });

  const run = program
    .command("run", { isDefault: true })
    .description("run a script on JSON inputs, and print its result")
    .usage("[options] <script> [input...]")
    .argument("[files...]", "the script, then its inputs or its context; - is stdin")
    .option("-o, --output <file>", "write the result to a file")
    .option("--pretty <n>", "indent by n spaces; plain --pretty is 2", wholeNumber(100))
    .option("--diff", "print the JSON Patch from the one input to the result")
    .option("--lines", "run on each line of the inputs (JSON Lines), or of stdin")
    .option("--explain", "print how each clause came out, with the result")
    .option("--script <file>", "another way to name the script; the result is then indented by 2")
    // The later Computo takes these on any command line, though they matter only to its highlighter.
    .addOption(new Option("--color").hideHelp())
    .addOption(new Option("--no-color").hideHelp())
    .option("--list-operators", "print the names of all operators of the dialect")
    .action((files: string[], flags: RunFlags & { listOperators?: boolean }) => {
      if (!flags.listOperators) return runCommand(files, flags);
      const names = flags.dialect === "almadar" ? almadarNames : computoNames;
      return writeStdout(`${JSON.stringify([...names.keys()].sort(), null, 2)}\n`);
    });

  const compile = program
    .command("compile")
    .description("compile a script or a schema to a module, or folders of *.sexp.json and *.orb to a folder")
    .argument("<path...>")
    .option("-o, --output <path>", "the module or folder to write; without it, one script goes to stdout")
    .option("--standalone", "copy the runtime parts that are used into the module")
    .addOption(new Option("--format <format>", "the kind of module").choices(["esm", "cjs"]))
    .option("--explain", "also export explain(), which tells how each clause came out")
    .option("--check", "write nothing, and fail if the output is stale")
    .option("--no-map", "write no source map")
    .option("--no-dts", "write no type declarations")
    .option("--watch", "compile again on every change")
    .action((paths: string[], flags: CompileFlags | ShellFlags) =>
      "shell" in flags ? shellCommand(paths, flags) : compileCommand(paths, flags),
    );

  const check = program
    .command("check")
    .alias("validate")
    .description("report the faults of scripts and schemas, or of folders of *.sexp.json and *.orb")
    .argument("<path...>")
    .option("--json", "print one array of diagnostics")
    .action(checkCommand);

  const test = program
    .command("test")
    .description("run the cases in NAME.test.json beside each script, and show what differs")
    .argument("<path...>", "scripts, test files or folders")
    .option("--interpret", "use the reference interpreter")
    .option("--timeout <ms>", "fail a case that takes longer; 0 for no limit", wholeNumber(2 ** 31 - 1), 10_000)
    .action(testCommand);

  const estimate = program
    .command("estimate")
    .description("show each top-level binding of a model, and which guesses its result depends on most")
    .argument("<model>", "the script; - is stdin")
    .argument("[input...]", "its inputs, or its context")
    .option("--json", "print one object, also for a fault in the model or an input")
    .option("--workers <n>", "share the samples among n threads", wholeNumber(256, 1))
    .option("--html <file>", "also write a notebook with plots, as one page")
    .option("--url <base>", "print a link that opens the model in the playground at that address", pageAddress)
    .action(estimateCommand);

  const playground = program
    .command("playground")
    .description("serve a page in which to write, run and plot scripts")
    .argument("[script]", "the script to start with; - is stdin")
    .argument("[input...]", "its inputs, or its context")
    .option("--port <n>", "the port on this machine; 0 for any that is free", wholeNumber(65535))
    .addOption(new Option("--build <dir>", "write the page as a static site, and serve nothing").conflicts("port"))
    .action(playgroundCommand);

  const graph = program
    .command("graph")
    .description("print the state machines of a schema as a Mermaid diagram")
    .argument("<schema>", "the schema; - is stdin")
    .option("-o, --output <file>", "write the diagram to a file")
    .action(graphCommand);

  withShellFlags(compile);
  [compile, check, graph].forEach(withLibFlag);
  [run, estimate].forEach(withRunFlags);
  [run, estimate, playground].forEach(withSamplingFlags);
  [run, compile, check, test, estimate, playground].forEach(withScriptFlags);
  [run, compile, check, test, estimate].forEach(withSchemaFlag);
  return program.addHelpText("after", () => `\n${run.helpInformation()}`);
}

/** Puts the spellings that commander cannot take into ones that it can. */
function normalize(args: string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((arg, i) => {
    if (i >= end) return arg;
    if (UNSUPPORTED.test(arg))
      throw new UsageError(`sexpc has no ${arg}: it has no REPL, debugger or .computo syntax.`);
    // Plain --pretty must not take the script's name for its value.
    if (arg === "--pretty" && !/^\d+$/.test(args[i + 1] ?? "")) return "--pretty=2";
    return arg === "-?" ? "--help" : arg;
  });
}

export async function runProgram(args: string[]): Promise<void> {
  const program = createProgram();
  if (args.length === 0) program.help({ error: true });
  await program.parseAsync(normalize(args), { from: "user" });
}
