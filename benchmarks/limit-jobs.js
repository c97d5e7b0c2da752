// A job for each limit, and for several shapes of script. Each has its usual size, and makes from a size the work to measure.
import { Source } from "../dist/src/diagnostics/source.js";
import { check, compile, load } from "../dist/src/index.js";
import { readData } from "../dist/src/read/data.js";
import { parcels, times } from "./data.js";

const compiling =
  (shape, work = compile) =>
  (size) => {
    const text = JSON.stringify(shape(size));
    return () => work(text);
  };

const running = (script) => (size) => {
  const run = load(JSON.stringify(script), { dialect: "almadar", seed: 1 });
  return () => run({ payload: size });
};

const reading = (before) => (count) => {
  const source = new Source("input.json", before + JSON.stringify(parcels(count)));
  return () => readData(source);
};

const trait = (i) => ({
  name: `T${i}`,
  stateMachine: {
    states: [{ name: "shut", isInitial: true }, { name: "open" }],
    events: [{ key: `OPEN_${i}` }, { key: "SHUT" }],
    transitions: [
      { from: "shut", event: `OPEN_${i}`, to: "open", effects: [["set", "@entity.count", ["+", "@entity.count", 1]]] },
      { from: "open", event: "SHUT", to: "shut", effects: [["emit", `OPEN_${i + 1}`]] },
    ],
  },
  listens: [{ event: `OPEN_${i}`, triggers: `OPEN_${i}` }],
});

function schema(count) {
  const entity = { name: "Gate", fields: [{ name: "count", type: "number", default: 0 }] };
  return { name: "Gates", orbitals: [{ name: "Yard", entity, traits: times(count, trait), pages: [] }] };
}

const nested = (depth) => (depth === 0 ? 0 : ["if", [">", "@payload", depth], depth, nested(depth - 1)]);
const countDown = ["fn", ["n"], ["if", [">", "@n", 0], ["+", 1, ["invoke", "@f", ["-", "@n", 1]]], 0]];
const scaler = (i) => [`f${i}`, ["lambda", ["x"], ["*", ["$", "/x"], i]]];
const choice = (i) => [`x${i}`, ["prob/gaussian", i === 0 ? 0 : `@x${i - 1}`, 1]];

export const JOBS = {
  "levels of nesting": [50, compiling(nested)],
  "rows of a literal table": [
    10_000,
    compiling((count) => ["get", { rows: times(count, (id) => ({ id, name: "Oslo", kg: id / 8 })) }, ["$input"]]),
  ],
  "terms of a sum": [1000, compiling((count) => ["+", ...times(count, (i) => ["$input", `/a${i}`])])],
  "named functions": [
    300,
    compiling((count) => ["let", times(count, scaler), times(count, (i) => ["invoke", ["$", `/f${i}`], ["$input"]])]),
  ],
  "placeholders of a template": [
    500,
    compiling((count) => ["permuto.apply", { rows: times(count, (i) => `\${/a${i}}`) }, ["$input"]]),
  ],
  "effects in a sequence": [
    500,
    compiling((count) => ["do", ...times(count, (i) => ["when", `@payload.a${i}`, ["emit", `E${i}`]])]),
  ],
  "choices of a model": [200, compiling((count) => ["infer/nuts", ["let*", times(count, choice), "@x0"]])],
  "folded calls": [200, compiling((count) => times(count, (i) => ["array/range", i, i + 100]))],
  "faults of a script": [1000, compiling((count) => times(count, (i) => [`cuont${10_000 + i}`, ["$input"]]), check)],
  imports: [
    100,
    compiling(
      (count) => times(count, (i) => ["import", `./${i}.json`]),
      (text) => compile(text, { resolve: () => '["*", ["$input", "/kg"], 2]' }),
    ),
  ],
  "traits of a schema": [200, compiling(schema)],
  "keys of an input schema": [
    500,
    (count) => {
      const keys = times(count, (i) => `a${i}`);
      const inputSchema = {
        properties: Object.fromEntries(keys.map((key) => [key, { type: "number" }])),
        required: keys,
      };
      const text = JSON.stringify(keys.map((key) => ["$input", `/${key}`]));
      return () => compile(text, { inputSchema });
    },
  ],
  "records of an input": [30_000, reading("")],
  "the same, with a comment": [30_000, reading("// Parcels.\n")],
  "depth of recursion": [500, running(["letrec", { f: countDown }, ["invoke", "@f", "@payload"]])],
  samples: [1_000_000, running(["prob/sample", "@payload", ["prob/gaussian", 0, 1]])],
  "elements of a tensor": [2_000_000, running(["tensor/sum", ["tensor/add", ["tensor/rand", ["@payload"]], 1]])],
};
