// What happens to a value, as marks on the places that it may come from.
import { isIndex, Kind } from "../core/types.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { GAP, OTHER, placesIn, SOME, UNKNOWN, type Closure, type Origin, type Origins } from "./origins.js";
import { Place } from "./place.js";

const MAX_ORIGINS = 32;
/** Deeper than this, a place is used whole. */
const MAX_DEPTH = 64;

/** A form that reaches into a value, over all the ways in which it is evaluated. */
export interface Reach {
  readonly at: Site;
  /** How many steps it takes itself. */
  readonly steps: number;
  readonly places: Set<Place>;
  /** The value may be something else than a place. */
  elsewhere: boolean;
}

export class Uses {
  readonly root = new Place();
  private readonly reached = new Map<Site, Map<string, Reach>>();
  private readonly escaped = new Set<Origin>();
  /** Whether every run that succeeds evaluates the present node, and whether a `try` is around it. */
  certain = true;
  guarded = false;

  constructor(private readonly callBlindly: (closure: Closure) => void) {}

  get reaches(): Reach[] {
    return [...this.reached.values()].flatMap((byKeys) => [...byKeys.values()]);
  }

  escape(value: Origins): Origins {
    for (const origin of value) {
      if (origin instanceof Place) origin.whole = true;
      else if (!this.escaped.has(origin)) {
        this.escaped.add(origin);
        if (origin.kind === "lambda") this.callBlindly(origin);
        if (origin.kind === "made") for (const part of [origin.rest, ...origin.members.values()]) this.escape(part);
      }
    }
    return UNKNOWN;
  }

  either(values: readonly Origins[]): Origins {
    if (values.length === 1) return values[0];
    const all = [...new Set(values.flat())];
    return all.length > MAX_ORIGINS ? this.escape(all) : all;
  }

  /** The value is meant to be one of `kinds`, and if that is `checked` the run fails on any other. */
  want(value: Origins, kinds: number, checked: boolean): void {
    for (const place of placesIn(value)) {
      place.seen = true;
      place.wanted |= kinds & Kind.data;
      if (checked && this.certain && value.length === 1) place.must &= kinds;
      if (this.guarded) place.foreseen |= Kind.null;
    }
  }

  foresee(value: Origins, kinds: number): void {
    for (const place of placesIn(value)) place.foreseen |= kinds & Kind.data;
  }

  /** The value at `keys`. If it is `checked`, as in Computo, the run fails without one. */
  follow(from: Origins, keys: readonly string[], at: Site, checked: boolean): Origins {
    let value = from;
    for (const key of keys) {
      const isOnlyWay = checked && this.certain && value.length === 1;
      this.want(value, Kind.object | (isIndex(key) ? Kind.array : 0) | (checked ? 0 : Kind.null), checked);
      value = this.either(value.map((origin) => this.memberOf(origin, key)));
      for (const place of placesIn(value)) {
        place.seen = true;
        place.required ||= isOnlyWay && from[0] instanceof Place;
        place.measured ||= !checked && key === "length";
        if (!checked || this.guarded) place.foreseen |= Kind.null;
      }
    }
    this.note(at, keys, from, value);
    return value;
  }

  /** Any item of a list. */
  itemOf(list: Origins, at: Site): Origins {
    const item = this.either(
      list.map((origin) => {
        if (origin instanceof Place) return depthOf(origin) < MAX_DEPTH ? [origin.item()] : this.escape([origin]);
        if (origin.kind === "made") return this.either([origin.rest, ...origin.members.values()]);
        return [origin === GAP ? SOME : origin];
      }),
    );
    this.note(at, [""], list, item);
    return item;
  }

  private memberOf(origin: Origin, key: string): Origins {
    if (origin instanceof Place) return depthOf(origin) < MAX_DEPTH ? [origin.member(key)] : this.escape([origin]);
    if (origin.kind !== "made") return origin === SOME || origin === GAP ? [origin] : UNKNOWN;
    if (origin.tailOf && isIndex(key))
      return this.either(origin.tailOf.map((list) => this.memberOf(list, `${Number(key) + 1}`)));
    return origin.members.get(key) ?? [...new Set([...origin.rest, GAP, ...(key === "length" ? [OTHER] : [])])];
  }

  private note(at: Site, keys: readonly string[], from: Origins, to: Origins): void {
    const byKeys = this.reached.get(at) ?? new Map<string, Reach>();
    const name = JSON.stringify(keys);
    const reach = byKeys.get(name) ?? { at, steps: keys.length, places: new Set(), elsewhere: false };
    this.reached.set(at, byKeys.set(name, reach));
    for (const place of placesIn(to)) reach.places.add(place);
    reach.elsewhere ||= to.includes(OTHER) || from.length === 0;
  }
}

const depthOf = ({ parent }: Place): number => (parent ? 1 + depthOf(parent) : 0);
