import type { Plugin } from "rollup";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets Rollup import scripts as modules. */
export default function sexpc(options?: PluginOptions): Plugin {
  return unplugin.rollup(options);
}
