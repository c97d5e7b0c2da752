import { isUtf8 } from "node:buffer";
import { closeSync, openSync } from "node:fs";
import { chunksOf, STDIN } from "../files/descriptors.js";
import { onFile } from "../files/failure.js";
import { checkRoom, decodeUtf8, displayName, encodingOf } from "../files/read-file.js";

/** The chunks of a file as UTF-8, whichever Unicode encoding it is in. */
function* utf8Chunks(descriptor: number): Generator<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined;
  for (const chunk of chunksOf(descriptor)) {
    if (decoder === undefined) decoder = encodingOf(chunk) === "utf-8" ? null : new TextDecoder(encodingOf(chunk));
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (decoder) yield Buffer.from(decoder.decode());
}

/** A file's lines in batches, as they arrive, with the number of each batch's first line. */
export function* readLines(path: string): Generator<[lines: string[], first: number]> {
  const file = displayName(path);
  let first = 1;
  function* batches(parts: Buffer[]): Generator<[string[], number]> {
    let bytes = Buffer.concat(parts);
    // The lines before one in another encoding still get their turn.
    for (let end; !isUtf8(bytes) && (end = bytes.indexOf(10)) >= 0; bytes = bytes.subarray(end + 1)) {
      yield* batches([bytes.subarray(0, end)]);
    }
    const lines = onFile("read", file, () => decodeUtf8(bytes, file, first)).split("\n");
    yield [lines, first];
    first += lines.length;
  }

  const descriptor = path === "-" ? STDIN : onFile("read", file, () => openSync(path, "r"));
  const chunks = utf8Chunks(descriptor);
  let unfinished: Buffer[] = [];
  let size = 0;
  for (let next; !(next = onFile("read", file, () => chunks.next())).done;) {
    const chunk = next.value;
    const end = chunk.lastIndexOf(10);
    if (end < 0) {
      unfinished.push(chunk);
      checkRoom((size += chunk.length), file, first);
    } else {
      yield* batches([...unfinished, chunk.subarray(0, end)]);
      [unfinished, size] = [[chunk.subarray(end + 1)], 0];
    }
  }
  yield* batches(unfinished);
  if (descriptor !== STDIN) closeSync(descriptor);
}
