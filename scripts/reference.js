// Writes docs/operators.md from the operator table.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { usageOf } from "../dist/src/core/signature.js";
import { exampleText, PARTS } from "../dist/src/reference.js";
import { librarySections } from "../dist/src/parse/library/names.js";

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
