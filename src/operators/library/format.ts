import type { Expression } from "estree";
import * as format from "../../../runtime/format.js";
import { localeCost } from "../../../runtime/meter/text.js";
import { field } from "../../../runtime/paths.js";
import type { Json, Value } from "../../../runtime/values.js";
import type { Call, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import type { Cost } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import { fits, Kind, NULL, STRING } from "../../core/types.js";
import { invalidLiteral } from "../../diagnostics/catalogue.js";
import { describe } from "../../../runtime/errors.js";
import * as b from "../../estree/builders.js";
import { toData } from "../conversions.js";
import { generated, operator } from "../define.js";
import { p } from "../params.js";
import { lookupOf } from "../paths.js";
import { numberThat, optionsLike, type Vet } from "../vetting.js";

type Style = Parameters<typeof format.formatOptions>[0];

const n = p.number("n");
const returns = STRING;

const FORMATTING: Cost = { reads: ["none"], price: localeCost, fixed: 16 };

function isFormat(style: Style, detail: Value, locale: Value): boolean {
  try {
    format.formatNumber(0, style, detail, locale, "");
    return true;
  } catch {
    return false;
  }
}

const vetLocale: Vet = (value) =>
  value === null || isFormat("decimal", null, value)
    ? undefined
    : invalidLiteral(`There is no locale ${describe(value)}.`, 'Write a language tag, like "en-GB" or "de".');

const vetCurrency: Vet = (value) =>
  typeof value === "string" && /^[a-z]{3}$/i.test(value)
    ? undefined
    : invalidLiteral(`There is no currency ${describe(value)}.`, 'Write its code of three letters, like "EUR".');

const vetDecimals = numberThat(
  (count) => Number.isInteger(count) && count >= 0 && count <= 20,
  "a whole number from 0 to 20",
);

/** The value of a setting, if it is known. An absent one is null. */
const settingIn = ({ constant, type }: Operand): Json | undefined => (fits(type, Kind.nullish) ? null : constant);

/** With literal settings, the formatter is made when the module loads. */
function emitFormat(style: Style, amount: Operand, detail: Operand, locale: Operand, emit: Emitter): Expression {
  const [fixedDetail, fixedLocale] = [settingIn(detail), settingIn(locale)];
  if (fixedDetail === undefined || fixedLocale === undefined || !isFormat(style, fixedDetail, fixedLocale)) {
    const args = [amount.code, b.literal(style), detail.code, locale.code, emit.at];
    return emit.perform(emit.call(format.formatNumber, ...args), "formatted");
  }
  const settings = [format.localesFor(fixedLocale), format.formatOptions(style, fixedDetail) as Json];
  const made = b.construct(b.member(b.id("Intl"), "NumberFormat"), ...settings.map(b.literal));
  return b.method(emit.constant(`${style}Format`, JSON.stringify(settings), made), "format", amount.code);
}

const NO_LOCALE: Operand = { code: b.literal(null), type: NULL };

const decimal = generated({
  name: "decimal",
  params: [n, p.value("decimals"), p.value("locale")],
  returns,
  effects: Effect.fails,
  cost: FORMATTING,
  inline: ([amount, decimals, locale], emit) => emitFormat("decimal", amount, decimals, locale, emit),
});

function withSettings({ at, args: [amount, options] }: Call): Node {
  const constant = fits(options.type, Kind.nullish) && options.effects === 0 ? null : build.constantOf(options);
  const keys = ["decimals", "locale"];
  if (constant !== undefined) {
    return build.call(at, decimal, [amount, ...keys.map((key) => build.literal(at, field(constant, key) ?? null))]);
  }
  const definitions = [build.define("amount", amount), build.define("options", build.call(at, toData, [options]))];
  const [first, second] = definitions.map(
    ({ binding }) =>
      () =>
        build.ref(at, binding),
  );
  return build.bind(
    at,
    definitions,
    build.call(at, decimal, [first(), ...keys.map((key) => lookupOf(at, second(), [key]))]),
  );
}

export const formatOperators = [
  operator({
    name: "format/number",
    flow: "whole",
    doc: "A number with separators, and up to three decimals. The options are `decimals` and `locale`.",
    params: [n, p.optional(p.vetted(p.value("options"), optionsLike({ decimals: vetDecimals, locale: vetLocale })))],
    returns,
    effects: Effect.fails,
    example: { script: ["format/number", 48210.5, { decimals: 2, locale: "de" }], result: "48.210,50" },
    cost: FORMATTING,
    run: (amount, options, at) =>
      format.formatNumber(amount, "decimal", field(options, "decimals"), field(options, "locale"), at),
    simplify: withSettings,
  }),
  operator({
    name: "format/currency",
    doc: "An amount of money, by its currency's code.",
    params: [n, p.vetted(p.value("currency"), vetCurrency), p.optional(p.vetted(p.value("locale"), vetLocale))],
    returns,
    effects: Effect.fails,
    example: { script: ["format/currency", 48210.5, "GBP"], result: "£48,210.50" },
    cost: FORMATTING,
    run: (amount, currency, locale, at) => format.formatNumber(amount, "currency", currency, locale, at),
    inline: ([amount, currency, locale], emit) => emitFormat("currency", amount, currency, locale, emit),
  }),
  operator({
    name: "format/percent",
    doc: "A share as a percentage, with no decimals unless asked.",
    params: [n, p.optional(p.vetted(p.value("decimals"), vetDecimals), 0)],
    returns,
    effects: Effect.fails,
    example: { script: ["format/percent", 0.4271, 1], result: "42.7%" },
    cost: FORMATTING,
    run: (share, decimals, at) => format.formatNumber(share, "percent", decimals, null, at),
    inline: ([share, decimals], emit) => emitFormat("percent", share, decimals, NO_LOCALE, emit),
  }),
  operator({
    name: "format/bytes",
    doc: "A size, in units of 1,024.",
    params: [n],
    returns,
    example: { script: ["format/bytes", 3584], result: "3.5 KB" },
    run: format.formatBytes,
  }),
  operator({
    name: "format/ordinal",
    doc: "A number with its English ending.",
    params: [n],
    returns,
    example: { script: ["format/ordinal", 23], result: "23rd" },
    run: format.formatOrdinal,
  }),
  operator({
    name: "format/plural",
    doc: "A count, with the word that suits it.",
    params: [p.number("count"), p.string("singular"), p.string("plural")],
    returns,
    example: { script: ["format/plural", 2, "ferry", "ferries"], result: "2 ferries" },
    run: format.formatPlural,
  }),
  operator({
    name: "format/list",
    doc: 'The items as an English list, with `"and"` (the default) or `"or"` before the last.',
    params: [p.dataList("items"), p.optional(p.word("conjunction", ["and", "or"]), "and")],
    returns,
    example: { script: ["format/list", [4, 5, 9], "or"], result: "4, 5, or 9" },
    cost: { times: 4 },
    run: format.formatList,
  }),
  operator({
    name: "format/phone",
    doc: 'A North American number, with brackets in style `"US"` (the default) and only hyphens in any other. Other text stays as it is.',
    params: [p.piece("number"), p.optional(p.string("style"), "US")],
    returns,
    example: { script: ["format/phone", "212.555.0188"], result: "(212) 555-0188" },
    cost: { times: 4 },
    run: format.formatPhone,
  }),
  operator({
    name: "format/creditCard",
    doc: "A card number in fours, with all but the last four digits hidden.",
    params: [p.piece("number")],
    returns,
    example: { script: ["format/creditCard", "5555-5555-5555-4444"], result: "•••• •••• •••• 4444" },
    cost: { times: 4 },
    run: format.maskCardNumber,
  }),
];
