import { PRINTED } from "../core/distributions.js";
import { Kind, type Type } from "../core/types.js";
import type { Checked } from "../inputs/check-paths.js";
import { GAP, SOME, UNKNOWN, type Made, type Origins } from "../inputs/origins.js";
import { Place } from "../inputs/place.js";
import { schemaType } from "./schema-type.js";
import { member, objectType, scalarsIn, union } from "./text.js";

/** The type of a result. A part that is passed on from an input has the type of its place. `possible` has the dialect's kinds. */
export function resultType(whole: Type, result: Origins, possible: number, checked: Checked | undefined): string {
  return typeOf(whole, result);

  function typeOf({ kinds: all, items, fields }: Type, origins: Origins): string {
    const sources = [...new Set(origins)].filter((origin) => origin !== SOME);
    const passedOn = union(sources.map((origin) => (origin instanceof Place ? typeAt(origin) : "unknown")));
    if (sources.length > 0 && passedOn !== "unknown") return passedOn;
    if ((all | Kind.undefined) === (all | Kind.data)) return "Json";

    const kinds = all & possible;
    const options = scalarsIn(kinds);
    const inside = (parts: (made: Made) => Origins): Origins =>
      sources.flatMap((origin) => (origin === GAP ? [] : origin.kind === "made" ? parts(origin) : UNKNOWN));
    if (kinds & Kind.array) {
      const parts = inside(({ rest, members }) => [rest, ...members.values()].flat());
      options.push(`Array<${items ? typeOf(items, parts) : "Json"}>`);
    }
    if (kinds & Kind.object) {
      const partsAt = (key: string) => inside(({ members }) => members.get(key) ?? UNKNOWN);
      const members = [...(fields ?? [])].map(([key, type]) => member(key, typeOf(type, partsAt(key))));
      if (fields === PRINTED.fields) members.push("readonly samples: Float64Array");
      options.push(members.length > 0 ? objectType(members) : "{ [key: string]: Json }");
    }
    return union(options);
  }

  function typeAt(place: Place): string {
    if (!(place.must & (Kind.container | Kind.undefined))) return union(scalarsIn(place.must));
    const { cases, optional } = checked?.verdictOn(place) ?? {};
    if (!checked || !cases) return "unknown";
    return union([schemaType(checked.schema, cases), ...(optional && possible & Kind.undefined ? ["undefined"] : [])]);
  }
}
