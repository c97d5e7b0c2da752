// Cases from examples/, and for what the operators' examples do not reach.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { estimating } from "../../dist/src/estimate.js";
import { noting } from "../../dist/src/notebook.js";
import { almadar, callsWith } from "./fixture.js";

const read = (path) => readFileSync(join("examples", path), "utf8");
const shortened = (key, value) => (key === "orders" ? value.slice(0, 8) : value);

const example = (path, ...inputs) => ({
  name: `examples/${path}`,
  script: read(path),
  options: { resolve: (name) => read(join(dirname(path), name)) },
  host: { seed: 1, samples: 200 },
  calls: callsWith([inputs.map((input) => JSON.parse(read(input), shortened))]),
});

const computo = (name, script, inputs, { options, ...more } = {}) => ({
  name,
  script,
  options: { dialect: "computo", ...options },
  calls: callsWith(inputs.map((input) => [input])),
  ...more,
});

const explained = (given) => ({
  ...given,
  name: `${given.name}, explained`,
  options: { ...given.options, explain: true },
  calls: given.calls.map((call) => ({ ...call, method: "explain" })),
});

const CHECKOUT = example("checkout/rules/accept.sexp.json", "checkout/order.json");
const COST = [
  "let*",
  { price: ["dist/to", 1, "@payload.most"], count: ["dist/poisson", 3] },
  ["*", "@price", "@count"],
];
const SAMPLED = ["dist/mean", ["+", ["dist/uniform", 0, "@payload.most"], ["dist/normal", 0, 1]]];
const DEPTH = [
  "letrec",
  { depth: ["fn", "n", ["if", ["==", "@n", 0], 0, ["+", 1, ["invoke", "@depth", ["-", "@n", 1]]]]] },
  ["invoke", "@depth", "@payload"],
];
const HALF = JSON.stringify(["lambda", ["x"], ["/", ["$", "/x"], 2]]);
const IN_WORKERS = { workers: 2, host: { seed: 1, samples: 2048 } };
const NOTEBOOK = [
  "let*",
  {
    said: ["meta/note", "Doubling"],
    shown: ["display", "@payload"],
    double: ["fn", "x", ["*", 2, ["meta/domain", 0, 1, "@x"]]],
  },
  "@shown",
];
const FLOAT32 = { tolerance: 1e-5 };
const NETWORK = { version: 1, layers: [{ type: "linear", args: [2, 1] }], weights: [2, -1, 0.5], stats: [] };
const EITHER = ["if", "@payload", ["dist/normal", 0, 1], 1];
const COIN = ["dist/categorical", ["heads", "tails"], [1, "@payload"]];

const at = (pointer) => ["$", pointer];
const folding = (body, start) => ["reduce", ["$input"], ["lambda", ["all", "x"], body], start];
const GROUP = ["try", ["get", at("/all"), ["strConcat", "/", at("/x/kind")]], []];
const ROWS = [
  { kind: "a", ns: [1] },
  { kind: "b", ns: [2, 3] },
  { kind: "a", ns: [4] },
];

export const scripts = [
  CHECKOUT,
  explained(CHECKOUT),
  example("sales-report/report.sexp.json", "sales-report/orders.json"),
  example("estimates/bednets.sexp.json"),
  example("estimates/solar.sexp.json"),
  example("estimates/launch.sexp.json", "estimates/launch.json"),
  example("hidden-markov/model.sexp.json", "hidden-markov/pings.json"),

  computo("an import", ["invoke", ["import", "./half.json"], ["$input"]], [3, "3"], {
    options: { resolve: () => HALF },
  }),
  computo("CommonJS", ["sort", ["$input"]], [[3, 1, 2], 3], { options: { format: "cjs" } }),
  almadar("recursion", DEPTH, [10, -1]),
  almadar("maxSteps", ["try", DEPTH, "caught"], [10, 500], { options: { maxSteps: 100 } }),
  almadar("waiting", ["do", ["async/delay", 1], ["emit", "DONE", ["call", "clock", "read", "@payload"]]], [1], {
    handlers: ["emit", "call"],
  }),
  almadar("samples and effects in workers", ["do", ["emit", "BEGUN"], SAMPLED], [{ most: 2 }, { most: -1 }], {
    ...IN_WORKERS,
    handlers: ["emit"],
  }),
  almadar("a standalone module in a worker", ["emit", "SEEN", ["prob/uniform", 0, "@payload"]], [2], {
    workers: 1,
    handlers: ["emit"],
    options: { standalone: true },
  }),

  computo(
    "faults of a formula",
    ["+", ["*", ["$input", "/a"], ["$input", "/a"]], 1],
    [{ a: 2 }, { a: 1e200 }, { a: "2" }, {}],
  ),
  computo(
    "faults of one step",
    {
      array: [
        ["$input", "/a"],
        ["*", ["$input", "/b"], 2],
      ],
    },
    [{ b: 1 }, { a: 1, b: 1e308 }],
  ),
  computo(
    "faults of a call",
    ["invoke", ["if", ["$input", "/on"], ["lambda", ["x"], at("/x")], 1], 2],
    [{ on: true }, { on: false }],
  ),
  computo("a lambda as data", ["if", ["$input"], ["lambda", ["x"], at("/x")], 1], [true, false]),
  computo("a list that grows in place", folding(["append", at("/all"), at("/x/ns")], []), [ROWS]),
  computo("an object that grows in place", folding(["merge", at("/all"), at("/x")], {}), [ROWS]),
  computo(
    "groups that grow in place",
    folding(["merge", at("/all"), ["obj", [at("/x/kind"), ["append", GROUP, at("/x/ns")]]]], {}),
    [ROWS],
  ),
  computo("many lists in one", ["append", ...Array(34).fill(["$input"])], [[1]]),
  almadar("a sum of what is no number", ["array/sum", "@payload"], [[1, "2", null]]),
  almadar("a write that removes", ["set", "@entity.tags", "a", "remove"], [], {
    calls: callsWith([[{ entity: { tags: ["a", "b", "a"] } }]]),
  }),
  almadar(
    "a distribution that may fail",
    ["dist/mean", ["try", ["math/log", ["dist/uniform", "@payload", 2]], 7]],
    [1, -1],
  ),
  explained(
    almadar(
      "fields",
      ["let", { rule: { ok: [">", "@payload", 1], fee: 2 } }, ["and", "@rule.ok", "@rule.fee"]],
      [2, 0],
    ),
  ),
  almadar(
    "literal patterns",
    [
      ["time/parse", "@payload.day"],
      ["time/format", "@payload.day", "ddd DD.MM.YY"],
      ["str/template", "{n} on {day}", "@payload"],
    ],
    [{ day: "2031-08-07", n: 2 }],
  ),
  almadar("a distribution as a condition", ["if", EITHER, 1, 2], [true, false]),
  almadar("a distribution as a value", ["str/concat", EITHER], [true, false]),
  almadar("a distribution on a path", ["object/get", { x: EITHER }, "x.y"], [true, false]),
  almadar("outcomes that are text", ["dist/mean", ["==", ["dist/mixture", [COIN, "edge"]], "heads"]], [3]),
  almadar("a new seed for samples", ["do", ["prob/seed", "@payload.most"], SAMPLED], [{ most: 3 }]),
  almadar(
    "many draws in a model",
    ["dist/mean", ["infer/forward", ["array/sum", ["dist/draws", ["dist/normal", "@payload", 1], 2]]]],
    [1],
  ),
  almadar("a tensor that is a constant", ["tensor/add", [1, 2], "@payload"], [[3, 4]], FLOAT32),
  almadar(
    "a network as data",
    [
      "let",
      { net: ["nn/clone", NETWORK] },
      [
        ["object/keys", "@net"],
        ["object/get", { net: "@net" }, "@payload"],
        ["array/includes", ["@net"], ["if", "@payload", "@net", ["fn", "x", "@x"]]],
      ],
    ],
    ["net.version"],
    FLOAT32,
  ),
  almadar("a network in the entity", ["nn/setWeights", "@entity.net", [1, 2, 3]], [], {
    ...FLOAT32,
    calls: callsWith([[{ entity: { net: NETWORK } }]]),
  }),
  almadar("a network in a model", [
    "let",
    { net: ["nn/clone", NETWORK] },
    [
      "dist/mean",
      ["infer/mh", ["do", ["nn/setWeights", "@net", [1, 2, 3]], ["prob/flip", 0.5]], { burn: 5, samples: 20 }],
    ],
  ]),
  almadar("an estimate", COST, [{ most: 4 }], { rewrite: estimating }),
  almadar("a notebook", NOTEBOOK, [4], { rewrite: noting }),
  almadar(
    "draws outside a model",
    [
      "let",
      { draw: ["fn", "mean", ["dist/sample", ["dist/gamma", "@mean", 1]]] },
      [
        ["invoke", "@draw", "@payload"],
        ["dist/mean", ["infer/forward", ["invoke", "@draw", 2]]],
      ],
    ],
    [3],
  ),
];
