import { existsSync } from "node:fs";
import type { UnpluginOptions } from "unplugin";
import type { RuleSetRule } from "webpack";
import { describe, failureOf, withoutStack } from "../faults.js";
import { RUNTIME, RUNTIME_PATH } from "../paths.js";
import type { Scripts } from "../scripts.js";

export function webpackHooks(scripts: Scripts): Partial<UnpluginOptions> {
  return {
    loadInclude: (path) => scripts.includes(path),

    load(path) {
      const native = this.getNativeBuildContext?.();
      const loader = native?.framework === "webpack" ? native.loaderContext : undefined;
      const { module, errors, warnings, files } = scripts.compile(path);
      for (const file of files) {
        // As a plain dependency, a missing file counts as just deleted, and a watcher builds again for nothing.
        if (existsSync(file)) this.addWatchFile(file);
        else loader?.addMissingDependency(file);
      }
      for (const { diagnostic } of warnings) loader?.emitWarning(withoutStack("Warning", describe(diagnostic)));
      if (!module) throw failureOf(errors);
      return module;
    },

    webpack({ options: { module, resolve } }) {
      // unplugin has just put its rule first. With a query, or in `new URL()`, a script is wanted as a file.
      Object.assign(module.rules[0] as RuleSetRule, { resourceQuery: /^$/, dependency: { not: "url" } });
      const { fallback } = resolve;
      resolve.fallback = Array.isArray(fallback)
        ? [...fallback, { name: RUNTIME, alias: RUNTIME_PATH }]
        : { [RUNTIME]: RUNTIME_PATH, ...fallback };
    },
  };
}
