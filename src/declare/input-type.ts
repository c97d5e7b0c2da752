// The type of an input, from what the script does with it.
import { isIndex, Kind } from "../core/types.js";
import type { Place } from "../inputs/place.js";
import { member, objectType, openType, scalarsIn, union } from "./text.js";

export const isInsistedOn = ({ must }: Place): boolean => must !== Kind.data && !(must & Kind.undefined);

function kindsAt({ must, wanted, foreseen, loose, each, members }: Place): number {
  if (must !== Kind.data && must !== 0) return must & Kind.json;
  const listed = loose ? Kind.array : 0;
  const kinds = wanted | listed | (each ? Kind.array : 0) | (members.size > 0 ? Kind.object : 0);
  return (kinds ? kinds | foreseen : Kind.json) & Kind.json;
}

export function membersAt({ members }: Place): string[] {
  const all = [...members].map(([key, place]) => member(key, inputType(place), !place.required || isIndex(key)));
  // With `length` any array fits too, and with `0` one that is written out is checked item by item.
  const more = [...members.keys()].some(isIndex) ? ["0", "length"].filter((key) => !members.has(key)) : [];
  return [...all, ...more.map((key) => member(key, "unknown", true))];
}

export function inputType(place: Place): string {
  const kinds = kindsAt(place);
  // An item that the script takes by its position may be unlike the others, as a header is.
  const singled = [...place.members].flatMap(([key, one]) => (isIndex(key) ? one : []));
  const item = place.each ? union([place.each, ...singled].map(inputType)) : "unknown";
  if (kinds === Kind.json || (place.loose && item === "unknown")) return "unknown";
  const options = scalarsIn(kinds);
  const isIndexed = item === "unknown" && singled.length > 0;
  const list = place.loose ? `Items<${item}>` : `ReadonlyArray<${item}>`;
  const containers = [
    ...(kinds & Kind.array && !isIndexed ? [list] : []),
    ...(kinds & Kind.object ? [openType(membersAt(place))] : []),
    ...(kinds & Kind.array && isIndexed && !(kinds & Kind.object)
      ? [`(${list} & ${objectType(membersAt(place))})`]
      : []),
  ];
  return union([...containers, ...options]);
}
