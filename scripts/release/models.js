// Cases for each method of inference and each plan. Their modules call the members of executions and kernels by name.
import { almadar } from "./fixture.js";

const observe = (distribution, value) => ["prob/observe", distribution, value];
const each = (list, name, body) => ["array/map", list, ["fn", name, body]];
const model = (bindings, ...body) => ["let*", bindings, ["do", ...body]];
const meanOf = (method, body, options = {}) => ["dist/mean", [`infer/${method}`, body, options]];

const DATA = { ys: [0.4, 1.1, 0.7], rows: [1, 2, 3, 4].map((x) => ({ x, y: 0.5 * x + (x % 2) / 4 })), low: 0, at: 1 };
const inferring = (name, script, more) => almadar(name, script, [DATA], more);

const LEVEL = model(
  { level: ["prob/gaussian", 0, 1], wide: ["prob/flip", 0.3] },
  ["prob/factor", ["if", "@wide", -0.5, 0]],
  each("@payload.ys", "y", observe(["dist/normal", "@level", ["if", "@wide", 2, 1]], "@y")),
  "@level",
);

const CONDITIONED = model(
  {
    a: ["prob/uniform-draw", [1, 2, 3]],
    b: ["prob/categorical", [1, 2], [1, 3]],
    c: ["dist/sample", ["dist/binomial", 3, 0.5]],
  },
  ["prob/condition", [">", ["+", "@a", "@b"], 2]],
  each("@payload.ys", "y", ["prob/condition", [">", ["+", "@c", "@y"], 1]]),
  observe(["dist/categorical", [1, 2], [1, "@a"]], "@b"),
  ["+", "@a", "@c"],
);

/** Each family with a parameter that depends on `@p`, which is from 0.2 to 0.8, and a value that it can give. */
const FAMILIES = [
  [["dist/normal", "@p", 1], 0.3],
  [["dist/uniform", -1, ["+", 1, "@p"]], 0.3],
  [["dist/lognormal", "@p", 1], 1.2],
  [["dist/to", "@p", 4], 1.5],
  [["dist/exponential", "@p"], 1.5],
  [["dist/cauchy", "@p", 1], 0.3],
  [["dist/logistic", "@p", 1], 0.3],
  [["dist/triangular", 0, "@p", 1], 0.5],
  [["dist/beta", ["+", 2, "@p"], 2], 0.6],
  [["dist/gamma", ["+", 2, "@p"], 1], 2],
  [["dist/student-t", ["+", 5, "@p"]], 0.3],
];
const COUNTS = [
  [["dist/bernoulli", "@p"], true],
  [["dist/binomial", 5, "@p"], 3],
  [["dist/poisson", "@p"], 1],
];
const P = { p: ["prob/uniform", 0.2, 0.8] };
const observing = (families) => model(P, ...families.map((family) => observe(...family)), "@p");
const choosing = (families) =>
  model(P, ...families.map(([family]) => ["prob/factor", ["-", 0, ["math/abs", ["dist/sample", family]]]]), "@p");

const REGRESSION = model(
  { slope: ["prob/gaussian", 0, 1], noise: ["prob/uniform", 0.5, 1] },
  each("@payload.rows", "row", observe(["dist/normal", ["*", "@slope", "@row.x"], "@noise"], "@row.y")),
  "@slope",
);

/** Models whose gradients take different paths. */
const SMOOTH = {
  "every family": observing([...FAMILIES, ...COUNTS]),
  "condensed rows": REGRESSION,
  "a list of choices": model(
    { xs: ["array/make", 3, ["prob/gaussian", 0, 1]] },
    each(
      ["array/range", 0, 2],
      "i",
      observe(["dist/logistic", ["array/nth", "@xs", "@i"], 1], ["array/nth", "@payload.ys", "@i"]),
    ),
    observe(["dist/normal", ["array/sum", "@xs"], 1], 2),
    ["array/first", "@xs"],
  ),
  "a loop that carries an object": model(
    {
      last: [
        "array/reduce",
        "@payload.ys",
        [
          "fn",
          ["before", "y"],
          model({ x: ["prob/gaussian", "@before.x", 1] }, observe(["dist/normal", "@x", 1], "@y"), { x: "@x" }),
        ],
        { x: 0 },
      ],
    },
    "@last.x",
  ),
  "rearranged choices": model(
    { xs: each("@payload.ys", "y", { y: "@y", x: ["prob/gaussian", 0, 1] }) },
    each(["array/reverse", ["array/concat", "@xs", "@xs"]], "row", observe(["dist/logistic", "@row.x", 1], "@row.y")),
    ["object/get", ["array/nth", "@xs", "@payload.at"], "x"],
  ),
  "a distribution from outside": [
    "let*",
    { prior: ["if", "@payload.at", ["dist/normal", 1, 1], ["dist/beta", 2, 2]] },
    model({ x: ["dist/sample", "@prior"] }, observe(["+", "@x", ["*", 2, ["dist/normal", 0, 1]]], 2), "@x"),
  ],
  "no gradient": model(
    { x: ["try", ["prob/gaussian", "@payload.low", 1], 0] },
    observe(["dist/normal", "@x", 1], 1),
    "@x",
  ),
};

/** Other last digits give other samples. A wrong slope leaves the mean as it is, but few of the samples independent. */
const hamiltonian = ([name, body]) =>
  inferring(
    `infer/nuts, with ${name}`,
    [
      "let*",
      { fit: ["infer/nuts", body, { samples: 600, burn: 150 }] },
      { mean: ["dist/mean", "@fit"], mixes: [">", ["object/get", ["infer/diagnostics", "@fit"], "ess"], 40] },
    ],
    { tolerance: 0.3 },
  );

const WALK = [
  "letrec",
  {
    walk: [
      "fn",
      ["i", "x"],
      [
        "if",
        ["<", "@i", 3],
        model(
          { next: ["prob/gaussian", "@x", 1] },
          observe(["dist/normal", "@next", 1], ["array/nth", "@payload.ys", "@i"]),
          ["+", 0.1, ["invoke", "@walk", ["+", "@i", 1], "@next"]],
        ),
        "@x",
      ],
    ],
  },
  ["invoke", "@walk", 0, 0],
];

const PATH = each(
  "@payload.ys",
  "y",
  model(
    { x: ["prob/gaussian", 0, 1] },
    observe(["dist/normal", "@x", 1], "@y"),
    ["prob/condition", [">", "@x", -1]],
    "@x",
  ),
);

const FEW = { burn: 50, samples: 100 };

export const models = [
  ...["forward", "forward-guide", "importance", "rejection", "smc"].map((method) =>
    inferring(`infer/${method}`, meanOf(method, LEVEL)),
  ),
  ...["enumerate", "rejection", "smc"].map((method) =>
    inferring(`infer/${method}, with conditions`, meanOf(method, CONDITIONED)),
  ),
  inferring("infer/mh, with a fixed structure", meanOf("mh", LEVEL, FEW)),
  inferring("infer/mh, with conditions", meanOf("mh", CONDITIONED, FEW)),
  inferring(
    "infer/mh, with a structure that varies",
    meanOf("mh", ["if", ["prob/flip", 0.5], LEVEL, ["math/random"]], FEW),
  ),
  inferring("infer/mh, with condensed rows", meanOf("mh", REGRESSION, FEW)),
  inferring("infer/ais", ["infer/ais", LEVEL, { steps: 10, samples: 5 }]),
  inferring("every kernel's score", meanOf("importance", observing([...FAMILIES, ...COUNTS]))),
  inferring("every kernel's choice", meanOf("importance", choosing([...FAMILIES, ...COUNTS]))),
  inferring("every kernel's draw", [
    "let*",
    { p: ["/", "@payload.at", 2] },
    [...FAMILIES, ...COUNTS].map(([family]) => ["dist/sample", family]),
  ]),
  ...Object.entries(SMOOTH).map(hamiltonian),
  inferring("infer/smc, in a recursive function", meanOf("smc", WALK)),
  inferring("infer/smc, building a list", meanOf("smc", ["array/sum", PATH])),
  inferring("infer/smc, by replay", meanOf("smc", ["try", LEVEL, 0], { particles: 50 })),
  inferring(
    "a model in a model",
    meanOf("importance", model(P, observe(["infer/enumerate", ["prob/flip", "@p"]], true), "@p"), { samples: 20 }),
  ),
  inferring(
    "a model that accepts nothing",
    meanOf("enumerate", model({}, ["prob/condition", ["<", "@payload.at", 0]], 1)),
  ),
  inferring("chains in workers", meanOf("mh", LEVEL, { ...FEW, chains: 2 }), {
    workers: 2,
    host: { seed: 1, samples: 2048 },
  }),
];
