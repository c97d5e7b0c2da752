import { moreFaults, tooManyImports, unknownImport } from "../diagnostics/catalogue.js";
import { CompileError, type Diagnostic, type Finding, type Imported, type Site } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import { readJson } from "./json.js";
import { locate, type Located } from "./located.js";
import { besides, normalized, pathBetween } from "./paths.js";
import { Size } from "./size.js";

const MAX_SCRIPT_DEPTH = 1000;
const MAX_IMPORTS = 1000;
const MAX_DIAGNOSTICS = 1000;

/**
 * Finds the script that `from` imports. It gives the text, and `specifier` is then taken for a path from the folder of `from`;
 * or the text with a `filename` of its own; or nothing, if there is no such script.
 */
export type Resolve = (
  specifier: string,
  from: string,
) => string | { source: string; filename?: string } | null | undefined;

export interface Document {
  readonly source: Source;
  /** Absent if the text is not JSON. */
  json?: Located;
  /** The faults of its text. */
  readonly findings: [Site, Finding][];
}

/** A script, and all that it has been found to import. Each is asked for and read once. */
export class Documents {
  readonly all: Document[] = [];
  readonly root: Located;
  private readonly size = new Size();
  private readonly byName = new Map<string, Document>();
  private readonly answers = new Map<string, Document | Finding>();

  /** Throws a `CompileError` if the script itself is not JSON. */
  constructor(
    source: Source,
    private readonly resolve: Resolve | undefined,
  ) {
    const { json, findings } = this.read(source, undefined);
    if (!json) throw new CompileError(this.diagnoseAll(findings));
    this.root = json;
  }

  of({ imported }: Site): Document {
    return this.all[imported?.index ?? 0];
  }

  /** The form that a run names, by its pointer and, if it is in an imported script, that script's name. */
  siteAt(pointer: string, file: string | undefined): Site {
    return locate(this.all.find(({ json }) => json?.imported?.name === file)?.json ?? this.root, pointer);
  }

  diagnose(at: Site, finding: Finding): Diagnostic {
    return this.of(at).source.diagnose(at, finding);
  }

  /** In source order. Of very many, it gives the first errors, any warnings that there is room for, and a count of the rest. */
  diagnoseAll(findings: readonly [Site, Finding][]): Diagnostic[] {
    const sorted = findings.toSorted(
      ([a], [b]) => (a.imported?.index ?? 0) - (b.imported?.index ?? 0) || a.start - b.start,
    );
    if (sorted.length <= MAX_DIAGNOSTICS) return sorted.map((facts) => this.diagnose(...facts));
    const rank = ([, { severity }]: [Site, Finding]) => (severity === "error" ? 0 : 1);
    const ranked = sorted.sort((a, b) => rank(a) - rank(b));
    const rest = this.diagnose(ranked[MAX_DIAGNOSTICS][0], moreFaults(ranked.length - MAX_DIAGNOSTICS));
    return [...this.diagnoseAll(ranked.slice(0, MAX_DIAGNOSTICS)), rest];
  }

  /** Counts what the form `at` adds without its being written out. Throws a `CompileError` past the limit. */
  grow(at: Site, parts: number): void {
    const excess = this.size.addParts(parts);
    if (excess) throw new CompileError([this.diagnose(at, excess)]);
  }

  /** What the form `at` imports, or why it cannot. */
  load(specifier: string, at: Site): Document | Finding {
    const from = this.of(at).source.file;
    const key = JSON.stringify([from, specifier]);
    const answer = this.answers.get(key) ?? this.ask(specifier, from);
    this.answers.set(key, answer);
    return answer;
  }

  private ask(specifier: string, from: string): Document | Finding {
    if (!this.resolve) return unknownImport(specifier, "No resolver is given.", "Pass the option resolve.");
    let answer: ReturnType<Resolve>;
    try {
      answer = this.resolve(specifier, from);
    } catch (error) {
      if (error instanceof RangeError) throw error;
      return unknownImport(specifier, error instanceof Error ? error.message : String(error));
    }
    if (answer === null || answer === undefined)
      return unknownImport(specifier, "There is no such script.", "A path starts from the folder of this script.");
    const { source, filename = besides(from, specifier) } = typeof answer === "string" ? { source: answer } : answer;
    if (typeof source !== "string" || typeof filename !== "string")
      throw new TypeError("The option resolve must give a script's text, or { source, filename }, and no promise.");

    const known = this.byName.get(normalized(filename));
    if (known) return known;
    if (this.all.length > MAX_IMPORTS) return tooManyImports(`more than ${MAX_IMPORTS} files`);
    const name = pathBetween(this.all[0].source.file, filename);
    return this.read(new Source(filename, source), { index: this.all.length, name });
  }

  private read(source: Source, imported: Imported | undefined): Document {
    const document: Document = { source, findings: [] };
    this.all.push(document);
    this.byName.set(normalized(source.file), document);
    try {
      const report = (at: Site, finding: Finding) => void document.findings.push([at, finding]);
      document.json = readJson(source, { maxDepth: MAX_SCRIPT_DEPTH, report, imported, size: this.size });
    } catch (error) {
      // Past the limit on size, every further import would only say the same.
      if (!(error instanceof CompileError) || error.diagnostics[0].code === "TOO_LARGE") throw error;
    }
    return document;
  }
}
