import fc from "fast-check";
import { check, compile, interpret, load } from "sexpc";
import { describe, expect, test } from "vitest";
import { errorOf } from "./support/back-ends.js";
import { seed } from "./fuzz/search.js";
import { CRATE, handlers, log, schemaOf, trait } from "./support/schemas.js";

const textOf = (schema) => JSON.stringify(schema, null, 1);

/** Each diagnostic's severity and code, and the value that it points to. */
function found(schema, options) {
  return check(textOf(schema), options).map(({ severity, code, pointer }) => {
    const value = pointer
      .split("/")
      .slice(1)
      .reduce((at, key) => at?.[key], schema);
    return [`${severity} ${code}`, value];
  });
}

const withEffects = (...effects) => schemaOf([handlers("A", { GO: effects })]);
const withField = (field) => schemaOf([], { entity: { name: "Crate", fields: [{ name: "x", ...field }] } });
const withTick = (interval) => schemaOf([handlers("A", { GO: [] }, { ticks: [{ name: "t", interval, effects: [] }] })]);
const draws = (slot, pattern = { type: "spinner" }) => [["render-ui", slot, pattern]];
const embeddedTwice = (...values) =>
  schemaOf([
    ...values.map((y, i) => handlers(`Outer${i}`, { GO: draws("main", "@trait.Inner") }, { config: { y } })),
    handlers("Inner", { GO: [] }, { config: { x: "@config.y" } }),
  ]);
const anything = expect.anything();

test.each([
  ["a field that is read", withEffects(log("@entity.kgs.x")), "error UNKNOWN_FIELD", "@entity.kgs.x"],
  ["a field that is raised", withEffects(["increment", "@entity.kgs"]), "error UNKNOWN_FIELD", "@entity.kgs"],
  [
    "a field in a filter",
    withEffects(["fetch", "Crate", { filter: "@entity.kgs" }]),
    "error UNKNOWN_FIELD",
    "@entity.kgs",
  ],
  [
    "a write in a filter",
    withEffects(["fetch", "Crate", { filter: ["set", "@entity.kg", 1] }]),
    "error MALFORMED_FORM",
    "@entity.kg",
  ],
  [
    "a wait in a filter",
    withEffects(["fetch", "Crate", { filter: ["async/delay", 1] }]),
    "error CANNOT_WAIT",
    anything,
  ],
  ["an object as a filter", withEffects(["fetch", "Crate", { filter: { kg: 1 } }]), "error MALFORMED_FORM", { kg: 1 }],
  ["an option", withEffects(["fetch", "Crate", { limt: 1 }]), "warning UNKNOWN_OPTION", anything],
  ...[
    ["create", {}],
    ["update", "@payload"],
    ["update", 1, {}],
    ["delete", 1],
  ].flatMap(([action, ...rest]) =>
    [{ sucess: "GO" }, "GO"].map((emit) => [
      `the outcomes ${JSON.stringify(emit)} of ${action}`,
      withEffects(["persist", action, "Crate", ...rest, { emit }]),
      "warning UNKNOWN_OPTION",
      "GO",
    ]),
  ),
  [
    "a list's entity",
    withEffects(...draws("main", { type: "entity-table", entity: "Crates" })),
    "warning PATTERN_PROPERTY",
    "Crates",
  ],
  [
    "a column that is given to std/List",
    schemaOf([{ ref: "L.traits.ListManagement", config: { columns: ["kg", "kgs"] } }], {
      uses: [{ from: "std/List", as: "L" }],
    }),
    "warning PATTERN_PROPERTY",
    "kgs",
  ],
  ["a setting that two embedders give", embeddedTwice("a", "b"), "warning AMBIGUOUS_CONFIG", "@config.y"],
  ["an entity", withEffects(["persist", "delete", "Crates", 1]), "error UNKNOWN_ENTITY", "Crates"],
  [
    "a linked entity",
    schemaOf([handlers("A", { GO: [log(1)] }, { linkedEntity: "Barge" })]),
    "error UNKNOWN_ENTITY",
    "Barge",
  ],
  ["an action", withEffects(["persist", "craete", "Crate", {}]), "error INVALID_LITERAL", "craete"],
  ["an operator", withEffects(["array/lenn", []]), "error UNKNOWN_OPERATOR", ["array/lenn", []]],
  ["a name", withEffects(log("@paylod.x")), "error UNBOUND_NAME", "@paylod.x"],
  ["units", withEffects(log(["+", ["meta/unit", "kg", 1], ["meta/unit", "m", 1]])), "error UNIT_MISMATCH", anything],
  ["a host operator", withEffects(["validate/validate", 1]), "warning HOST_OPERATOR", ["validate/validate", 1]],
  ["a key of the config", withEffects(log("@config.reach")), "warning UNKNOWN_CONFIG", "@config.reach"],
  ["one effect for a list", schemaOf([handlers("A", { GO: ["emit", "X"] })]), "error SCHEMA_STRUCTURE", "emit"],
  ["an embedded trait", withEffects(...draws("main", "@trait.B")), "error UNKNOWN_TRAIT", "@trait.B"],
  ["a view in itself", withEffects(...draws("main", "@trait.A")), "error SCHEMA_STRUCTURE", "@trait.A"],
  ["two traits", schemaOf([handlers("A", { GO: [] }), handlers("A", { GO: [] })]), "error DUPLICATE_NAME", "A"],
  ["an enum's default", withField({ type: "enum", values: ["a"], default: "b" }), "error FIELD_INVALID", "b"],
  ["a date's default", withField({ type: "date", default: "soon" }), "error FIELD_INVALID", "soon"],
  ["an object's default", withField({ type: "object", default: [] }), "error FIELD_INVALID", []],
  ["a relation", withField({ type: "relation", relation: { entity: "Port" } }), "warning UNKNOWN_RELATION", anything],
  ...[0, 2 ** 31, "often", "0 0 30 2 *", "0 0 L * *", true].map((interval) => [
    `the interval ${interval}`,
    withTick(interval),
    "error SCHEMA_STRUCTURE",
    interval,
  ]),
  [
    "a state out of reach",
    schemaOf([
      trait("A", [
        ["a", "GO", "a"],
        ["b", "GO", "a"],
      ]),
    ]),
    "warning UNREACHABLE_STATE",
    "b",
  ],
  [
    "a trigger",
    schemaOf([handlers("A", { GO: [] }, { listens: [{ event: "X", triggers: "GOO" }] })]),
    "warning UNHANDLED_EVENT",
    "GOO",
  ],
  [
    "a source in another orbital",
    schemaOf([
      handlers(
        "A",
        { GO: [] },
        { listens: [{ event: "X", triggers: "GO", source: { kind: "orbital", orbital: "Sea", trait: "A" } }] },
      ),
    ]),
    "error UNKNOWN_TRAIT",
    "A",
  ],
  [
    "an overlay in a branch, named by the config",
    schemaOf([
      trait("A", [["a", "GO", "b", [["when", "@payload.x", ...draws("@config.slot")]]]], {
        config: { slot: { default: "drawer" } },
      }),
    ]),
    "error CIRCUIT_NO_OVERLAY_EXIT",
    ...draws("@config.slot"),
  ],
])("finds the fault in %s, and no other", (_, schema, kind, value) => {
  expect(found(schema)).toEqual([[kind, value]]);
});

test.each([
  ["the id, which is not declared", withEffects(log("@entity.id"))],
  ["a variable that hides the entity", withEffects(["let", { entity: "@payload" }, ["emit", "X", "@entity.other"]])],
  ["a filter of an entity that is computed", withEffects(["fetch", "@payload.from", { filter: "@entity.other" }])],
  [
    "text with a slash where a list is wanted",
    withEffects(log(["array/includes", ["image/png", "image/gif"], "@payload.type"])),
  ],
  ["an update's data, which are no options", withEffects(["persist", "update", "Crate", "@payload.id", { kg: 1 }])],
  ["two embedders that agree", embeddedTwice([1], [1])],
  ["an overlay that is only cleared", withEffects(...draws("modal", null))],
  [
    "an overlay that a list of states leaves",
    schemaOf([
      trait("A", [
        ["a", "GO", "b", draws("modal")],
        [["a", "b"], "SAVE", "a"],
      ]),
    ]),
  ],
])("accepts %s", (_, schema) => {
  expect(found(schema)).toEqual([]);
});

test("a faulty schema yields all its faults, each at its line, and no output", () => {
  const machine = trait("A", [
    ["a", "GO", "b", [log("@entity.kgs"), ["fetch", "Barge"]]],
    ["b", "GO", "a"],
  ]);
  machine.stateMachine.transitions[1].to = "c";
  const text = textOf(
    schemaOf([machine], { pages: [{ name: "Home" }, { name: "List", path: "/", traits: [{ ref: "B" }] }] }),
  );
  const { name, diagnostics } = errorOf(() => compile(text, { filename: "yard.orb" }));
  expect(name).toBe("CompileError");
  expect(diagnostics.map(({ code, file, line }) => [code, file, text.split("\n")[line - 1].trim()])).toEqual([
    ["UNKNOWN_FIELD", "yard.orb", '"@entity.kgs",'],
    ["UNKNOWN_ENTITY", "yard.orb", '"Barge"'],
    ["UNKNOWN_STATE", "yard.orb", '"to": "c"'],
    ["SCHEMA_STRUCTURE", "yard.orb", "{"],
    ["UNKNOWN_TRAIT", "yard.orb", '"ref": "B"'],
  ]);
  expect(diagnostics[0].hint).toBe('Did you mean "kg"?');
});

test.each([
  ["a transition", "to", ({ traits }) => traits[0].stateMachine.transitions[1]],
  ["a transition", "event", ({ traits }) => traits[0].stateMachine.transitions[1]],
  ["a trait", "name", ({ traits }) => traits[0]],
  ["a listener", "triggers", ({ traits }) => traits[0].listens[0]],
  ["a page", "name", ({ pages }) => pages[1]],
])("%s without %j hides no other fault, and makes up none", (_, key, partOf) => {
  const machine = trait(
    "A",
    [
      ["a", "GO", "b", draws("modal")],
      ["a", "GO", "a", [log("@entity.kgs")]],
    ],
    { listens: [{ event: "X", triggers: "GO", guard: ["array/lenn", []] }] },
  );
  machine.stateMachine.transitions[1].from = "c";
  const schema = schemaOf([machine], { pages: ["One", "Two"].map((name) => ({ name, path: "/" })) });
  const kinds = () => found(schema).map(([kind]) => kind);
  const before = kinds();
  expect(before).toHaveLength(5);
  delete partOf(schema.orbitals[0])[key];
  expect(kinds().sort()).toEqual([...before, "error SCHEMA_STRUCTURE"].sort());
});

test("a script that gives an object with the key orbitals is still a script", () => {
  expect(load('{"orbitals": ["array/len", "@payload"]}')({ payload: [1, 2] })).toEqual({ orbitals: 2 });
  expect(load('{"orbitals": "@payload.n"}', { dialect: "almadar" })({ payload: { n: 2 } })).toEqual({ orbitals: 2 });
  expect(load('{"orbitals": []}', { dialect: "computo" })()).toEqual({ orbitals: [] });
  expect(check("[1]", { filename: "app.orb" })).toMatchObject([{ code: "SCHEMA_STRUCTURE" }]);
});

const PART = {
  name: "Part",
  fields: [
    { name: "kg", type: "number" },
    { name: "log", type: "array" },
  ],
};
const BUTTON = handlers(
  "Button",
  {
    INIT: draws("main", { type: "button", label: "@config.label", action: "PRESS", actionPayload: { event: "PRESS" } }),
  },
  { config: { label: { type: "string", default: "@config.title" } } },
);
const PANEL = handlers(
  "Panel",
  {
    INIT: draws("main", { type: "stack", children: ["@trait.Button", { type: "entity-table", entity: "Part" }] }),
    PRESS: [["persist", "create", "Part", { label: "@config.of", kg: "@config.kg" }, { emit: { success: "SAVED" } }]],
  },
  { config: { title: { default: "Add" }, kg: { default: 1 }, of: { type: "entity", default: "Part" } } },
);
const COUNTER = handlers(
  "Counter",
  { COUNT: [["increment", "@entity.kg"]] },
  { listens: [{ event: "SAVED", triggers: "COUNT", source: { kind: "trait", trait: "Panel" } }] },
);

const FILES = {
  "./parts.orb": schemaOf([BUTTON, PANEL, COUNTER], { entity: PART }),
  "./wrapped.orb": schemaOf(
    [{ ref: "P.traits.Panel", name: "Wrapped", config: { kg: 7 }, events: { SAVED: "KEPT" } }],
    { entity: PART, uses: [{ from: "./parts.orb", as: "P" }] },
  ),
  "./settings.orb": schemaOf(
    [
      handlers(
        "Relay",
        {
          GO: [log("@config.look"), ["emit", "@config.next"]],
          NEXT: [["persist", "create", "@config.into", { label: "x" }]],
        },
        { config: { next: "NEXT", into: "Part", look: { type: "object" } } },
      ),
    ],
    { entity: PART },
  ),
  "./ring.orb": schemaOf([], { uses: [{ from: "./ring.orb", as: "Again" }] }),
  "./faulty.orb": withEffects(["array/lenn", []]),
  "./rate.sexp.json": ["*", "@entity.kg", 2],
};
const resolve = (specifier) => FILES[specifier] && textOf(FILES[specifier]);
const using = (from, traits, more) => schemaOf(traits, { uses: [{ from, as: "P" }], ...more });

describe.each([interpret, load])("imports", (backEnd) => {
  const open = (schema) => backEnd(textOf(schema), { resolve })();

  test("a copy has its own name, config, events and entity, and brings the traits that it embeds", async () => {
    const app = open(
      using("./parts.orb", [
        {
          ref: "P.traits.Panel",
          name: "Adder",
          config: { title: { default: "Load" }, kg: 5 },
          events: { PRESS: "ADD", SAVED: "ADDED" },
        },
        "P.traits.Counter",
      ]),
    );
    const views = {};
    app.subscribe(({ type, trait, patterns }) => type === "ui" && (views[trait] = patterns[0]));
    await app.start();
    expect(views).toEqual({
      Adder: {
        type: "stack",
        children: [
          { type: "trait", name: "Adder.Button" },
          { type: "entity-table", entity: "Crate" },
        ],
      },
      "Adder.Button": { type: "button", label: "Load", action: "ADD", actionPayload: { event: "PRESS" } },
    });
    expect((await app.send("Adder", "PRESS")).emitted).toEqual([]);
    expect((await app.trigger("Adder.Button", "ADD")).emitted).toEqual(["ADDED"]);
    expect(app.store.list("Crate", 0, 9)).toMatchObject([{ label: "Crate", kg: 5 }]);
    expect((await app.send("Counter", "LOOK")).entity.kg).toBe(1);
  });

  test("a config sees that of the nearest trait around it which has the key", async () => {
    const holding = (name, inner, config) => handlers(name, { INIT: draws("main", `@trait.${inner}`) }, { config });
    for (const [middle, label] of [
      [{}, "outer"],
      [{ title: "middle" }, "middle"],
    ]) {
      const app = open(
        schemaOf([BUTTON, holding("Middle", "Button", middle), holding("Outer", "Middle", { title: "outer" })]),
      );
      const labels = [];
      app.subscribe(({ patterns }) => patterns && labels.push(patterns[0].label));
      await app.send("Button", "INIT");
      expect(labels).toEqual([label]);
    }
  });

  test("a setting is renamed by its use, and an override may be a pattern", async () => {
    const config = { look: { type: "spinner" } };
    const app = open(using("./settings.orb", [{ ref: "P.traits.Relay", events: { NEXT: "THEN" }, config }]));
    const { entity, emitted } = await app.send("Relay", "GO");
    expect([entity.log, emitted, app.store.count("Crate")]).toEqual([[config.look], ["THEN"], 1]);
  });

  test.each([
    [
      ["Panel", "Counter"],
      ["Panel", "Counter"],
      [1, 0],
    ],
    [["Panel", "Counter"], ["Counter"], [1, 0]],
    [["Panel"], ["Counter"], [1]],
  ])("with the copies %j in one orbital and %j in another, each hears the nearest", async (first, second, counts) => {
    const orbitals = [first, second].map((names, i) => ({
      ...using(
        "./parts.orb",
        names.map((name) => ({ ref: `P.traits.${name}`, name: name + i })),
      ).orbitals[0],
      name: `Dock${i}`,
      entity: { ...CRATE, name: `Crate${i}` },
    }));
    const app = open({ name: "Yard", orbitals });
    await app.send("Panel0", "PRESS");
    const counters = orbitals.flatMap(({ traits }) => traits).filter(({ name }) => name.startsWith("Counter"));
    expect(await Promise.all(counters.map(async ({ name }) => (await app.send(name, "LOOK")).entity.kg))).toEqual(
      counts,
    );
  });

  test("a copy of a copy keeps what the first was given", async () => {
    const app = open(using("./wrapped.orb", [{ ref: "P.traits.Wrapped", events: { KEPT: "DONE" } }]));
    expect((await app.send("Wrapped", "PRESS")).emitted).toEqual(["DONE"]);
    expect(app.store.list("Crate", 0, 9)).toMatchObject([{ label: "Crate", kg: 7 }]);
  });

  test("the entities of an import can be stored, and an expression can import a script", async () => {
    const GO = [
      ["set", "@entity.kg", 4],
      ["persist", "create", "Part", { kg: ["import", "./rate.sexp.json"] }],
    ];
    const app = open(using("./parts.orb", [handlers("A", { GO })]));
    await app.send("A", "GO");
    expect(app.store.list("Part", 0, 9)).toMatchObject([{ kg: 8 }]);
  });
});

test.each([
  [
    "a trait for an entity that is missing, once",
    using("std/List", [{ ref: "P.traits.ListManagement", linkedEntity: "Barge" }]),
    "UNKNOWN_ENTITY",
    "app.orb",
  ],
  ["a ring", using("./ring.orb", []), "IMPORT_CYCLE", "ring.orb"],
  ["a script", using("./rate.sexp.json", []), "UNKNOWN_IMPORT", "app.orb"],
  [
    "a missing file, once",
    using("./gone.orb", ["P.traits.A"], { pages: [{ name: "Home", path: "/", traits: ["A"] }] }),
    "UNKNOWN_IMPORT",
    "app.orb",
  ],
  [
    "a fault in two copies, once",
    using("./faulty.orb", ["P.traits.A", { ref: "P.traits.A", name: "B" }]),
    "UNKNOWN_OPERATOR",
    "faulty.orb",
  ],
  [
    "a field that the importer lacks",
    using("./parts.orb", ["P.traits.Counter"], { entity: { ...CRATE, fields: [] } }),
    "UNKNOWN_FIELD",
    "parts.orb",
  ],
])("an import of %s is reported in its file", (_, schema, code, file) => {
  expect(check(textOf(schema), { resolve, filename: "app.orb" })).toMatchObject([{ code, file }]);
});

test("whatever part of a schema is damaged, it is refused by its place or else it runs", async () => {
  const ticks = [
    {
      name: "t",
      interval: "@daily",
      guard: true,
      appliesTo: ["on"],
      effects: [["fetch", "Crate", { filter: "@entity.kg" }]],
    },
  ];
  const whole = JSON.parse(
    textOf(
      using(
        "./parts.orb",
        [
          { ref: "P.traits.Panel", name: "Adder", config: { kg: 5 }, events: { PRESS: "ADD" } },
          BUTTON,
          { ...COUNTER, ticks, listens: [{ ...COUNTER.listens[0], source: "Adder" }] },
        ],
        {
          pages: [{ name: "Home", path: "/", traits: [{ ref: "Adder" }] }],
        },
      ),
    ),
  );
  const paths = (value, path) =>
    value && typeof value === "object"
      ? Object.keys(value).flatMap((key) => [[...path, key], ...paths(value[key], [...path, key])])
      : [];
  const junk = fc.constantFrom(
    undefined,
    null,
    true,
    0,
    "",
    "*",
    "__proto__",
    "@trait.Adder",
    "@config.label",
    [],
    [[]],
    ["emit"],
    {},
    { ref: 1 },
  );
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.constantFrom(...paths(whole, [])), junk, async (path, value) => {
    const schema = structuredClone(whole);
    path.slice(0, -1).reduce((at, key) => at[key], schema)[path.at(-1)] = value;
    const [text, options] = [textOf(schema), { resolve, filename: "app.orb" }];
    const errors = check(text, options).filter(({ severity }) => severity === "error");
    outcomes.add(errors.length > 0);
    if (errors.length > 0) return void expect(errors[0].line).toBeGreaterThan(0);
    expect(compile(text, options).dts).toContain("createApp");
    const app = load(text, options)();
    await app.start().catch((error) => expect(error.name).toBe("ScriptError"));
    app.stop();
  });
  await fc.assert(property, { seed, numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
  expect(outcomes.size).toBe(2);
});
