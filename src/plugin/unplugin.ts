import { createUnplugin } from "unplugin";
import { setUpEsbuild } from "./hooks/esbuild.js";
import { rollupHooks } from "./hooks/rollup.js";
import { viteHooks } from "./hooks/vite.js";
import { webpackHooks } from "./hooks/webpack.js";
import type { PluginOptions } from "./options.js";
import { Scripts } from "./scripts.js";

/**
 * The one plugin behind the four entry points. Each of those states its own type, since unplugin's declarations
 * import those of ten bundlers.
 */
export const unplugin = createUnplugin<PluginOptions | undefined, false>((options, { framework }) => {
  const scripts = new Scripts(options);
  return {
    name: "sexpc",
    enforce: "pre",
    rollup: rollupHooks(scripts),
    vite: viteHooks(scripts),
    esbuild: { setup: (build) => setUpEsbuild(build, scripts) },
    // These are hooks that unplugin would give to the other bundlers too.
    ...(framework === "webpack" && webpackHooks(scripts)),
  };
});
