import { compile } from "../library.js";
import { Failure, type Shown } from "../files/failure.js";
import { ScriptFile } from "../files/script-file.js";
import type { SourceMap } from "../generate/source-map.js";
import type { Options } from "../options.js";
import { writeDeclarations } from "./declarations.js";
import { checkPluginOptions, type PluginOptions } from "./options.js";
import { isInstalled, withSlashes } from "./paths.js";

export interface Module {
  readonly code: string;
  readonly map: SourceMap;
}

/** What came of compiling a script. Every file in it, in the map and in diagnostics too, has its absolute path, but for a built-in schema. */
export interface Outcome {
  /** Absent if there are errors. */
  readonly module?: Module;
  readonly errors: readonly Shown[];
  readonly warnings: readonly Shown[];
  /** The files to watch: the script and its imports, of which some may not exist. */
  readonly files: readonly string[];
}

/** Knows which files are scripts, and compiles them. All that the bundlers and Node's loader share is here. */
export class Scripts {
  constructor(private readonly options: PluginOptions = {}) {
    checkPluginOptions(options, ["include", "optionsFor", "dts", "lib"]);
  }

  includes(path: string): boolean {
    // Unlike `test`, `search` keeps no state in a global expression.
    return withSlashes(path).search(this.options.include ?? /\.(sexp\.json|orb)$/) >= 0;
  }

  compile(path: string, format: Options["format"] = "esm"): Outcome {
    const particular = this.options.optionsFor?.(withSlashes(path)) ?? {};
    checkPluginOptions(particular, []);
    const file = new ScriptFile(path, this.options.lib);
    const faults: Shown[] = [];
    let module: Module | undefined;
    try {
      const { code, map, dts, warnings } = file.use((text, own) =>
        compile(text, { ...this.options, ...particular, ...own, format }),
      );
      module = { code, map: { ...map, sources: map.sources.map((name) => file.pathOf(name)) } };
      faults.push(...file.withLines(warnings));
      if (this.options.dts && format === "esm" && !isInstalled(path)) writeDeclarations(path, dts);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // A module without its types still runs.
      faults.push(...(module ? error.faults.map(asWarning) : error.faults));
    }
    return {
      module,
      errors: faults.filter(({ diagnostic }) => diagnostic.severity === "error"),
      warnings: faults.filter(({ diagnostic }) => diagnostic.severity === "warning"),
      files: [...new Set([path, ...file.dependencies])],
    };
  }
}

const asWarning = ({ diagnostic }: Shown): Shown => ({ diagnostic: { ...diagnostic, severity: "warning" } });
