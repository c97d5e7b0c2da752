import assert from "node:assert/strict";
import fc from "fast-check";
import { compile, interpret } from "sexpc";
import { expect, test } from "vitest";
import { numRuns, seed } from "./fuzz/search.js";
import * as almadar from "./support/generate-almadar.js";
import * as computo from "./support/generate.js";
import { recorder } from "./support/host.js";
import { canonical } from "./support/values.js";

const readsOf = (script, options) => compile(JSON.stringify(script), options).reads;
const input = (pointer) => ["$input", pointer];
const v = (pointer) => ["$", pointer];
const each = (body) => ["lambda", ["x"], body];

test.each([
  ["nothing", ["+", 1, ["count", ["cons", 1, [2]]]], []],
  ["fields, sorted and once each", ["*", input("/qty"), input("/price/net"), input("/qty")], ["/price/net", "/qty"]],
  ["the input itself", ["keys", ["$input"]], [""]],
  ["through names", ["let", { user: input("/user") }, v("/user/name")], ["/user/name"]],
  ["a whole and its part", [input("/user"), input("/user/id")], ["/user", "/user/id"]],
  [
    "both branches",
    ["get", ["if", input("/gift"), input("/to"), input("/by")], "/zip"],
    ["/by/zip", "/gift", "/to/zip"],
  ],
  ["a list's length", ["count", input("/lines")], ["/lines"]],
  ["a list whose items are ignored", ["map", input("/lines"), each(1)], ["/lines"]],
  [
    "items, through a chain of loops",
    ["map", ["reverse", ["filter", input("/lines"), each(v("/x/taxed"))]], each(v("/x/price"))],
    ["/lines/*/price", "/lines/*/taxed"],
  ],
  [
    "lists side by side",
    ["map", ["zip", input("/a"), input("/b")], each(["+", v("/x/0/n"), v("/x/1/m")])],
    ["/a/*/n", "/b/*/m"],
  ],
  [
    "a helper, for each thing that it is given",
    [
      "let",
      { f: each(v("/x/id")), unused: each(input("/no")) },
      [
        ["invoke", v("/f"), input("/a")],
        ["invoke", v("/f"), input("/b")],
      ],
    ],
    ["/a/id", "/b/id"],
  ],
  ["through a built object", ["get", ["obj", ["a", input("/user")], ["b", 1]], "/a/id"], ["/user/id"]],
  ["as far as a computed pointer is known", input(["str_concat", "/rates/", input("/code")]), ["/code", "/rates"]],
  ["a template", ["permuto.apply", { to: "${/user/mail}" }, ["$input"]], ["/user/mail"]],
  ["picked keys", ["pick", input("/user"), { array: ["id", "name"] }], ["/user/id", "/user/name"]],
  ["other inputs", ["+", ["$inputs", "/0/a"], ["$inputs", "/1/b"]], ["/a", "1/b"]],
  ["odd keys", [input("/a~1b"), input("/*"), input("/__proto__")], ["/__proto__", "/a~1b", "/~2"]],
  ["bindings", [">", "@entity.balance", "@payload.amount"], ["/entity/balance", "/payload/amount"]],
  ["a key of each item", ["array/sum", "@entity.lines", "kg"], ["/entity/lines/*/kg"]],
  ["a literal path", ["object/get", "@config", "vat.rate", 0], ["/config/vat/rate"]],
  ["the clock", ["time/isPast", "@entity.due"], ["/entity/due", "/now"]],
  ["not what is only written", ["do", ["set", "@entity.a", 1], ["increment", "@entity.b"]], ["/entity/b"]],
])("reads has %s", (_, script, reads) => {
  expect(readsOf(script)).toEqual(reads);
});

test("reads follows an imported function", () => {
  const resolve = () => '{"net": ["fn", "line", ["*", "@line.price", "@line.qty"]], "other": ["fn", "x", "@user.id"]}';
  const script = ["let", { lib: ["import", "./lib.json"] }, ["sum", "@entity.lines", "@lib.net"]];
  expect(readsOf(script, { resolve })).toEqual(["/entity/lines/*/price", "/entity/lines/*/qty"]);
});

test("helpers that double at each level are followed in bounded time, and no path is lost", () => {
  const twice = (i) => each(["invoke", v(`/f${i}`), ["invoke", v(`/f${i}`), v("/x")]]);
  const helpers = [["f0", each(v("/x/next"))], ...Array.from({ length: 40 }, (_, i) => [`f${i + 1}`, twice(i)])];
  expect(readsOf(["let", helpers, ["invoke", v("/f40"), input("/start")]])[0]).toMatch(/^\/start/);
});

/** The value with all that is not on one of the paths replaced or left out. */
function pruned(value, paths) {
  if (paths.some((path) => path.length === 0)) return value;
  const under = (...steps) => paths.filter(([step]) => steps.includes(step)).map((path) => path.slice(1));
  if (paths.length === 0) return "unread";
  if (Array.isArray(value)) return value.map((item, i) => pruned(item, under("*", `${i}`)));
  // Where a single value counts as a list of one, `*` is that value.
  if (under("*").length > 0) return pruned(value, [...paths.filter(([step]) => step !== "*"), ...under("*")]);
  if (typeof value !== "object" || value === null) return value;
  const stepTo = (key) => (key === "*" ? "~2" : key.replaceAll("~", "~0").replaceAll("/", "~1"));
  const members = Object.keys(value).map((key) => [key, under(stepTo(key))]);
  return Object.fromEntries(
    members.flatMap(([key, rest]) => (rest.length > 0 ? [[key, pruned(value[key], rest)]] : [])),
  );
}

test.each([
  ["computo", computo.scripts, computo.inputLists],
  ["almadar", almadar.scripts, almadar.contexts.map((context) => [context])],
])("in %s, nothing outside reads changes what a run does", { timeout: 0 }, (dialect, scripts, inputLists) => {
  let narrowed = 0;
  const property = fc.property(scripts, inputLists, (script, inputs) => {
    const text = JSON.stringify(script);
    const paths = readsOf(script, { dialect }).map((path) => path.replace(/^(?=\/|$)/, "0").split("/"));
    const outcome = (given) => {
      const { effects, log } = recorder();
      const own = dialect === "almadar" ? [{ now: 5, ...given[0], entity: { ...given[0].entity } }] : given;
      try {
        return canonical([interpret(text, { dialect, seed: 1, effects })(...own), log]);
      } catch (error) {
        if (error.name !== "ScriptError") throw error;
        return canonical([error.code, log]);
      }
    };
    const less = pruned(inputs, [...paths, ["0", "kept"]]);
    if (canonical(less) !== canonical(inputs)) narrowed++;
    assert.equal(outcome(less), outcome(inputs), `${text}\n${paths.map((path) => path.join("/")).join(" ")}`);
  });
  fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 3) });
  expect(narrowed).toBeGreaterThan(numRuns / 6);
});
