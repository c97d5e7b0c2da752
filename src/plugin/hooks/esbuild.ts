// unplugin's `load` would do, but it passes on a fault's line number without the line, and esbuild then shows column 0.
import { dirname, isAbsolute, relative } from "node:path";
import type { PartialMessage, PluginBuild } from "esbuild";
import type { Shown } from "../../files/failure.js";
import { withInlineMap } from "../inline-map.js";
import { RUNTIME, RUNTIME_PATH, withSlashes } from "../paths.js";
import type { Scripts } from "../scripts.js";

/** Marks the plugin's own question to esbuild, which comes back to the plugin first. */
const ASKING = Symbol("asking");

function messageOf({ diagnostic, lineText = "" }: Shown, root: string): PartialMessage {
  const { code, message, hint, file, line, column, endLine, endColumn } = diagnostic;
  // esbuild counts bytes, from 0.
  const bytesBefore = (end: number) => Buffer.byteLength(lineText.slice(0, end - 1));
  const start = bytesBefore(column);
  const length = bytesBefore(endLine === line ? endColumn : Infinity) - start;
  return {
    id: code,
    text: message,
    location: {
      file: isAbsolute(file) ? withSlashes(relative(root, file)) : file,
      line,
      column: start,
      length,
      lineText,
    },
    notes: hint ? [{ text: hint }] : [],
  };
}

export function setUpEsbuild(build: PluginBuild, scripts: Scripts): void {
  const root = build.initialOptions.absWorkingDir ?? ".";

  build.onResolve({ filter: new RegExp(`^${RUNTIME}$`) }, async ({ path, importer, kind, resolveDir, pluginData }) => {
    if (pluginData === ASKING) return undefined;
    const { errors } = await build.resolve(path, { importer, kind, resolveDir, pluginData: ASKING });
    return errors.length > 0 ? { path: RUNTIME_PATH, sideEffects: false } : undefined;
  });

  // The filter runs in Go, which cannot read every RegExp that `include` may be.
  build.onLoad({ filter: /./, namespace: "file" }, ({ path, suffix }) => {
    if (suffix || !scripts.includes(path)) return undefined;
    const { module, errors, warnings, files } = scripts.compile(path);
    return {
      contents: module ? withInlineMap(module) : "",
      loader: "js",
      resolveDir: dirname(path),
      errors: errors.map((error) => messageOf(error, root)),
      warnings: warnings.map((warning) => messageOf(warning, root)),
      watchFiles: [...files],
    };
  });
}
