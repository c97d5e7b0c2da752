// A build is Rollup's. The dev server needs more: it watches, guards and pre-bundles files in its own ways.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";
import type { DevEnvironment, EnvironmentModuleNode, Plugin, ResolvedConfig, UserConfig, ViteDevServer } from "vite";
import { isInstalled, RUNTIME, withSlashes } from "../paths.js";
import type { Scripts } from "../scripts.js";
import { deliver, rollupHooks, scriptOf } from "./rollup.js";

/** Vite's scan does not look into scripts. It would find the runtime late, bundle it, and reload the page. */
function preBundleRuntime({ root = ".", optimizeDeps }: UserConfig): UserConfig | undefined {
  if (optimizeDeps?.exclude?.some((name) => `${RUNTIME}/`.startsWith(`${name}/`))) return undefined;
  try {
    const path = createRequire(resolve(root, "index.html")).resolve(RUNTIME);
    return isInstalled(path) ? { optimizeDeps: { include: [RUNTIME] } } : undefined;
  } catch {
    return undefined;
  }
}

/** Vite applies `server.fs` only to the files that it reads itself. Like Vite, this trusts what the app imports. */
async function mayServe({ config, moduleGraph }: DevEnvironment, id: string, path: string): Promise<boolean> {
  if (config.consumer === "server" || moduleGraph.getModuleById(id)?.importers.size) return true;
  const { isFileLoadingAllowed } = await import("vite");
  return isFileLoadingAllowed(config, path);
}

/**
 * Rolldown cannot watch for a file to appear, so the nearest folder stands in for it. A folder that may hold the output
 * will not do: each build would start another.
 */
function watchable(file: string, { root, build }: ResolvedConfig): string {
  let path = file;
  while (!existsSync(path) && dirname(path) !== path) path = dirname(path);
  const holds = (other: string) => relative(path, other).split(sep)[0] !== "..";
  return holds(root) || holds(resolve(root, build.outDir)) ? file : path;
}

export function viteHooks(scripts: Scripts): Partial<Plugin> {
  const build = rollupHooks(scripts);
  const filesOf = new WeakMap<EnvironmentModuleNode, string[]>();
  let server: ViteDevServer | undefined;

  /** Files the module under each file that it is made from. That is where hot updates, SSR and Vitest look after an edit. */
  function follow({ config, moduleGraph }: DevEnvironment, module: EnvironmentModuleNode, files: string[]): void {
    const byFile = moduleGraph.fileToModulesMap;
    for (const file of filesOf.get(module) ?? []) byFile.get(file)?.delete(module);
    for (const file of files) byFile.set(file, (byFile.get(file) ?? new Set()).add(module));
    filesOf.set(module, files);
    server?.watcher.add(files.filter((file) => !file.startsWith(`${config.root}/`)));
    // Until Vite knows this, it takes the module for unused, and mending a fault would not reload the page.
    module.isSelfAccepting = false;
  }

  return {
    // Vite 8 types its hooks as Rolldown's, which take the same arguments.
    ...(build as unknown as Partial<Plugin>),
    config: preBundleRuntime,
    configureServer(started) {
      server = started;
    },
    async load(id) {
      const { environment } = this;
      const path = scriptOf(id, scripts);
      if (path === undefined) return null;
      if (environment.mode === "dev" && !(await mayServe(environment, id, path))) return null;

      const outcome = scripts.compile(path);
      if (environment.mode === "dev") {
        const { moduleGraph } = environment;
        const module = moduleGraph.getModuleById(id) ?? (await moduleGraph.ensureEntryFromUrl(id));
        follow(environment, module, outcome.files.map(withSlashes));
      } else {
        const byFolder = !outcome.module && "rolldownVersion" in this.meta;
        for (const file of outcome.files) this.addWatchFile(byFolder ? watchable(file, environment.config) : file);
      }
      return deliver(this, path, outcome);
    },
  };
}
