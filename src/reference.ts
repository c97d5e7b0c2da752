// The operator table as documentation, for docs/operators.md and the playground's editor.
import type { Json } from "../runtime/values.js";
import type { Example } from "./core/signature.js";
import type { Dialect } from "./options.js";
import { almadarSections } from "./parse/almadar/names.js";
import { commonSections } from "./parse/common-forms.js";
import { computoSections } from "./parse/computo/names.js";
import type { Sections } from "./parse/form.js";
import { librarySections } from "./parse/library/names.js";

interface Part {
  readonly title: string;
  readonly dialect: Dialect;
  readonly sections: Sections;
  readonly intro: string;
}

/** The parts of the reference. `dialect` is that of the examples. */
export const PARTS: readonly Part[] = [
  { title: "Computo", dialect: "computo", sections: computoSections, intro: "See [the guide](computo.md)." },
  { title: "Almadar", dialect: "almadar", sections: almadarSections, intro: "See [the guide](almadar.md)." },
  { title: "Both dialects", dialect: "computo", sections: commonSections, intro: "The examples are in Computo." },
  {
    title: "Namespaces",
    dialect: "almadar",
    sections: librarySections,
    intro: "Both dialects have these, under [rules of their own](namespaces.md). The examples are in Almadar.",
  },
];

function spaced(value: Json | undefined): string {
  if (Array.isArray(value)) return `[${value.map(spaced).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, member]) => `${JSON.stringify(key)}: ${spaced(member)}`)
    .join(", ")}}`;
}

/** An example on one line: its script, and a comment with what it is given and what comes of it. */
export function exampleText(example: Example): string {
  const { script, context, inputs = context ? [context] : [], imports = {}, seed, result, error, entity } = example;
  const remarks = [
    inputs.length > 0 && `on ${inputs.map(spaced).join(" and ")}`,
    ...Object.entries(imports).map(([path, imported]) => `where ${path} is ${spaced(imported)}`),
    seed !== undefined && `with seed ${seed}`,
    error ? `fails with ${error}` : `gives ${spaced(result)}`,
    entity && `and leaves the entity ${spaced(entity)}`,
  ];
  return `${spaced(script)} // ${remarks.filter(Boolean).join(", ")}`;
}
