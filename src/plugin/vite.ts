import type { Plugin } from "vite";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets Vite import scripts as modules. */
export default function sexpc(options?: PluginOptions): Plugin {
  return unplugin.vite(options);
}
