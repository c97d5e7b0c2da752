// Reads the keys of a schema's objects. What is missing or wrong is reported and left out, so that one run finds every fault.
import { describe } from "../../../runtime/errors.js";
import { isObject } from "../../../runtime/values.js";
import { quote } from "../../diagnostics/catalogue.js";
import { closest } from "../../diagnostics/closest.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { memberAt, type Located } from "../../read/located.js";
import { misshapen } from "../findings.js";
import type { Name } from "../model.js";

export class Shape {
  private constructor(
    readonly at: Located,
    /** What it is, as in "A transition". */
    private readonly noun: string,
    readonly report: Report,
  ) {}

  static of(at: Located, noun: string, report: Report): Shape | undefined {
    if (isObject(at.value)) return new Shape(at, noun, report);
    report(at, misshapen(`${noun} must be an object, not ${describe(at.value)}.`));
    return undefined;
  }

  /** A null counts as left out. */
  optional(key: string): Located | undefined {
    const found = memberAt(this.at, key);
    return found?.value === null ? undefined : found;
  }

  required(key: string): Located | undefined {
    const found = memberAt(this.at, key);
    if (found) return found;
    const nearest = closest(key, Object.keys(this.at.value as object));
    this.report(
      this.at,
      misshapen(`${this.noun} needs ${quote(key)}.`, nearest && `Is ${quote(nearest)} meant as that?`),
    );
    return undefined;
  }

  name(key: string, need: Need = "required"): Name | undefined {
    const found = this[need](key);
    return found && this.nameAt(found, key);
  }

  /** A name that cannot be read is empty, so that the rest of its part is still checked. */
  nameOrGap(key: string): Name {
    return this.name(key) ?? { at: this.at, name: "" };
  }

  nameAt(at: Located, key: string): Name | undefined {
    return typeof at.value === "string" && at.value !== "" ? { at, name: at.value } : this.wrong(at, key, "a name");
  }

  /** One name, or a list of them. */
  names(key: string, need: Need = "required"): Name[] | undefined {
    const found = this[need](key);
    if (!found) return undefined;
    return (Array.isArray(found.value) ? found.children : [found]).flatMap((at) => this.nameAt(at, key) ?? []);
  }

  flag(key: string): boolean {
    const found = this.optional(key);
    if (found && typeof found.value !== "boolean") this.wrong(found, key, "true or false");
    return found?.value === true;
  }

  list(key: string, need: Need = "required"): readonly Located[] | undefined {
    const found = this[need](key);
    return found && (Array.isArray(found.value) ? found.children : this.wrong(found, key, "a list"));
  }

  objects(key: string, noun: string, need: Need = "required"): Shape[] {
    return (this.list(key, need) ?? []).flatMap((at) => Shape.of(at, noun, this.report) ?? []);
  }

  object(key: string, noun: string, need: Need = "required"): Shape | undefined {
    const found = this[need](key);
    return found && Shape.of(found, noun, this.report);
  }

  /** Each key with its value. Of two alike, the last stands. */
  entries(): Map<string, Located> {
    return new Map(this.at.keys.map((key, i) => [key.value as string, this.at.children[i]]));
  }

  wrong(at: Located, key: string, expected: string): undefined {
    this.report(at, misshapen(`${this.noun}'s ${quote(key)} must be ${expected}, not ${describe(at.value)}.`));
    return undefined;
  }
}

type Need = "required" | "optional";

/** Those that have the name of an earlier one. A name that could not be read is like no other. */
export function repeatsIn<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => nameOf(item) !== "" && seen.size === seen.add(nameOf(item)).size);
}
