import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets webpack import scripts as modules. */
export default function sexpc(options?: PluginOptions): WebpackPluginInstance {
  return unplugin.webpack(options);
}
