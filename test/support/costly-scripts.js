// Almadar scripts that would take far more time or memory than 10,000 steps should buy, most of them in few rounds and calls.
import { $ } from "./forms.js";

const range = (count) => ["array/range", 1, count];
const fold = (rounds, start, step) => ["array/reduce", range(rounds), ["fn", ["a", "i"], step], start];
const repeatedly = (count, body) => ["array/len", ["array/map", range(count), ["fn", "i", body]]];
/** The body 2,000 times, with the value as `@v`. */
const reusing = (value, body) => ["let", [["v", value]], repeatedly(2000, body)];
const chained = (start, step) => ["let*", [["a", start], ...Array(40).fill(["a", step])], ["array/len", "@a"]];
/** Makes sure that the compiler cannot work the value out. */
const given = (value) => ["if", "@payload.yes", value, null];

const shared = fold(40, [1], ["list", "@a", "@a"]);
const sharedObject = fold(40, {}, { left: "@a", right: "@a" });
const text = ["str/repeat", given("ab "), 10000];
const numbers = range(10000);
const keys = ["array/map", range(1000), ["fn", "k", ["str/concat", "k", "@k"]]];
const object = ["object/fromEntries", ["array/zip", keys, numbers]];
const dropped = (script) => ["let", [["kept", script]], ["if", "@payload.no", "@kept", ["array/len", "@kept"]]];
const normal = ["dist/normal", 0, 1];
const sampled = ["*", ["dist/uniform", 0, 1], ["dist/uniform", 0, 1]];
const network = ["nn/sequential", ["nn/linear", 1, 2000], ["nn/linear", 2000, 1]];
const rows = (key) => ["array/make", 1000, { input: ["@index"], [key]: [0] }];

export const COSTLY = Object.entries({
  "a text that doubles in a loop": ["str/len", fold(40, "ab", ["str/concat", "@a", "@a"])],
  "a list that doubles in a loop": ["array/len", fold(40, [1], ["array/concat", "@a", "@a"])],
  "a text that doubles in bindings": chained("ab", ["str/concat", "@a", "@a"]),
  "a list that doubles in bindings": chained([1], ["array/concat", "@a", "@a"]),
  "a list that doubles by flattening": chained([1], ["array/flatten", ["list", "@a", "@a"]]),
  "joined text that is then read": reusing(text, ["str/slice", ["str/concat", "@v", "@i"], 0, 20]),
  "joined text that an error quotes": reusing(text, ["try", ["array/unzip", ["list", ["str/concat", "@v", "@i"]]], 0]),
  "binomial coefficients": repeatedly(2000, ["list", ...Array(3).fill(["math/choose", "@i", 50])]),
  "factorials of samples": ["dist/mean", ["+", ...Array(4).fill(["math/factorial", ["math/floor", sampled]])]],
  "a shared value that is returned": shared,
  "shared values that are compared": ["=", shared, shared],
  "a shared value that is printed": ["str/len", ["format/json", shared]],
  "a shared value that is coerced": ["str/len", ["str/concat", "a", shared]],
  "a shared value that is copied": ["array/len", ["object/deepClone", shared]],
  "shared objects that are merged": ["object/empty?", ["object/deepMerge", sharedObject, sharedObject]],
  "a shared value that is hashed": ["invoke", ["fn/cache", ["fn", "x", 1]], shared],
  "a shared value that is searched for lambdas": [
    "type-of",
    fold(40, [], ["list", "@a", "@a", ["if", "@payload.no", ["fn", "x", 1], 0]]),
  ],
  "a shared value in the entity": ["set", "@entity.kept", shared],
  "a shared value for an effect": ["emit", "SENT", shared],
  "a shared value in a pattern": ["render-ui", "main", { type: "list", items: shared }],
  "a shared value from a model": ["dist/sample", ["infer/forward", shared, { samples: 1 }]],
  "a shared value in a table": dropped(["plot/table", [{ cell: shared }]]),
  repeat: ["str/len", ["str/repeat", given("ab"), 1e8]],
  pad: ["str/len", ["str/padStart", given("ab"), 1e8]],
  replaceAll: ["str/len", ["str/replaceAll", text, "a", text]],
  join: ["str/len", ["str/join", numbers, text]],
  template: ["str/len", ["str/template", ["str/repeat", given("{a}"), 3000], { a: text }]],
  "a search for a long part": ["str/includes", ["str/repeat", text, 4], ["str/concat", text, "!", text]],
  "a long host name": ["validate/url", ["str/concat", "http://", ["str/repeat", given("港湾"), 5000]]],
  "a long language tag": ["format/number", 1, { locale: ["str/concat", "en", ["str/repeat", given("-abcde"), 3000]] }],
  rules: ["validate/check", { a: text }, { a: ["array/make", 1000, "email"] }],
  range: ["array/len", range(given(9e6))],
  combinations: ["array/len", ["array/combinations", range(given(30)), 5]],
  subsets: ["array/len", ["array/subsets", range(given(18))]],
  histogram: dropped(["prob/histogram", [1, 2], given(1e6)]),
  "the gap before an index": repeatedly(2000, ["object/set", ["@i"], "9999", 0]),
  "a long body": repeatedly(2000, ["list", ...Array(400).fill("@i")]),
  "sort in a loop": reusing(numbers, ["array/sort", "@v"]),
  "includes in a loop": reusing(numbers, ["array/includes", "@v", ["-", "@i"]]),
  "unique in a loop": reusing(numbers, ["array/unique", "@v"]),
  "concat in a loop": reusing(numbers, ["array/concat", "@v", ["@i"]]),
  "slice in a loop": reusing(numbers, ["array/drop", "@v", "@i"]),
  "merge in a loop": reusing(object, ["object/merge", "@v", { i: "@i" }]),
  "merge of two values in a loop": reusing(object, ["object/merge", "@v", "@v"]),
  "keys in a loop": reusing(object, ["object/keys", "@v"]),
  "a write below the top in a loop": [
    "do",
    ["set", "@entity.all", object],
    repeatedly(2000, ["set", "@entity.all.k1", "@i"]),
  ],
  "upper in a loop": reusing(text, ["str/upper", "@v"]),
  "a sampler of many trials": ["prob/posterior", null, false, 1, 25e6],
  "a sampler of many arrivals": repeatedly(5000, ["prob/poisson", 700]),
  "weights in a loop": reusing(numbers, ["prob/categorical", "@v", "@v"]),
  draws: ["array/len", ["dist/draws", normal, 25e6]],
  "the samples of a long chain": fold(200, sampled, ["math/abs", "@a"]),
  "the samples of many distributions": repeatedly(300, ["dist/mean", sampled]),
  "the quantiles of a wide mixture": reusing(
    ["dist/mixture", ["array/make", 100, ["dist/normal", "@index", 1]]],
    ["dist/median", "@v"],
  ),
  "the atoms of a wide count": repeatedly(20, ["dist/mode", ["dist/mixture", [["dist/poisson", 1e8], 0]]]),
  "a joint distribution that doubles": ["dist/mean", fold(40, normal, ["dist/joint", ["list", "@a", "@a"]])],
  "a mixture that lists the same samples many times": [
    "let",
    [["v", sampled]],
    ["dist/sample", ["dist/mixture", ["array/append", ["array/make", 200, "@v"], ["dist/point", "none"]]]],
  ],
  "many shares as one choice": [
    "let",
    [["v", ["dist/dirichlet", range(200)]]],
    ["infer/forward", ["array/len", ["dist/sample", "@v"]], { samples: 5000 }],
  ],
  "a fine grid": ["dist/mean", ["dist/grid", normal, 1e5]],
  integration: ["math/integrate", ["fn", "x", "@x"], 0, 1, 1e6],
  "rejected attempts": ["infer/rejection", ["prob/condition", false], { maxAttempts: 1e10 }],
  "many particles": ["infer/smc", ["prob/flip", 0.5], { particles: 5e6 }],
  "particles that wait for one": [
    "infer/smc",
    repeatedly(["if", ["prob/flip", 0.002], 200, 1], ["prob/factor", 0]),
    { particles: 3000 },
  ],
  "a long burn-in": ["infer/nuts", ["prob/gaussian", 0, 1], { burn: 1e9 }],
  "a chain without choices": ["dist/mean", ["infer/nuts", 1, { samples: 25e6 }]],
  "a large result that a chain repeats": [
    "let",
    [["v", numbers]],
    ["dist/area", ["dist/map", ["infer/nuts", "@v", { samples: 2000 }], ["fn", "x", 0]]],
  ],
  "wide choices to enumerate": [
    "let",
    [["v", numbers]],
    ["infer/enumerate", repeatedly(1000, ["prob/uniform-draw", "@v"]), { maxExecutions: 1 }],
  ],
  "a large tensor": ["tensor/shape", ["tensor/zeros", [given(8000), 8000]]],
  broadcasting: ["tensor/shape", ["tensor/add", ["tensor/ones", [8000, 1]], ["tensor/ones", [1, 8000]]]],
  matmul: ["let", [["m", ["tensor/ones", [400, 400]]]], ["tensor/shape", ["tensor/matmul", "@m", "@m"]]],
  "the lists of an empty tensor": ["array/len", ["tensor/zeros", [5e6, 0]]],
  "a large layer": ["nn/paramCount", ["nn/linear", 8000, 8000]],
  "a large architecture": ["nn/paramCount", ["list", "nn/linear", 8000, 8000]],
  "a large batch": ["tensor/shape", ["nn/forward", network, ["tensor/ones", [10000, 1]]]],
  "one long epoch": ["train/loop", network, rows("target"), { epochs: 1, batchSize: 1 }],
  "many cases": ["train/validate", network, rows("expected")],
  plots: repeatedly(2000, ["plot/scatter", ["list", "@i"], [1]]),
  timers: repeatedly(10000, ["async/throttle", ["str/concat", "E", "@i"], 1]),
  "a retry": ["async/retry", ["str/len", ["str/repeat", given("ab"), 1e8]], { attempts: 1e9, baseDelay: 0 }],
  "a branch that loses a race": ["async/race", 1, ["str/len", ["str/repeat", given("ab"), 1e8]]],
});

const upTo = (count) => ["array/range", 1, count];
const doubled = ["reduce", upTo(40), ["lambda", ["a", "i"], [$("a"), $("a")]], []];
const other = ["reduce", upTo(40), ["lambda", ["a", "i"], [$("a"), $("a")]], [1]];
const copies = (count, from, path) => ["map", upTo(count), ["lambda", ["i"], { op: "copy", from, path }]];
const wide = (body) => ["let", { v: upTo(10000) }, ["count", ["map", upTo(2000), ["lambda", ["i"], body]]]];

/** The same for the operators that only Computo has. */
export const COSTLY_COMPUTO = Object.entries({
  "shared values that are diffed": ["count", ["diff", doubled, other]],
  "a shared value that is made unique": ["count", ["unique", [doubled, 1]]],
  "shared values that are sorted": ["count", ["sort", [doubled, doubled]]],
  "a patch that doubles the document": ["patch", [], copies(40, "", "/-")],
  "a patch that copies a wide list again and again": [
    "count",
    [
      "keys",
      [
        "patch",
        ["obj", ["a", upTo(10000)]],
        ["flatMap", copies(500, "/a", "/b"), ["lambda", ["op"], [$("op"), { op: "replace", path: "/b/0", value: 0 }]]],
      ],
    ],
  ],
  "a template that interpolates": [
    "str/len",
    ["permuto.apply", ["str/repeat", "${/a}", 2000], ["obj", ["a", upTo(2000)]]],
  ],
  "flatMap of a wide list": ["let", { v: upTo(10000) }, ["count", ["flatMap", upTo(2000), ["lambda", ["i"], $("v")]]]],
  "cons in a loop": wide(["cons", $("i"), $("v")]),
  "a long pointer that has a default": [
    "let",
    { v: ["str/repeat", "/a", 10000] },
    ["count", ["map", upTo(2000), ["lambda", ["i"], ["try", ["get", $("i"), $("v")], 0]]]],
  ],
  "a search whose index is made again and again": [
    "let",
    { v: ["map", upTo(3000), ["lambda", ["id"], ["obj", ["id", $("id")]]]] },
    [
      "count",
      [
        "map",
        upTo(300),
        [
          "lambda",
          ["i"],
          [
            "let",
            { w: ["if", $("i"), $("v"), []] },
            [
              "map",
              [1, 1, 1, 1, 1, 1, 1, 1, 3000],
              ["lambda", ["id"], ["find", $("w"), ["lambda", ["row"], ["==", $("row/id"), $("id")]]]],
            ],
          ],
        ],
      ],
    ],
  ],
});
