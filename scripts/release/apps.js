// Cases of schemas. Their modules hand a definition to the runtime, and call the members of a running trait by name.
import { readFileSync } from "node:fs";
import { trait } from "../../test/support/app-schemas.js";
import { callsWith } from "./fixture.js";

const told = (success) => ({ emit: { success, failure: "REFUSED" } });

const DESK = trait(
  "Desk",
  {
    INIT: [["render-ui", "main", { type: "stack", children: ["@trait.Shelf"] }]],
    LEND: {
      guard: ["<", "@entity.out", 2],
      effects: [
        ["increment", "@entity.out"],
        ["persist", "create", "Loan", { id: "@payload.id", title: "@payload.title", out: "@now" }, told("LENT")],
        ["notify", ["str/concat", "@user.name", " is at ", "@state"], "success"],
      ],
    },
    LENT: [["navigate", "/loans/:id", { id: "@payload.id" }]],
    FIND: [["fetch", "Loan", { filter: ["==", "@entity.title", "@payload.title"], ...told("FOUND") }]],
    FOUND: [["set", "@entity.title", "@payload.totalCount"]],
    RENAME: [["persist", "update", "Loan", "@payload"]],
    RETURN: [["persist", "delete", "Loan", "@payload.id"]],
    REFUSED: [["notify", "Refused"]],
    ASK: [
      ["call-service", "mail", "send", { to: "@user.name" }],
      ["set", "@entity.out", ["stock/count", "@payload.title"]],
      ["render-ui", "sidebar", { type: "typography", content: ["stock/count", 1, 2] }],
    ],
    PAUSE: [
      ["async/delay", 1],
      ["display", ["prob/uniform", 0, 1]],
      ["display", ["dist/mean", ["dist/map", ["dist/normal", 0, 1], ["fn", "x", ["math/abs", "@x"]]]]],
      ["emit", "REFUSED"],
    ],
    LATER: [
      ["async/debounce", "REFUSED", 60_000],
      ["async/interval", 60_000, ["emit", "REFUSED"]],
    ],
    SPOIL: [
      ["set", "@entity.out", 99],
      ["error", "Spoilt"],
    ],
  },
  {
    ticks: [
      { name: "hourly", interval: 3_600_000, effects: [["emit", "REFUSED"]] },
      { name: "yearly", interval: "0 9 1 1 *", effects: [["emit", "REFUSED"]] },
    ],
  },
);

const SHELF = trait(
  "Shelf",
  { GAP: [["set", "@entity.title", "@payload.missing"]] },
  {
    listens: [
      {
        event: "LENT",
        source: { trait: "Desk" },
        triggers: "GAP",
        guard: ["!=", "@payload.title", "Atlas"],
        payloadMapping: { missing: "@payload.title" },
      },
    ],
  },
);

const LOAN = {
  name: "Loan",
  fields: [
    { name: "id", type: "number" },
    { name: "title", type: "string", required: true },
    { name: "out", type: "number", default: 0 },
  ],
};

const library = (entity) => ({
  name: "Library",
  orbitals: [{ name: "Lending", entity, traits: [DESK, SHELF], pages: [] }],
});
const sending = (name, events) =>
  callsWith(
    events.map((event) => [name, ...event]),
    "send",
  );
const START = callsWith([[]], "start");
const host = { seed: 1, samples: 50, now: 1_000_000, user: { name: "Ada" } };

export const apps = [
  {
    name: "a schema with every effect",
    script: library(LOAN),
    host,
    handlers: ["call-service", "stock/count"],
    calls: [
      ...START,
      ...sending("Desk", [
        ["LEND", { id: 1, title: "Atlas" }],
        ["LEND", { title: "Almanac" }],
        ["LEND", { title: "Primer" }],
        ["FIND", { title: "Atlas" }],
        ["RENAME", { id: 1, title: "Globe" }],
        ["RETURN", { id: 1 }],
        ["RETURN", { id: 1 }],
        ["SPOIL"],
        ["FIND", { title: "Globe" }],
        ["ASK", { title: "Atlas" }],
        ["PAUSE"],
        ["LATER"],
      ]),
      ...callsWith([["Shelf", "REFUSED"]], "trigger"),
    ],
  },
  {
    name: "a schema as CommonJS, with a shared entity and maxSteps",
    script: library({ ...LOAN, shared: true }),
    options: { format: "cjs", maxSteps: 1000 },
    host,
    calls: sending("Desk", [
      ["LEND", { title: "Primer" }],
      ["ASK", {}],
    ]),
  },
  {
    name: "examples/blog",
    script: readFileSync("examples/blog/blog.orb", "utf8"),
    host,
    calls: [...START, ...sending("ListManagement", [["CREATE"], ["SAVE", { data: { title: "Figs", body: "Ripe." } }]])],
  },
];
