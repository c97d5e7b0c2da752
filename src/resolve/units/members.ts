// Reading and replacing what is inside a list or an object.
import { isIndex } from "../../core/types.js";
import { either } from "./join.js";
import { BARE, constantIn, isExact, list, LOST, membersIn, NEVER, struct, UNKNOWN, type Shape } from "./shape.js";

export function keyIn(shape: Shape): string | undefined {
  const key = constantIn(shape);
  return typeof key === "string" || typeof key === "number" ? `${key}` : undefined;
}

export function memberOf(shape: Shape, key: string): Shape {
  if (shape.kind === "struct") return shape.fields.get(key) ?? either(shape.others);
  if (key === "length" && (shape.kind === "list" || shape.kind === "quantity")) return BARE;
  if (shape.kind !== "list") return shape.kind === "bare" ? BARE : shape;
  if (!isIndex(key)) return NEVER;
  return shape.exact ? (shape.items[Number(key)] ?? NEVER) : either(shape.items);
}

/** What is at the end of a path. One that is not known may lead to any depth. */
export function follow(shape: Shape, path: readonly string[] | undefined): Shape {
  if (path) return path.reduce(memberOf, shape);
  const member = either(membersIn(shape));
  return member.kind === "list" || member.kind === "struct" ? LOST : member.kind === "bare" ? BARE : member;
}

/** An object from keys and values, of which the last of two alike wins. */
export function fromEntries(entries: readonly (readonly [key: Shape, value: Shape])[]): Shape {
  const [fields, others] = [new Map<string, Shape>(), [] as Shape[]];
  for (const [key, value] of entries) {
    const name = keyIn(key);
    if (name === undefined) others.push(value);
    else fields.set(name, value);
  }
  return struct(fields, others);
}

export function merge(objects: readonly Shape[], deep: boolean): Shape {
  const [fields, others] = [new Map<string, Shape>(), [] as Shape[]];
  for (const object of objects) {
    if (constantIn(object) === null) continue;
    const unnamed = object.kind === "struct" ? object.others : membersIn(object);
    // An input that overrides a default with a unit is meant to have that unit.
    for (const [key, old] of unnamed.length > 0 ? fields : []) {
      const kept = old.kind === "quantity" ? unnamed.filter((shape) => shape !== UNKNOWN) : unnamed;
      fields.set(key, either([old, ...kept]));
    }
    for (const [key, field] of object.kind === "struct" ? object.fields : []) {
      const old = fields.get(key);
      fields.set(key, deep && old?.kind === "struct" && field.kind === "struct" ? merge([old, field], true) : field);
    }
    others.push(...unnamed);
  }
  return struct(fields, others);
}

export function withMember(shape: Shape, [key, ...rest]: readonly string[], value: Shape): Shape {
  if (key === undefined) return value;
  const member = withMember(memberOf(shape, key), rest, value);
  if (shape.kind !== "list") return merge([shape, struct([[key, member]])], false);
  const index = isExact(shape) && isIndex(key) ? Number(key) : Infinity;
  if (index >= shape.items.length) return list([...shape.items, member], false);
  const items = shape.items.map((item, i) => (i === index ? member : item));
  return list(items, true);
}
