import type { CallerPlatform } from "../platform.js";
import { MAIN } from "./main-text.js";
import { scriptUrl } from "./script-url.js";

// The project is compiled without the browser's types.
declare const navigator: { hardwareConcurrency?: number };
declare const location: { href: string };
declare const document: { baseURI: string } | undefined;
declare class Worker {
  constructor(url: string, options: { type: "module" });
  addEventListener(type: string, listener: (event: Event & { data?: unknown; message?: string }) => void): void;
  postMessage(message: unknown): void;
  terminate(): void;
}

let main: string | undefined;

export const caller: CallerPlatform = {
  cores: () => navigator.hardwareConcurrency || 1,
  urlOf: (path) => new URL(path, typeof document === "undefined" ? location.href : document.baseURI).href,
  spawn: () => new Worker((main ??= scriptUrl(MAIN)), { type: "module" }),

  link(spawned, events) {
    const worker = spawned as Worker;
    // Chromium gives null for a message that it cannot rebuild.
    worker.addEventListener("message", ({ data }) => (data === null ? events.unreadable() : events.message(data)));
    worker.addEventListener("messageerror", events.unreadable);
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      events.death(new Error(event.message ?? "its script was not found, or the page's policy forbids it."));
    });
    return { post: (message) => worker.postMessage(message), hold() {}, terminate: () => worker.terminate() };
  },
};
