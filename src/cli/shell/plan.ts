// What writing a project into a folder would change there. Nothing is written here.
import { existsSync, lstatSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isObject } from "../../../runtime/values.js";
import { quote } from "../../diagnostics/catalogue.js";
import { fileDiagnostic, fileFailure, onFile, type Shown } from "../../files/failure.js";
import { mergePackage } from "../../orb/shell/package-file.js";
import type { Project } from "../../orb/shell/project.js";
import { textAt } from "../compile/outputs.js";
import { hashOf, readJsonFile, RECORD, recordText, type ProjectRecord } from "./record.js";

interface ProjectPlan {
  /** Only those whose text changes. The record comes last. */
  readonly files: Map<string, string>;
  readonly orphans: string[];
  readonly faults: Shown[];
}

const isThere = (path: string): boolean => !!onFile("write", path, () => lstatSync(path, { throwIfNoEntry: false }));

const notOurs = (path: string): Shown => ({
  diagnostic: fileDiagnostic(
    path,
    `The project would overwrite ${path}, which sexpc did not write.`,
    "Move it, or name another folder with -o.",
  ),
});

const edited = (path: string): Shown => ({
  diagnostic: fileDiagnostic(
    path,
    `${path} has been edited since sexpc wrote it.`,
    "Move your changes into the schema or custom/, then delete the file and compile again.",
  ),
});

const warning = (...facts: Parameters<typeof fileDiagnostic>): Shown => ({
  diagnostic: { ...fileDiagnostic(...facts), severity: "warning" },
});

/** The user may have made patterns.tsx into patterns.ts, or into a folder. */
function hasNamesake(path: string): boolean {
  const stem = (name: string) => name.replace(/(?<=.)\.[cm]?[jt]sx?$/, "");
  const folder = dirname(path);
  return (
    isThere(folder) &&
    onFile("read", folder, () => readdirSync(folder)).some((name) => stem(name) === stem(basename(path)))
  );
}

export function planProject(folder: string, project: Project, record: ProjectRecord | undefined): ProjectPlan {
  const plan: ProjectPlan = { files: new Map(), orphans: [], faults: [] };
  const written = new Map(Object.entries(record?.files ?? {}));
  const hashes = new Map([...project.generated].map(([name, text]) => [name, hashOf(text)]));

  for (const name of new Set([...hashes.keys(), ...written.keys()])) {
    const [path, text] = [join(folder, name), project.generated.get(name)];
    const found = isThere(path) ? hashOf(textAt(path) ?? "\0") : undefined;
    if (found === hashes.get(name)) continue;
    const isUntouched = found === undefined || found === written.get(name);
    if (text === undefined && isUntouched) plan.orphans.push(path);
    else if (text === undefined)
      plan.faults.push(warning(path, `${path} is no longer used, but is kept for its edits.`));
    else if (isUntouched) plan.files.set(path, text);
    else plan.faults.push(written.has(name) ? edited(path) : notOurs(path));
  }
  for (const [name, text] of project.starters)
    if (!hasNamesake(join(folder, name))) plan.files.set(join(folder, name), text);
  planPackage(join(folder, "package.json"), project, record, plan);

  const text = recordText({
    files: Object.fromEntries(hashes),
    package: project.entries,
    entities: project.manifest.entities,
  });
  if (textAt(join(folder, RECORD)) !== text) plan.files.set(join(folder, RECORD), text);
  return plan;
}

function planPackage(
  path: string,
  project: Project,
  record: ProjectRecord | undefined,
  { files, faults }: ProjectPlan,
): void {
  const fresh = `${JSON.stringify(project.packageFile, null, 2)}\n`;
  if (!existsSync(path)) return void files.set(path, fresh);
  if (textAt(path) === fresh) return;
  if (!record) return void faults.push(notOurs(path));
  const current = readJsonFile(path);
  if (!isObject(current)) throw fileFailure(path, `${path} must hold an object.`);
  const { merged, conflicts } = mergePackage(current, record.package, project.entries);
  for (const { name, wanted } of conflicts)
    faults.push(warning(path, `${path} keeps your ${quote(name)}, where sexpc now has ${JSON.stringify(wanted)}.`));
  if (JSON.stringify(merged) === JSON.stringify(current)) return;
  const indent = /^[ \t]+/m.exec(textAt(path) ?? "")?.[0] ?? 2;
  files.set(path, `${JSON.stringify(merged, null, indent)}\n`);
}
