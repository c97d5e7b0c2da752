// The ways in which a form that takes a list and a function becomes a core loop.
import type { Action } from "../../core/ast.js";
import type { Param } from "../../core/signature.js";
import { quote, suspect } from "../../diagnostics/catalogue.js";
import type { Finding } from "../../diagnostics/diagnostic.js";
import { plus } from "../../operators/almadar/arithmetic.js";
import { asList, asLooseList, orNull, strictList, type Conversion } from "../../operators/conversions.js";
import { t } from "../../operators/define.js";
import { p } from "../../operators/params.js";
import { byKey } from "../../operators/paths.js";
import type { Located } from "../../read/located.js";
import { convert, parseArgument } from "../arguments.js";
import * as s from "../build.js";
import { WRITTEN_LAMBDA, type Callback, type Form, type Parser } from "../form.js";
import type { Syntax } from "../syntax.js";

export const ITEM_ROLES = ["item", "index"];
export const FUNCTION = t.any("function");
export const KEY = p.optional(t.data("key"));

type Walking = Extract<Syntax, { kind: "walk" }>["action"];

/** A loop over `source`, whose body is what `finish` makes of the callback's. */
export function walk(
  at: Located,
  action: Walking,
  source: Syntax,
  callback: Callback,
  finish = (body: Syntax) => body,
): Syntax {
  const { setup, params, body } = callback;
  const [item, index] = params;
  const loop = (items: Syntax): Syntax => ({
    kind: "walk",
    at,
    action,
    source: items,
    item,
    index,
    body: finish(body),
  });
  if (setup.length === 0) return loop(source);
  const name = s.hidden("items");
  return s.bind(at, [{ name, value: source }, ...setup], loop(s.ref(at, name)));
}

/** The shape and the reading of a form like `array/map`. */
export function looping(items: Param, action: Action): Pick<Form, "params" | "parse"> {
  return {
    params: [items, FUNCTION],
    parse(args, at, parser) {
      const source = parseArgument(args[0], items, at, parser);
      return walk(
        at,
        action,
        source,
        parser.callback(args[1], ITEM_ROLES),
        action === "map" ? undefined : parser.truth,
      );
    },
  };
}

/** Warns of a literal key that hardly names the field that was meant. */
function vetKey({ value }: Located): Finding | undefined {
  if (value === "asc" || value === "desc") {
    return suspect(
      `Here ${quote(value)} names a field, not a direction.`,
      "To sort by the items themselves, give null as the key.",
    );
  }
  if (typeof value !== "string" || !value.includes(".")) return undefined;
  return suspect("A key names one field, and is no path.", `For a path, write ["fn", "x", ${quote(`@x.${value}`)}].`);
}

/** What to take of each item: all of it, the field that `key` names, or what a function given there makes of it. */
export function selector(key: Located | undefined, at: Located, parser: Parser): Callback {
  if (key && parser.rankAsReducer(key, key) === WRITTEN_LAMBDA) return parser.callback(key, ITEM_ROLES);
  const [item, name] = [s.hidden("item"), s.hidden("key")];
  if (!key) return { params: [item], setup: [], body: s.ref(at, item) };
  const value = parser.expression(key);
  const take = (by: Syntax) => s.call(at, byKey, s.ref(at, item), by);
  if (value.kind === "data") {
    const finding = vetKey(key);
    if (finding) parser.report(key, finding);
    return { params: [item], setup: [], body: take(value) };
  }
  const given = s.ref(at, name);
  const body: Syntax = {
    kind: "callback",
    at,
    value: given,
    args: [s.ref(at, item)],
    lambda: "possible",
    otherwise: take(given),
  };
  return { params: [item], setup: [{ name, value }], body };
}

/** Refuses a missing list where `source` would take it for an empty one, and so in the maps and filters that feed it. */
function demanding(source: Syntax): Syntax {
  if (source.kind === "walk") return source.item ? { ...source, source: demanding(source.source) } : source;
  if (source.kind !== "call") return source;
  const { at, operator, args } = source;
  if (operator === orNull) return s.call(at, operator, demanding(args[0]));
  if (operator !== asList.loose && operator !== asLooseList.loose) return source;
  const { value } = args[0].at as Partial<Located>;
  return s.call(
    at,
    strictList,
    demanding(args[0]),
    s.data(at, typeof value === "string" && args[0].kind !== "data" ? value : ""),
  );
}

/** A list whose items are summed or ordered. Under `strict` it is an operand too, and must be there. */
export function parseOperands(source: Located, items: Param, at: Located, parser: Parser): Syntax {
  const list = parseArgument(source, items, at, parser);
  return parser.settings.strict ? demanding(list) : list;
}

/** A loop that combines a number from each item into one. */
export interface Aggregate {
  readonly name: string;
  readonly start: number;
  readonly combine: typeof plus;
  readonly conversion: Conversion;
}

export function aggregate(
  at: Located,
  how: Aggregate,
  source: Syntax,
  each: Callback,
  parser: Parser,
  key?: Located,
): Syntax {
  const state = { name: s.hidden(how.name), value: s.data(at, how.start) };
  return walk(at, { state }, source, each, (body) =>
    s.call(at, how.combine, s.ref(at, state.name), convert(body, how.conversion, at, parser, key?.value)),
  );
}
