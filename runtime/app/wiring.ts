// Makes an app's machines, and connects them to each other.
import { deepCopy } from "../records.js";
import { failLater } from "../timers.js";
import type { JsonObject } from "../values.js";
import type { Definition } from "./definition.js";
import { Delivery } from "./deliveries.js";
import type { Engine } from "./engine.js";
import { Machine } from "./machine.js";
import { Sending } from "./sending.js";

export function wireMachines({ entities, traits }: Definition<Machine>, engine: Engine): Map<string, Machine> {
  const machines = new Map<string, Machine>();
  const frames = entities.map(({ shared, defaults }) => shared && deepCopy(defaults));
  for (const trait of traits) {
    const frame = frames[trait.entity] || deepCopy(entities[trait.entity].defaults);
    const machine: Machine = new Machine(engine, trait, frame as JsonObject, (name, routine) => {
      const sending = new Sending(new Delivery(machine, name, {}, undefined, false, routine), false);
      return sending.run().catch((error) => failLater(error, engine.host));
    });
    machines.set(trait.name, machine);
  }
  for (const machine of machines.values()) {
    const { embedder, listens = [] } = machine.definition;
    if (embedder !== undefined) machine.embedder = machines.get(embedder);
    for (const listen of listens) {
      for (const name of listen.from ?? machines.keys()) {
        if (listen.from || name !== machine.name) machines.get(name)?.addListener({ machine, listen });
      }
    }
  }
  return machines;
}
