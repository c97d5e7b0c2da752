// `npm run dev`. Vite loads the backend too, so that a new compilation or an edit of a hook takes effect at once.
import { createServer, type RequestListener } from "node:http";
import { fileURLToPath } from "node:url";
import type { Backend, openBackend } from "./backend";
import { exitWith, explain, Failure } from "./failure";
import { listen } from "./http/listen";
import { startVite, viteFrontend } from "./http/vite";
import { readSettings } from "./settings";
import { onSignal } from "./signals";

/** A compilation writes several files. */
const SETTLE_MS = 150;

const unavailable: RequestListener = (_, response) => {
  const problem = { code: "NOT_RUNNING", message: "The app could not be loaded. The server's log has the cause." };
  response.writeHead(503, { "content-type": "application/json" }).end(JSON.stringify(problem));
};

async function start(): Promise<void> {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const settings = readSettings(root);
  let backend: Backend | undefined;
  let loaded: unknown;
  let loading: Promise<unknown>;
  let timer: NodeJS.Timeout | undefined;

  const server = createServer();
  const url = await listen(server, settings);
  const starting = startVite(root, server, settings, () => {
    clearTimeout(timer);
    timer = setTimeout(() => void (loading = loading.then(reload)), SETTLE_MS);
  });

  /** Gives whether there is a new backend. Vite gives the same module for as long as none of its files has changed. */
  async function load(allowDataLoss: boolean): Promise<boolean> {
    const vite = await starting;
    const module = (await vite.ssrLoadModule("/server/backend.ts").catch(() => {
      throw new Failure("The server's code could not be loaded. Vite has printed why.");
    })) as { openBackend: typeof openBackend };
    if (module === loaded) return false;
    loaded = module;
    backend?.close();
    backend = undefined;
    backend = module.openBackend({ ...settings, allowDataLoss }, viteFrontend(vite));
    return true;
  }

  async function reload(): Promise<void> {
    try {
      // The flag was given for the schema as it was then.
      if (!(await load(false))) return;
      console.log("The server has loaded the changes.");
      (await starting).ws.send({ type: "full-reload" });
    } catch (error) {
      console.error(`error: ${explain(error)}`);
    }
  }

  loading = load(settings.allowDataLoss).catch(exitWith);
  server.on("request", (...exchange) => void loading.then(() => (backend?.handle ?? unavailable)(...exchange)));
  await loading;
  onSignal(() => backend?.close());
  console.log(`${backend?.name} is at ${url}`);
}

start().catch(exitWith);
