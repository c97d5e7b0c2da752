import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { CompileError, type Diagnostic } from "../diagnostics/diagnostic.js";
import type { Source } from "../diagnostics/source.js";
import type { Options } from "../options.js";
import { isSchema } from "../orb/detect.js";
import type { Resolve } from "../read/documents.js";
import { Failure, type Shown } from "./failure.js";
import { findSchema, findScript, isFile } from "./find-import.js";
import { displayName, readSource } from "./read-file.js";

/** A script or a schema on disk, or on stdin as `-`, with the files that it imports. */
export class ScriptFile {
  /** The name that diagnostics give it. */
  readonly name: string;
  /** The absolute path of every import that was read or looked for. If one changes, so may the outcome. */
  readonly dependencies = new Set<string>();
  private readonly sources = new Map<string, Source>();
  private readonly areSchemas = new Map<string, boolean>();
  /** The real path of each file, by its name. */
  private readonly paths = new Map<string, string>();

  /** `lib` has the folders of the schemas that a schema uses by name. By default that is its own. */
  constructor(
    private readonly path: string,
    private readonly lib?: readonly string[],
  ) {
    this.name = displayName(path);
  }

  /** Gives a function of the library the text, and the options that go with it. Any fault is thrown as a `Failure`. */
  use<T>(work: (text: string, options: Pick<Options, "filename" | "resolve">) => T): T {
    const source = this.sources.get(this.name) ?? readSource(this.path);
    this.sources.set(this.name, source);
    try {
      return work(source.text, { filename: this.name, resolve: this.resolve });
    } catch (error) {
      throw error instanceof CompileError ? new Failure(this.withLines(error.diagnostics)) : error;
    }
  }

  withLines(diagnostics: readonly Diagnostic[]): Shown[] {
    return diagnostics.map((diagnostic) => {
      const { file, line, pointer } = diagnostic;
      const source = this.sources.get(file);
      if (source) return { diagnostic, lineText: source.lineText(line) };
      return { diagnostic, note: `in ${file}, which is built in, at ${pointer}` };
    });
  }

  /** The real path of the script, or of an import, by the name that diagnostics and source maps give it. A built-in schema has only its name. */
  pathOf(name: string): string {
    if (name !== this.name) return this.paths.get(name) ?? name;
    const path = this.paths.get(name) ?? (isFile(this.path) ? realpathSync.native(this.path) : resolve(this.name));
    this.paths.set(name, path);
    return path;
  }

  private readonly resolve: Resolve = (specifier, from) => {
    const path = this.find(specifier, from);
    if (path === undefined) return undefined;
    // A name follows from the real path, so that a file has one name however it is reached, and wherever the command is run.
    const own = this.pathOf(this.name);
    const filename = path === own ? this.name : join(dirname(this.name), relative(dirname(own), path));
    const source = this.sources.get(filename) ?? readSource(path, filename);
    this.sources.set(filename, source);
    this.paths.set(filename, path);
    return { source: source.text, filename };
  };

  private find(specifier: string, from: string): string | undefined {
    if (isAbsolute(specifier)) throw new Error("The path is absolute. Write it from the folder of this script.");
    const path = this.pathOf(from);
    const inSchema = this.areSchemas.get(from) ?? isSchema(this.sources.get(from)?.text ?? "", { filename: from });
    this.areSchemas.set(from, inSchema);
    // A schema's expressions may import scripts too.
    const script =
      inSchema && !/\.jsonc?$/.test(specifier) ? undefined : findScript(specifier, path, this.dependencies);
    const lib = this.lib?.length ? this.lib : [dirname(this.pathOf(this.name))];
    const found = script ?? (inSchema ? findSchema(specifier, path, lib, this.dependencies) : undefined);
    if (found === undefined) return undefined;
    const real = realpathSync.native(found);
    this.dependencies.add(real);
    return real;
  }
}
