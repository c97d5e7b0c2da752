// One open page: what it asks of its machines, and what it is told.
import { randomBytes } from "node:crypto";
import { homeOf } from "../../shared/pages";
import type { Choices, EventBody, RowPage, Screen } from "../../shared/protocol";
import type { Change, Host } from "../engine";
import { quote } from "../failure";
import { Refusal } from "../refusal";
import { payloadFor } from "../views/payload";
import { choicesOf } from "../views/relations";
import { initsAt, type Init } from "./arrival";
import { logFailure, refusalFor } from "./failures";
import { Machines } from "./machines";
import type { Services } from "./services";
import { Watch } from "./watch";

type Visit = Pick<Screen, "path" | "failure">;

const MAX_NOTICES = 20;
/** After this, the page gets what has been drawn so far, and the rest as updates. */
const VISIT_MS = 1000;

export class Session {
  readonly id = randomBytes(24).toString("base64url");
  readonly host: Host;
  lastUsed = Date.now();
  private machines: Machines;
  private visited: Visit = { path: "/" };
  private notices: Screen["notices"] = [];
  private navigate?: string;
  private version = 0;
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
    this.machines = this.newMachines();
  }

  get isWatched(): boolean {
    return this.watcher !== undefined;
  }

  /** Sends INIT to the traits of the page at the path. */
  async visit(path = homeOf(this.services.manifest.pages)): Promise<Screen> {
    const { manifest, store } = this.services;
    const inits = initsAt(path, manifest, store);
    const arriving = this.arrive((this.visited = { path }), inits).catch((error) => this.report(error));
    let timer;
    await Promise.race([arriving, new Promise((resolve) => (timer = setTimeout(resolve, VISIT_MS)))]);
    clearTimeout(timer);
    return this.screen();
  }

  stop(): void {
    this.isStopped = true;
    this.machines.stop();
    this.watcher?.end();
  }

  async trigger(body: EventBody): Promise<Screen> {
    const { trait, event } = body;
    if (!this.services.manifest.traits.some(({ name }) => name === trait))
      throw new Refusal(404, "UNKNOWN_TRAIT", `There is no trait named ${quote(trait)}.`);
    const before = this.transitions;
    try {
      const views = this.machines.views.filter((view) => view.trait === trait);
      const payload = payloadFor(body, views);
      await this.machines.trigger(trait, event, payload);
    } catch (error) {
      const refusal = error instanceof Refusal ? error : refusalFor(error);
      if (refusal.status >= 500) logFailure(error);
      if (this.isStale) refusal.problem.screen = this.screen();
      throw refusal;
    }
    return { ...this.screen(), ...(this.transitions === before && { ignored: true }) };
  }

  page(key: string, cursor?: string): RowPage {
    for (const view of this.machines.views) {
      const list = view.lists.get(key);
      if (list) return list.page(cursor);
    }
    throw new Refusal(404, "UNKNOWN_LIST", `No list with the key ${quote(key)} is drawn.`);
  }

  choices(entity: string, search: string): Choices {
    const table = this.services.store.tables.get(entity);
    if (table && this.machines.views.some((view) => view.choosable.has(entity))) return choicesOf(table, { search });
    throw new Refusal(404, "UNKNOWN_LIST", `No form that is drawn offers the rows of ${quote(entity)}.`);
  }

  notify(message: string, level: string): void {
    this.notices = [...this.notices, { message, level }].slice(-MAX_NOTICES);
    this.touch();
  }

  /** Notices and a navigation are given once. */
  screen(): Screen {
    const { id: session, notices, navigate } = this;
    const views = this.machines.views.map(({ trait, slot, patterns }) => ({ trait, slot, patterns }));
    [this.notices, this.navigate, this.isStale] = [[], undefined, false];
    return { session, ...this.visited, version: ++this.version, views, notices, navigate };
  }

  /** A page has one stream, so this ends the last. */
  watch(): Watch {
    this.watcher?.end();
    const onEnd = () => ([this.watcher, this.lastUsed] = [undefined, Date.now()]);
    return (this.watcher = new Watch(() => this.isStale, onEnd));
  }

  rowsChanged(entities: ReadonlySet<string>): void {
    if (!this.isStale && this.machines.views.some((view) => view.showsAny(entities))) this.touch();
  }

  private newMachines(): Machines {
    return new Machines(this.services, this.host, (change) => this.apply(change));
  }

  private async arrive(visit: Visit, inits: Init[]): Promise<void> {
    const { failures, isStuck } = await this.machines.init(inits);
    for (const { error } of failures) logFailure(error);
    if (visit !== this.visited || this.isStopped) return;
    if (isStuck) {
      // As on a reload, which is better than one row under another's address.
      this.machines.stop();
      this.machines = this.newMachines();
      return this.arrive(visit, inits);
    }
    for (const { error, isFatal } of failures) {
      const { message } = refusalFor(error);
      if (isFatal) visit.failure ??= message;
      else this.notify(message, "error");
    }
    this.touch();
  }

  private apply(change: Change): void {
    if (change.type === "state") this.transitions++;
    else if (change.type === "ui") this.touch();
    else if (change.type === "notify") this.notify(change.message, change.level);
    else if (change.type === "navigate") {
      this.navigate = change.path;
      this.touch();
    }
  }

  private touch(): void {
    this.isStale = true;
    this.watcher?.notify();
  }

  /** For a failure that no request waits for. A tick may fail each round, and the page is told once. */
  private report(error: unknown): void {
    const { message } = refusalFor(error);
    if (message === this.lastReport) return;
    this.lastReport = message;
    logFailure(error);
    this.notify(message, "error");
  }
}
