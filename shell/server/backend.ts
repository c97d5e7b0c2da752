// Joins the schema and the user's hooks to the rest of the server, which knows neither.
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import type { RequestListener } from "node:http";
import { hooks } from "../custom/server/hooks";
import { createApp } from "../generated/app.js";
import { manifest } from "../generated/manifest";
import { openStore } from "./database/open";
import type { CreateApp } from "./engine";
import { api } from "./http/api";
import { site, type Frontend } from "./http/site";
import { startJobs } from "./sessions/jobs";
import { Sessions } from "./sessions/sessions";
import type { Settings } from "./settings";

export interface Backend {
  readonly name: string;
  readonly handle: RequestListener;
  close(): void;
}

// The schema's own types name its traits and events, and the server takes those from requests.
const untyped: unknown = createApp;

export function openBackend(settings: Settings, frontend: Frontend): Backend {
  const store = openStore(settings.database, manifest.entities, settings.allowDataLoss);
  const services = { createApp: untyped as CreateApp, manifest, store, hooks };
  const sessions = new Sessions(services);
  const routes = new Hono().route("/api/sessions", api(sessions, hooks));
  hooks.routes?.(routes, store);
  const listener = getRequestListener(site(routes, manifest, frontend, settings).fetch);
  const stopJobs = startJobs(services, sessions);
  return {
    name: manifest.name,
    handle: (request, response) => void listener(request, response),
    close() {
      stopJobs();
      sessions.close();
      store.db.close();
    },
  };
}
