import { isDeepStrictEqual } from "node:util";
import { own } from "../json";
import { Refusal } from "../refusal";
import { Session } from "./session";
import type { Services } from "./services";

/** A user's other properties may change from one request to the next. */
const identityOf = (user: unknown): unknown => own(user, "id") ?? user;

/** The open pages. */
export class Sessions {
  /** From the one that was used longest ago. */
  private readonly all = new Map<string, Session>();
  private readonly max: number;
  private readonly sweeper: NodeJS.Timeout;

  constructor(private readonly services: Services) {
    const { max = 1000, idleSeconds = 600 } = services.hooks.sessions ?? {};
    this.max = Math.max(1, max);
    this.sweeper = setInterval(() => this.sweep(idleSeconds * 1000), Math.min(idleSeconds * 250, 60_000)).unref();
    services.store.onWrite = (entities) => this.all.forEach((session) => session.rowsChanged(entities));
  }

  open(user: unknown): Session {
    if (this.all.size >= this.max) {
      // A page that is in view would open a new session at once, and so end another's.
      const hidden = [...this.all.values()].find((session) => !session.isWatched);
      if (!hidden) throw new Refusal(429, "TOO_MANY_SESSIONS", "Too many pages of this app are open. Try again later.");
      this.end(hidden);
    }
    const session = new Session(this.services, user);
    this.all.set(session.id, session);
    return session;
  }

  find(id: string, user: unknown): Session {
    const session = this.all.get(id);
    if (!session || !isDeepStrictEqual(identityOf(session.host.user), identityOf(user)))
      throw new Refusal(404, "UNKNOWN_SESSION", "This page's session has ended. Open a new one.");
    this.all.delete(id);
    this.all.set(id, session);
    session.lastUsed = Date.now();
    session.host.user = user;
    return session;
  }

  notify(message: string, level: string): void {
    for (const session of this.all.values()) session.notify(message, level);
  }

  close(): void {
    clearInterval(this.sweeper);
    for (const session of this.all.values()) this.end(session);
  }

  private sweep(idleMs: number): void {
    for (const session of this.all.values())
      if (!session.isWatched && Date.now() - session.lastUsed > idleMs) this.end(session);
  }

  private end(session: Session): void {
    this.all.delete(session.id);
    session.stop();
  }
}
