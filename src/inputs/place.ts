import { formatStep } from "../../runtime/pointer.js";
import { Kind } from "../core/types.js";

/** Somewhere in a run's inputs that the script reaches, and what it does there. The root is the list of all inputs. */
export class Place {
  readonly kind = "place";
  readonly members = new Map<string, Place>();
  /** Stands for every item, if the script walks a list here. */
  each?: Place;
  /** The script looks for a value here, or at its kind or length. */
  seen = false;
  /** The script may depend on all that is here, and not only on the places below. */
  whole = false;
  /** Every run that succeeds has found a value here. */
  required = false;
  /** The kinds that every run insists on. */
  must: number = Kind.data;
  /** The kinds that some use is made for. */
  wanted = 0;
  /** The kinds that the script tests for, and so may be ready to meet. */
  foreseen = 0;
  /** A value here that is no list is taken as a list of one. */
  loose = false;
  /** A list has a `length` member here. */
  measured = false;
  /** The script writes here or, at a path that it computes, anywhere `inside`. */
  written?: "here" | "inside";

  /** Without a `key`, it is the `each` of its parent. */
  constructor(
    readonly parent?: Place,
    readonly key?: string,
  ) {}

  member(key: string): Place {
    const place = this.members.get(key) ?? new Place(this, key);
    this.members.set(key, place);
    return place;
  }

  item(): Place {
    return (this.each ??= new Place(this));
  }

  /** A JSON Pointer into the first input, in which `*` is any item. One into another input starts with its number. */
  get path(): string {
    const { parent, key } = this;
    if (!parent) return "*";
    if (!parent.parent) return key === "0" ? "" : (key ?? "*");
    return parent.path + (key === undefined ? "/*" : key === "*" ? "/~2" : formatStep(key));
  }
}

/** The paths that the script uses whole, and those at which it goes no further. */
export function readsOf(root: Place): string[] {
  const paths = new Set<string>();
  const collect = (place: Place): boolean => {
    const below = [...place.members.values(), ...(place.each ? [place.each] : [])].filter(collect).length > 0;
    if (place.whole || (place.seen && !below)) paths.add(place.path);
    return place.whole || place.seen || below;
  };
  collect(root);
  return [...paths].sort();
}
