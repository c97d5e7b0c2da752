// The shape of a value that is any of several.
import { sameUnit } from "../../core/units.js";
import type { Callable, List, Quantity, Shape, Struct } from "./shape.js";
import { BARE, constantIn, isContainer, isExact, itemsIn, list, LOST, NEVER, struct, UNKNOWN } from "./shape.js";

type Clash = (first: Quantity, second: Quantity) => void;

/** For values that must have one unit, as the terms of a sum or the branches of an `if` must. */
export const mix = (shapes: readonly Shape[], clash: Clash): Shape => join(shapes, clash);

/** For values that may differ, as the items of a list may. Only what they have in common is kept. */
export const either = (shapes: readonly Shape[]): Shape => join(shapes, undefined);

function join(all: readonly Shape[], clash: Clash | undefined): Shape {
  const shapes = [...new Set(all)].filter((shape) => shape !== NEVER);
  if (shapes.length <= 1) return shapes[0] ?? NEVER;
  // A bare value, such as null, gives way to any other.
  const rest = shapes.filter(({ kind }) => kind !== "bare");
  if (rest.length === 0) return shapes.every((shape) => constantIn(shape) === constantIn(shapes[0])) ? shapes[0] : BARE;
  if (rest.length === 1) return rest[0];
  if (rest.every((shape) => shape.kind === "callable")) return joinCallables(rest);

  const scalars = rest.filter((shape) => !isContainer(shape));
  const [lists, structs] = [rest.filter((one) => one.kind === "list"), rest.filter((one) => one.kind === "struct")];
  if (scalars.length === rest.length) return joinScalars(scalars, clash);
  if (rest.includes(LOST) || (lists.length > 0 && structs.length > 0)) return LOST;
  return lists.length > 0 ? joinLists(lists, scalars, clash) : joinStructs(structs, scalars, clash);
}

function joinScalars(shapes: readonly Shape[], clash: Clash | undefined): Shape {
  const quantities = shapes.filter((shape) => shape.kind === "quantity");
  const unlike = quantities.find(({ unit }) => !sameUnit(unit, quantities[0].unit));
  if (unlike) clash?.(quantities[0], unlike);
  if (unlike || shapes.includes(LOST)) return LOST;
  if (quantities.length === 0 || (!clash && quantities.length < shapes.length)) return UNKNOWN;
  return quantities.find(({ written }) => written) ?? quantities[0];
}

function joinLists(lists: readonly List[], scalars: readonly Shape[], clash: Clash | undefined): Shape {
  const { items } = lists[0];
  if (scalars.length > 0 || !lists.every((other) => isExact(other) && other.items.length === items.length)) {
    const sides = [...lists, ...scalars].map(itemsIn);
    // Lists that each have one unit throughout must agree on it. One with several is a table.
    const common = clash ? sides.map(either).filter(({ kind }) => kind === "quantity") : [];
    return join(common, clash) === LOST ? LOST : list(sides.flat(), false);
  }
  const column = (i: number) => lists.map((other) => other.items[i]);
  const joined = items.map((_, i) => join(column(i), clash));
  return list(joined, true);
}

function joinStructs(structs: readonly Struct[], scalars: readonly Shape[], clash: Clash | undefined): Shape {
  const columns = new Map<string, Shape[]>();
  for (const [key, field] of structs.flatMap(({ fields }) => [...fields])) {
    if (!columns.get(key)?.push(field)) columns.set(key, [field, ...scalars]);
  }
  const open = structs.filter(({ others }) => others.length > 0);
  const fields = [...columns].map(([key, column]) => {
    const unnamed = open.flatMap(({ fields, others }) => (fields.has(key) ? [] : either(others)));
    return [key, join([...column, ...unnamed], clash)] as const;
  });
  return struct(fields, [...open.flatMap(({ others }) => others), ...scalars]);
}

function joinCallables(callables: readonly Callable[]): Shape {
  const choices = [...new Set(callables.flatMap((callable) => callable.choices ?? callable))];
  const whole = callables.find((callable) => callable.choices?.length === choices.length);
  if (whole || choices.length > 16) return whole ?? LOST;
  const arity = choices.every((choice) => choice.arity === choices[0].arity) ? choices[0].arity : undefined;
  return { kind: "callable", arity, choices, call: (args, at) => either(choices.map(({ call }) => call(args, at))) };
}

/** What a parameter is taken for in the next round of a recursion. This stops changing after a few rounds. */
export function widen(before: Shape, after: Shape): Shape {
  const shrinks = isExact(before) && isExact(after) && after.items.length < before.items.length;
  return shrinks && before.items.length <= 12 ? after : either([before, after]);
}
