// The front half for a schema: read it, copy in its imports, check it, and give each expression to the pipeline.
import { onlyWarnings, withinStack } from "../analyze.js";
import type { Diagnostic, Report } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import { checkOptions, type Options } from "../options.js";
import { Documents, type Resolve } from "../read/documents.js";
import { audienceOf } from "./audience.js";
import { routinesOf, type Routines } from "./expressions/routines.js";
import type { Schema } from "./model.js";
import { checkPatterns } from "./patterns/check.js";
import { OrbitalsReader } from "./read/orbitals.js";
import { schemaOf } from "./read/schema.js";
import { LIST } from "./std/list.js";
import { checkMachine } from "./validate/machines.js";
import { checkReferences } from "./validate/references.js";

/** A schema with no errors. */
export interface SchemaAnalysis {
  readonly source: Source;
  readonly documents: Documents;
  readonly schema: Schema;
  /** Beside its traits. */
  readonly routines: readonly Routines[];
  readonly warnings: Diagnostic[];
}

/** Throws a `CompileError` with every fault, if one of them is an error. */
export function analyzeSchema(text: string, options: Options): SchemaAnalysis {
  checkOptions(text, options);
  const source = new Source(options.filename ?? "<schema>", text);
  return withinStack(source, () => {
    const documents = new Documents(source, withStandard(options.resolve));
    // Each copy of a trait meets the faults of its original again.
    const findings = new Map<string, Parameters<Report>>();
    const report: Report = (at, finding) =>
      void findings.set(JSON.stringify([at.imported?.index, at.start, finding.message]), [at, finding]);

    const orbitals = new OrbitalsReader(documents, report).read(documents.root);
    checkReferences(orbitals, documents, report);
    const schema = schemaOf(orbitals, report);
    const audience = audienceOf(schema.traits);
    const routines = schema.traits.map((trait, i) => {
      checkMachine(trait, orbitals.drafts[i].gaps, audience, report);
      checkPatterns(trait, orbitals.entities, report);
      return routinesOf(trait, { entities: orbitals.entities, documents, options, report });
    });
    for (const facts of documents.all.flatMap((document) => document.findings)) report(...facts);
    return { source, documents, schema, routines, warnings: onlyWarnings([...findings.values()], documents) };
  });
}

function withStandard(resolve: Resolve | undefined): Resolve {
  return (specifier, from) => {
    if (specifier === "std/List") return { source: JSON.stringify(LIST, null, 2), filename: "std/List.orb" };
    if (!resolve) throw new Error("No resolver is given. Pass the option resolve.");
    return resolve(specifier, from);
  };
}
