// What is known of a value before the script runs. A type is an upper bound: every value that can occur fits it.
import { isDistribution } from "../../runtime/estimates/quantity.js";
import { isNetwork } from "../../runtime/networks/network.js";
import { isTensor } from "../../runtime/tensors/tensor.js";
import type { Json } from "../../runtime/values.js";
import type { Effects } from "./effects.js";

export const Kind = {
  null: 1,
  boolean: 2,
  finite: 4,
  nonFinite: 8,
  number: 4 | 8,
  bigint: 16,
  string: 32,
  array: 64,
  object: 128,
  container: 64 | 128,
  /** Only Almadar's operators make one. */
  undefined: 1024,
  nullish: 1 | 1024,
  json: 255,
  data: 255 | 1024,
  lambda: 256,
  /** A distribution over numbers, and one over anything else. A run does not tell them apart. */
  estimate: 2048,
  outcomes: 4096,
  distribution: 2048 | 4096,
  /** A tensor with an axis or more, and a network that the run has made. To a script they are JSON: see resolve/held.ts. */
  tensor: 8192,
  network: 16384,
  held: 8192 | 16384,
  /** What JavaScript holds as a function. */
  function: 256 | 2048 | 4096 | 8192 | 16384,
  /** No kind of its own: an array or object may have a lambda, a distribution or a network somewhere inside. */
  holdsLambda: 512,
  notData: 256 | 512 | 2048 | 4096 | 8192 | 16384,
  any: 32767,
} as const;

export interface Type {
  readonly kinds: number;
  /** If it is an array, the type of its items. */
  readonly items?: Type;
  /** If it is an object, all its keys. */
  readonly fields?: ReadonlyMap<string, Type>;
  /** If it is a lambda, how it is called. */
  readonly signature?: Signature;
  /** How many types this one is made of. */
  readonly size: number;
}

export interface Signature {
  readonly arity: number;
  readonly returns: Type;
  readonly effects: Effects;
}

/** A larger type keeps only its kinds, so that no script makes inference slow. */
const MAX_SIZE = 100;

const plainTypes = new Map<number, Type>();

/** The type with no details. There is one of each, which lets `join` see at once that two are the same. */
export function ofKinds(kinds: number): Type {
  const type = plainTypes.get(kinds) ?? { kinds, items: undefined, fields: undefined, signature: undefined, size: 1 };
  plainTypes.set(kinds, type);
  return type;
}

export const NEVER = ofKinds(0);
export const NULL = ofKinds(Kind.null);
export const UNDEFINED = ofKinds(Kind.undefined);
export const BOOLEAN = ofKinds(Kind.boolean);
export const FINITE = ofKinds(Kind.finite);
export const NUMBER = ofKinds(Kind.number);
export const OBJECT = ofKinds(Kind.object);
export const STRING = ofKinds(Kind.string);
export const DATA = ofKinds(Kind.data);
export const ANYTHING = ofKinds(Kind.any);

function compose(kinds: number, items?: Type, fields?: ReadonlyMap<string, Type>, signature?: Signature): Type {
  let size = 1 + (items?.size ?? 0) + (signature?.returns.size ?? 0);
  for (const field of fields?.values() ?? []) size += field.size;
  return size > MAX_SIZE || !(items ?? fields ?? signature)
    ? ofKinds(kinds)
    : { kinds, items, fields, signature, size };
}

function holding(members: Iterable<Type>): number {
  for (const member of members) if (member.kinds & Kind.notData) return Kind.holdsLambda;
  return 0;
}

export const arrayOf = (items: Type): Type => compose(Kind.array | holding([items]), items);

export const objectOf = (fields: ReadonlyMap<string, Type>): Type =>
  compose(Kind.object | holding(fields.values()), undefined, fields);

/** An object whose keys are not known, and whose values are, or come from, values of these types. */
export const objectFrom = (parts: readonly Type[]): Type => ofKinds(Kind.object | holding(parts));

export function lambdaOf(signature: Signature): Type {
  const returns = signature.returns.size < MAX_SIZE ? signature.returns : ofKinds(signature.returns.kinds);
  return compose(Kind.lambda, undefined, undefined, { ...signature, returns });
}

export function kindOf(value: unknown): number {
  switch (typeof value) {
    case "number":
      return Number.isFinite(value) ? Kind.finite : Kind.nonFinite;
    case "string":
      return Kind.string;
    case "boolean":
      return Kind.boolean;
    case "bigint":
      return Kind.bigint;
    case "function":
      if (isDistribution(value)) return Kind.distribution;
      return isTensor(value) ? Kind.tensor : isNetwork(value) ? Kind.network : Kind.lambda;
    case "object":
      return value === null ? Kind.null : Array.isArray(value) ? Kind.array : Kind.object;
    default:
      return Kind.undefined;
  }
}

export function typeOfValue(value: Json, depth = 8): Type {
  if (typeof value !== "object" || value === null || depth === 0) return ofKinds(kindOf(value));
  if (Array.isArray(value)) return arrayOf(joinAll(value.map((item) => typeOfValue(item, depth - 1))));
  return objectOf(new Map(Object.keys(value).map((key) => [key, typeOfValue(value[key], depth - 1)])));
}

/** The type of a value that has either. */
export function join(a: Type, b: Type): Type {
  if (a === b || b.kinds === 0) return a;
  if (a.kinds === 0) return b;
  const detail = <T>(kind: number, x: T | undefined, y: T | undefined, both: (x: T, y: T) => T | undefined) =>
    !(a.kinds & kind) ? y : !(b.kinds & kind) ? x : x && y && both(x, y);
  return compose(
    a.kinds | b.kinds,
    detail(Kind.array, a.items, b.items, join),
    detail(Kind.object, a.fields, b.fields, joinFields),
    detail(Kind.lambda, a.signature, b.signature, () => undefined),
  );
}

export const joinAll = (types: readonly Type[]): Type => types.reduce(join, NEVER);

function joinFields(a: ReadonlyMap<string, Type>, b: ReadonlyMap<string, Type>): Map<string, Type> | undefined {
  const joined = new Map<string, Type>();
  for (const [key, type] of a) {
    const other = b.get(key);
    if (!other) return undefined;
    joined.set(key, join(type, other));
  }
  return a.size === b.size ? joined : undefined;
}

/** The type once a check has shown that the value is one of `kinds`. */
export function narrow(type: Type, kinds: number): Type {
  const left = type.kinds & kinds & ~Kind.holdsLambda;
  const all = left & Kind.container ? left | (type.kinds & Kind.holdsLambda) : left;
  if (all === type.kinds) return type;
  const items = left & Kind.array ? type.items : undefined;
  const fields = left & Kind.object ? type.fields : undefined;
  return compose(all, items, fields, left & Kind.lambda ? type.signature : undefined);
}

/** Whether every value of the type is one of `kinds`. */
export const fits = (type: Type, kinds: number): boolean => (type.kinds & ~kinds & ~Kind.holdsLambda) === 0;

/** Whether the type has values, and none is one of `kinds`. */
export const clashes = (type: Type, kinds: number): boolean =>
  type.kinds !== 0 && (type.kinds & kinds & ~Kind.holdsLambda) === 0;

/** The type of a value or of anything inside it. */
export const anyPartOf = (type: Type): Type => (type.kinds & Kind.notData ? ANYTHING : DATA);

export const itemsOf = (type: Type): Type => type.items ?? anyPartOf(type);

/** The type once each value of those kinds, at any depth, is replaced. `by` gives the type of what stands for some of the kinds. */
export function replacedIn(type: Type, replaced: number, by: (kinds: number) => Type): Type {
  const { kinds, items, fields } = type;
  if (!(kinds & (replaced | Kind.holdsLambda))) return type;
  const inner = (part: Type): Type => replacedIn(part, replaced, by);
  const unknown = (kind: number): Type => ofKinds(kinds & (kind | Kind.holdsLambda));
  const object = fields
    ? objectOf(new Map([...fields].map(([key, field]) => [key, inner(field)])))
    : unknown(Kind.object);
  return joinAll([
    narrow(type, ~(Kind.container | replaced)),
    kinds & replaced ? by(kinds) : NEVER,
    kinds & Kind.array ? (items ? arrayOf(inner(items)) : unknown(Kind.array)) : NEVER,
    kinds & Kind.object ? object : NEVER,
  ]);
}

export const isIndex = (key: string): boolean => /^(0|[1-9]\d{0,8})$/.test(key);

/** The type of the member named `key`, where there is one. */
export function memberOf(type: Type, key: string): Type {
  const item = type.kinds & Kind.array && /^\d+$/.test(key) ? itemsOf(type) : NEVER;
  if (!(type.kinds & Kind.object)) return item;
  return join(item, type.fields ? (type.fields.get(key) ?? NEVER) : anyPartOf(type));
}

export const hasField = (type: Type, key: string): boolean => fits(type, Kind.object) && !!type.fields?.has(key);

const NOUNS: [number, string][] = [
  [Kind.number, "a number"],
  [Kind.bigint, "an integer too long for a double"],
  [Kind.string, "a string"],
  [Kind.boolean, "a boolean"],
  [Kind.array | Kind.tensor, "an array"],
  [Kind.object | Kind.network, "an object"],
  [Kind.lambda, "a lambda"],
  [Kind.distribution, "a distribution"],
  [Kind.null, "null"],
];

export function describeKinds(kinds: number): string {
  if (kinds === Kind.undefined) return "undefined";
  const named = kinds & Kind.number ? kinds & ~Kind.bigint : kinds;
  return NOUNS.flatMap(([kind, noun]) => (named & kind ? [noun] : [])).join(" or ");
}
