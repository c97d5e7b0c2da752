// The names that programs written against the built package may use, as lines of text. surface.txt is their snapshot.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const inPackage = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const read = (path) => readFileSync(inPackage(path), "utf8");
const { bin, exports } = JSON.parse(read("package.json"));
const node = (...args) => execFileSync(process.execPath, args, { cwd: inPackage(""), encoding: "utf8" });
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([match, part = match]) => part);

const specifiers = Object.keys(exports).map((path) => `sexpc${path.slice(1)}`);
const modules = specifiers.filter((specifier) => !specifier.endsWith(".json"));

function entryPoints() {
  const schemas = readdirSync(inPackage("dist/schemas"));
  return specifiers
    .flatMap((specifier) =>
      specifier.includes("*") ? schemas.map((name) => specifier.replace("*.json", name)) : specifier,
    )
    .map((specifier) => (require.resolve(specifier), `entry ${specifier}`));
}

/** They are loaded in another process, since one of them hooks itself into Node. */
function values() {
  const script = `for (const entry of process.argv.slice(1)) {
    for (const [way, module] of [["require", createRequire(import.meta.url)(entry)], ["import", await import(entry)]])
      for (const name of Object.keys(module)) console.log(way, entry, name);
  }`;
  const printed = node(
    "--input-type=module",
    "-e",
    `import { createRequire } from "node:module"; ${script}`,
    ...modules,
  );
  return matches(printed, /.+/g);
}

/** The types that TypeScript finds in each module for `import` and `require` in Node, and for a bundler. */
function types() {
  const ts = require("typescript");
  const { ModuleKind, ModuleResolutionKind } = ts;
  const forNode = { module: ModuleKind.Node16, moduleResolution: ModuleResolutionKind.Node16 };
  const ways = [
    ["import", forNode, ModuleKind.ESNext],
    ["require", forNode, ModuleKind.CommonJS],
    ["bundler", { module: ModuleKind.Preserve, moduleResolution: ModuleResolutionKind.Bundler }, ModuleKind.ESNext],
  ];
  const found = modules.flatMap((entry) =>
    ways.map(([way, options, mode]) => {
      const { resolvedModule } = ts.resolveModuleName(
        entry,
        inPackage("main.ts"),
        options,
        ts.sys,
        undefined,
        undefined,
        mode,
      );
      return { entry, way, file: resolvedModule.resolvedFileName };
    }),
  );
  // The bundlers' own declarations are large, and give the package no name.
  const options = { ...forNode, noLib: true, types: [] };
  const host = ts.createCompilerHost(options);
  const fileExists = (path) =>
    path.startsWith(join(inPackage("dist"), "/").replaceAll("\\", "/")) || path.endsWith("package.json");
  host.fileExists = (path) => fileExists(path) && ts.sys.fileExists(path);
  const program = ts.createProgram(
    found.map(({ file }) => file),
    options,
    host,
  );
  const checker = program.getTypeChecker();
  const isType = (symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags & ts.SymbolFlags.Type;
  return found.flatMap(({ entry, way, file }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    return (module ? checker.getExportsOfModule(module) : [])
      .filter(isType)
      .map(({ name }) => `type ${way} ${entry} ${name}`);
  });
}

function commandLine() {
  const sexpc = (...args) => node(bin.sexpc, ...args);
  const section = (help, title) => new RegExp(`^${title}:\n((?: .*\n)+)`, "m").exec(help)[1];
  const flags = (help) =>
    matches(section(help, "Options"), /^ {2}(-\S+(?: -\S+)?)/gm).flatMap((names) => names.split(", "));
  const help = sexpc("--help");
  const commands = matches(section(help, "Commands"), /^ {2}(\S+)/gm).map((names) => names.split("|"));
  return [
    ...flags(help).map((flag) => `flag sexpc ${flag}`),
    ...commands.flat().map((name) => `command ${name}`),
    ...commands.flatMap(([name]) =>
      name === "help" ? [] : flags(sexpc(name, "--help")).map((flag) => `flag ${name} ${flag}`),
    ),
    ...["computo", "almadar"].flatMap((dialect) =>
      JSON.parse(sexpc("--list-operators", "--dialect", dialect)).map((name) => `operator ${dialect} ${name}`),
    ),
  ];
}

/** diagnostics.test.js holds docs/errors.md to the codes in the source. */
const errorCodes = () =>
  [
    ...matches(read("docs/errors.md"), /^\| `([A-Z_]+)`/gm),
    ...matches(/type WorkerErrorCode =[^;]+/.exec(read("dist/src/workers/errors.d.ts"))[0], /"(\w+)"/g),
  ].map((code) => `error ${code}`);

export const SNAPSHOT = inPackage("test/releases/surface.txt");

/** The present lines, those of the snapshot that are gone, and those that it lacks. */
export function compareSurface() {
  const present = new Set([entryPoints, values, types, commandLine, errorCodes].flatMap((list) => list()));
  const kept = new Set(matches(readFileSync(SNAPSHOT, "utf8"), /.+/g));
  return {
    present: [...present].sort(),
    removed: [...kept].filter((line) => !present.has(line)),
    added: [...present].filter((line) => !kept.has(line)),
  };
}
