// Holds each pattern that a trait draws against the table. What is computed when the app runs is let be.
import { quote } from "../../diagnostics/catalogue.js";
import type { Report, Site } from "../../diagnostics/diagnostic.js";
import type { Located } from "../../read/located.js";
import type { Entity, Trait } from "../model.js";
import { lacksEntity } from "../read/entities.js";
import {
  absentEntity,
  absentField,
  missingProperty,
  unknownPattern,
  unknownProperty,
  wrongChoice,
  wrongKind,
} from "./findings.js";
import { literalsOf, type Literal, type Member, type Part } from "./literals.js";
import { COMMON, PATTERNS, type Kind, type Shape } from "./table.js";

type Members = ReadonlyMap<string, Member>;

interface Context {
  readonly trait: Trait;
  readonly entities: ReadonlyMap<string, Entity>;
  readonly report: Report;
  /** The entity that the pattern at hand names. */
  readonly entity?: Entity;
}

/** What each kind is called, and the literals that fit it. */
const KINDS: Record<Kind["is"], readonly [string, ...Literal["is"][]]> = {
  text: ["text", "text", "number"],
  event: ["the name of an event", "text"],
  choice: ["text", "text"],
  boolean: ["true or false", "boolean"],
  number: ["a number", "number"],
  object: ["an object", "object"],
  function: ['a "fn"', "function"],
  rows: ["a list of rows or the name of an entity", "list", "text"],
  row: ["a row or the name of an entity", "object", "text"],
  items: ["a list of objects", "list"],
  fields: ["a list of fields", "list"],
  content: ["text or patterns", "text", "number", "boolean", "object", "list", "view"],
  any: ["data", "text", "number", "boolean", "object", "list"],
};

export function checkPatterns(trait: Trait, entities: Context["entities"], report: Report): void {
  for (const { effects } of [...trait.transitions, ...trait.ticks])
    for (const call of effects.flatMap(drawingsIn)) {
      const [drawn = [], given = []] = call.children.slice(2, 4).map((node) => literalsOf(node, trait));
      checkDrawn(drawn, call.children.length > 3 ? given : undefined, { trait, entities, report });
    }
}

const drawingsIn = (node: Located): Located[] =>
  Array.isArray(node.value) && node.value[0] === "render-ui" ? [node] : node.children.flatMap(drawingsIn);

/** `given` is the argument after the pattern, which has more of its properties. */
function checkDrawn(drawn: Part, given: Part | undefined, context: Context): void {
  const isComplete = given === undefined || given.length === 1;
  const more = given?.flatMap((literal) => (literal.is === "object" ? [...literal.members] : [])) ?? [];
  for (const literal of drawn) {
    const { at } = literal;
    if (literal.is === "list") for (const item of literal.items) checkDrawn(item, given, context);
    else if (literal.is === "object") checkPattern(at, new Map([...more, ...literal.members]), isComplete, context);
    else if (literal.is === "text")
      checkPattern(at, new Map([...more, ["type", { key: at, part: [literal] }]]), isComplete, context);
  }
}

function checkContent(part: Part, context: Context): void {
  for (const literal of part) {
    if (literal.is === "list") checkContent(literal.items.flat(), context);
    else if (literal.is === "object") checkPattern(literal.at, literal.members, true, context);
    else if (literal.is === "function") checkContent(literal.result, context);
  }
}

const onlyText = (part: Part = []): string | undefined =>
  part.length === 1 && part[0].is === "text" ? part[0].text : undefined;

function entityNamed(part: Part | undefined, { trait, entities }: Context): Entity | undefined {
  const name = onlyText(part);
  if (name === undefined) return undefined;
  return name === trait.entity.name ? trait.entity : entities.get(name);
}

function checkPattern(at: Site, members: Members, isComplete: boolean, context: Context): void {
  const { trait, entities, report } = context;
  const types = members.get("type")?.part;
  if (!types && isComplete) report(at, missingProperty("this pattern", ["type"]));
  for (const type of types ?? []) {
    if (type.is !== "text") report(type.at, wrongKind('the "type" of a pattern', "text"));
    else if (!PATTERNS.has(type.text)) report(type.at, unknownPattern(type.text, PATTERNS.keys()));
  }

  // Where the type depends on a branch, so do the properties that it needs.
  const name = onlyText(types) ?? "";
  const shape = PATTERNS.get(name);
  if (!shape) return checkContent(members.get("children")?.part ?? [], { trait, entities, report });
  const entity = entityNamed(members.get("entity")?.part, context);
  const whole = { properties: { ...shape.properties, ...COMMON }, needs: isComplete ? shape.needs : [] };
  checkShape(at, members, whole, `the pattern ${quote(name)}`, { ...context, entity });
}

function checkShape(at: Site, members: Members, shape: Shape, owner: string, context: Context): void {
  const known = Object.keys(shape.properties);
  for (const names of shape.needs ?? [])
    if (!names.some((name) => members.has(name))) context.report(at, missingProperty(owner, names));
  for (const [name, { key, part }] of members) {
    if (known.includes(name)) for (const value of part) checkValue(value, shape.properties[name], name, owner, context);
    else if (!shape.open) context.report(key, unknownProperty(owner, name, known));
  }
}

function checkValue(value: Literal, kind: Kind, name: string, owner: string, context: Context): void {
  const what = `${quote(name)} in ${owner}`;
  const [wanted, ...fitting] = KINDS[kind.is];
  if (!fitting.includes(value.is)) return context.report(value.at, wrongKind(what, wanted));
  if (kind.is === "content" || kind.is === "function") checkContent([value], context);
  else if (kind.is === "choice" && value.is === "text" && !kind.choices.includes(value.text))
    context.report(value.at, wrongChoice(what, value.text, kind.choices));
  else if ((kind.is === "rows" || kind.is === "row") && value.is === "text") checkEntity(value.at, value.text, context);
  else if ("shape" in kind && value.is === "list")
    for (const item of value.items.flat()) checkItem(item, kind, `an item of ${quote(name)}`, context);
}

function checkItem(
  item: Literal,
  { is, shape }: Extract<Kind, { shape: Shape }>,
  owner: string,
  context: Context,
): void {
  if (item.is === "object") {
    checkShape(item.at, item.members, shape, owner, context);
    if (is === "fields") for (const name of item.members.get("name")?.part ?? []) checkField(name, context);
  } else if (is === "fields" && item.is === "text") checkField(item, context);
  else context.report(item.at, wrongKind(owner, is === "fields" ? "a field's name or an object" : "an object"));
}

function checkEntity(at: Site, name: string, { entities, report }: Context): void {
  if (lacksEntity(entities, name)) report(at, absentEntity(name, [...entities.keys()]));
}

function checkField(name: Literal, { entity, report }: Context): void {
  if (!entity?.fields.length || name.is !== "text") return;
  const fields = entity.fields.map((field) => field.name);
  if (!fields.includes(name.text)) report(name.at, absentField(entity.name, name.text, fields));
}
