// The ways in which a form that takes a list and a function becomes a core loop.
import type { Action } from "../../core/ast.js";
import type { Conversion, Param } from "../../core/signature.js";
import { plus } from "../../operators/almadar/arithmetic.js";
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

/** What to take of each item: all of it, the field that `key` names, or what a lambda written there gives. */
export function selector(key: Located | undefined, at: Located, parser: Parser): Callback {
  if (key && parser.rankAsReducer(key, key) === WRITTEN_LAMBDA) return parser.callback(key, ITEM_ROLES);
  const [item, name] = [s.hidden("item"), s.hidden("key")];
  if (!key) return { params: [item], setup: [], body: s.ref(at, item) };
  const value = parser.expression(key);
  const take = (by: Syntax) => s.call(at, byKey, s.ref(at, item), by);
  if (value.kind === "data") return { params: [item], setup: [], body: take(value) };
  return { params: [item], setup: [{ name, value }], body: take(s.ref(at, name)) };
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
