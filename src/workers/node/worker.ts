import { parentPort } from "node:worker_threads";
import type { WorkerPlatform } from "../platform.js";

/** Undefined outside a worker. */
export function workerPlatform(): WorkerPlatform | undefined {
  const port = parentPort;
  if (!port) return undefined;
  return {
    post: (message, transfer) => port.postMessage(message, transfer),
    listen: (receive) => port.on("message", receive),
    evaluate: (code) => import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`),
    runtime: new URL("../../../runtime/v1.js", import.meta.url).href,
  };
}
