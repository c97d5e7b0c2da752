// What a JSON Schema allows, as far as paths and types go. A keyword that is not read here could only allow less, so ignoring
// it never rules out a path by mistake.
import { describe } from "../../runtime/errors.js";
import { parsePointer, lookup } from "../../runtime/pointer.js";
import { hasOwn, isObject, type Json, type JsonObject } from "../../runtime/values.js";
import { isIndex, Kind, kindOf } from "../core/types.js";
import { quote } from "../diagnostics/catalogue.js";

/** One way to satisfy a schema: a value of one of the `kinds` that satisfies all the `parts`. */
export interface Case {
  readonly kinds: number;
  readonly parts: readonly JsonObject[];
  /** All the values that there can be, if the schema lists them. */
  readonly values?: readonly Json[];
  /** Some of what it says could not be read. */
  readonly vague?: boolean;
}

const VAGUE: Case = { kinds: Kind.json, parts: [], vague: true };
const MAX_CASES = 256;
const MAX_DEPTH = 64;
const MAX_WORK = 200_000;

const KINDS = new Map<unknown, number>([
  ["null", Kind.null],
  ["boolean", Kind.boolean],
  ["number", Kind.number | Kind.bigint],
  ["integer", Kind.number | Kind.bigint],
  ["string", Kind.string],
  ["array", Kind.array],
  ["object", Kind.object],
]);

const KEYWORD = /^(\$.+|type|enum|const|not|if|required|(all|any|one)Of|\w*([pP]roperties|[iI]tems))$/;

const listIn = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
const objectIn = (value: Json | undefined): JsonObject => (value !== undefined && isObject(value) ? value : {});
const given = (value: Json | undefined): Json[] => (value === undefined ? [] : [value]);

export class Schema {
  /** What could not be made out in the parts that have been read, each with a hint. */
  readonly doubts = new Map<string, string>();
  private readonly known = new Map<Json, Case[]>();
  private work = 0;
  /** Up to draft 7, a reference hides the keywords beside it. */
  private readonly refStandsAlone: boolean;

  constructor(readonly root: Json) {
    this.refStandsAlone = /draft-0[3-7]/.test(JSON.stringify(objectIn(root).$schema ?? ""));
    const keys = Object.keys(objectIn(root));
    if (keys.length > 0 && !keys.some((key) => KEYWORD.test(key)))
      this.doubts.set("has no keyword of JSON Schema", 'It should be like {"type": "object", "properties": {...}}.');
  }

  /** The ways to satisfy all the schemas. There are none if they rule out every value. */
  casesOf(schemas: readonly Json[], depth = 0): Case[] {
    return schemas.reduce<Case[]>(
      (cases, one) => this.both(cases, this.expand(one, depth)),
      [{ ...VAGUE, vague: false }],
    );
  }

  private expand(schema: Json, depth: number): Case[] {
    if (!isObject(schema)) return schema === false ? [] : this.casesOf([]);
    let cases = this.known.get(schema);
    if (!cases) {
      // A schema that refers to itself, with no step into the value between, meets this.
      this.known.set(schema, [VAGUE]);
      this.known.set(schema, (cases = depth < MAX_DEPTH ? this.read(schema, depth + 1) : [VAGUE]));
    }
    return cases;
  }

  private read(schema: JsonObject, depth: number): Case[] {
    const { $ref = schema.$dynamicRef ?? schema.$recursiveRef, type, nullable } = schema;
    const referred = typeof $ref === "string" ? this.referredTo($ref, depth) : this.casesOf([]);
    if (typeof $ref === "string" && this.refStandsAlone) return referred;
    const names = type === undefined ? undefined : Array.isArray(type) ? type : [type];
    for (const name of names?.filter((name) => !KINDS.has(name)) ?? [])
      this.doubts.set(`has the unknown type ${describe(name)}`, `The types are ${[...KINDS.keys()].join(", ")}.`);
    const kinds = names?.reduce((all: number, name) => all | (KINDS.get(name) ?? Kind.json), 0) ?? Kind.json;
    const values = hasOwn(schema, "const") ? [schema.const] : Array.isArray(schema.enum) ? schema.enum : undefined;
    let cases = this.both(
      this.both([{ kinds, parts: [schema], values }], referred),
      this.casesOf(listIn(schema.allOf), depth),
    );
    for (const options of [schema.anyOf, schema.oneOf]) {
      if (Array.isArray(options))
        cases = this.both(
          cases,
          options.flatMap((option) => this.expand(option, depth)),
        );
    }
    return nullable === true ? [...cases, { kinds: Kind.null, parts: [] }] : cases;
  }

  private referredTo(reference: string, depth: number): Case[] {
    let target: Json | undefined;
    try {
      const path = reference.startsWith("#") ? parsePointer(decodeURIComponent(reference.slice(1))) : undefined;
      target = path && lookup(this.root, path);
    } catch {
      // A broken escape leads nowhere.
    }
    const hint = 'Only references like "#/$defs/name" are followed. Bundle the schema into one document.';
    if (target === undefined) this.doubts.set(`refers to ${quote(reference)}, which is not in it`, hint);
    return target === undefined ? [VAGUE] : this.expand(target, depth);
  }

  private both(left: readonly Case[], right: readonly Case[]): Case[] {
    if (left.length * right.length > MAX_CASES || (this.work += left.length * right.length) > MAX_WORK) return [VAGUE];
    return left.flatMap((a) =>
      right.flatMap((b) => {
        const others = a.values && b.values && new Set(b.values);
        const listed =
          a.values && others ? a.values.filter((x) => typeof x === "object" || others.has(x)) : (a.values ?? b.values);
        const values = listed?.filter((value) => kindOf(value) & a.kinds & b.kinds);
        const kinds = values ? values.reduce((all: number, value) => all | kindOf(value), 0) : a.kinds & b.kinds;
        const parts = [...new Set([...a.parts, ...b.parts])];
        return kinds ? { kinds, parts, values, vague: a.vague || b.vague } : [];
      }),
    );
  }
}

/** Each of a wide object's keys asks about all the others, so these are made once. */
const keySets = new WeakMap<Case, { named: ReadonlySet<string>; required: ReadonlySet<Json> }>();

function keySetsOf(one: Case) {
  const sets = keySets.get(one) ?? {
    named: new Set(one.parts.flatMap(({ properties }) => Object.keys(objectIn(properties)))),
    required: new Set(one.parts.flatMap(({ required }) => listIn(required))),
  };
  keySets.set(one, sets);
  return sets;
}

/** The keys that a case names. */
export const keysOf = (one: Case): ReadonlySet<string> => keySetsOf(one).named;

export const isRequired = (one: Case, key: string): boolean => keySetsOf(one).required.has(key);

function matches(pattern: string, key: string): boolean | undefined {
  try {
    return new RegExp(pattern, "u").test(key);
  } catch {
    return undefined;
  }
}

/** The schemas for an object's member, or without a `key` for one that the case does not name. */
export function schemasOfMember({ parts, vague }: Case, key?: string): Json[] {
  // What a conditional part names is not worked out, so any key may be among it.
  let evaluated = vague || parts.some((part) => "if" in part || "dependentSchemas" in part);
  const schemas = parts.flatMap(({ properties, patternProperties, additionalProperties }) => {
    const named = key !== undefined && hasOwn(objectIn(properties), key) ? [objectIn(properties)[key]] : [];
    for (const [pattern, schema] of Object.entries(objectIn(patternProperties))) {
      const match = key === undefined ? undefined : matches(pattern, key);
      if (match !== false) named.push(match ? schema : true);
    }
    const own = named.length > 0 ? named : given(additionalProperties);
    evaluated ||= own.length > 0;
    return own;
  });
  return evaluated ? schemas : parts.flatMap(({ unevaluatedProperties }) => given(unevaluatedProperties));
}

const prefixOf = ({ prefixItems, items }: JsonObject): Json[] => listIn(prefixItems ?? items);

/** How many items, at the start, have schemas of their own. */
export const prefixLength = ({ parts }: Case): number => Math.max(0, ...parts.map((part) => prefixOf(part).length));

export function schemasOfItem({ parts }: Case, index: number): Json[] {
  return parts.flatMap((part) => {
    const { items, additionalItems, maxItems } = part;
    if (typeof maxItems === "number" && index >= maxItems) return [false];
    return given(prefixOf(part).at(index) ?? (Array.isArray(items) ? additionalItems : items));
  });
}

/** For each way that there may be a value under `key`, or without one an item, the schemas that it satisfies. */
export function inside(one: Case, key: string | undefined): Json[][] {
  const indices = key === undefined ? [...Array(prefixLength(one) + 1).keys()] : isIndex(key) ? [Number(key)] : [];
  const items = one.kinds & Kind.array ? indices.map((index) => schemasOfItem(one, index)) : [];
  return one.kinds & Kind.object && key !== undefined ? [...items, schemasOfMember(one, key)] : items;
}
