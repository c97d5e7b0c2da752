// A workspace as the fragment of a URL: `v1=`, then its JSON in UTF-8, as a zlib stream, in base64url. The stream's checksum shows damage.
import { asWorkspace, type Workspace } from "./workspace.js";

/** Firefox takes no URL much longer. */
const MAX_FRAGMENT = 1_000_000;
const MAX_BYTES = 4_000_000;
/** A stream expands a thousandfold at most, so one slice cannot go far past the limit. */
const SLICE = 2048;

/** Its message is for the person who has the link, or wants one. */
export class LinkError extends Error {}

const DAMAGED = "This link is damaged. It may have been cut short when it was copied.";
const LIMITS = "A link holds at most 4 MB of text, in 1,000,000 characters.";

/** Undefined once the output is past `most` bytes. */
async function passed(
  bytes: Uint8Array<ArrayBuffer>,
  stream: CompressionStream | DecompressionStream,
  most: number,
): Promise<Uint8Array | undefined> {
  let sent = 0;
  const slices = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull: (queue) => (sent < bytes.length ? queue.enqueue(bytes.subarray(sent, (sent += SLICE))) : queue.close()),
  });
  const reader = slices.pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
    if ((size += next.value.length) > most) return reader.cancel().then(() => undefined);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Without its `#`. */
export async function fragmentOf(workspace: Workspace): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(workspace));
  const most = Math.floor(((MAX_FRAGMENT - 3) * 3) / 4);
  const packed = json.length <= MAX_BYTES && (await passed(json, new CompressionStream("deflate"), most));
  if (!packed) throw new LinkError(`The script and its inputs are too large for a link. ${LIMITS}`);
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function workspaceIn(fragment: string): Promise<Workspace> {
  const tooLarge = new LinkError(`This link is too large. ${LIMITS}`);
  if (fragment.length > MAX_FRAGMENT) throw tooLarge;
  const [, version, data] = /^v(\d{1,6})=(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > 1)
    throw new LinkError(`This link is of version ${version}, which needs a later playground than this one.`);
  let workspace: Workspace | undefined;
  try {
    const packed = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (mark) => mark.charCodeAt(0));
    const json = await passed(packed, new DecompressionStream("deflate"), MAX_BYTES);
    if (!json) throw tooLarge;
    workspace = asWorkspace(JSON.parse(new TextDecoder().decode(json)));
  } catch (error) {
    if (error === tooLarge) throw error;
  }
  if (!workspace || version !== "1") throw new LinkError(DAMAGED);
  return workspace;
}
