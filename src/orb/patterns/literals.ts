// What an expression may give, as far as its text shows.
import { isObject, type Json } from "../../../runtime/values.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { isBinding } from "../../parse/almadar/context.js";
import { isMistypedCall, isWordList } from "../../parse/almadar/lists.js";
import { almadarNames } from "../../parse/almadar/names.js";
import { memberAt, type Located } from "../../read/located.js";
import type { Trait } from "../model.js";

/** A value that is written out, though its parts may be computed. */
export type Literal = { readonly at: Site } & (
  | { readonly is: "text"; readonly text: string }
  | { readonly is: "number" | "boolean" | "view" }
  | { readonly is: "list"; readonly items: readonly Part[] }
  | { readonly is: "object"; readonly members: ReadonlyMap<string, Member> }
  | { readonly is: "function"; readonly result: Part }
);

/** One for each branch that is written out. Null and what is computed have none. */
export type Part = readonly Literal[];

export interface Member {
  readonly key: Site;
  readonly part: Part;
}

type Config = Pick<Trait, "config" | "settings">;

export function literalsOf(node: Located, config: Config): Part {
  const { value, children, keys } = node;
  const inner = (child: Located) => literalsOf(child, config);
  if (isBinding(value)) return ofBinding(value, node, config);
  if (Array.isArray(value))
    return isCall(value) ? ofCall(node, inner) : [{ at: node, is: "list", items: children.map(inner) }];
  if (!isObject(value)) return ofData(value, node);
  const members = new Map(keys.map((key, i) => [key.value as string, { key, part: inner(children[i]) }]));
  return [{ at: node, is: "object", members }];
}

function isCall(items: Json[]): boolean {
  const [head] = items;
  if (typeof head !== "string" || head.startsWith("@")) return false;
  return almadarNames.has(head) ? !isWordList(items) : head.includes("/") || isMistypedCall(items);
}

function ofBinding(binding: string, at: Located, { config, settings }: Config): Part {
  if (binding.startsWith("@trait.")) return [{ at, is: "view" }];
  const name = /^@config\.([^.]+)$/.exec(binding)?.[1];
  return name === undefined ? [] : ofData(config.get(name), settings.get(name)?.value ?? at);
}

/** `at` is the value as it is written, or a binding that stands for it, whose place all its parts then take. */
function ofData(value: Json | undefined, at: Located): Part {
  if (value === null || value === undefined) return [];
  if (typeof value === "string") return [{ at, is: "text", text: value }];
  if (Array.isArray(value))
    return [{ at, is: "list", items: value.map((item, i) => ofData(item, at.children[i] ?? at)) }];
  if (!isObject(value)) return [{ at, is: typeof value === "boolean" ? "boolean" : "number" }];
  const members = Object.entries(value).map(([name, item]): [string, Member] => {
    const written = memberAt(at, name) ?? at;
    return [name, { key: written, part: ofData(item, written) }];
  });
  return [{ at, is: "object", members: new Map(members) }];
}

function ofCall(node: Located, inner: (child: Located) => Part): Part {
  const [head, ...args] = node.children;
  const last = () => args.slice(-1).flatMap(inner);
  switch (head.value) {
    case "if":
      return args.slice(1).flatMap(inner);
    case "try":
      return args.flatMap(inner);
    case "cond":
      return [...args.slice(0, -1).flatMap((clause) => clause.children.slice(1).flatMap(inner)), ...last()];
    case "when":
    case "do":
    case "let":
    case "let*":
      return last();
    case "fn":
    case "lambda":
      return [{ at: node, is: "function", result: last() }];
    case "list":
      return [{ at: node, is: "list", items: args.map(inner) }];
    case "map":
    case "array/map":
      return [{ at: node, is: "list", items: last().map((made) => (made.is === "function" ? made.result : [made])) }];
    case "array/concat":
      return args.flatMap(inner).filter((literal) => literal.is === "list");
    default:
      return [];
  }
}
