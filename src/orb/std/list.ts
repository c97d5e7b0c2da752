// `std/List`. Where it is imported, the name of its entity becomes that of the importing one.
import type { Json } from "../../../runtime/values.js";

const ENTITY = "ListRow";

/** "BlogPost" as "blog post". */
const noun: Json = ["str/replaceAll", ["str/kebabCase", "@config.noun"], "-", " "];
const Noun: Json = ["str/titleCase", noun];

const endsWith = (...endings: string[]): Json => ["or", ...endings.map((end) => ["str/endsWith", noun, end])];

const Nouns: Json = [
  "cond",
  [endsWith("s", "x", "z", "ch", "sh"), ["str/concat", Noun, "es"]],
  [
    ["and", endsWith("y"), ["not", endsWith("ay", "ey", "oy", "uy")]],
    ["str/concat", ["str/slice", Noun, 0, -1], "ies"],
  ],
  ["str/concat", Noun, "s"],
];

const heading = (...words: Json[]): Json => ({ type: "typography", variant: "h2", content: ["str/concat", ...words] });

const form = (mode: string, entity: string, submitLabel: string): Json => ({
  type: "form-section",
  mode,
  entity,
  fields: "@config.fields",
  submitLabel,
  submitEvent: "SAVE",
  cancelEvent: "CANCEL",
});

const inModal = (...children: Json[]): Json => ["render-ui", "modal", { type: "stack", gap: "lg", children }];

const CLOSE: Json = ["render-ui", "modal", null];

const closeAs = (outcome: string): Json[] => [
  CLOSE,
  ["notify", ["str/concat", ["str/capitalize", noun], ` ${outcome}.`], "success"],
];

const header: Json = {
  type: "page-header",
  title: ["if", "@config.title", "@config.title", Nouns],
  actions: [{ label: ["str/concat", "New ", Noun], event: "CREATE", icon: "plus" }],
};

const table: Json = {
  type: "entity-table",
  entity: ENTITY,
  columns: "@config.columns",
  pageSize: "@config.pageSize",
  itemActions: [
    { label: "Edit", event: "EDIT", icon: "pencil" },
    { label: "Delete", event: "DELETE", icon: "trash", variant: "danger" },
  ],
};

const doomed: Json = [
  "cond",
  ...["title", "name"].map((field) => [`@payload.row.${field}`, ["str/concat", "“", `@payload.row.${field}`, "”"]]),
  "It",
];

const confirmation: Json[] = [
  heading("Delete this ", noun, "?"),
  { type: "typography", color: "muted", content: ["str/concat", doomed, " will be removed for good."] },
  {
    type: "stack",
    direction: "horizontal",
    justify: "end",
    gap: "sm",
    children: [
      { type: "button", label: "Cancel", variant: "secondary", action: "CANCEL" },
      { type: "button", label: "Delete", variant: "danger", action: "CONFIRM" },
    ],
  },
];

const REMEMBER_ROW: Json = ["set", "@entity.id", "@payload.id"];

const OVERLAYS = ["creating", "editing", "deleting"];

// No `persist` has a failure event: the request is then refused, and the form stays open with what was typed.
const transitions: Json[] = [
  {
    from: ["browsing", ...OVERLAYS],
    event: "INIT",
    to: "browsing",
    effects: [["render-ui", "main", header], ["render-ui", "main", table], CLOSE],
  },
  {
    from: "browsing",
    event: "CREATE",
    to: "creating",
    effects: [inModal(heading("New ", Noun), form("create", ENTITY, "Create"))],
  },
  {
    from: "creating",
    event: "SAVE",
    to: "browsing",
    effects: [["persist", "create", ENTITY, "@payload.data"], ...closeAs("created")],
  },
  {
    from: "browsing",
    event: "EDIT",
    to: "editing",
    guard: "@payload.row",
    effects: [REMEMBER_ROW, inModal(heading("Edit ", Noun), form("edit", "@payload.row", "Save"))],
  },
  {
    from: "editing",
    event: "SAVE",
    to: "browsing",
    effects: [["persist", "update", ENTITY, "@entity.id", "@payload.data"], ...closeAs("saved")],
  },
  { from: "browsing", event: "DELETE", to: "deleting", effects: [REMEMBER_ROW, inModal(...confirmation)] },
  {
    from: "deleting",
    event: "CONFIRM",
    to: "browsing",
    effects: [["persist", "delete", ENTITY, "@entity.id"], ...closeAs("deleted")],
  },
  { from: OVERLAYS, event: "CANCEL", to: "browsing", effects: [CLOSE] },
];

const ID: Json = { name: "id", type: "string", required: true };
const ROW = { name: "row", type: "object" };

export const LIST: Json = {
  name: "List",
  orbitals: [
    {
      name: "List",
      entity: { name: ENTITY, fields: [{ name: "id", type: "string" }] },
      traits: [
        {
          name: "ListManagement",
          config: {
            noun: { type: "entity", default: ENTITY },
            title: { type: "string", default: "" },
            columns: { type: "[string]", default: [] },
            fields: { type: "[string]", default: [] },
            pageSize: { type: "number", default: 20 },
          },
          stateMachine: {
            states: [{ name: "browsing", isInitial: true }, ...OVERLAYS.map((name) => ({ name }))],
            events: [
              { key: "INIT" },
              { key: "CREATE" },
              { key: "EDIT", payloadSchema: [ID, { ...ROW, required: true }] },
              { key: "DELETE", payloadSchema: [ID, ROW] },
              { key: "SAVE", payloadSchema: [{ name: "data", type: "object", required: true }] },
              { key: "CONFIRM" },
              { key: "CANCEL" },
            ],
            transitions,
          },
        },
      ],
      pages: [],
    },
  ],
};
