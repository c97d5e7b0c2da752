// The calculator of a script: each literal or input that it has given a domain or a tag.
import { parsePointer } from "../../runtime/pointer.js";
import { hasOwn, isObject, type Json, type JsonObject } from "../../runtime/values.js";
import { isBinding, ROOTS } from "../../src/parse/almadar/context.js";
import { isChoice, readTag, type Tag } from "../../src/parse/tags.js";
import type { Located } from "../../src/read/located.js";
import type { Control } from "./messages.js";

const MAX_CONTROLS = 100;

type Path = Control["path"];

interface Annotations {
  tag?: Tag;
  unit?: string;
  min?: number;
  max?: number;
}

const isForm = ({ value }: Located, name: string, length: number): boolean =>
  Array.isArray(value) && value[0] === name && value.length === length;

/** The value inside all annotations, its path, and what they say. Of two, the outer wins, but both domains hold. */
function unwrap(at: Located, path: Path, known: Annotations): [Located, Path, Annotations] {
  const [, first, second] = at.children;
  const inside = (index: number, more: Annotations) =>
    unwrap(at.children[index], [...path, index], { ...known, ...more });
  if (isForm(at, "meta/tag", 3)) return inside(2, { tag: { ...readTag(first, () => {}), ...known.tag } });
  if (isForm(at, "meta/unit", 3)) return inside(2, typeof first.value === "string" ? { unit: first.value } : {});
  if (!isForm(at, "meta/domain", 4)) return [at, path, known];
  const tighter = (pick: typeof Math.min, ...bounds: unknown[]): number | undefined => {
    const numbers = bounds.filter((bound) => typeof bound === "number");
    return numbers.length > 0 ? pick(...numbers) : undefined;
  };
  return inside(3, { min: tighter(Math.max, known.min, first.value), max: tighter(Math.min, known.max, second.value) });
}

/** The number of the input that the expression reads, and then the keys. */
function inputPath(value: Json): string[] | undefined {
  if (isBinding(value)) {
    const keys = value.slice(1).split(".");
    return ROOTS.includes(keys[0]) ? ["0", ...keys] : undefined;
  }
  if (!Array.isArray(value)) return undefined;
  const [head, first, second] = value;
  const start = head === "get" ? inputPath(first) : head === "$input" ? ["0"] : head === "$inputs" ? [] : undefined;
  const pointer = (head === "get" ? second : first) ?? "";
  const keys = typeof pointer === "string" ? parsePointer(pointer) : undefined;
  return start && keys && [...start, ...keys];
}

/** The path with numbers for the places in lists, and the value there. Undefined if no value could be put there. */
function follow(inputs: Json[], keys: string[]): [Path, Json | undefined] | undefined {
  let value: Json | undefined = inputs;
  const path: Path = [];
  for (const key of keys) {
    const isPlace: boolean = Array.isArray(value) && /^\d+$/.test(key) && +key <= value.length;
    if (!isPlace && value !== undefined && !isObject(value)) return undefined;
    path.push(isPlace ? +key : key);
    value = value !== undefined && hasOwn(value as object, key) ? (value as JsonObject)[key] : undefined;
  }
  return [path, value];
}

export function controlsIn(root: Located, inputs: Json[]): Control[] {
  const controls = new Map<string, Control>();
  visit(root, [], undefined);
  return [...controls.values()].slice(0, MAX_CONTROLS);

  /** `name` is the key or the variable that the value stands beside. */
  function visit(outer: Located, outerPath: Path, name: string | undefined): void {
    const [at, path, annotations] = unwrap(outer, outerPath, {});
    const control = controlOf(at.value, path, name, annotations);
    if (control) {
      // An input may be read in several places, and each may say something of it.
      const key = JSON.stringify([control.input, control.path]);
      const said = Object.entries(controls.get(key) ?? {}).filter(([, value]) => value !== undefined);
      controls.set(key, { ...control, ...Object.fromEntries(said) });
      return;
    }
    const [head] = at.children;
    at.children.forEach((child, i) => {
      const key = at.keys[i]?.value as string | undefined;
      const isPair =
        i === 1 && at.children.length === 2 && typeof head.value === "string" && typeof path.at(-2) === "number";
      visit(child, [...path, key ?? i], key ?? (isPair ? (head.value as string) : undefined));
    });
  }

  function controlOf(written: Json, at: Path, name: string | undefined, known: Annotations): Control | undefined {
    const { tag, unit, min, max } = known;
    if (tag?.hide || (!tag && min === undefined && max === undefined)) return undefined;
    const { doc, format, step, options } = tag ?? {};
    const facts = { doc, format, unit, min, max, step, options };
    if (isChoice(written) && !isBinding(written))
      return { ...facts, path: at, label: tag?.name ?? name ?? "value", value: written };
    const keys = inputPath(written);
    const [[input, ...path], value] = (keys && follow(inputs, keys)) ?? [[]];
    if (typeof input !== "number" || (value !== undefined && value !== null && !isChoice(value))) return undefined;
    return {
      ...facts,
      input,
      path,
      label: tag?.name ?? name ?? `${path.at(-1) ?? "input"}`,
      value: value ?? undefined,
    };
  }
}
