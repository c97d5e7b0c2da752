// Node's hooks for `import`. They never wait, so they serve both on a thread of their own and on the main one.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { RUNTIME, RUNTIME_PATH } from "../paths.js";
import { codeOf, scripts } from "./load.js";
import { tellWatcher } from "./watch.js";

let watch = tellWatcher;

const isScript = (url = ""): boolean => url.startsWith("file:") && scripts.includes(fileURLToPath(url));

/** Only the main thread can reach the watcher. */
export const initialize: InitializeHook<MessagePort> = (port) => {
  watch = (files) => port.postMessage(files);
};

export const resolve: ResolveHook = (specifier, context, next) =>
  specifier === RUNTIME && isScript(context.parentURL)
    ? { url: pathToFileURL(RUNTIME_PATH).href, shortCircuit: true }
    : next(specifier, context);

export const load: LoadHook = (url, context, next) =>
  isScript(url)
    ? { format: "module", source: codeOf(fileURLToPath(url), "esm", watch), shortCircuit: true }
    : next(url, context);
