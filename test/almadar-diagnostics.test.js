import { check, load } from "sexpc";
import { expect, test } from "vitest";

const faultsOf = (script, options = { dialect: "almadar" }) => check(JSON.stringify(script), options);
const rules = (...list) => ["validate/check", "@payload", { age: list }];

test.each([
  [["math/abz", 1], "UNKNOWN_OPERATOR", "", "math/abs"],
  [{ n: ["maht/abs", 1] }, "UNKNOWN_OPERATOR", "/n", "math/abs"],
  [{ n: ["plot/line", [2]] }, "UNKNOWN_OPERATOR", "/n", '["list"'],
  [["emit", "A", ["lenght", "abc"]], "UNKNOWN_OPERATOR", "/2", "length"],
  [["array/len", ["filtr", "@entity.xs", "@item"]], "UNKNOWN_OPERATOR", "/1", "filter"],
  [["not", ["open", "held"]], "UNKNOWN_OPERATOR", "/1", '["list"'],
  [["map", [1], ["fn", "x", ["nope", "@x"]]], "UNKNOWN_OPERATOR", "/2/2", '["list"'],
  [["-", 1, 2, 3], "WRONG_ARITY", "", '["-", n, n?]'],
  [["prob/gaussian", 0], "WRONG_ARITY", "", '["prob/gaussian", mean, deviation]'],
  [["map", [1], ["fn", ["a", "b", "c"], 1]], "WRONG_ARITY", "/2", '"item", "index"'],
  ["@entiy.n", "UNBOUND_NAME", "", "@entity"],
  ["@ann", "UNBOUND_NAME", "", "str/concat"],
  [["array/sum", "@entity.xs", "@item.n"], "UNBOUND_NAME", "/2", '["fn"'],
  [["let", { a: 1, b: "@a" }, "@b"], "UNBOUND_NAME", "/1/b", "let*"],
  ["@entity..n", "MALFORMED_FORM", "", "@entity.rows.0.name"],
  [["fn", [1], 2], "MALFORMED_FORM", "/1", '["fn"'],
  [["atomic", ["emit", "A"]], "MALFORMED_FORM", "/1", '["atomic"'],
  [["set", "count", 1], "INVALID_TARGET", "/1", "@entity.count"],
  [["set", "@entity", {}], "INVALID_TARGET", "/1", "@entity.count"],
  [["let", { entity: {} }, ["increment", "@entity.n"]], "INVALID_TARGET", "/2/1", "Rename"],
  [["set", "@entity.n", 1, "incremnt"], "INVALID_LITERAL", "/3", "increment"],
  [["validate/pattern", "@payload", "[a-"], "INVALID_LITERAL", "/2", "regular expression"],
  [["time/startOf", 0, "months"], "INVALID_LITERAL", "/2", '"month"'],
  [["array/sort", [], "n", "descending"], "INVALID_LITERAL", "/3", '"desc"'],
  [["format/currency", 1, "€"], "INVALID_LITERAL", "/2", "EUR"],
  [["format/currency", 1, "EUR", "de_DE"], "INVALID_LITERAL", "/3", "en-GB"],
  [["format/number", 1, { decimal: "@config.n" }], "INVALID_LITERAL", "/2", "decimals"],
  [["format/percent", 1, 99], "INVALID_LITERAL", "/2", "0 to 20"],
  [["async/retry", 1, { backoff: "exponentail" }], "INVALID_LITERAL", "/2", "exponential"],
  [["async/delay", -5], "INVALID_LITERAL", "/1", "milliseconds"],
  [["prob/beta", 0, 1], "INVALID_LITERAL", "/1", "above 0"],
  [["prob/categorical", [1, 2], [1]], "INVALID_LITERAL", "", "one for each"],
  [["prob/sample", 1e9, 1], "INVALID_LITERAL", "/1", "25,000,000"],
  [rules(["requird"]), "INVALID_LITERAL", "/2", "required"],
  [rules(["min"]), "WRONG_ARITY", "/2", '["min", min]'],
  [rules(["pattern", "("], ["min", "@config.n"]), "INVALID_LITERAL", "/2", "regular expression"],
  [["prob/posterior", ["call", "x"], true, 1, 5], "CANNOT_WAIT", "/1", "Wait first"],
  [
    ["let", { f: ["fn", [], ["call", "x"]] }, ["prob/infer", null, true, ["invoke", "@f"], 5]],
    "CANNOT_WAIT",
    "/2/3",
    "Wait first",
  ],
])("%j is one error", (script, code, pointer, hint) => {
  expect(faultsOf(script)).toMatchObject([{ severity: "error", code, pointer, hint: expect.stringContaining(hint) }]);
});

test.each([
  [["*", "entity.price", 2], "@entity.price"],
  [["max", [1, 2]], "array/max"],
  ["@entity.rows[0].n", "@entity.rows.0.n"],
  [["let", { o: { total: "@entity.n" } }, "@o.totl"], "total"],
  [["array/filter", "@entity.rows", "active"], "@item.active"],
  [["array/sort", "@entity.xs", "desc"], "null as the key"],
  [["array/sum", "@entity.rows", "a.b"], "@x.a.b"],
  [["set", "@entity.n", ["len", "@entity.xs"]], "/len"],
  [["validate/oneOf", "@state", ["first", "last"]], '["list"'],
  [["time/format", "@now", "yyyy-MM-dd"], "YYYY"],
  [["prob/flip", 50], "from 0 to 1"],
])("%j is one warning", (script, hint) => {
  expect(faultsOf(script)).toMatchObject([
    { severity: "warning", code: "SUSPECT_VALUE", hint: expect.stringContaining(hint) },
  ]);
});

test("a list that starts with an ordinary word is no near miss", () => {
  const words =
    "amount county country contact content errors filters counts kind edit east past lost sound found cell math name Count text/plain";
  const lists = words.split(" ").flatMap((word) => [
    [word, "other"],
    [word, "a", "b"],
    [word, 1, 2, 3, 4],
  ]);
  const pairs = ["amount", "errors", "filters", "kind", "edit", "east", "sound", "email"].map((word) => [
    word,
    "@entity.x",
  ]);
  expect(faultsOf([...lists, ...pairs]).map(({ message }) => message)).toEqual([]);
});

test("one run finds every fault, inside a faulty call too", () => {
  const faults = faultsOf(["do", ["frobnicate", "@nope", "@item"], ["math/abs", "@usr.id", 2]]);
  expect(faults.map(({ pointer }) => pointer)).toEqual(["/1", "/1/1", "/2", "/2/1"]);
});

test.each([
  [["not", "@entity.xs"], false],
  [["not", ["$input", "/entity/xs"]], true],
  [["do", ["if", [], 1, 2]], 1],
  [["car", [["if", [], 1, 2]]], 2],
  [["let", { list: 1 }, ["$", "/list"]], 1],
  [["str_concat", "@user", "!"], "@user!"],
  [["validate/oneOf", "@state", ["keys", "values", "get"]], false],
  [["str/join", ["a", "b"], "-"], "a-b"],
  [["+", 1, ["math/abs", -2]], 3],
  [{ plain: [1, "data"] }, { plain: [1, "data"] }],
])("the dialect of %j needs no option", (script, result) => {
  expect(load(JSON.stringify(script))({ entity: { xs: [] } })).toEqual(result);
});

test.each([
  [["if", [], 1, 2]],
  [["+", "1", 2]],
  [{ ok: ["validate/pattern", "a", "a"] }],
  [{ n: ["+", 1, 2] }],
  [["count", { array: ["@user"] }]],
])("%j needs its dialect named", (script) => {
  expect(faultsOf(script, {})).toMatchObject([
    { code: "AMBIGUOUS_DIALECT", hint: expect.stringContaining("--dialect") },
  ]);
  for (const dialect of ["computo", "almadar"]) {
    expect(faultsOf(script, { dialect }).filter(({ severity }) => severity === "error")).toEqual([]);
  }
});

test.each([
  [["+", "@entiy.n", 1], "UNBOUND_NAME", "@entity"],
  [["array/len", ["$inputt"]], "UNKNOWN_OPERATOR", "$input"],
  [["if", true, 1], "WRONG_ARITY", "valid in Almadar"],
  [["&&", "@entity.on", true], "SUSPECT_VALUE", "one dialect"],
])("the slip in %j is not taken for the other dialect", (script, code, hint) => {
  expect(faultsOf(script, {})).toMatchObject([{ code, hint: expect.stringContaining(hint) }]);
});
