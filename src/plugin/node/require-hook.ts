import { createRequire } from "node:module";
import * as runtime from "../../../runtime/v1.js";
import { codeOf, scripts } from "./load.js";
import { tellWatcher } from "./watch.js";

interface Compiling extends NodeJS.Module {
  _compile(code: string, path: string): unknown;
}

/** Makes `require` compile scripts and schemas. Other JSON files go to whatever read them before. */
export function hookRequire(): void {
  const { extensions } = createRequire(import.meta.url);
  const readJson = extensions[".json"];
  extensions[".json"] = (module, path): unknown => (scripts.includes(path) ? loadScript : readJson)(module, path);
  // Were it listed, `require("./app")` would take app.orb before the folder app/.
  Object.defineProperty(extensions, ".orb", { value: loadScript, writable: true, configurable: true });
}

function loadScript(module: NodeJS.Module, path: string): unknown {
  // The runtime is all that a compiled module requires, and it need not be installed where the script is.
  module.require = () => runtime;
  return (module as Compiling)._compile(codeOf(path, "cjs", tellWatcher), path);
}
