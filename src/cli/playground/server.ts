// Serves the playground from memory, so that no path in a request ever reaches the disk.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { codeOf, Failure, fileFailure } from "../../files/failure.js";
import { INDEX, type Site } from "./site.js";

const USUAL_PORT = 4680;
const HOST = "127.0.0.1";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Another site could point a name of its own at this machine, and then read the script. */
const isLocal = (host = ""): boolean => /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(host);

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, HOST, resolve));
}

/** Gives the address. Without a port it takes the usual one, or if that is taken any other. */
export async function serve(site: Site, page: () => string, port: number | undefined): Promise<string> {
  const zipped = new Map<string, Buffer>();

  function answer({ method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
    const send = (status: number, body: string | Buffer, name = "", more = {}): void => {
      response.writeHead(status, {
        "Content-Type": `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`,
        "Content-Length": Buffer.byteLength(body),
        "Cache-Control": "no-cache",
        "X-Content-Type-Options": "nosniff",
        "Cross-Origin-Resource-Policy": "same-origin",
        ...more,
      });
      response.end(body);
    };
    if (!isLocal(headers.host)) return send(403, "The playground answers only to localhost.\n");
    if (method !== "GET" && method !== "HEAD")
      return send(405, "The playground only gives files.\n", "", { Allow: "GET, HEAD" });
    const name = url.split("?", 1)[0].slice(1) || INDEX;
    const text = site.get(name);
    if (text === undefined) return send(404, "The playground has no such file.\n");
    try {
      if (name === INDEX) return send(200, page(), name);
    } catch (error) {
      if (error instanceof Failure) return send(500, `${error.message}\n`);
      throw error;
    }
    if (!/\bgzip\b/.test(`${headers["accept-encoding"]}`)) return send(200, text, name);
    zipped.set(name, zipped.get(name) ?? gzipSync(text));
    send(200, zipped.get(name) as Buffer, name, { "Content-Encoding": "gzip" });
  }

  const server = createServer(answer);
  try {
    await listen(server, port ?? USUAL_PORT);
  } catch (error) {
    const cause = codeOf(error) === "EADDRINUSE" ? "another program has it" : (error as Error).message;
    if (port === undefined) await listen(server, 0);
    else
      throw fileFailure(
        `${HOST}:${port}`,
        `Cannot listen on port ${port}: ${cause}.`,
        "Name another with --port, or 0 for any.",
      );
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}
