import { Kind, type Type } from "../core/types.js";
import { member, objectType, scalarsIn, union } from "./text.js";

/** `possible` has the kinds that the dialect has at all. */
export function resultType({ kinds: all, items, fields }: Type, possible: number): string {
  if ((all | Kind.undefined) === (all | Kind.data)) return "Json";
  const kinds = all & possible;
  const options = scalarsIn(kinds);
  if (kinds & Kind.array) options.push(`Array<${items ? resultType(items, possible) : "Json"}>`);
  if (kinds & Kind.object) {
    const members = [...(fields ?? [])].map(([key, type]) => member(key, resultType(type, possible)));
    options.push(members.length > 0 ? objectType(members) : "{ [key: string]: Json }");
  }
  return union(options);
}
