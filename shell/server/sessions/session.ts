// One open page: its machines, and what they have drawn.
import { randomBytes } from "node:crypto";
import type { EventBody, Manifest, Pattern, RowPage, Screen } from "../../shared/protocol";
import type { SqliteStore } from "../database/store";
import type { App, Change, CreateApp, Host } from "../engine";
import { quote } from "../failure";
import type { Hooks } from "../hooks";
import { Refusal } from "../refusal";
import { payloadFor } from "../views/payload";
import { View } from "../views/view";
import { logFailure, refusalFor } from "./failures";
import { Watch } from "./watch";

export interface Services {
  readonly createApp: CreateApp;
  readonly manifest: Manifest;
  readonly store: SqliteStore;
  readonly hooks: Hooks;
}

const MAX_NOTICES = 20;
/** After this, the page gets what has been drawn so far, and the rest as updates. */
const START_MS = 1000;

export class Session {
  readonly id = randomBytes(24).toString("base64url");
  readonly host: Host;
  lastUsed = Date.now();
  private readonly app: App;
  private readonly views = new Map<string, View>();
  private notices: Screen["notices"] = [];
  private navigate?: string;
  private version = 0;
  private draws = 0;
  private transitions = 0;
  /** Whether anything has changed since the last screen. */
  private isStale = false;
  private isStopped = false;
  private watcher?: Watch;
  private lastReport?: string;

  constructor(
    private readonly services: Services,
    user: unknown,
  ) {
    this.host = {
      store: services.store,
      effects: services.hooks.effects,
      user,
      onError: (error) => this.report(error),
    };
    this.app = services.createApp(this.host);
    this.app.subscribe((change) => this.apply(change));
  }

  get isWatched(): boolean {
    return this.watcher !== undefined;
  }

  async start(): Promise<void> {
    const starting = this.settled(this.app.start()).catch((error) => this.showFailedStart(error));
    let timer;
    await Promise.race([starting, new Promise((resolve) => (timer = setTimeout(resolve, START_MS)))]);
    clearTimeout(timer);
  }

  stop(): void {
    this.isStopped = true;
    this.app.stop();
    this.watcher?.end();
  }

  async trigger(body: EventBody): Promise<Screen> {
    const { trait, event } = body;
    if (!this.services.manifest.traits.some(({ name }) => name === trait))
      throw new Refusal(404, "UNKNOWN_TRAIT", `There is no trait named ${quote(trait)}.`);
    const before = this.transitions;
    try {
      const views = [...this.views.values()].filter((view) => view.trait === trait);
      const payload = payloadFor(body, views);
      await this.settled(this.app.trigger(trait, event, payload));
    } catch (error) {
      const refusal = error instanceof Refusal ? error : refusalFor(error);
      if (refusal.status >= 500) logFailure(error);
      if (this.isStale) refusal.problem.screen = this.screen();
      throw refusal;
    }
    return { ...this.screen(), ...(this.transitions === before && { ignored: true }) };
  }

  page(key: string, cursor?: string): RowPage {
    for (const view of this.views.values()) {
      const list = view.lists.get(key);
      if (list) return list.page(cursor);
    }
    throw new Refusal(404, "UNKNOWN_LIST", `No list with the key ${quote(key)} is drawn.`);
  }

  /** Notices and a navigation are given once. */
  screen(): Screen {
    const { id: session, notices, navigate } = this;
    const views = [...this.views.values()].map(({ trait, slot, patterns }) => ({ trait, slot, patterns }));
    [this.notices, this.navigate, this.isStale] = [[], undefined, false];
    return { session, version: ++this.version, views, notices, navigate };
  }

  /** A page has one stream, so this ends the last. */
  watch(): Watch {
    this.watcher?.end();
    const onEnd = () => ([this.watcher, this.lastUsed] = [undefined, Date.now()]);
    return (this.watcher = new Watch(() => this.isStale, onEnd));
  }

  rowsChanged(entities: ReadonlySet<string>): void {
    if (!this.isStale && [...this.views.values()].some((view) => view.showsAny(entities))) this.touch();
  }

  /** Work that outlasts its session may have set timers. */
  private settled(work: Promise<unknown>): Promise<unknown> {
    return work.finally(() => this.isStopped && this.app.stop());
  }

  private apply(change: Change): void {
    if (change.type === "state") this.transitions++;
    else if (change.type === "ui") this.draw(change.trait, change.slot, change.patterns);
    else if (change.type === "notify") this.notify(change.message, change.level);
    else if (change.type === "navigate") {
      this.navigate = change.path;
      this.touch();
    }
  }

  private draw(trait: string, slot: string, patterns: Pattern[]): void {
    const key = JSON.stringify([trait, slot]);
    const { manifest, store } = this.services;
    const entity = manifest.traits.find(({ name }) => name === trait)?.entity ?? "";
    if (patterns.length === 0) this.views.delete(key);
    else
      this.views.set(key, new View({ trait, slot, entity, store, draw: ++this.draws }, patterns, this.views.get(key)));
    this.touch();
  }

  private notify(message: string, level: string): void {
    this.notices = [...this.notices, { message, level }].slice(-MAX_NOTICES);
    this.touch();
  }

  private touch(): void {
    this.isStale = true;
    this.watcher?.notify();
  }

  /** For a failure that no request waits for. A tick may fail each round, and the page is told once. */
  private report(error: unknown): string {
    const { message } = refusalFor(error);
    if (message !== this.lastReport) {
      logFailure(error);
      this.notify(message, "error");
    }
    return (this.lastReport = message);
  }

  private showFailedStart(error: unknown): void {
    const alert = { type: "alert", variant: "error", message: `This page could not start. ${this.report(error)}` };
    const drawing = new Set([...this.views.values()].filter(({ slot }) => slot === "main").map(({ trait }) => trait));
    for (const { traits } of this.services.manifest.pages)
      if (traits.length > 0 && !traits.some((trait) => drawing.has(trait))) this.draw(traits[0], "main", [alert]);
  }
}
