import { joinLoosely } from "../../../runtime/coerce.js";
import { joinCost, padCost, repeatCost, searchCost, splitCost, templateCost } from "../../../runtime/meter/text.js";
import * as strings from "../../../runtime/strings.js";
import { isPresent } from "../../../runtime/validate.js";
import type { Call, Node, Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { CONSTANT } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import { arrayOf, BOOLEAN, fits, join, Kind, narrow, STRING } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { concat, isData } from "../computo/text.js";
import { internal, operator, t } from "../define.js";
import { codesOf, isNotNullish, viaMethod } from "../inline.js";
import { p } from "../params.js";
import { lookupOf } from "../paths.js";
import { numberThat } from "../vetting.js";
import { measuring } from "./arrays.js";

const source = p.text("text");
const returns = STRING;

function changing(name: string, doc: string, run: (text: string) => string, given: string, result: string): Operator {
  return operator({
    name,
    doc,
    params: [source],
    returns,
    example: { script: [name, given], result },
    cost: { times: 8, makes: false, fixed: 4 },
    run,
  });
}

type Plain = "toUpperCase" | "toLowerCase" | "trim" | "trimStart" | "trimEnd";

const byMethod = (name: string, doc: string, method: Plain, given: string, result: string): Operator => ({
  ...changing(name, doc, (text) => text[method](), given, result),
  inline: viaMethod(method),
  cost: undefined,
});

function searching(method: "includes" | "startsWith" | "endsWith", verb: string, part: string): Operator {
  return operator({
    name: `str/${method}`,
    cost: method === "includes" ? { price: searchCost } : { reads: ["peek", "top"] },
    doc: `Whether the text ${verb} \`part\`. Missing text does not.`,
    params: [p.maybeText("text"), p.string("part")],
    returns: BOOLEAN,
    example: { script: [`str/${method}`, "lighthouse", part], result: true },
    run: (text, wanted) => text?.[method](wanted) ?? false,
    inline([operand, wanted], emit) {
      if (fits(operand.type, Kind.string)) return b.method(operand.code, method, wanted.code);
      const { code } = emit.save(operand, "text");
      return b.logical(isNotNullish(code), "&&", b.method(code, method, wanted.code));
    },
  });
}

function padding(method: "padStart" | "padEnd", side: string, result: string): Operator {
  return operator({
    name: `str/${method}`,
    doc: `Fills the text at its ${side} up to \`length\`, with spaces unless \`filler\` is given. Missing text stays empty.`,
    params: [p.maybeText("text"), p.number("length"), p.optional(p.string("filler"), " ")],
    cost: { price: padCost },
    returns,
    example: { script: [`str/${method}`, "42", 5, "."], result },
    run: (text, length, filler) => text?.[method](length, filler) ?? "",
    inline([operand, ...rest], emit) {
      const text = emit.save(operand, "text");
      const padded = b.method(text.code, method, ...codesOf(rest));
      emit.mayExhaust();
      return fits(text.type, Kind.string) ? padded : b.ternary(isNotNullish(text.code), padded, b.literal(""));
    },
  });
}

const placeholder = internal({
  name: "placeholder",
  params: [t.data("value")],
  returns,
  cost: { reads: ["inner"], times: 4 },
  run: strings.placeholderText,
  inline([operand], emit) {
    if (fits(operand.type, Kind.string)) return operand.code;
    const { code } = emit.save(operand);
    return b.ternary(b.typeofIs(code, "string"), code, emit.call(strings.placeholderText, code));
  },
});

/** A literal template is a concatenation. If its values are written out, no object need be made of them. */
function concatenateTemplate({ at, args: [template, values] }: Call): Node | undefined {
  const written = build.constantOf(template);
  if (typeof written !== "string" || !isData(values)) return undefined;
  const keys = values.kind === "struct" ? values.entries.map(({ key }) => build.constantOf(key)) : [];
  const members = values.kind === "struct" && keys.every((key) => typeof key === "string") ? values.entries : undefined;
  const definitions = members?.map(({ value }, i) => build.define(keys[i] as string, value)) ?? [
    build.define("values", values),
  ];
  const valueOf = (key: string): Node => {
    if (!members) return lookupOf(at, build.ref(at, definitions[0].binding), [key]);
    const position = keys.lastIndexOf(key);
    return position < 0 ? build.literal(at, "") : build.ref(at, definitions[position].binding);
  };
  const parts = strings
    .templateParts(written)
    .flatMap((part, i) =>
      i % 2 === 1 ? build.call(at, placeholder, [valueOf(part)]) : part ? build.literal(at, part) : [],
    );
  return build.bind(at, definitions, parts.length > 0 ? build.call(at, concat, parts) : build.literal(at, ""));
}

export const stringOperators = [
  operator({
    ...measuring,
    name: "str/len",
    doc: "The length in UTF-16 units.",
    params: [t.inspected("text")],
    example: { script: ["str/len", "pier"], result: 4 },
  }),
  operator({
    name: "str/concat",
    doc: "The values, joined as text. Null and missing ones add nothing.",
    params: [t.many(1, p.piece("value"))],
    returns,
    example: { script: ["str/concat", "Bay ", 4, null], result: "Bay 4" },
    run: (pieces) => pieces.join(""),
    lower: ({ at, args }) => build.call(at, concat, args),
  }),
  byMethod("str/upper", "In capitals.", "toUpperCase", "Pier 4", "PIER 4"),
  byMethod("str/lower", "In small letters.", "toLowerCase", "Pier 4", "pier 4"),
  byMethod("str/trim", "Without white space at either end.", "trim", " pier ", "pier"),
  byMethod("str/trimStart", "Without white space at the start.", "trimStart", " pier ", "pier "),
  byMethod("str/trimEnd", "Without white space at the end.", "trimEnd", " pier ", " pier"),
  changing("str/reverse", "The code points from last to first.", strings.reverseText, "moor", "room"),
  changing(
    "str/capitalize",
    "With a capital first, and the rest as it is.",
    strings.capitalize,
    "dry dock",
    "Dry dock",
  ),
  changing("str/titleCase", "Each word with a capital, then small letters.", strings.titleCase, "dry DOCK", "Dry Dock"),
  changing(
    "str/camelCase",
    "The words run together, each but the first with a capital.",
    strings.camelCase,
    "dry_dock fee",
    "dryDockFee",
  ),
  changing(
    "str/kebabCase",
    "The words in small letters, with hyphens.",
    strings.kebabCase,
    "dryDock fee",
    "dry-dock-fee",
  ),
  changing(
    "str/snakeCase",
    "The words in small letters, with underscores.",
    strings.snakeCase,
    "dryDock-fee",
    "dry_dock_fee",
  ),
  operator({
    name: "str/split",
    doc: "The parts between the separators. Missing text has none.",
    params: [p.maybeText("text"), p.string("separator")],
    returns: arrayOf(STRING),
    example: { script: ["str/split", "07:45", ":"], result: ["07", "45"] },
    cost: { price: splitCost },
    run: strings.splitText,
  }),
  operator({
    name: "str/join",
    doc: "The items as text, with `separator` between. Null and missing ones are empty.",
    params: [p.dataList("items"), p.string("separator")],
    returns,
    example: { script: ["str/join", [7, 45], ":"], result: "7:45" },
    cost: { times: 2, price: joinCost },
    run: joinLoosely,
  }),
  operator({
    name: "str/slice",
    doc: "The text from `start` up to `end`. A negative index counts from the end.",
    params: [source, p.number("start"), p.optional(p.number("end"), Infinity)],
    returns,
    example: { script: ["str/slice", "lighthouse", -5], result: "house" },
    cost: { reads: ["peek"] },
    run: (text, start, end) => text.slice(start, end),
    inline: viaMethod("slice"),
  }),
  operator({
    name: "str/replace",
    doc: "Replaces the first `part`. Both it and `replacement` are plain text.",
    params: [source, p.string("part"), p.string("replacement")],
    returns,
    example: { script: ["str/replace", "1.2.3", ".", "$&"], result: "1$&2.3" },
    cost: { price: searchCost },
    run: strings.replaceFirst,
  }),
  operator({
    name: "str/replaceAll",
    doc: "Replaces every `part`. An empty one changes nothing.",
    params: [source, p.string("part"), p.string("replacement")],
    returns,
    example: { script: ["str/replaceAll", "1.2.3", ".", "-"], result: "1-2-3" },
    cost: { price: splitCost },
    run: strings.replaceEvery,
  }),
  searching("includes", "holds", "thou"),
  searching("startsWith", "starts with", "light"),
  searching("endsWith", "ends with", "house"),
  padding("padStart", "start", "...42"),
  padding("padEnd", "end", "42..."),
  operator({
    name: "str/repeat",
    doc: "The text, `count` times. A negative count fails.",
    params: [
      source,
      p.vetted(
        p.number("count"),
        numberThat((count) => count > -1, "0 or more"),
      ),
    ],
    returns,
    effects: Effect.fails,
    example: { script: ["str/repeat", "~", 4], result: "~~~~" },
    cost: { price: repeatCost },
    run: strings.repeatText,
  }),
  operator({
    name: "str/truncate",
    doc: "Cuts longer text so that, with `suffix` (three dots unless given), it has `length`.",
    params: [source, p.number("length"), p.optional(p.string("suffix"), "...")],
    returns,
    example: { script: ["str/truncate", "lighthouse", 8], result: "light..." },
    cost: { reads: ["peek", "none", "top"], makes: true },
    run: strings.truncate,
  }),
  operator({
    name: "str/default",
    doc: "The value, or `fallback` if it is null, missing or empty text. Both are evaluated.",
    params: [p.value("value"), p.value("fallback")],
    returns: ([value, fallback]) => join(narrow(value, ~Kind.nullish), fallback),
    example: { script: ["str/default", "", "unnamed"], result: "unnamed" },
    cost: CONSTANT,
    run: (value, fallback) => (isPresent(value) ? value : fallback),
    inline([operand, fallback], emit) {
      const { code } = emit.save(operand);
      return b.ternary(emit.call(isPresent, code), code, fallback.code);
    },
  }),
  operator({
    name: "str/template",
    doc: "Puts the object's value for each `{name}`, or nothing if it has none.",
    params: [p.text("template"), t.data("values")],
    returns,
    example: {
      script: ["str/template", "{ship} is at bay {bay}", { ship: "Tern", bay: 4 }],
      result: "Tern is at bay 4",
    },
    cost: { reads: ["top", "none"], times: 4, price: templateCost },
    run: strings.fillTemplate,
    simplify: concatenateTemplate,
  }),
];
