// What the page and the server say to each other. The machines run on the server, one set for each open page.
//
//   POST /api/sessions              VisitBody   → Screen
//   POST /api/sessions/:id/visits   VisitBody   → Screen
//   POST /api/sessions/:id/events   EventBody   → Screen
//   GET  /api/sessions/:id/lists/:key?cursor=   → RowPage
//   GET  /api/sessions/:id/choices/:entity?search= → Choices
//   GET  /api/sessions/:id/updates              → server-sent events: a Screen for each change that no request of this page caused
//
// A refusal is a 4xx with a Problem.

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export type Row = Record<string, Json>;

export interface FieldInfo {
  name: string;
  type: "string" | "number" | "boolean" | "array" | "object" | "enum" | "relation" | "date" | "datetime" | "timestamp";
  required: boolean;
  default?: Json;
  values?: string[];
  relation?: { entity: string; many: boolean };
}

export interface TraitInfo {
  name: string;
  entity: string;
  /** The traits whose views it may embed. */
  embeds: string[];
  /** Whether its INIT looks at the payload, which has the parameters of the page's path. */
  readsPath: boolean;
  /** Whether it has cron ticks and draws nothing. The server runs those, and no session does. */
  isJob: boolean;
}

export interface PageInfo {
  name: string;
  path: string;
  traits: string[];
}

/** What both sides know of the schema. generated/manifest.ts exports it as `manifest`. */
export interface Manifest {
  name: string;
  entities: { name: string; fields: FieldInfo[] }[];
  traits: TraitInfo[];
  pages: PageInfo[];
}

/** A pattern as the schema drew it, less its functions. `{ type: "trait", name }` stands for the `main` slot of that trait. */
export interface Pattern {
  type: string;
  [property: string]: unknown;
}

/** The patterns that show rows. The server takes out their `entity` and `renderItem`, and adds `list`. */
export const LIST_PATTERNS = ["entity-table", "data-grid"];

export interface List {
  /** For asking for other pages. It stays the same for as long as the pattern is drawn. */
  key: string;
  /** The entity whose fields the rows have, as far as that is known. */
  entity: string;
  first: RowPage;
}

export interface RowPage {
  rows: Row[];
  /** What `renderItem` gives for each row, if the pattern has one. */
  items?: Json[];
  /** For each relation that is a column, the rows that these rows name in it. */
  labels?: Record<string, Choice[]>;
  total: number;
  /** Cursors. Each is absent at that end of the list. */
  previous?: string;
  next?: string;
  last?: string;
}

/** A row that a relation may name. */
export interface Choice {
  id: string | number;
  label: string;
}

export interface Choices {
  rows: Choice[];
  /** Whether there are more, which a search can find. */
  isPartial: boolean;
}

/** The server adds `relations` to a form: one of these for each of its relations whose entity is in the schema. */
export interface Relation {
  field: string;
  /** With the rows that the field names at first. */
  choices: Choices;
}

/** The path is as in the address, with its escapes. Without one, it is that of the first page. */
export interface VisitBody {
  path?: string;
}

export interface Screen {
  session: string;
  /** That of the last visit. */
  path: string;
  /** Why its page cannot be shown. */
  failure?: string;
  /** Grows with each screen of a session, so that a late one can be ignored. */
  version: number;
  /** What each trait shows, slot by slot. An empty slot is left out. */
  views: { trait: string; slot: string; patterns: Pattern[] }[];
  /** Those since the last screen. */
  notices: { message: string; level: string }[];
  navigate?: string;
  /** Set if no transition took the event of this request. */
  ignored?: boolean;
}

/**
 * An event that the trait's view offers, under a property `event` or `action`, or one that ends in `Event`. The payload is
 * `{ data }` from a form, `{ id }` from a row's action, `{ checked }` from a checkbox, and else the `actionPayload` that was drawn.
 * The server adds to it what it knows itself: the `row` of an action, and the `id` of the row that a form edits.
 */
export interface EventBody {
  trait: string;
  event: string;
  payload?: Json;
}

export interface Problem {
  /** `UNKNOWN_SESSION` after the server has restarted. */
  code: string;
  message: string;
  /** What is wrong with each field of a refused row. */
  fields?: Record<string, string>;
  /** If earlier transitions of the same request changed it. */
  screen?: Screen;
}
