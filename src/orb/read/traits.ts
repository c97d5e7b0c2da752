import { isObject } from "../../../runtime/values.js";
import { memberAt, type Located } from "../../read/located.js";
import { duplicateName, initialState, misshapen } from "../findings.js";
import type { Entity, Event, Guarded, Listen, Tick, Trait, Transition } from "../model.js";
import { readSchedule } from "./schedule.js";
import { repeatsIn, type Shape } from "./shape.js";

/** A trait before its config is resolved, which needs the trait that embeds it. */
export interface Draft extends Omit<Trait, "config" | "embeds"> {
  readonly settings: ReadonlyMap<string, Setting>;
  readonly gaps: Gaps;
}

/** The lists of a machine that could not be read whole, so that what rests on them may look wrong when it is not. */
export type Gaps = Readonly<Record<"states" | "events" | "transitions", boolean>>;

export interface Setting {
  readonly value?: Located;
  readonly type?: string;
}

export function readTrait(shape: Shape, orbital: string, entity: Entity): Draft {
  const name = shape.nameOrGap("name");
  const machine = shape.object("stateMachine", "A state machine");
  const written = machine?.objects("states", "A state") ?? [];
  const states = written.flatMap((state) => state.name("name") ?? []);
  const initial = written.filter((state) => state.flag("isInitial"));
  const events = (machine?.objects("events", "An event") ?? []).flatMap(readEvent);
  const transitions = (machine?.objects("transitions", "A transition") ?? []).map(readTransition);
  const isWhole = (key: string, read: unknown[]) => {
    const list = machine && memberAt(machine.at, key)?.value;
    return Array.isArray(list) && list.length === read.length;
  };

  for (const state of repeatsIn(states, ({ name }) => name))
    shape.report(state.at, duplicateName("states are named", state.name));
  if (machine && isWhole("states", written) && initial.length !== 1)
    shape.report(initial[1]?.at ?? memberAt(machine.at, "states"), initialState(name.name, initial.length));
  return {
    ...name,
    orbital,
    entity,
    settings: new Map(configOf(shape).map(([key, at]) => [key, settingAt(at)])),
    states,
    initial: (initial[0]?.optional("name")?.value ?? "") as string,
    events,
    transitions: transitions.map((transition) => {
      const isAny = transition.from[0]?.name === "*" && !states.some(({ name }) => name === "*");
      return isAny ? { ...transition, from: states } : transition;
    }),
    listens: readListens(shape) ?? [],
    ticks: shape.objects("ticks", "A tick", "optional").flatMap(readTick),
    gaps: {
      states: !isWhole("states", states),
      events: !isWhole("events", events),
      transitions: !isWhole("transitions", transitions),
    },
  };
}

function readEvent(shape: Shape): Event[] {
  const key = shape.name("key");
  return key ? [{ ...key, payload: shape.optional("payloadSchema")?.value }] : [];
}

function readGuarded(shape: Shape, need: "required" | "optional"): Guarded {
  const effects = shape.list("effects", need) ?? [];
  const isOneEffect = typeof effects[0]?.value === "string" && !effects[0].value.startsWith("@");
  if (isOneEffect)
    shape.report(
      effects[0],
      misshapen('"effects" is a list of effects, not one effect.', 'For example: [["emit", "SAVED"]]'),
    );
  return { at: shape.at, guard: shape.optional("guard"), effects: isOneEffect ? [] : effects };
}

function readTransition(shape: Shape): Transition {
  const from = shape.names("from") ?? [{ at: shape.at, name: "" }];
  const [event, to] = [shape.nameOrGap("event"), shape.nameOrGap("to")];
  return { ...readGuarded(shape, "optional"), from, event, to };
}

function readTick(shape: Shape): Tick[] {
  const [{ name }, interval] = [shape.nameOrGap("name"), shape.required("interval")];
  const schedule = interval && readSchedule(interval, shape.report);
  const [guarded, states] = [readGuarded(shape, "required"), shape.names("appliesTo", "optional")];
  return [{ ...guarded, name, schedule: schedule ?? 1, states: states?.length ? states : undefined }];
}

export function readListens(trait: Shape): Listen[] | undefined {
  if (!trait.optional("listens")) return undefined;
  return trait.objects("listens", 'A "listens" entry', "optional").map((shape) => {
    const [event, triggers] = [shape.nameOrGap("event"), shape.nameOrGap("triggers")];
    const [guard, mapping, source] = [shape.optional("guard"), shape.optional("payloadMapping"), readSource(shape)];
    return { at: shape.at, event: event.name, triggers, source, guard, mapping };
  });
}

function readSource(listen: Shape): Listen["source"] {
  const written = listen.optional("source");
  if (typeof written?.value === "string") return { at: written, trait: written.value };
  const source = listen.object("source", "A source", "optional");
  const kind = source?.optional("kind")?.value;
  if (!source || kind === "any") return undefined;
  const orbital = source.name("orbital", kind === "orbital" ? "required" : "optional");
  const trait = source.name("trait", orbital ? "optional" : "required");
  return { at: trait?.at ?? source.at, trait: trait?.name, orbital: orbital?.name };
}

const configOf = (trait: Shape) => [...(trait.object("config", "A config", "optional")?.entries() ?? [])];

/** A setting is declared as `{ type, default }`. Any other value stands for itself. */
function settingAt(at: Located): Setting {
  const type = isObject(at.value) ? memberAt(at, "type")?.value : undefined;
  const value = isObject(at.value) ? memberAt(at, "default") : undefined;
  return typeof type === "string" ? { value, type } : { value: value ?? at };
}

/** These declare nothing, so an object with a `type` and no `default`, as a pattern is, stands for itself too. */
export function readOverrides(ref: Shape): Map<string, Setting> {
  const overrideAt = (at: Located): Setting => {
    const setting = settingAt(at);
    return setting.value ? setting : { value: at };
  };
  return new Map(configOf(ref).map(([key, at]) => [key, overrideAt(at)]));
}
