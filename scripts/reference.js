// Writes docs/operators.md from the operator table.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { usageOf } from "../dist/src/core/signature.js";
import { computoSections } from "../dist/src/parse/computo/names.js";

const INTRODUCTION = `# Operators

\`npm run docs\` generates this page from the operator table, and the tests run every example.
[The Computo dialect](computo.md) explains how scripts are read.`;

function spaced(value) {
  if (Array.isArray(value)) return `[${value.map(spaced).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, member]) => `${JSON.stringify(key)}: ${spaced(member)}`)
    .join(", ")}}`;
}

function describe(entry) {
  const { script, inputs = [], result, error } = entry.example;
  const given = inputs.length > 0 ? `on ${inputs.map(spaced).join(" and ")}, ` : "";
  const outcome = error ? `fails with ${error}` : `gives ${spaced(result)}`;
  const aliases = (entry.aliases ?? []).map((alias) => ` Also spelt \`${alias}\`.`).join("");
  return `### \`${usageOf(entry)}\`\n\n${entry.doc}${aliases}\n\n\`\`\`jsonc\n${spaced(script)} // ${given}${outcome}\n\`\`\``;
}

export function reference() {
  const sections = Object.entries(computoSections).flatMap(([title, entries]) => [
    `## ${title}`,
    ...entries.map(describe),
  ]);
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL("../docs/operators.md", import.meta.url), reference());
