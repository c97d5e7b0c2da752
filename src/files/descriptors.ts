// Blocking reads and writes. They keep memory flat however slow the other end of a pipe is, and start faster than streams.
import { readSync, writeSync } from "node:fs";
import { codeOf } from "./failure.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const CHARACTERS_PER_WRITE = 1 << 20;

/** A pipe that another program has made non-blocking says "try again" where it would have waited. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** The chunks of a file, as they arrive. */
export function* chunksOf(descriptor: number): Generator<Buffer> {
  for (;;) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const size = patiently(() => readSync(descriptor, chunk));
    if (size === 0) return;
    yield chunk.subarray(0, size);
  }
}

export function writeText(descriptor: number, text: string): void {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + CHARACTERS_PER_WRITE;
    if (/[\ud800-\udbff]/.test(text.charAt(end - 1))) end++;
    const bytes = Buffer.from(text.slice(start, end));
    for (let sent = 0; sent < bytes.length;) sent += patiently(() => writeSync(descriptor, bytes, sent));
  }
}
