import type { ServedModule } from "../api.js";
import type { ToWorker } from "../messages.js";
import type { WorkerPlatform } from "../platform.js";
import { Execution } from "./execution.js";
import { Loader } from "./loader.js";

let serving = false;

/** Takes a pool's jobs, one at a time. */
export function serveOn(platform: WorkerPlatform | undefined, module: ServedModule | undefined): void {
  if (module !== undefined && typeof module?.create !== "function")
    throw new TypeError('"serve" takes a module that has "create". Import it with "import * as".');
  if (!platform || serving) throw new TypeError('"serve" must be called in a worker, and only once.');
  serving = true;
  const loader = new Loader(platform, module);
  let execution: Execution | undefined;
  platform.listen((received) => {
    const message = received as ToWorker | undefined;
    if (message?.kind === "job") void (execution = new Execution(message.job, platform, loader)).start();
    else if (message?.kind === "answer") execution?.answer(message.id, message.failed, message.value);
  });
  platform.post({ kind: "ready" });
}
