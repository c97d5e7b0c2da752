import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import type { CallerPlatform } from "../platform.js";

export const caller: CallerPlatform = {
  cores: availableParallelism,
  urlOf: (location) => (/^(file|data):/.test(location) ? location : pathToFileURL(location).href),

  spawn() {
    // A worker inherits Node's flags, and under --input-type it refuses to start from a file.
    const main = `import ${JSON.stringify(new URL("./main.js", import.meta.url))};`;
    return new Worker(new URL(`data:text/javascript,${encodeURIComponent(main)}`));
  },

  link(spawned, events) {
    const worker = spawned as Worker;
    worker.on("message", events.message).on("messageerror", events.unreadable).on("error", events.death);
    worker.on("exit", (code) => events.death(new Error(`it exited with code ${code}.`)));
    return {
      post: (message) => worker.postMessage(message),
      hold: (held) => (held ? worker.ref() : worker.unref()),
      terminate: () => worker.terminate(),
    };
  },
};
