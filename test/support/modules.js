// What each file of the source imports and exports, types included. The linter's plugins and knip pass over imports of types.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

function filesIn(folder) {
  return readdirSync(ROOT + folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : filesIn(path);
    return /\.(js|c?ts|tsx)$/.test(path) ? [path] : [];
  });
}

/** The file that a relative specifier means. Tests and scripts import the source from dist/. */
function resolved(specifier, from) {
  const stem = posix.join(posix.dirname(from), specifier).replace(/^dist\/|\.js$/g, "");
  return [".ts", ".tsx", ".d.ts", ".js"].map((ending) => stem + ending).find((path) => existsSync(ROOT + path));
}

function namesTaken({ importClause, exportClause }, text) {
  const clause = importClause?.namedBindings ?? exportClause;
  if (!clause) return [];
  if (clause.elements) return clause.elements.map(({ propertyName, name }) => (propertyName ?? name).text);
  return [...text.matchAll(new RegExp(`\\b${clause.name.text}\\.(\\w+)`, "g"))].map(([, name]) => name);
}

function namesGiven(statement) {
  const has = (kind) => statement.modifiers?.some((modifier) => modifier.kind === kind);
  if (!has(ts.SyntaxKind.ExportKeyword) || has(ts.SyntaxKind.DefaultKeyword)) return [];
  const declarations = statement.declarationList?.declarations ?? [statement];
  return declarations.flatMap(({ name }) => name.elements?.map((element) => element.name.text) ?? name.text);
}

function moduleAt(path) {
  const text = readFileSync(ROOT + path, "utf8");
  const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const imports = statements
    .filter(({ moduleSpecifier }) => moduleSpecifier?.text.startsWith("."))
    .map((statement) => ({ from: resolved(statement.moduleSpecifier.text, path), names: namesTaken(statement, text) }));
  return { imports, exports: statements.flatMap(namesGiven) };
}

/** `{ imports: [{ from, names }], exports }` by path, for the files in the folders. */
export const modulesIn = (folders) => new Map(folders.flatMap(filesIn).map((path) => [path, moduleAt(path)]));
