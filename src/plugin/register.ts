// `node --import sexpc/register` lets a program import and require scripts.
import Module from "node:module";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { load, resolve } from "./node/import-hooks.js";
import { hookRequire } from "./node/require-hook.js";
import { tellWatcher } from "./node/watch.js";

function hookImportOnThread(): void {
  const { port1: here, port2: there } = new MessageChannel();
  here.on("message", tellWatcher).unref();
  // A fault in a script ends the program before it has read its messages.
  process.on("exit", () => {
    for (let next; (next = receiveMessageOnPort(here));) tellWatcher(next.message as string[]);
  });
  Module.register("./node/import-hooks.js", import.meta.url, { data: there, transferList: [there] });
}

// Node has had `registerHooks` since 22.15, and is retiring `register`.
const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
if (registerHooks) registerHooks({ resolve, load });
else hookImportOnThread();
hookRequire();
