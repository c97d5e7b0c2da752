import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "acorn";
import { full } from "acorn-walk";
import { generate } from "astring";

function declarationsIn(file) {
  const { body } = parse(readFileSync(file, "utf8"), { ecmaVersion: 2020, sourceType: "module" });
  return body.flatMap((statement) => {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (!node || node.type === "ImportDeclaration") return [];
    // None of these does anything until a function is called, so they can be left out, and only a class must follow its base.
    const [variable, ...others] = node.declarations ?? [];
    if (variable ? variable.init || others.length > 0 : !/^(Function|Class)Declaration$/.test(node.type)) {
      throw new Error(`${file}: the runtime may declare only functions, classes and unset variables at its top level.`);
    }
    const mentions = new Set();
    full(node, (child) => child.type === "Identifier" && mentions.add(child.name));
    return [
      {
        name: (variable ?? node).id.name,
        source: generate(node),
        base: node.superClass?.name,
        mentions: [...mentions],
      },
    ];
  });
}

/** The text of the module that src/generate/runtime-manifest.d.ts describes. */
export function runtimeManifest(folder, notices) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".js"));
  const found = files.sort().flatMap((name) => declarationsIn(join(folder, name)));
  const names = new Set();
  for (const { name } of found) {
    if (names.has(name))
      throw new Error(`The runtime declares ${name} twice. A standalone module puts them in one scope.`);
    names.add(name);
  }
  const bases = new Map(found.map(({ name, base }) => [name, base]));
  const depthOf = (name) => (bases.has(bases.get(name)) ? 1 + depthOf(bases.get(name)) : 0);
  found.sort((a, b) => depthOf(a.name) - depthOf(b.name));
  const declarations = found.map(({ name, source, mentions }) => ({
    name,
    source,
    notice: notices[name],
    needs: mentions.filter((other) => other !== name && names.has(other)),
  }));
  const globals = [...new Set(found.flatMap(({ mentions }) => mentions))].filter((name) => name in globalThis).sort();
  return `export const declarations = () => ${JSON.stringify(declarations)};\nexport const globals = ${JSON.stringify(globals)};\n`;
}
