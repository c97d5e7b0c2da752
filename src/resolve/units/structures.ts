// The operators that move the members of lists and objects. A pattern would ask for one unit throughout, and a table has many.
import { compareText } from "../../../runtime/order.js";
import { parsePointer } from "../../../runtime/pointer.js";
import type { SortField } from "../../../runtime/sorting.js";
import type { Call } from "../../core/ast.js";
import { constantOf } from "../../core/build.js";
import { raise } from "./arithmetic.js";
import type { Context } from "./context.js";
import { either } from "./join.js";
import { follow, fromEntries, keyIn, memberOf, merge, withMember } from "./members.js";
import type { Shape } from "./shape.js";
import { BARE, bare, constantIn, isExact, itemsIn, list, LOST, membersIn, struct, withoutConstants } from "./shape.js";

type Rule = (args: readonly Shape[], call: Call, context: Context) => Shape;

const tuple = (...items: Shape[]): Shape => list(items, true);
const unordered = (shape: Shape): Shape => list(itemsIn(shape), false);
const dotted = (path: Shape): string[] | undefined => keyIn(path)?.split(".");

/** A value that is no list adds itself, unless it may be a list after all. */
function concatenate(parts: readonly Shape[]): Shape {
  const exact = parts.every((part) => isExact(part) || part.kind === "struct");
  return list(parts.flatMap(itemsIn), exact);
}

export function flatten(lists: Shape): Shape {
  const whole = concatenate(itemsIn(lists));
  return isExact(lists) ? whole : unordered(whole);
}

/** The items at each position of lists that are walked in step, if those are known. */
export function rowsOf(lists: readonly Shape[]): Shape[][] | undefined {
  if (lists.length === 0 || !lists.every(isExact)) return undefined;
  const length = Math.min(...lists.map(({ items }) => items.length));
  return Array.from({ length }, (_, i) => lists.map(({ items }) => items[i]));
}

function zip([left, right]: readonly Shape[]): Shape {
  const rows = rowsOf([left, right]);
  const pairs = (rows ?? itemsIn(right).map((item) => [either(itemsIn(left)), item])).map((row) => tuple(...row));
  return list(pairs, !!rows);
}

function enumerate([items]: readonly Shape[]): Shape {
  const pairs = itemsIn(items).map((item, i) => tuple(isExact(items) ? bare(i) : BARE, item));
  return list(pairs, isExact(items));
}

/** Lists something for each member, in JavaScript's order of keys or else `sorted`. */
function listing(make: (key: Shape, value: Shape) => Shape, sorted = false): Rule {
  return ([object]) => {
    const isKnown = object.kind === "struct" && object.others.length === 0;
    const entries = isKnown ? Object.entries(Object.fromEntries(object.fields)) : [];
    if (sorted) entries.sort(([a], [b]) => compareText(a, b));
    const items = isKnown
      ? entries.map(([key, value]) => make(bare(key), value))
      : membersIn(object).map((value) => make(BARE, value));
    return list(items, isKnown);
  };
}

function selecting(keeps: boolean): Rule {
  return ([object, keys]) => {
    const names = itemsIn(keys).map(keyIn);
    if (object.kind !== "struct" || names.includes(undefined)) return object;
    const fields = [...object.fields].filter(([key]) => names.includes(key) === keeps);
    return struct(fields, object.others);
  };
}

const fromPairs: Rule = ([pairs]) =>
  fromEntries(itemsIn(pairs).map((pair) => [memberOf(pair, "0"), memberOf(pair, "1")]));

const assembled: Rule = ([keys, values, wanted]) => {
  const isWanted = (i: number) => !isExact(wanted) || constantIn(memberOf(wanted, `${i}`)) !== false;
  const rows = rowsOf([keys, values])?.filter((_, i) => isWanted(i));
  return rows ? fromEntries(rows as [Shape, Shape][]) : struct([], itemsIn(values));
};

const grouped: Rule = ([items, names]) => {
  const rows = rowsOf([items, names]);
  if (!rows?.every(([, name]) => keyIn(name) !== undefined)) return struct([], [list([either(itemsIn(items))], false)]);
  const groups = new Map<string, Shape[]>();
  for (const [item, name] of rows) {
    const key = keyIn(name) as string;
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return struct([...groups].map(([key, group]) => [key, list(group, true)]));
};

const sorted: Rule = ([items, values], { at }, { mix }) =>
  mix(itemsIn(values), at) === LOST ? LOST : unordered(items);

const sort: Rule = ([items], call, context) => {
  const columns = (constantOf(call.args[1]) as unknown as SortField[]).map(({ path }) =>
    itemsIn(items).map((item) => follow(item, path)),
  );
  return columns.some((column) => context.mix(column, call.at) === LOST) ? LOST : unordered(items);
};

const summary: Rule = ([samples], { at }, { mix }) => {
  const mean = withoutConstants(mix(itemsIn(samples), at));
  return struct(Object.entries({ mean, variance: raise(mean, 2), samples, acceptRate: BARE }));
};

const histogram: Rule = ([samples], { at }, { mix }) => {
  const binEdges = list([withoutConstants(mix(itemsIn(samples), at))], false);
  return struct(Object.entries({ binEdges, counts: list([BARE], false) }));
};

/** By the name of the operator. */
export const STRUCTURES = new Map(
  Object.entries<Rule>({
    lookup: ([target, ...keys]) => follow(target, keys.map(keyIn) as string[]),
    byKey([item, key]) {
      const name = constantIn(key) === null ? "" : keyIn(key);
      return name === "" ? item : follow(item, name === undefined ? undefined : [name]);
    },
    get([target, pointer]) {
      const text = keyIn(pointer);
      return follow(target, text === undefined ? undefined : parsePointer(text));
    },
    "object/get": ([target, path, fallback], { at }, { mix }) => mix([follow(target, dotted(path)), fallback], at),
    "object/set"([target, path, value]) {
      const keys = dotted(path);
      return keys ? withMember(target, keys, value) : merge([target, struct([], [value])], false);
    },
    merge: (objects) => merge(objects, false),
    "object/deepMerge": (objects) => merge(objects, true),
    "object/clone": ([object]) => object,
    "object/deepClone": ([object]) => object,
    pick: selecting(true),
    "object/pick": selecting(true),
    omit: selecting(false),
    "object/omit": selecting(false),
    keys: listing((key) => key, true),
    "object/keys": listing((key) => key),
    values: listing((_, value) => value, true),
    "object/values": listing((_, value) => value),
    "object/entries": listing(tuple),
    objFromPairs: fromPairs,
    "object/fromEntries": fromPairs,
    assembled,
    append: concatenate,
    concat: concatenate,
    cons: ([item, items]) => concatenate([tuple(item), items]),
    "array/prepend": ([items, item]) => concatenate([tuple(item), items]),
    "array/append": ([items, item]) => concatenate([items, tuple(item)]),
    "array/insert": ([items, , item]) => unordered(concatenate([items, tuple(item)])),
    "array/flatten": ([items]) => flatten(items),
    "array/shuffle": ([items]) => unordered(items),
    chunk: ([items]) => list([list([either(itemsIn(items))], false)], false),
    zip,
    "array/zip": zip,
    enumerate,
    grouped,
    sort,
    sorted,
    sortedStrictly: sorted,
    summary,
    "prob/histogram": histogram,
    awaited: ([value]) => value,
    "async/all": (branches) => tuple(...branches),
  }),
);
