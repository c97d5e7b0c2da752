import type { Plugin } from "esbuild";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets esbuild import scripts as modules. */
export default function sexpc(options?: PluginOptions): Plugin {
  return unplugin.esbuild(options);
}
