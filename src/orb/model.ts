// A schema once it is read and its imports are copied in. Each `at` is the place to report a fault of that part.
import type { Json } from "../../runtime/values.js";
import type { Schedule } from "../../runtime/app/definition.js";
import type { Located } from "../read/located.js";

export const FIELD_TYPES = [
  "string",
  "number",
  "boolean",
  "array",
  "object",
  "enum",
  "relation",
  "date",
  "datetime",
  "timestamp",
] as const;

export type FieldType = (typeof FIELD_TYPES)[number];

export interface Schema {
  readonly name: string;
  /** The schema's own, and then those of its imports that a trait names. No two share a name. */
  readonly entities: readonly Entity[];
  readonly traits: readonly Trait[];
  readonly pages: readonly Page[];
}

export interface Entity {
  readonly at: Located;
  readonly name: string;
  /** `id` is always among them. */
  readonly fields: readonly Field[];
  /** Whether its traits have one frame. */
  readonly shared: boolean;
}

export interface Field {
  /** The field as it is written, with any keys that are not read here. An `id` that is not declared has the entity's. */
  readonly at: Located;
  readonly name: string;
  readonly type: FieldType;
  readonly required: boolean;
  readonly default?: Json;
  /** An enum has them, and a string may. */
  readonly values?: readonly string[];
  /** The entity that a relation points to, which need not be in the schema. */
  readonly relation?: { readonly entity: string; readonly many: boolean };
}

export interface Name {
  readonly at: Located;
  readonly name: string;
}

export interface Trait extends Name {
  readonly orbital: string;
  readonly entity: Entity;
  /** What `@config.x` gives. An embedded trait in it is the pattern `{ type: "trait", name }`. */
  readonly config: ReadonlyMap<string, Json | undefined>;
  /** Where each of those values is written. */
  readonly settings: ReadonlyMap<string, { readonly value?: Located }>;
  readonly states: readonly Name[];
  readonly initial: string;
  readonly events: readonly Event[];
  readonly transitions: readonly Transition[];
  readonly listens: readonly Listen[];
  readonly ticks: readonly Tick[];
  /** The traits whose views it embeds. */
  readonly embeds: readonly string[];
  /** The first trait that embeds its own. */
  readonly embedder?: string;
}

export interface Event extends Name {
  /** Its `payloadSchema` as written, and not checked: a list of `{ name, type, required?, properties? }`. */
  readonly payload?: Json;
}

/** Expressions. In an imported trait, they already have the new names of its events and its entity. */
export interface Guarded {
  readonly at: Located;
  readonly guard?: Located;
  readonly effects: readonly Located[];
}

export interface Transition extends Guarded {
  readonly from: readonly Name[];
  readonly event: Name;
  readonly to: Name;
}

export interface Tick extends Guarded {
  readonly name: string;
  readonly schedule: Schedule;
  /** The states in which it runs, if not all. */
  readonly states?: readonly Name[];
}

export interface Listen {
  readonly at: Located;
  readonly event: string;
  readonly triggers: Name;
  /** Without it, any other trait is heard. */
  readonly source?: { readonly at: Located; readonly trait?: string; readonly orbital?: string };
  readonly guard?: Located;
  readonly mapping?: Located;
}

export interface Page extends Name {
  readonly path: string;
  /** Those that it lists, or else all of its orbital's that no other trait embeds. */
  readonly traits: readonly string[];
}

/** Whether a trait is one that a `listens` entry names. */
export const isSource = (
  { name, orbital }: Pick<Trait, "name" | "orbital">,
  source: NonNullable<Listen["source"]>,
): boolean => (source.trait ?? name) === name && (source.orbital ?? orbital) === orbital;
