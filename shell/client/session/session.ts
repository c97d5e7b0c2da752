// This page's session on the server: the screen that it last sent, and the connection over which more come.
import type { Choices, EventBody, Json, Problem, RowPage, Screen } from "../../shared/protocol";
import { getChoices, getRows, openSession, openUpdates, postEvent, postVisit, problemOf } from "./api";

export interface Notice {
  id: number;
  message: string;
  level: string;
}

export interface Snapshot {
  screen?: Screen;
  /** The event of this page's that the screen answers, if it does. */
  cause?: EventBody;
  notices: Notice[];
  /** Why the server is out of reach, while it is. */
  outage?: Problem;
}

export type Answer = { screen: Screen; problem?: undefined } | { screen?: undefined; problem: Problem };

const RESTARTED: Problem = {
  code: "UNKNOWN_SESSION",
  message: "The server restarted or the session ended, so the page has started afresh.",
};

const MOST_NOTICES = 4;
const LONGEST_PAUSE = 5000;
/** How long a visit waits for the events before it, one of which may wait for a slow service. */
const PATIENCE = 1000;
const MOST_REDIRECTS = 10;

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class Session {
  private state: Snapshot = { notices: [] };
  private readonly listeners = new Set<() => void>();
  private noticeCount = 0;
  private queue: Promise<unknown> = Promise.resolve();
  /** The event that is on its way. What it draws may come as an update, before its answer does. */
  private pending: EventBody | undefined;
  private renewal: Promise<void> | undefined;
  private connection: AbortController | undefined;
  /** The one in the address bar. */
  private path = "";
  private visitsUnderWay = 0;
  /** How many visits in a row have led to another. */
  private redirects = 0;

  constructor(private readonly navigate: (path: string, how: { replace: boolean }) => void) {
    document.addEventListener("visibilitychange", () => this.connect());
  }

  readonly snapshot = (): Snapshot => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** The first visit opens the session. One that fails is made again by `stayConnected`. */
  visit(path: string): void {
    if (path === this.path) return;
    this.path = path;
    if (!this.id) return this.connect();
    this.visitsUnderWay++;
    this.queue = Promise.race([this.queue, sleep(PATIENCE)])
      .then(() => (path === this.path ? this.arrive(path) : undefined))
      .finally(() => this.visitsUnderWay--)
      .catch(() => this.connect());
  }

  /** Events go one at a time, so that the server meets them in the order that they happened. */
  send(trait: string, event: string, payload?: Json): Promise<Answer> {
    const session = this.id;
    const answer = this.queue.then(() => this.post(session, { trait, event, payload }));
    this.queue = answer;
    return answer;
  }

  rows(key: string, cursor: string): Promise<RowPage> {
    return this.read((session) => getRows(session, key, cursor));
  }

  choices(entity: string, search: string): Promise<Choices> {
    return this.read((session) => getChoices(session, entity, search));
  }

  /** Leaves this session for a new one, in which every trait is in its first state. */
  async restart(cause: EventBody): Promise<void> {
    await this.renew(cause).catch((error) => this.notify(problemOf(error).message, "error"));
  }

  notify(message: string, level: string): void {
    const others = this.state.notices.filter((notice) => notice.message !== message);
    this.update({ notices: [...others, { id: ++this.noticeCount, message, level }].slice(-MOST_NOTICES) });
  }

  dismiss(id: number): void {
    this.update({ notices: this.state.notices.filter((notice) => notice.id !== id) });
  }

  private get id(): string {
    return this.state.screen?.session ?? "";
  }

  private update(change: Partial<Snapshot>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }

  private async post(session: string, body: EventBody): Promise<Answer> {
    try {
      const screen = await postEvent(session, (this.pending = body)).finally(
        () => this.pending === body && (this.pending = undefined),
      );
      this.show(screen, { cause: body });
      return { screen };
    } catch (error) {
      const problem = problemOf(error);
      if (problem.screen) this.show(problem.screen);
      return { problem: (await this.recover(session, problem)) ?? problem };
    }
  }

  private async read<T>(get: (session: string) => Promise<T>): Promise<T> {
    const session = this.id;
    try {
      return await get(session);
    } catch (error) {
      await this.recover(session, problemOf(error));
      throw error;
    }
  }

  private async arrive(path: string): Promise<void> {
    this.show(await postVisit(this.id, path), { isVisit: true });
  }

  private show(screen: Screen, { cause, isVisit = false }: { cause?: EventBody; isVisit?: boolean } = {}): void {
    if (screen.session !== this.id) return;
    if (screen.version >= this.state.screen!.version) this.update({ screen, cause });
    this.announce(screen, isVisit);
  }

  /** A page that sends its visitor on leaves no entry in the history, where it would undo each step back. */
  private announce({ notices, navigate, path }: Screen, isVisit: boolean): void {
    for (const { message, level } of notices) this.notify(message, level);
    if (isVisit) this.redirects = navigate === undefined ? 0 : this.redirects + 1;
    if (navigate === undefined || (isVisit && path !== this.path)) return;
    if (this.redirects <= MOST_REDIRECTS) return this.navigate(navigate, { replace: isVisit });
    this.redirects = 0;
    this.notify("These pages lead to each other without end.", "error");
  }

  /** Opens a new session if the server has forgotten `session`, and gives what to tell the user. */
  private async recover(session: string, { code }: Problem): Promise<Problem | undefined> {
    if (code !== RESTARTED.code) return undefined;
    try {
      if (session === this.id) await this.renew();
      this.notify(RESTARTED.message, "warning");
      return RESTARTED;
    } catch (error) {
      return problemOf(error);
    }
  }

  private renew(cause?: EventBody): Promise<void> {
    this.renewal ??= openSession(this.path)
      .then((screen) => {
        this.update({ screen, cause, outage: undefined });
        this.announce(screen, true);
        this.connect();
      })
      .finally(() => (this.renewal = undefined));
    return this.renewal;
  }

  /** A browser allows a server only a few connections, so a hidden tab gives its own up. */
  private connect(): void {
    this.connection?.abort();
    if (document.hidden && this.state.screen) return;
    this.connection = new AbortController();
    void this.stayConnected(this.connection.signal);
  }

  private async stayConnected(signal: AbortSignal): Promise<void> {
    for (let pause = 250; !signal.aborted; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      const session = this.id;
      try {
        if (!session) return await this.renew();
        if (this.visitsUnderWay === 0 && this.state.screen?.path !== this.path) await this.arrive(this.path);
        const screens = await openUpdates(session, signal);
        this.update({ outage: undefined });
        pause = 250;
        for await (const screen of screens) this.show(screen, { cause: this.pending });
      } catch (error) {
        if (signal.aborted) return;
        const problem = problemOf(error);
        if ((await this.recover(session, problem)) !== RESTARTED) this.update({ outage: problem });
      }
      await sleep(pause);
    }
  }
}
