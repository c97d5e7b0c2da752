// Writes docs/operators.md from the operator table.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { usageOf } from "../dist/src/core/signature.js";
import { almadarSections } from "../dist/src/parse/almadar/names.js";
import { commonSections } from "../dist/src/parse/common-forms.js";
import { computoSections } from "../dist/src/parse/computo/names.js";
import { librarySections } from "../dist/src/parse/library/names.js";

/** The parts of the reference. `dialect` is that of the examples. */
export const PARTS = [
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

function spaced(value) {
  if (Array.isArray(value)) return `[${value.map(spaced).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, member]) => `${JSON.stringify(key)}: ${spaced(member)}`)
    .join(", ")}}`;
}

/** An example on one line: its script, and a comment with what it is given and what comes of it. */
export function exampleText(example) {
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

function describe(entry) {
  const aliases = (entry.aliases ?? []).map((alias) => ` Also spelt \`${alias}\`.`).join("");
  const example = exampleText(entry.example);
  return `#### \`${usageOf(entry)}\`\n\n${entry.doc}${aliases}\n\n\`\`\`jsonc\n${example}\n\`\`\``;
}

const link = (title) => `[${title}](#${title.toLowerCase().replaceAll(" ", "-")})`;

export function reference() {
  const introduction = [
    "# Operators",
    "`npm run docs` generates this page from the operator table, and the tests run every example.",
    `${PARTS.map(({ title }) => link(title)).join(" · ")}: ${Object.keys(librarySections).map(link).join(", ")}`,
  ];
  const parts = PARTS.flatMap(({ title, intro, sections }) => [
    `## ${title}`,
    intro,
    ...Object.entries(sections).flatMap(([heading, entries]) => [`### ${heading}`, ...entries.map(describe)]),
  ]);
  return `${[...introduction, ...parts].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL("../docs/operators.md", import.meta.url), reference());
