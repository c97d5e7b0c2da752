// A session's machines, and what they have drawn.
import type { Pattern } from "../../shared/protocol";
import type { App, Change, Host } from "../engine";
import { View } from "../views/view";
import { isServerTick, pageless, type Init } from "./arrival";
import type { Services } from "./services";

interface FailedInit {
  error: unknown;
  /** Whether the page is left with nothing to show, or with nothing for its path. */
  isFatal: boolean;
}

const keyOf = (trait: string, slot: string): string => JSON.stringify([trait, slot]);

/** Differs for each drawing. */
let draws = 0;

export class Machines {
  private readonly app: App;
  private readonly drawn = new Map<string, View>();
  /** When each trait last drew or cleared `main`. */
  private readonly drewAt = new Map<string, number>();
  /** The payload of each trait's last INIT, as text. */
  private readonly params = new Map<string, string>();
  /** The traits whose `main` was for other parameters, and has not been drawn since. */
  private readonly outdated = new Set<string>();
  private readonly unsubscribe: () => void;
  private isStopped = false;

  constructor(
    private readonly services: Services,
    host: Host,
    onChange: (change: Change) => void,
  ) {
    const { createApp, manifest } = services;
    this.app = createApp(host);
    this.unsubscribe = this.app.subscribe((change) => {
      if (change.type === "ui") this.draw(change.trait, change.slot, change.patterns);
      onChange(change);
    });
    const ticks = (trait: string, isCron: boolean) => !isServerTick(manifest, trait, isCron);
    this.settled(this.app.start({ init: pageless(manifest), ticks })).catch(host.onError);
  }

  get views(): View[] {
    return [...this.drawn.values()];
  }

  trigger(trait: string, event: string, payload: unknown): Promise<unknown> {
    return this.settled(this.app.trigger(trait, event, payload));
  }

  /** `isStuck` says that a trait's state had no use for its new parameters. */
  async init(inits: Init[]): Promise<{ failures: FailedInit[]; isStuck: boolean }> {
    const before = draws;
    for (const init of inits) this.dropOutdated(init);
    const sent = inits.map(({ trait, payload }) => this.settled(this.app.send(trait.name, "INIT", payload)));
    const outcomes = await Promise.allSettled(sent);
    const isBlank = !inits.some(({ trait }) => this.drawn.has(keyOf(trait.name, "main")));
    const failures = outcomes.flatMap((outcome, i) => {
      const { name, readsPath } = inits[i].trait;
      const isFatal = isBlank || (readsPath && (this.drewAt.get(name) ?? 0) <= before);
      return outcome.status === "rejected" ? [{ error: outcome.reason as unknown, isFatal }] : [];
    });
    const isStuck = inits.some(({ trait }, i) => outcomes[i].status === "fulfilled" && this.outdated.has(trait.name));
    return { failures, isStuck };
  }

  stop(): void {
    this.isStopped = true;
    this.unsubscribe();
    this.app.stop();
  }

  private dropOutdated({ trait: { name, readsPath }, payload }: Init): void {
    const [last, now] = [this.params.get(name), JSON.stringify(payload)];
    this.params.set(name, now);
    if (readsPath && last !== undefined && last !== now && this.drawn.delete(keyOf(name, "main")))
      this.outdated.add(name);
  }

  /** Work that outlasts its machines may have set timers. */
  private settled(work: Promise<unknown>): Promise<unknown> {
    return work.finally(() => this.isStopped && this.app.stop());
  }

  private draw(trait: string, slot: string, patterns: Pattern[]): void {
    const { manifest, store } = this.services;
    const [key, draw] = [keyOf(trait, slot), ++draws];
    const entity = manifest.traits.find(({ name }) => name === trait)?.entity ?? "";
    if (patterns.length === 0) this.drawn.delete(key);
    else this.drawn.set(key, new View({ trait, slot, entity, store, draw }, patterns, this.drawn.get(key)));
    if (slot !== "main") return;
    this.drewAt.set(trait, draw);
    this.outdated.delete(trait);
  }
}
