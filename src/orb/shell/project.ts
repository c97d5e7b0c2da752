// The files of a generated project.
import type { JsonObject } from "../../../runtime/values.js";
import type { Schema } from "../model.js";
import { manifestModule, manifestOf, type Manifest } from "./manifest.js";
import { newPackage, SCRIPTS, type Entries } from "./package-file.js";

/** shell/, as scripts/bundle-shell.js packs it. */
export interface Template extends Omit<Entries, "scripts"> {
  readonly files: Readonly<Record<string, string>>;
  readonly engines: JsonObject;
}

/** Paths are within the project, with `/` between their parts. */
export interface Project {
  readonly manifest: Manifest;
  /** Replaced at each compilation. */
  readonly generated: ReadonlyMap<string, string>;
  /** The user's, once they are there. */
  readonly starters: ReadonlyMap<string, string>;
  readonly entries: Entries;
  readonly packageFile: JsonObject;
}

const isStarter = ([path]: [string, string]): boolean => path.startsWith("custom/") || path === ".gitignore";

export function projectOf(schema: Schema, app: { code: string; dts: string }, template: Template): Project {
  const manifest = manifestOf(schema);
  const { dependencies, devDependencies, engines } = template;
  const entries = { scripts: SCRIPTS, dependencies, devDependencies };
  const files = Object.entries(template.files);
  const generated = new Map(files.filter((file) => !isStarter(file)))
    .set("generated/app.js", app.code)
    .set("generated/app.d.ts", app.dts)
    .set("generated/manifest.ts", manifestModule(manifest));
  const packageFile = newPackage(schema.name, engines, entries);
  return { manifest, generated, starters: new Map(files.filter(isStarter)), entries, packageFile };
}
