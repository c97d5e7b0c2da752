// Schemas for the tests of generated apps.

export const PLANT_FIELDS = [
  { name: "name", type: "string", required: true },
  { name: "height", type: "number" },
  { name: "light", type: "enum", values: ["sun", "shade"] },
];

/** A trait with one state, from `{ EVENT: effects }` or `{ EVENT: { guard, effects } }`. */
export function trait(name, handlers, more) {
  const transitions = Object.entries(handlers).map(([event, handler]) => ({
    from: "open",
    to: "open",
    event,
    ...(Array.isArray(handler) ? { effects: handler } : handler),
  }));
  const events = Object.keys(handlers).map((key) => ({ key }));
  return { name, stateMachine: { states: [{ name: "open", isInitial: true }], events, transitions }, ...more };
}

export const draw = (...patterns) => patterns.map((pattern) => ["render-ui", "main", pattern]);

const BED = trait("Bed", {
  INIT: draw({ type: "entity-table", entity: "Plant" }, { type: "form-section", submitEvent: "SOW" }),
  SOW: [["persist", "create", "Plant", "@payload.data"]],
});

export function garden({ fields = PLANT_FIELDS, traits = [BED], pages = [{ name: "Plants", path: "/plants" }] } = {}) {
  return { name: "KitchenGarden", orbitals: [{ name: "Garden", entity: { name: "Plant", fields }, traits, pages }] };
}
