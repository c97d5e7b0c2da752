import type { Json } from "../../runtime/values.js";
import { importCycle, malformed, tooManyImports } from "../diagnostics/catalogue.js";
import type { Finding } from "../diagnostics/diagnostic.js";
import type { Document, Documents } from "../read/documents.js";
import type { Located } from "../read/located.js";
import * as s from "./build.js";
import type { Hidden, Pair, Syntax } from "./syntax.js";

const MAX_CHAIN = 100;

/** Whether a list is surely meant as an import. */
export const isImportOfFile = ([head, path, ...rest]: Json[]): boolean =>
  head === "import" && typeof path === "string" && /\.jsonc?$/.test(path) && rest.length === 0;

/** The scripts that one reading imports. Each is parsed once, and bound around the whole script. */
export class Imports {
  /** Each comes after those that it imports. */
  readonly pairs: Pair[] = [];
  readonly names = new Map<Document, Hidden>();
  /** The scripts that are being parsed, outermost first. */
  private readonly open: Document[];

  constructor(
    private readonly documents: Documents,
    /** Every script that will be parsed, as far as that is known. */
    readonly scripts: readonly Located[],
  ) {
    this.open = [documents.all[0]];
  }

  /** The form `at`, which imports `path`. */
  reference(path: Located, at: Located, parse: (script: Located) => Syntax): Syntax {
    const refuse = (finding: Finding): Syntax => ({ kind: "invalid", at, parts: [], finding });
    if (typeof path.value !== "string" || path.value === "")
      return refuse(malformed('"import" takes a path, written as a literal.', '["import", "./rates.sexp.json"]'));
    if (this.open.length > MAX_CHAIN) return refuse(tooManyImports(`a chain of more than ${MAX_CHAIN}`));
    const document = this.documents.load(path.value, at);
    if (!("source" in document)) return refuse(document);
    if (this.open.includes(document)) {
      const cycle = [...this.open.slice(this.open.indexOf(document)), document];
      return refuse(importCycle(cycle.map(({ source }) => source.file)));
    }
    return { kind: "import", at, name: this.names.get(document) ?? this.add(document, at, parse) };
  }

  private add(document: Document, at: Located, parse: (script: Located) => Syntax): Hidden {
    const name = s.hidden(document.source.file.replace(/^.*[\\/]|\..*$/gs, "") || "imported");
    this.open.push(document);
    this.pairs.push({ name, value: document.json ? parse(document.json) : s.invalid(at) });
    this.open.pop();
    this.names.set(document, name);
    return name;
  }
}
