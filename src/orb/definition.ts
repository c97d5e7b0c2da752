// What `openApp` is given. Both back ends share it, and differ only in what stands for a function.
import type { EntityDefinition } from "../../runtime/app/definition.js";
import { put, type JsonObject } from "../../runtime/values.js";
import type { SchemaAnalysis } from "./analyze.js";
import type { Routine } from "./expressions/routines.js";
import { isSource, type Entity, type Listen, type Trait } from "./model.js";

interface BackEnd<Fn> {
  routine(routine: Routine): Fn;
  dispatcher(trait: Trait, events: ReadonlyMap<string, Fn>): Fn;
}

/** It has the shape of a `Definition`. What is left out is undefined. */
export function definitionOf<Fn>({ schema, routines }: SchemaAnalysis, backEnd: BackEnd<Fn>): object {
  const entities = [...new Set([...schema.entities, ...schema.traits.map(({ entity }) => entity)])];
  const some = <T>(items: T[]) => (items.length > 0 ? items : undefined);
  const traits = schema.traits.map((trait, index) => {
    const { events, listens, ticks } = routines[index];
    return {
      name: trait.name,
      entity: entities.indexOf(trait.entity),
      initial: trait.initial,
      on: backEnd.dispatcher(trait, new Map([...events].map(([event, routine]) => [event, backEnd.routine(routine)]))),
      embedder: trait.embedder,
      listens: some(
        trait.listens.map((listen, i) => {
          const [guard, map] = [listens[i].guard, listens[i].map].map((routine) => routine && backEnd.routine(routine));
          return {
            event: listen.event,
            from: heardBy(trait, listen, schema.traits),
            triggers: listen.triggers.name,
            guard,
            map,
          };
        }),
      ),
      ticks: some(trait.ticks.map(({ name, schedule }, i) => ({ name, schedule, run: backEnd.routine(ticks[i]) }))),
    };
  });
  return { entities: entities.map(entityDefinition), traits };
}

/** A trait gets its own events anyway, so it hears itself only by name, and under another event. */
function heardBy(listener: Trait, { source, event, triggers }: Listen, traits: readonly Trait[]): string[] | undefined {
  const hearsItself = source?.trait === listener.name && event !== triggers.name;
  return (
    source &&
    traits.filter((trait) => isSource(trait, source) && (trait !== listener || hearsItself)).map(({ name }) => name)
  );
}

function entityDefinition({ name, fields, shared }: Entity): EntityDefinition {
  const defaults: JsonObject = {};
  for (const field of fields) if (field.default !== undefined) put(defaults, field.name, field.default);
  const required = fields.filter((field) => field.required).map((field) => field.name);
  const hasNumericId = fields.some((field) => field.name === "id" && field.type === "number");
  return { name, defaults, required, shared: shared || undefined, hasNumericId: hasNumericId || undefined };
}
