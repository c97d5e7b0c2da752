// The type of an input, or of a part of it, from its JSON Schema.
import type { Json } from "../../runtime/values.js";
import { Kind } from "../core/types.js";
import {
  isRequired,
  keysOf,
  prefixLength,
  type Schema,
  schemasOfItem,
  schemasOfMember,
  type Case,
} from "../inputs/schema.js";
import { member, objectType, openType, quoted, scalarsIn, union } from "./text.js";

/** Past this many object and array types, or this deep, the rest is `unknown`. */
const MAX_CONTAINERS = 2000;
const MAX_DEPTH = 32;

export function schemaType(schema: Schema, cases: readonly Case[]): string {
  /** The parts of the containers that are being written. One that comes again inside itself is `unknown` there. */
  const open: Case["parts"][] = [];
  let containers = 0;
  return union(cases.flatMap(optionsOf));

  function typeOf(schemas: readonly Json[]): string {
    return union(schema.casesOf(schemas).flatMap(optionsOf));
  }

  function optionsOf(one: Case): string[] {
    const { kinds, values, parts } = one;
    if (values && !(kinds & Kind.container)) return values.map(literalType);
    // A schema that names keys or items, and no type, is meant for that one kind of value.
    const implied = (keysOf(one).size > 0 ? Kind.object : 0) | (parts.some((part) => "items" in part) ? Kind.array : 0);
    const meant = kinds === Kind.json ? implied : kinds;
    if (meant === 0) return ["unknown"];
    const scalars = scalarsIn(meant & ~Kind.bigint);
    if (!(meant & Kind.container)) return scalars;
    const repeats = open.some((outer) => parts.every((part) => outer.includes(part) || "$ref" in part));
    if (repeats || open.length > MAX_DEPTH || ++containers > MAX_CONTAINERS) return ["unknown"];
    open.push(parts);
    const made = [...(meant & Kind.array ? [arrayType(one)] : []), ...(meant & Kind.object ? [recordType(one)] : [])];
    open.pop();
    return [...made, ...scalars];
  }

  function arrayType(one: Case): string {
    const items = Array.from({ length: prefixLength(one) + 1 }, (_, index) => typeOf(schemasOfItem(one, index)));
    return `ReadonlyArray<${union(items.filter((item) => item !== "never"))}>`;
  }

  function recordType(one: Case): string {
    const members = [...keysOf(one)].map((key) =>
      member(key, typeOf(schemasOfMember(one, key)), !isRequired(one, key)),
    );
    const others = typeOf(schemasOfMember(one));
    if (members.length === 0 && others !== "unknown") return `{ [key: string]: ${others} }`;
    return others === "never" ? objectType(members) : openType(members);
  }
}

function literalType(value: Json): string {
  if (typeof value === "string") return quoted(value);
  return typeof value === "bigint"
    ? `${value}n`
    : typeof value === "number" && !isFinite(value)
      ? "number"
      : JSON.stringify(value);
}
