import { check, compile, interpret } from "sexpc";
import { describe, expect, test } from "vitest";
import { tagOf } from "../dist/src/parse/tags.js";
import { Source } from "../dist/src/diagnostics/source.js";
import { Documents } from "../dist/src/read/documents.js";
import { readAs } from "../dist/src/reading.js";
import { BACK_ENDS, errorOf } from "./support/back-ends.js";
import { DIALECTS, unit } from "./support/units.js";

const domain = (low, high, value) => ["meta/domain", low, high, value];
const tag = (facts, value = 1) => ["meta/tag", facts, value];

describe.each(DIALECTS)("in %s", (dialect, written) => {
  const options = { dialect };
  const textOf = (script) => JSON.stringify(written(script));
  const faultsOf = (script) => check(textOf(script), options);
  const codeOf = (script) => compile(textOf(script), options).code.replace(/"(\/[^"]*)?"/g, "pointer");

  describe.each(BACK_ENDS)("a domain, %s,", (_, build) => {
    const runner = async (script) => {
      const run = await build(written(script), options);
      return (x, low, high) => run({ payload: { x, low, high } });
    };

    test("includes its bounds, and names the value and the range", async () => {
      const run = await runner(["+", 0, domain(0, 1, "@payload.x")]);
      expect([run(0), run(1)]).toEqual([0, 1]);
      const message = "Expected a number from 0 to 1, but got 1.5.";
      expect(errorOf(() => run(1.5))).toMatchObject({ code: "OUT_OF_DOMAIN", pointer: "/2", message });
      expect([-1, NaN, "1", null].map((x) => errorOf(() => run(x)).code)).toEqual([
        "OUT_OF_DOMAIN",
        "OUT_OF_DOMAIN",
        "WRONG_TYPE",
        "WRONG_TYPE",
      ]);
    });

    test("may have computed or open bounds", async () => {
      const run = await runner(domain("@payload.low", "@payload.high", "@payload.x"));
      expect([run(-5, null, 0), run(5, 0, null), run(5, null, null)]).toEqual([-5, 5, 5]);
      expect(errorOf(() => run(5, null, 0)).message).toMatch("at most 0");
      expect(errorOf(() => run(-5, 0, null)).message).toMatch("at least 0");
      const open = await runner(domain(null, null, "@payload.x"));
      expect([open(3), errorOf(() => open(NaN)).code]).toEqual([3, "OUT_OF_DOMAIN"]);
    });

    test("is checked though its value is not used, and can be caught", async () => {
      const run = await runner(["try", ["let*", { p: domain(0, 1, "@payload.x") }, "in"], "out"]);
      expect([run(1), run(2)]).toEqual(["in", "out"]);
    });
  });

  test.each(
    [
      domain(0, 1, ["+", 1, 0.5]),
      domain(0, "@payload.x", unit("m", -1)),
      domain(2, 1, "@payload.x"),
      domain(0, 5, domain(0, 1, 9)),
      ["let*", { o: { p: 0.75 }, q: ["*", "@o.p", 2] }, domain(null, 1, "@q")],
    ].map((script) => [script]),
  )("%j does not compile", (script) => {
    expect(faultsOf(script)).toMatchObject([{ severity: "error", code: "OUT_OF_DOMAIN" }]);
  });

  test("a domain that is proven leaves no check", () => {
    expect(codeOf(domain(0, 1, ["/", 1, 4]))).toBe(codeOf(0.25));
    expect(codeOf(domain(0, null, domain(0, 1, "@payload.x")))).toBe(codeOf(domain(0, 1, "@payload.x")));
  });

  test.each([
    [{ nmae: "A" }, /"name"/],
    [{ hide: "yes" }, /boolean/],
    [{ name: ["str/concat", "a"] }, /string/],
    [{ format: "dollars" }, /d3-format/],
    [{ format: ".2q" }, /d3-format/],
    ["Cost", /object/],
  ])("%j is no tag", (facts, words) => {
    const faults = faultsOf(tag(facts));
    expect(faults).toMatchObject([{ severity: "error", code: "INVALID_LITERAL" }]);
    expect(faults[0].message + faults[0].hint).toMatch(words);
  });

  test("tagOf looks through other annotations, and the outer tag wins", () => {
    const tagIn = (script) => {
      const documents = new Documents(new Source("a.json", textOf(["let*", { x: script }, 1])));
      const inside = (syntax) => (syntax.pairs[0]?.name === "x" ? syntax.pairs[0].value : inside(syntax.body));
      return tagOf(inside(readAs(dialect, documents, {}).script.body));
    };
    const inner = tag({ name: "Inner", doc: "@payload.x, in short", format: "$,.0f" }, "@payload.x");
    expect(tagIn(tag({ name: "Outer" }, unit("m", domain(0, 1, tag({ hide: true }, inner)))))).toEqual({
      name: "Outer",
      doc: "@payload.x, in short",
      format: "$,.0f",
      hide: true,
    });
    expect(tagIn(unit("m"))).toBeUndefined();
    expect(tagIn(["+", inner])).toBeUndefined();
  });

  test("a tagged function is the same function", () => {
    const add = ["fn", ["a", "x"], ["+", "@a", "@x"]];
    const uses = [
      (f) => ["array/reduce", "@payload.all", f, 0],
      (f) => ["letrec", { f }, ["invoke", "@f", 1, "@payload.x"]],
      (f) => ["array/sum", "@payload.all", f],
    ];
    for (const use of uses) expect(codeOf(use(tag({ name: "Add" }, unit("m", add))))).toBe(codeOf(use(add)));
  });

  test("an explanation has the operands that are annotated", () => {
    const explained = (operand, limit) =>
      interpret(textOf(["<", operand, limit]), { dialect, explain: true }).explain({ payload: { x: 5 } });
    const plain = explained("@payload.x", 3);
    const without = (explanation) => JSON.stringify(explanation, (key, value) => (key === "text" ? undefined : value));
    expect(without(explained(unit("m", "@payload.x"), tag({}, 3)))).toBe(without(plain));
  });
});

test("a tag's text does not tell the dialect", () => {
  expect(check(JSON.stringify(tag({ doc: "@payload.x in Almadar" }, ["$input"])))).toEqual([]);
});
