// Rollup's JSON plugin, and Vite's, take every module whose id ends in ".json", and Vite resolves no imports in one.
// So a script's module is known by the script's path and ".js", which is a file that does not exist.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative } from "node:path";
import type { Plugin, PluginContext, RollupLog } from "rollup";
import type { Shown } from "../../files/failure.js";
import { describe, failureOf } from "../faults.js";
import { RUNTIME, RUNTIME_PATH, withSlashes } from "../paths.js";
import type { Module, Outcome, Scripts } from "../scripts.js";

const SUFFIX = ".js";

/** Other specifiers may lead to a script, through an alias or a package's exports. */
const NO_SCRIPT = /^\0|\.([cm]?[jt]sx?|css|html)$/;

/** Vite puts this on the files of packages. Any other query, such as `?raw`, asks for something other than a module. */
const VERSION_QUERY = /\?v=\w+$/;

const LONGEST_FRAME = 120;

/** The path of the script that a module's id stands for, if there is one. */
export function scriptOf(id: string, scripts: Scripts): string | undefined {
  const path = id.slice(0, -SUFFIX.length);
  return id.endsWith(SUFFIX) && !id.startsWith("\0") && scripts.includes(path) && !existsSync(id) ? path : undefined;
}

function placeOf({ diagnostic: { file, line, column }, lineText }: Shown): Partial<RollupLog> {
  const place = { id: file, loc: { file, line, column: column - 1 } };
  if (lineText === undefined || lineText.length > LONGEST_FRAME) return place;
  const start = `${line}: `;
  const indent = (start + lineText.slice(0, column - 1)).replace(/[^\t]/g, " ");
  return { ...place, frame: `${start}${lineText}\n${indent}^` };
}

/** Reports a script's faults, and gives what a `load` hook returns. */
export function deliver(context: Pick<PluginContext, "warn" | "error">, path: string, outcome: Outcome): Module {
  const { module, errors, warnings } = outcome;
  for (const warning of warnings) context.warn({ message: describe(warning.diagnostic), ...placeOf(warning) });
  if (!module) return context.error(Object.assign(failureOf(errors), placeOf(errors[0])));
  const sources = module.map.sources.map((source) =>
    isAbsolute(source) ? withSlashes(relative(dirname(path), source)) : source,
  );
  return { code: module.code, map: { ...module.map, sources } };
}

export function rollupHooks(scripts: Scripts) {
  return {
    resolveId: {
      order: "pre",
      async handler(specifier, importer, options) {
        const resolve = (target: string) => this.resolve(target, importer, { ...options, skipSelf: true });
        if (specifier === RUNTIME)
          return (await resolve(RUNTIME)) ?? { id: withSlashes(RUNTIME_PATH), moduleSideEffects: false };

        // A browser asks Vite for the module by its own name.
        const target = scriptOf(specifier, scripts) ?? specifier;
        if (NO_SCRIPT.test(target)) return null;
        const resolved = await resolve(target);
        const path = resolved && !resolved.external && resolved.id.replace(VERSION_QUERY, "");
        if (path && scripts.includes(path) && existsSync(path)) return { id: path + SUFFIX, moduleSideEffects: false };
        return target === specifier ? resolved : null;
      },
    },

    load(id) {
      const path = scriptOf(id, scripts);
      if (path === undefined) return null;
      const outcome = scripts.compile(path);
      for (const file of outcome.files) this.addWatchFile(file);
      return deliver(this, path, outcome);
    },

    // An edit may move the forms and leave the code as it was. Rollup would then keep the old map.
    shouldTransformCachedModule: ({ id }) => (scriptOf(id, scripts) === undefined ? null : true),
  } satisfies Partial<Plugin>;
}
