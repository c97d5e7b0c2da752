import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { readFileSync } from "node:fs";
import type { Server } from "node:http";
import { dirname, join } from "node:path";
import { createServer, type ViteDevServer } from "vite";
import type { Settings } from "../settings";
import type { Frontend } from "./site";

/** Vite serves these and what they import, and nothing else of the project. */
const CLIENT_PATHS = ["index.html", "client", "shared", "node_modules"];

export function startVite(
  root: string,
  server: Server,
  { host, allowedHosts, database }: Settings,
  onChange: () => void,
) {
  return createServer({
    root,
    appType: "custom",
    clearScreen: false,
    plugins: [{ name: "backend", watchChange: onChange }],
    server: {
      middlewareMode: true,
      ws: { server },
      cors: false,
      allowedHosts: [host, ...allowedHosts],
      fs: { allow: CLIENT_PATHS.map((path) => join(root, path)) },
      watch: { ignored: (path: string) => path.startsWith(database) || dirname(path) === join(root, "data") },
    },
  });
}

export function viteFrontend(vite: ViteDevServer): Frontend {
  return {
    policy: "frame-ancestors 'none'",
    html: () => vite.transformIndexHtml("/index.html", readFileSync(join(vite.config.root, "index.html"), "utf8")),
    async files({ env: { incoming, outgoing } }, next) {
      const isAnswered = await new Promise<boolean>((resolve) => {
        outgoing.once("close", () => resolve(true));
        vite.middlewares(incoming, outgoing, () => resolve(false));
      });
      return isAnswered ? RESPONSE_ALREADY_SENT : next();
    },
  };
}
