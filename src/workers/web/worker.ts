import type { WorkerPlatform } from "../platform.js";
import { scriptUrl } from "./script-url.js";

// The project is compiled without the browser's types.
declare const DedicatedWorkerGlobalScope: unknown;
declare function postMessage(message: unknown, transfer?: ArrayBuffer[]): void;
declare function addEventListener(type: "message", listener: (event: { data: unknown }) => void): void;

/** Undefined outside a worker. */
export function workerPlatform(): WorkerPlatform | undefined {
  if (typeof DedicatedWorkerGlobalScope === "undefined") return undefined;
  return {
    post: (message, transfer = []) => postMessage(message, transfer),
    listen: (receive) => addEventListener("message", ({ data }) => receive(data)),
    evaluate(code) {
      const url = scriptUrl(code);
      return import(/* @vite-ignore */ /* webpackIgnore: true */ url).finally(() => URL.revokeObjectURL(url));
    },
  };
}
