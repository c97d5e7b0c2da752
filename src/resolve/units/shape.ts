// What is known of the units in a value.
import type { Json } from "../../../runtime/values.js";
import type { Unit } from "../../core/units.js";
import type { Site } from "../../diagnostics/diagnostic.js";

export type Shape = Blank | Bare | Quantity | List | Struct | Callable;

/**
 * `never` has no value. `unknown`, as an input is, has a unit that a sum may show. `lost` has none that can be relied on, and
 * spreads to all that is made of it: so one slip gives one diagnostic.
 */
interface Blank {
  readonly kind: "never" | "unknown" | "lost";
}

/** Made only of literals. It takes the unit that a sum needs, and has none in a product. So do text, booleans and null. */
interface Bare {
  readonly kind: "bare";
  /** Exponents, keys and indices need this. */
  readonly constant?: Json;
}

/** A number or a distribution. If the value is in fact a list or an object, all in it has this unit. */
export interface Quantity {
  readonly kind: "quantity";
  readonly unit: Unit;
  readonly written?: string;
}

interface Container {
  readonly size: number;
  readonly depth: number;
}

/** If it is `exact`, it has just these items. If not, it has any number of each, in any order. */
export interface List extends Container {
  readonly kind: "list";
  readonly items: readonly Shape[];
  readonly exact: boolean;
}

export interface Struct extends Container {
  readonly kind: "struct";
  readonly fields: ReadonlyMap<string, Shape>;
  /** What it has under keys that are not known. */
  readonly others: readonly Shape[];
}

export interface Callable {
  readonly kind: "callable";
  /** Undefined if it is one of several lambdas that differ in this. */
  readonly arity: number | undefined;
  readonly call: (args: readonly Shape[], at: Site) => Shape;
  readonly choices?: readonly Callable[];
}

export const NEVER: Shape = { kind: "never" };
export const UNKNOWN: Shape = { kind: "unknown" };
export const LOST: Shape = { kind: "lost" };
export const BARE: Shape = { kind: "bare" };

/** Anything larger is lost, so that no script makes inference slow. */
const MAX = { size: 10_000, depth: 24, names: 64, power: 1e6 };

export const isContainer = (shape: Shape): shape is List | Struct => shape.kind === "list" || shape.kind === "struct";

export const constantIn = (shape: Shape): Json | undefined => (shape.kind === "bare" ? shape.constant : undefined);

export const bare = (constant: Json): Shape => ({ kind: "bare", constant });

export function quantity(unit: Unit): Shape {
  const isSmall = unit.size <= MAX.names && [...unit.values()].every((power) => Math.abs(power) <= MAX.power);
  return isSmall ? { kind: "quantity", unit } : LOST;
}

function measure(members: readonly Shape[]): Container | undefined {
  let [size, depth] = [1, 1];
  for (const member of members) {
    size += isContainer(member) ? member.size : 1;
    if (isContainer(member)) depth = Math.max(depth, member.depth + 1);
  }
  return size <= MAX.size && depth <= MAX.depth ? { size, depth } : undefined;
}

export function list(given: readonly Shape[], exact: boolean): Shape {
  const items = exact ? given : [...new Set(given)].filter((item) => item !== NEVER);
  const extent = measure(items);
  return extent ? { kind: "list", items, exact, ...extent } : LOST;
}

export function struct(fields: Iterable<readonly [string, Shape]>, more: readonly Shape[] = []): Shape {
  const [known, others] = [new Map(fields), [...new Set(more)]];
  const extent = measure([...known.values(), ...others]);
  return extent ? { kind: "struct", fields: known, others, ...extent } : LOST;
}

export function shapeOf(value: Json, depth = 0): Shape {
  if (typeof value !== "object" || value === null) return bare(value);
  if (depth === MAX.depth) return BARE;
  const inner = (member: Json) => shapeOf(member, depth + 1);
  const shape = Array.isArray(value)
    ? list(value.map(inner), true)
    : struct(Object.entries(value).map(([key, member]) => [key, inner(member)]));
  return shape === LOST ? BARE : shape;
}

/** The shape with everything that is no container changed. */
export function mapLeaves(shape: Shape, change: (leaf: Shape) => Shape): Shape {
  if (!isContainer(shape)) return change(shape);
  const inner = (member: Shape) => mapLeaves(member, change);
  if (shape.kind === "list") return list(shape.items.map(inner), shape.exact);
  const fields = [...shape.fields].map(([key, field]) => [key, inner(field)] as const);
  return struct(fields, shape.others.map(inner));
}

export const withoutConstants = (shape: Shape): Shape =>
  mapLeaves(shape, (leaf) => (leaf.kind === "bare" ? BARE : leaf));

/** What the items of a value may be. One that is no list stands for its own. */
export const itemsIn = (shape: Shape): readonly Shape[] =>
  shape.kind === "list" ? shape.items : [shape.kind === "bare" ? BARE : shape];

export const membersIn = (shape: Shape): readonly Shape[] =>
  shape.kind === "struct" ? [...shape.fields.values(), ...shape.others] : itemsIn(shape);

export const isExact = (shape: Shape): shape is List & { exact: true } => shape.kind === "list" && shape.exact;
