// The calculator of a script: each literal or input that it has given a domain or a tag.
import { parsePointer } from "../../runtime/pointer.js";
import { hasOwn, isObject, type Json, type JsonObject } from "../../runtime/values.js";
import type { Dialect } from "../../src/options.js";
import { isBinding, ROOTS } from "../../src/parse/almadar/context.js";
import { isChoice, readTag } from "../../src/parse/tags.js";
import type { Choice, Tag } from "../../src/parse/syntax.js";
import { withShortTexts } from "../../src/present/figures.js";
import type { Located } from "../../src/read/located.js";
import type { Control } from "./messages.js";

const MAX_CONTROLS = 100;
const MAX_OPTIONS = 500;

const LETS = ["let", "let*", "letrec"];
const LAMBDAS = ["fn", "lambda"];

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
function inputPath(value: Json, roots: readonly string[]): string[] | undefined {
  if (isBinding(value)) {
    const keys = value.slice(1).split(".");
    return roots.includes(keys[0]) ? ["0", ...keys] : undefined;
  }
  if (!Array.isArray(value)) return undefined;
  const [head, first, second] = value;
  const start =
    head === "get" ? inputPath(first, roots) : head === "$input" ? ["0"] : head === "$inputs" ? [] : undefined;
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
    const members = (value ?? {}) as JsonObject;
    path.push(isPlace ? +key : key);
    value = hasOwn(members, key) ? members[key] : undefined;
  }
  return [path, value];
}

/** The names and values of a `let`, each with its path from the bindings. */
function pairsIn({ children, keys }: Located): [name: unknown, value: Located | undefined, path: Path][] {
  return children.map((child, i) =>
    keys[i] ? [keys[i].value, child, [keys[i].value as string]] : [child.children[0]?.value, child.children[1], [i, 1]],
  );
}

export function controlsIn(root: Located, inputs: Json[], dialect: Dialect, arrayKey = "array"): Control[] {
  const controls = new Map<string, Control>();
  const isLiteral = (value: Json): value is Choice => isChoice(value) && (dialect === "computo" || !isBinding(value));
  visit(root, [], undefined, dialect === "almadar" ? ROOTS : []);
  return [...controls.values()]
    .slice(0, MAX_CONTROLS)
    .map((control) => ({ ...withShortTexts(control), value: control.value }));

  /** `name` is the key or the variable that the value stands beside. `roots` are those of the context that no variable hides. */
  function visit(outer: Located, outerPath: Path, name: string | undefined, roots: readonly string[]): void {
    const [at, path, annotations] = unwrap(outer, outerPath, {});
    const control = controlOf(at.value, path, name, annotations, roots);
    if (control) {
      // An input may be read in several places, and each may say something of it.
      const key = JSON.stringify([control.input, control.path]);
      const said = Object.entries(controls.get(key) ?? {}).filter(([, value]) => value !== undefined);
      return void controls.set(key, { ...control, ...Object.fromEntries(said) });
    }
    const [, first, body] = at.children;
    const without = (...names: unknown[]) => roots.filter((one) => !names.includes(one));
    if (LAMBDAS.some((form) => isForm(at, form, 3)))
      return visit(body, [...path, 2], undefined, without(...[first.value].flat()));
    if (LETS.some((form) => isForm(at, form, 3))) {
      for (const [variable, value, inner] of pairsIn(first)) {
        if (value) visit(value, [...path, 1, ...inner], `${variable as string}`, roots);
        roots = without(variable);
      }
      return visit(body, [...path, 2], undefined, roots);
    }
    // In Computo an object is data.
    if (dialect === "computo" && at.keys.some(({ value }) => value !== arrayKey)) return;
    at.children.forEach((child, i) => {
      const key = at.keys[i]?.value as string | undefined;
      visit(child, [...path, key ?? i], key, roots);
    });
  }

  function controlOf(
    written: Json,
    at: Path,
    name: string | undefined,
    known: Annotations,
    roots: readonly string[],
  ): Control | undefined {
    const { tag, unit, min, max } = known;
    if (tag?.hide || (!tag && min === undefined && max === undefined)) return undefined;
    const { doc, format, step, name: label = name } = tag ?? {};
    const [facts, options] = [{ doc, format, unit, min, max, step }, tag?.options?.slice(0, MAX_OPTIONS)];
    if (isLiteral(written)) {
      const hasBindings = dialect === "almadar";
      return {
        ...facts,
        options: options?.filter(isLiteral),
        hasBindings,
        path: at,
        label: label ?? "value",
        value: written,
      };
    }
    const keys = inputPath(written, roots);
    const [[input, ...path], value] = (keys && follow(inputs, keys)) ?? [[]];
    if (typeof input !== "number" || (value !== undefined && value !== null && !isChoice(value))) return undefined;
    return { ...facts, options, input, path, label: label ?? `${path.at(-1) ?? "input"}`, value: value ?? undefined };
  }
}
