// The copy of an imported trait has other names for its events, its entity and the traits that it embeds. Each value keeps its place in the file.
import { isObject, put, type Json, type JsonObject } from "../../../runtime/values.js";
import type { Located } from "../../read/located.js";
import type { Guarded, Name } from "../model.js";
import { embeddedBy, headOf } from "../written.js";
import type { Draft, Setting } from "./traits.js";

export type Renaming = Record<"event" | "entity" | "trait", (name: string) => string>;

/** What a value is to the form around it. */
type Role = "event" | "entity" | "pattern" | "options" | "outcomes" | undefined;

const isEventKey = (key: string): boolean => /^(event|action)$|Event$/.test(key);

function roleOfArgument(head: string | undefined, index: number, role: Role): Role {
  if (index === 0 && head !== undefined) return undefined;
  if (index === 1 && (head === "emit" || head === "async/debounce" || head === "async/throttle")) return "event";
  if ((index === 1 && head === "fetch") || (index === 2 && head === "persist")) return "entity";
  if (head === "render-ui" || role === "pattern") return "pattern";
  if (head === "if" && index > 1) return role;
  return head === undefined || head === "emit" ? undefined : "options";
}

function roleOfMember(key: string, role: Role): Role {
  if (role === "options") return key === "emit" ? "outcomes" : undefined;
  if (role === "outcomes") return "event";
  if (role !== "pattern" || key === "actionPayload") return undefined;
  return key === "entity" ? "entity" : isEventKey(key) ? "event" : role;
}

function renamed(at: Located, renaming: Renaming, role?: Role): Located {
  const { value } = at;
  if (typeof value === "string") {
    const embedded = embeddedBy(at);
    if (embedded !== undefined) return { ...at, value: `@trait.${renaming.trait(embedded)}` };
    return role === "event" || role === "entity" ? { ...at, value: renaming[role](value) } : at;
  }
  if (Array.isArray(value)) {
    const children = at.children.map((child, i) => renamed(child, renaming, roleOfArgument(headOf(at), i, role)));
    return { ...at, children, value: children.map((child): Json => child.value) };
  }
  if (!isObject(value)) return at;
  const object: JsonObject = {};
  const children = at.keys.map(({ value: key }, i) => {
    // An action may be an object of its own, with an `event`.
    const child = renamed(at.children[i], renaming, roleOfMember(key as string, role === "event" ? "pattern" : role));
    put(object, key as string, child.value);
    return child;
  });
  return { ...at, children, value: object };
}

export function renamedDraft(draft: Draft, renaming: Renaming): Draft {
  /** A setting that stands where an event or an entity does is one, whatever its type says. */
  const roles = new Map<string, Role>();
  const noting = (role: "event" | "entity") => (name: string) => {
    if (name.startsWith("@config.")) roles.set(name.slice("@config.".length), role);
    return renaming[role](name);
  };
  const noted: Renaming = { ...renaming, event: noting("event"), entity: noting("entity") };
  const expression = (at: Located) => renamed(at, noted);
  const event = <T extends Name>(named: T): T => ({ ...named, name: noted.event(named.name) });
  const guarded = <T extends Guarded>(part: T): T => ({
    ...part,
    guard: part.guard && expression(part.guard),
    effects: part.effects.map(expression),
  });
  const machine = {
    events: draft.events.map(event),
    transitions: draft.transitions.map((transition) => ({ ...guarded(transition), event: event(transition.event) })),
    ticks: draft.ticks.map(guarded),
    listens: draft.listens.map((listen) => ({ ...listen, triggers: event(listen.triggers) })),
  };
  const setting = (key: string, { value, type }: Setting): Setting => {
    const declared = type === "entity" ? type : type === "event" || isEventKey(key) ? "event" : undefined;
    // A list or an object under `entity` is rows, and those are data.
    const used = typeof value?.value === "string" ? roles.get(key) : undefined;
    return { type, value: value && renamed(value, renaming, declared ?? used ?? "pattern") };
  };
  return { ...draft, ...machine, settings: new Map([...draft.settings].map(([key, old]) => [key, setting(key, old)])) };
}
