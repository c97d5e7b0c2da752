import type { Manifest } from "../../shared/protocol";
import type { SqliteStore } from "../database/store";
import type { CreateApp } from "../engine";
import type { Hooks } from "../hooks";

/** What all the machines of a server run on. */
export interface Services {
  readonly createApp: CreateApp;
  readonly manifest: Manifest;
  readonly store: SqliteStore;
  readonly hooks: Hooks;
}
