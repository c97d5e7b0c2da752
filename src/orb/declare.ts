// The `.d.ts` of a schema's module. A schema's names appear only as keys and strings, so none can clash with a type's.
import { isObject, type Json } from "../../runtime/values.js";
import { member, objectType, quoted, union } from "../declare/text.js";
import { audienceOf, type Audience } from "./audience.js";
import type { Entity, Field, FieldType, Schema, Trait } from "./model.js";

const FIELDS: Record<FieldType, string> = {
  string: "string",
  number: "number",
  boolean: "boolean",
  array: "Json[]",
  object: "JsonObject",
  enum: "string",
  relation: "Id",
  date: "string | number",
  datetime: "string | number",
  timestamp: "string | number",
};

const PAYLOADS = new Map([
  ...Object.entries(FIELDS),
  ["array", "ReadonlyArray<unknown>"],
  ["object", "object"],
  ["relation", "unknown"],
  ["float", "number"],
  ["int", "number"],
  ["integer", "number"],
]);

/** Deeper than this, a part of a payload is `unknown`. */
const MAX_DEPTH = 16;

const DATA = `type Json = null | boolean | number | bigint | string | Json[] | JsonObject;
type JsonObject = { [key: string]: Json };
type Id = string | number;`;

/** runtime/app/types.ts, narrowed by the schema's `Rows` and `Traits`. */
const APP = `type Row = JsonObject & { id: Id };

/** The new content of a row, or null to delete it. */
interface Write {
  entity: string;
  action: "create" | "update" | "delete";
  id: Id;
  row: Row | null;
}

type RowFault = { message: string; fields?: Record<string, string> };

/** Where rows are kept. */
interface Store {
  get(entity: string, id: Id): Row | undefined | Promise<Row | undefined>;
  /** In the order of creation. \`limit\` may be Infinity. */
  list(entity: string, offset: number, limit: number): Row[] | Promise<Row[]>;
  count(entity: string): number | Promise<number>;
  /** Makes the writes of one transition, in order: all of them, or none if it throws. */
  write(writes: Write[]): void | Promise<void>;
  /** Why a row may not be stored, if so. */
  check?(entity: string, row: Row): RowFault | undefined | Promise<RowFault | undefined>;
}

interface Tables {
  get<E extends keyof Rows>(entity: E, id: Id): Rows[E] | undefined | Promise<Rows[E] | undefined>;
  list<E extends keyof Rows>(entity: E, offset: number, limit: number): Rows[E][] | Promise<Rows[E][]>;
}

interface Host {
  /** By default, rows are kept in memory. */
  store?: Store;
  effects?: Record<string, { handle(...args: Json[]): unknown }["handle"]>;
  user?: unknown;
  /** In milliseconds. By default, the clock's. */
  now?: number | (() => number);
  seed?: number | string;
  random?: () => number;
  samples?: number;
  onError?: (error: Error) => void;
}

interface Pattern {
  type: string;
  [property: string]: unknown;
}

/** What subscribers are told, once a transition has been committed. */
type Change =
  | { [T in keyof Traits]: { type: "state"; trait: T; state: Traits[T]["state"]; entity: Traits[T]["entity"] } }[keyof Traits]
  | { type: "event"; trait: keyof Traits; event: string; payload: Json }
  | { type: "ui"; trait: keyof Traits; slot: string; patterns: Pattern[] }
  | { type: "notify"; trait: keyof Traits; message: string; level: string }
  | { type: "navigate"; trait: keyof Traits; path: string };

interface Outcome<T extends keyof Traits = keyof Traits> {
  state: Traits[T]["state"];
  entity: Traits[T]["entity"];
  emitted: string[];
}

type Payload<Events, E> = E extends keyof Events
  ? {} extends Events[E]
    ? [payload?: Events[E]]
    : [payload: Events[E]]
  : [payload?: unknown];

interface App {
  /** Gives the trait's state and fields once all has settled, and the names of the events that were emitted meanwhile. */
  send<T extends keyof Traits, E extends keyof Traits[T]["events"]>(
    trait: T,
    event: E,
    ...payload: Payload<Traits[T]["events"], E>
  ): Promise<Outcome<T>>;
  /** Like \`send\`, for an event from the trait's own view: those who listen to the trait hear it too. */
  trigger<T extends keyof Traits, E extends keyof Traits[T]["events"] | Traits[T]["passes"]>(
    trait: T,
    event: E,
    ...payload: Payload<Traits[T]["events"], E>
  ): Promise<Outcome<T>>;
  /** Gives the function that ends the subscription. */
  subscribe(listener: (change: Change) => void): () => void;
  /** Sends INIT to each trait, and starts the ticks. */
  start(options?: { init?: readonly string[]; ticks?: (trait: string, isCron: boolean) => boolean }): Promise<void>;
  stop(): void;
  readonly store: Tables & Store;
}

declare function createApp(host?: Host): App;`;

const TYPES = "App, Change, Frames, Host, Outcome, Rows, Store, Traits";

const EXPORTS = {
  esm: `export { createApp as default, createApp };\nexport type { ${TYPES} };`,
  cjs: `declare namespace createApp {\n  export { createApp as default, createApp, ${TYPES} };\n}\nexport = createApp;`,
};

export function declareApp(schema: Schema, format: "esm" | "cjs"): string {
  const { entities, traits } = schema;
  const audience = audienceOf(traits);
  const heard = audience.bySource.get(undefined)?.map(({ listen }) => quoted(listen.event));
  const blocks = [
    DATA,
    `/** Each entity as it is stored. */\ntype Rows = ${byName(entities, rowType)};`,
    `/** Each entity as a trait holds it, starting from the defaults. */\ntype Frames = ${byName(entities, frameType)};`,
    ...(heard
      ? [`/** The events that are listened to, whichever trait sends them. */\ntype Heard = ${union(heard)};`]
      : []),
    "/** `events` has the payload of each. `passes` are the events that a trait's view may pass to other traits. */\n" +
      `type Traits = ${byName(traits, (trait) => traitType(trait, schema, audience))};`,
    APP,
    EXPORTS[format],
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** Of two items with one name, the first counts. */
function byName<T extends { readonly name: string }>(
  items: readonly T[],
  typeOf: (item: T) => string,
  isSure: (item: T) => boolean = () => true,
): string {
  const members = new Map<string, string>();
  for (const item of items)
    if (!members.has(item.name)) members.set(item.name, member(item.name, typeOf(item), !isSure(item)));
  return members.size > 0 ? objectType([...members.values()]) : "{}";
}

const hasDefault = (field: Field): boolean => field.default !== undefined;

const rowType = ({ fields }: Entity): string =>
  byName(fields, fieldType, (field) => field.required || field.name === "id" || hasDefault(field));

const frameType = ({ fields }: Entity): string => byName(fields, fieldType, hasDefault);

function fieldType({ type, values, relation, default: initial }: Field): string {
  if (relation?.many) return "Id[]";
  // A string may start out as none of its values.
  return values ? union([...values, ...(typeof initial === "string" ? [initial] : [])].map(quoted)) : FIELDS[type];
}

function traitType(trait: Trait, schema: Schema, audience: Audience): string {
  const events = byName(trait.events, ({ payload }) => recordType(payload, 0) ?? "unknown");
  return objectType([
    member("state", union(trait.states.map(({ name }) => quoted(name)))),
    member("entity", `Frames[${quoted(trait.entity.name)}]`),
    member("events", events),
    member("passes", passedOn(trait, audience)),
  ]);

  /** Nothing has checked a `payloadSchema`, so what makes no sense in it is left out. */
  function recordType(written: Json | undefined, depth: number): string | undefined {
    const parts = (Array.isArray(written) ? written : []).flatMap((part) =>
      isObject(part) && typeof part.name === "string" ? [{ name: part.name, part }] : [],
    );
    if (parts.length === 0) return undefined;
    return byName(
      parts,
      ({ part }) => partType(part.type, part.properties, depth + 1),
      ({ part }) => part.required === true,
    );
  }

  function partType(type: Json | undefined, properties: Json | undefined, depth: number): string {
    if (typeof type !== "string" || depth > MAX_DEPTH) return "unknown";
    if (type.startsWith("[") && type.endsWith("]"))
      return `ReadonlyArray<${partType(type.slice(1, -1), properties, depth + 1)}>`;
    const record = recordType(properties, depth);
    if (record) return type === "array" ? `ReadonlyArray<${record}>` : record;
    const entity = type === "@entity" ? trait.entity : schema.entities.find(({ name }) => name === type);
    return PAYLOADS.get(type) ?? (entity ? `Partial<Rows[${quoted(entity.name)}]>` : "unknown");
  }
}

/** The events that a trait does not declare, but that one who listens to it, or embeds its view, may take. */
function passedOn(trait: Trait, { byEvent, bySource, embedders }: Audience): string {
  const declared = new Set(trait.events.map(({ name }) => name));
  const without = (type: string, events: string[]) =>
    events.length > 0 ? `Exclude<${type}, ${union(events.map(quoted))}>` : type;
  const isAlone = (event: string) =>
    byEvent.get(event)?.every(({ listener, listen }) => listener === trait || listen.source?.trait !== undefined);
  const byAnyone = without("Heard", [...declared, ...trait.listens.map(({ event }) => event).filter(isAlone)]);
  const byName = (bySource.get(trait.name) ?? [])
    .filter(({ listener, listen }) => listener !== trait && !declared.has(listen.event))
    .map(({ listen }) => quoted(listen.event));
  const around = (embedders.get(trait.name) ?? []).map(({ name }) =>
    without(`keyof Traits[${quoted(name)}]["events"] | Traits[${quoted(name)}]["passes"]`, [...declared]),
  );
  return union([...(bySource.has(undefined) ? [byAnyone] : []), ...byName, ...around]);
}
