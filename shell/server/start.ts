// The production server. This runs as dist/server/start.js.
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { openBackend } from "./backend";
import { exitWith } from "./failure";
import { builtFrontend } from "./http/built";
import { listen } from "./http/listen";
import { readSettings } from "./settings";
import { onSignal } from "./signals";

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

async function start(): Promise<void> {
  const settings = readSettings(beside("../.."));
  const frontend = builtFrontend(beside("../client"));
  const server = createServer();
  // First, since what has the port may be an older server, whose database must not be migrated under it.
  const url = await listen(server, settings);
  const backend = openBackend(settings, frontend);
  server.on("request", backend.handle);
  onSignal(() => backend.close());
  console.log(`${backend.name} is at ${url}`);
}

start().catch(exitWith);
