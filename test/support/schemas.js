import { pathToFileURL } from "node:url";
import { compile, interpret, load } from "sexpc";
import { scratchFolder } from "./scratch.js";

const { write } = scratchFolder();
let modules = 0;

async function fromFile(schema, options) {
  const file = write(compile(JSON.stringify(schema), options).code, `app-${modules++}.mjs`);
  return (await import(pathToFileURL(file).href)).createApp;
}

/** Every way to run a schema, as pairs of a name and a function from schema and options to `createApp`. */
export const APPS = Object.entries({
  interpreted: async (schema, options) => interpret(JSON.stringify(schema), options),
  loaded: async (schema, options) => load(JSON.stringify(schema), options),
  standalone: (schema, options) => fromFile(schema, { ...options, standalone: true }),
});

/** A transition is `[from, event, to, effects, guard]`. States and events are declared as they are named, and the first state is the initial one. */
export function trait(name, transitions, more = {}) {
  const states = [...new Set(transitions.flatMap(([from, , to]) => [from, to].flat()))];
  return {
    name,
    stateMachine: {
      states: states.map((state, i) => ({ name: state, isInitial: i === 0 })),
      events: [...new Set(transitions.map(([, event]) => event))].map((key) => ({ key })),
      transitions: transitions.map(([from, event, to, effects, guard]) => ({ from, event, to, effects, guard })),
    },
    ...more,
  };
}

/** A trait with one state, from the effects of each event. */
export const handlers = (name, byEvent, more) =>
  trait(
    name,
    Object.entries(byEvent).map(([event, effects]) => ["on", event, "on", effects]),
    more,
  );

export const CRATE = {
  name: "Crate",
  fields: [
    { name: "label", type: "string", required: true },
    { name: "kg", type: "number", default: 0 },
    { name: "log", type: "array", default: [] },
  ],
};

export const schemaOf = (traits, { entity = CRATE, ...more } = {}) => ({
  name: "Yard",
  orbitals: [{ name: "Dock", entity, traits, pages: [], ...more }],
});

/** The effect that appends to the field `log`. */
export const log = (value) => ["set", "@entity.log", value, "append"];
