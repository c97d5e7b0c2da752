import type { Hono } from "hono";
import type { SqliteStore } from "./database/store";
import type { Effects } from "./engine";

/** What custom/server/hooks.ts may add to the server. */
export interface Hooks {
  /** The handlers of `call-service` and of host operators, by name. Each may give a promise. */
  effects?: Effects;
  /** Who makes a request; guards read it as `@user`. To turn the request away, throw a `Refusal`. */
  user?(request: Request): unknown;
  /** Adds routes. They come after the app's own API and before its pages. */
  routes?(app: Hono, store: SqliteStore): void;
  /** How many pages may be open at once, and how long the machines of a hidden or closed page are kept. */
  sessions?: { max?: number; idleSeconds?: number };
}
