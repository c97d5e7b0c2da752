// What a call does with the places in its arguments. An operator that says nothing of it uses them whole.
import type { Call, Node } from "../core/ast.js";
import { constantOf } from "../core/build.js";
import { paramAt, wantsData } from "../core/signature.js";
import { BOOLEAN, fits, Kind } from "../core/types.js";
import { openContext } from "../operators/ambient.js";
import { kindName } from "../operators/common.js";
import { isTruthy, not } from "../operators/computo/compare.js";
import { getBySteps } from "../operators/computo/pointers.js";
import { asComparable, asLooseList, toBoolean } from "../operators/conversions.js";
import { lookup } from "../operators/paths.js";
import { openEntity, readField, writeField, writePath } from "../operators/records.js";
import { GAP, listOf, placesIn, SOME, UNKNOWN, type Origins } from "./origins.js";
import { Place } from "./place.js";
import type { Uses } from "./uses.js";

const keyIn = (node: Node): string => constantOf(node) as string;

export function followCall(call: Call, values: readonly Origins[], uses: Uses): Origins {
  const { at, operator, args } = call;
  const [first, ...others] = values;
  const escapeOthers = () => others.forEach((value) => uses.escape(value));
  switch (operator) {
    case openContext:
      return first;
    case lookup:
    case readField:
      return uses.follow(first, args.slice(1).map(keyIn), at, false);
    case openEntity: {
      const entity = placesIn(first).map((context) => context.member("entity"));
      uses.foresee(entity, Kind.null);
      return entity;
    }
    case writeField:
    case writePath:
      for (const record of placesIn(first)) {
        if (operator === writePath) record.written = "inside";
        else record.member(keyIn(args[1])).written ??= "here";
      }
      // Whether a computed path can be written depends on what is on the way.
      if (operator === writePath) uses.escape(first);
      escapeOthers();
      return UNKNOWN;
    case getBySteps: {
      // A computed stretch may hold slashes of its own, so only the plain keys before it are known.
      const keys = args.slice(1).map(constantOf);
      const known = keys.findIndex((key) => typeof key !== "string" || /[~/]/.test(key));
      escapeOthers();
      return uses.escape(uses.follow(first, keys.slice(0, known < 0 ? undefined : known) as string[], at, true));
    }
    case asLooseList.loose:
      uses.foresee(first, Kind.null);
      return listOf(looseItemOf(first, args[0], uses));
  }

  noteKinds(call, values, uses);
  const flow = operator.flow ?? ((operator.keeps ?? 0) & Kind.container ? "same" : undefined);
  const passesOn = (i: number) => i === 0 || flow === "same" || (flow === "items" && operator.params.length === 1);
  const sources = values.filter((value, i) => {
    const param = paramAt(operator.params, i);
    const isSource = !!flow && flow !== "whole" && passesOn(i) && !!(param.kinds & Kind.container);
    if (!isSource || wantsData(param)) uses.escape(value);
    return isSource;
  });
  const someItem = () => uses.either([...sources.map((list) => uses.itemOf(list, at)), [SOME]]);
  switch (flow) {
    case "same":
      return uses.either([...sources, [GAP]]);
    case "items":
      return listOf(someItem());
    case "item":
      return uses.either([someItem(), [GAP]]);
    // These two take a tuple apart as often as a list, so the positions are kept.
    case "head":
      return uses.follow(first, ["0"], at, true);
    case "tail":
      return [{ kind: "made", members: new Map(), rest: someItem(), tailOf: first }];
    case "length":
      uses.want(first, Kind.array | (paramAt(operator.params, 0).kinds & (Kind.string | Kind.null)), false);
      return UNKNOWN;
    case "picked":
      return picked(call, first, uses);
  }
  return UNKNOWN;
}

/** Any item of a value that counts as a list of one if it is no list. */
export function looseItemOf(value: Origins, { at, type }: Node, uses: Uses): Origins {
  if (fits(type, Kind.array)) return uses.either([uses.itemOf(value, at), [SOME]]);
  const places = placesIn(value);
  for (const place of places) place.loose = place.seen = true;
  const others = value.filter((origin) => !(origin instanceof Place));
  const made = others.filter((origin) => origin.kind === "made");
  const inner = type.kinds & Kind.array ? [...places, ...made] : places;
  return uses.either([inner.length > 0 ? uses.itemOf(inner, at) : [], others, [GAP]]);
}

function picked({ at, args }: Call, object: Origins, uses: Uses): Origins {
  const keys = constantOf(args[1]);
  if (!Array.isArray(keys) || !keys.every((key) => typeof key === "string")) return uses.escape(object);
  return [
    { kind: "made", members: new Map(keys.map((key) => [key, uses.follow(object, [key], at, false)])), rest: [] },
  ];
}

/** What the call shows of the kinds that its arguments should have. */
function noteKinds({ operator, args }: Call, values: readonly Origins[], uses: Uses): void {
  if (operator.wants) uses.want(values[0], operator.wants, false);
  else if (operator.keeps !== undefined && !(operator.keeps & Kind.null)) uses.foresee(values[0], Kind.null);
  for (const [i, value] of values.entries()) {
    const { kinds } = paramAt(operator.params, i);
    if ((kinds & Kind.data) !== Kind.data) uses.want(value, kinds, true);
    else if (operator === isTruthy || operator === toBoolean || operator === not) uses.foresee(value, Kind.null);
    else if (operator === kindName) uses.foresee(value, Kind.data);
    // A test of one value may be for any kind, and one of several is for the kinds of the others.
    else if (operator.returns === BOOLEAN && !operator.flow) {
      const other = args[i === 0 ? 1 : 0] as Node | undefined;
      uses.foresee(value, other && !(other.type.kinds & Kind.container) ? other.type.kinds : Kind.data);
    }
  }
}

/** In Almadar anything can be ordered, but what is compared with a number is meant to be one. */
export function comparedAs({ args }: Call, arg: Node): number | undefined {
  if (arg.kind !== "call" || arg.operator !== asComparable.loose) return undefined;
  const kinds = [Kind.number, Kind.string].find((kind) => args.some(({ type }) => fits(type, kind)));
  return (kinds ?? Kind.number | Kind.string) | Kind.null;
}
