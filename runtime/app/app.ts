import { describe, ScriptError } from "../errors.js";
import type { Host } from "../host.js";
import { runTask } from "../tasks.js";
import { endTimers, interval, type Timers } from "../timers.js";
import type { Value } from "../values.js";
import type { Branch } from "../waiting.js";
import type { Definition } from "./definition.js";
import { Delivery } from "./deliveries.js";
import { Engine } from "./engine.js";
import type { Machine } from "./machine.js";
import { startSchedule } from "./schedule.js";
import { Sending } from "./sending.js";
import type { App, AppHost, Change, Outcome, StartOptions } from "./types.js";
import { wireMachines } from "./wiring.js";

export function openApp(definition: Definition<Machine>, host?: AppHost): App {
  const engine = new Engine(definition.entities, host ?? {});
  const machines = wireMachines(definition, engine);
  let ticks: (() => void)[] | undefined;

  function begin(trait: string, event: string, payload: unknown, isTriggered: boolean): Promise<Outcome> {
    const machine = machines.get(trait);
    if (machine)
      return new Sending(new Delivery(machine, event, (payload ?? {}) as Value, undefined), isTriggered).run();
    return Promise.reject(new ScriptError("UNKNOWN_TRAIT", `There is no trait named ${describe(trait)}.`, ""));
  }

  return {
    store: engine.store,
    send: (trait, event, payload) => begin(trait, event, payload, false),
    trigger: (trait, event, payload) => begin(trait, event, payload, true),
    subscribe(listener) {
      const subscriber = (change: Change) => listener(change);
      engine.subscribers = [...engine.subscribers, subscriber];
      return () => void (engine.subscribers = engine.subscribers.filter((other) => other !== subscriber));
    },
    async start({ init = [...machines.keys()], ticks: runs } = {}) {
      if (ticks) return;
      ticks = [...machines.values()].flatMap((machine) => startTicks(machine, runs));
      const sent = init.map((trait) => begin(trait, "INIT", {}, false));
      await Promise.allSettled(sent);
      await Promise.all(sent);
    },
    stop() {
      for (const end of ticks ?? []) end();
      ticks = undefined;
      for (const { timers } of machines.values()) endTimers(timers);
    },
  };
}

function startTicks(machine: Machine, runs: StartOptions["ticks"] = () => true): (() => void)[] {
  const { definition } = machine;
  const ticks = (definition.ticks ?? []).filter(({ schedule }) => runs(machine.name, typeof schedule !== "number"));
  return ticks.map(({ name, schedule, run }) => {
    let isOver = false;
    const due = unlessBusy(() => machine.runAlone(name, (host, payload) => (isOver ? null : run(host, payload))));
    const end = startSchedule(schedule, due);
    return () => ((isOver = true), end());
  });
}

/** A round that is due while the last is still under way is left out, so that slow ones do not pile up. */
function unlessBusy(work: () => Promise<unknown>): () => void {
  let isBusy = false;
  return () => {
    if (isBusy) return;
    isBusy = true;
    void work().then(() => (isBusy = false));
  };
}

/** `async/interval` in a schema, where each round is a transition that stays in its state. */
export function intervalOfTrait(
  ms: number,
  branch: Branch,
  at: string,
  host: Host | undefined,
  timers: Timers,
): string {
  const machine = host as Machine;
  const round = unlessBusy(() =>
    machine.runAlone(key, () => {
      if (!timers.pending.has(key)) return null;
      machine.before = { ...machine.entity };
      return runTask(branch).then(
        () => machine.state,
        (error: unknown) => {
          timers.pending.get(key)?.();
          throw error;
        },
      );
    }),
  );
  const key: string = interval(ms, round, at, host, timers);
  return key;
}
