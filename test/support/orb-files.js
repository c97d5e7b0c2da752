// Small schemas for the tests of the tools.

/** A schema of one orbital. */
export const schemaOf = (entity, traits, more) => ({
  name: "Example",
  orbitals: [{ name: "Main", entity, traits, pages: [], ...more }],
});

/** A trait from `[from, event, to, more?]` rows. The first state is the initial one. */
export function traitOf(name, rows, payloads = {}) {
  const states = [...new Set(rows.flatMap(([from, , to]) => [from, to].flat()))];
  const events = [...new Set(rows.map(([, event]) => event))];
  const stateMachine = {
    states: states.map((name, i) => ({ name, isInitial: i === 0 })),
    events: events.map((key) => ({
      key,
      name: key,
      payloadSchema: Object.hasOwn(payloads, key) ? payloads[key] : undefined,
    })),
    transitions: rows.map(([from, event, to, more]) => ({ from, event, to, ...more })),
  };
  return { name, stateMachine };
}

const TALLY = { name: "Tally", fields: [{ name: "count", type: "number", default: 0 }] };

/** Its trait `Counter` adds `step` to `count` on `BUMP`. */
export const counter = (step) =>
  schemaOf(TALLY, [
    traitOf("Counter", [["on", "BUMP", "on", { effects: [["set", "@entity.count", ["+", "@entity.count", step]]] }]]),
  ]);

/** Has the `Counter` of the schema that it uses. */
export const using = (from) => schemaOf(TALLY, [{ ref: "Parts.traits.Counter" }], { uses: [{ from, as: "Parts" }] });

export const LISTING = schemaOf(
  { name: "Note", fields: [{ name: "title", type: "string" }] },
  [{ ref: "List.traits.ListManagement" }],
  {
    uses: [{ from: "std/List", as: "List" }],
  },
);

/** Has the errors UNKNOWN_STATE and UNKNOWN_FIELD, on lines of their own. */
export const FAULTY_SCHEMA = JSON.stringify(counter("@entity.step"), null, 1).replace('"to": "on"', '"to": "off"');

/** Given `createApp`, this prints the count after one `BUMP`. */
export const BUMP = 'createApp().send("Counter", "BUMP").then(({ entity }) => console.log(entity.count));';

export const ODD_NAMES = [
  'a "quoted" \\ name',
  "*/ x /*",
  "class",
  "Record",
  "Promise",
  "a-b",
  "a_b",
  "a b",
  "__proto__",
  "constructor",
  "1",
  "two\nlines\u2028",
  "${x}`",
  "<b>&amp;</b>",
  "x --> [*] : y; %% z",
  "direction LR",
  "state }",
  "#35; **é** 🙂",
];
