import { isUtf8 } from "node:buffer";
import { closeSync, openSync } from "node:fs";
import { chunksOf, STDIN } from "./descriptors.js";
import { onFile } from "./failure.js";
import { decodeUtf8, displayName, encodingOf } from "./read-file.js";

/** The chunks of a file as UTF-8, whichever Unicode encoding it is in. */
function* utf8Chunks(descriptor: number): Generator<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined;
  for (const chunk of chunksOf(descriptor)) {
    if (decoder === undefined) decoder = encodingOf(chunk) === "utf-8" ? null : new TextDecoder(encodingOf(chunk));
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

/** Hands on a file's lines in batches, as they arrive, with the number of each batch's first line. */
export function readLines(path: string, take: (lines: string[], first: number) => void): void {
  const file = displayName(path);
  let first = 1;
  const flush = (parts: Buffer[]): void => {
    let bytes = Buffer.concat(parts);
    // The lines before one in another encoding still get their turn.
    for (let end; !isUtf8(bytes) && (end = bytes.indexOf(10)) >= 0; bytes = bytes.subarray(end + 1)) {
      flush([bytes.subarray(0, end)]);
    }
    const lines = decodeUtf8(bytes, file, first).split("\n");
    take(lines, first);
    first += lines.length;
  };
  onFile("read", file, () => {
    const descriptor = path === "-" ? STDIN : openSync(path, "r");
    let unfinished: Buffer[] = [];
    for (const chunk of utf8Chunks(descriptor)) {
      const end = chunk.lastIndexOf(10);
      if (end < 0) unfinished.push(chunk);
      else {
        flush([...unfinished, chunk.subarray(0, end)]);
        unfinished = [chunk.subarray(end + 1)];
      }
    }
    flush(unfinished);
    if (descriptor !== STDIN) closeSync(descriptor);
  });
}
