import { malformed } from "../../diagnostics/catalogue.js";
import { plus } from "../../operators/almadar/arithmetic.js";
import { not } from "../../operators/computo/compare.js";
import { asAddend } from "../../operators/conversions.js";
import { t } from "../../operators/define.js";
import { p } from "../../operators/params.js";
import type { Located } from "../../read/located.js";
import * as s from "../build.js";
import { parseTest, type Form, type Parser } from "../form.js";
import { parseJunction } from "../junction.js";
import { aggregate, FUNCTION, ITEM_ROLES, looping, parseOperands, selector } from "../library/loops.js";
import { parseLet } from "../scopes.js";
import type { Syntax } from "../syntax.js";

const items = p.looseList("items");

const steps = (sources: readonly Located[], parser: Parser): Syntax[] =>
  sources.map((source) => parser.expression(source));

const parseFn: Form["parse"] = ([written, body], at, parser) => {
  const names = Array.isArray(written.value) ? written.value : [written.value];
  const params = names.flatMap((name) => (typeof name === "string" ? name.replace(/^@/, "") : []));
  const lambda: Syntax = { kind: "lambda", at, params, body: parser.expression(body) };
  if (params.length === names.length) return lambda;
  parser.report(
    written,
    malformed("A function's parameters are a name, or a list of names.", '["fn", ["x", "y"], body]'),
  );
  return s.invalid(at, lambda);
};

const parseAtomic: Form["parse"] = ([effects], at, parser) => {
  if (Array.isArray(effects.value) && effects.value.every(Array.isArray)) {
    return s.sequence(at, steps(effects.children, parser), s.data(at, null));
  }
  parser.report(
    effects,
    malformed('"atomic" takes one list of effects.', '["atomic", [["set", "@entity.n", 0], ["emit", "RESET"]]]'),
  );
  return s.invalid(at);
};

export const controlForms: Form[] = [
  {
    name: "list",
    doc: "A list of the values. It spells any list, even one that starts with an operator's name.",
    params: [t.many(0, t.any("value"))],
    example: { script: ["list", "min", "max"], result: ["min", "max"] },
    parse(args, at, parser) {
      const values = args.map((arg) => parser.expression(arg, "value"));
      return s.list(at, values);
    },
  },
  {
    name: "let",
    doc: "Binds names for `body`, as `[name, value]` pairs or as an object. No value sees another of the names.",
    params: [t.any("bindings"), t.any("body")],
    example: { script: ["let", { side: 4 }, ["*", "@side", "@side"]], result: 16 },
    parse: (args, at, parser) => parseLet(args, at, parser, "parallel"),
  },
  {
    name: "fn",
    aliases: ["lambda"],
    doc: "A function of one name, or of a list of names. It can be bound and passed, but not returned or stored in the entity.",
    params: [t.any("parameters"), t.any("body")],
    example: { script: ["map", [1, 2], ["fn", "n", ["-", "@n"]]], result: [-1, -2] },
    parse: parseFn,
  },
  {
    name: "if",
    doc: "Evaluates `then` if the test is true, and `else` if not. Without `else`, that gives undefined.",
    params: [t.any("test"), t.any("then"), p.optional(t.any("else"))],
    example: { script: ["if", [], "some", "none"], result: "some" },
    parse: ([test, yes, no], at, parser) =>
      s.decide(at, parseTest(test, parser), parser.branch(yes), no ? parser.branch(no) : s.missing(at)),
  },
  {
    name: "when",
    doc: "Evaluates the effects in order if the test is true. Gives null.",
    params: [t.any("test"), t.many(1, t.any("effect"))],
    example: { script: ["when", 1, ["emit", "LIT"]], result: null, effects: [["emit", "LIT"]] },
    parse: ([test, ...effects], at, parser) =>
      s.decide(at, parseTest(test, parser), s.sequence(at, steps(effects, parser), s.data(at, null)), s.data(at, null)),
  },
  {
    name: "do",
    doc: "Evaluates the expressions in order, and gives the last one's value.",
    params: [t.many(0, t.any("expression"))],
    example: { script: ["do", ["emit", "LIT"], 3], result: 3, effects: [["emit", "LIT"]] },
    parse: (args, at, parser) =>
      args.length === 0
        ? s.data(at, null)
        : s.sequence(at, steps(args.slice(0, -1), parser), parser.branch(args[args.length - 1])),
  },
  {
    name: "atomic",
    doc: "Evaluates a list of effects in order, and gives null. It undoes nothing if one fails.",
    params: [t.any("effects")],
    example: {
      script: [
        "atomic",
        [
          ["emit", "OUT"],
          ["emit", "IN"],
        ],
      ],
      result: null,
      effects: [
        ["emit", "OUT"],
        ["emit", "IN"],
      ],
    },
    parse: parseAtomic,
  },
  {
    name: "and",
    doc: "Whether all the values are true. Stops at the first that is not.",
    params: [t.many(0, t.any("value"))],
    example: { script: ["and", 1, {}], result: true },
    parse: parseJunction(false),
  },
  {
    name: "or",
    doc: "Whether any value is true. Stops at the first that is.",
    params: [t.many(0, t.any("value"))],
    example: { script: ["or", "", "text"], result: true },
    parse: parseJunction(true),
  },
  {
    name: "not",
    doc: 'Whether a value is false: `false`, `null`, undefined, `0`, NaN or `""`.',
    params: [t.any("value")],
    example: { script: ["not", ""], result: true },
    parse: ([value], at, parser) => s.call(at, not, parseTest(value, parser)),
  },
];

export const shortLoops: Form[] = [
  {
    ...looping(items, "map"),
    name: "map",
    doc: "The function's value for each item.",
    example: { script: ["map", [4, 5], ["*", "@item", "@index"]], result: [0, 5] },
  },
  {
    ...looping(items, "filter"),
    name: "filter",
    doc: "The items that pass the test.",
    example: { script: ["filter", [4, 0, 5], "@item"], result: [4, 5] },
  },
  {
    ...looping(items, "findOrUndefined"),
    name: "find",
    doc: "The first item that passes the test, or undefined.",
    example: { script: ["find", [4, 5, 6], [">", "@item", 4]], result: 5 },
  },
  {
    name: "sum",
    doc: "The sum of the items, or of the function's value for each. Text counts as the number that it starts with.",
    params: [items, p.optional(FUNCTION)],
    example: { script: ["sum", [{ kg: 4 }, { kg: "5" }], "@item.kg"], result: 9 },
    parse([source, each], at, parser) {
      const list = parseOperands(source, items, at, parser);
      const callback = each ? parser.callback(each, ITEM_ROLES) : selector(undefined, at, parser);
      return aggregate(
        at,
        { name: "sum", start: 0, combine: plus, conversion: asAddend },
        list,
        callback,
        parser,
        each,
      );
    },
  },
];
