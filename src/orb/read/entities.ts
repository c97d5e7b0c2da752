import { describe } from "../../../runtime/errors.js";
import { isObject, type Json } from "../../../runtime/values.js";
import { quote } from "../../diagnostics/catalogue.js";
import { memberAt, type Located } from "../../read/located.js";
import { duplicateName, invalidField, unknownType } from "../findings.js";
import { FIELD_TYPES, type Entity, type Field, type FieldType } from "../model.js";
import { repeatsIn, type Shape } from "./shape.js";

/** Stands for an entity that has a fault. It alone has no fields, and nothing is checked against it. */
export const unreadEntity = (at: Located, name = ""): Entity => ({ at, name, fields: [], shared: false });

/** Whether there is certainly no such entity. One whose name could not be read may be this one. */
export const lacksEntity = (entities: ReadonlyMap<string, Entity>, name: string): boolean =>
  !entities.has(name) && !entities.has("");

export function readEntity(shape: Shape): Entity {
  const { at, report } = shape;
  const name = shape.name("name")?.name;
  const written = shape.objects("fields", "A field").map(readField);
  const fields = written.filter((field) => field !== undefined);
  for (const field of repeatsIn(fields, ({ name }) => name))
    report(memberAt(field.at, "name") ?? field.at, duplicateName("fields are named", field.name));
  if (name === undefined || fields.length !== memberAt(at, "fields")?.children.length) return unreadEntity(at, name);
  if (!fields.some((field) => field.name === "id")) fields.unshift({ at, name: "id", type: "string", required: false });
  return { at, name, fields, shared: shape.flag("shared") };
}

function readField(shape: Shape): Field | undefined {
  const [name, written] = [shape.name("name"), shape.name("type")];
  const type = FIELD_TYPES.find((known) => known === written?.name);
  if (written && !type) shape.report(written.at, unknownType(written.name, FIELD_TYPES));
  const initial = shape.optional("default");
  const field: Field | undefined = name && {
    at: shape.at,
    name: name.name,
    type: type ?? "string",
    required: shape.flag("required"),
    default: initial?.value,
    values: type === "enum" || type === "string" ? readValues(shape, type) : undefined,
    relation: type === "relation" ? readRelation(shape) : undefined,
  };
  const expected = field && type && initial && misfit(field, initial.value);
  if (expected)
    shape.report(
      initial,
      invalidField(`The default of ${quote(field.name)} must be ${expected}, not ${describe(initial.value)}.`),
    );
  return field;
}

function readValues(shape: Shape, type: FieldType): string[] | undefined {
  const written = shape.optional("values");
  const values = written?.value;
  if (Array.isArray(values) && values.length > 0 && values.every((value) => typeof value === "string")) return values;
  if (type === "enum")
    shape.report(
      written ?? shape.at,
      invalidField('An enum needs "values", a list of strings.', 'For example: "values": ["draft", "sent"]'),
    );
  return undefined;
}

function readRelation(shape: Shape): Field["relation"] {
  const written = shape.optional("relation");
  if (typeof written?.value === "string") return { entity: written.value, many: false };
  const relation = shape.object("relation", "A relation", "optional");
  const entity = relation?.name("entity")?.name;
  const cardinality = relation?.optional("cardinality")?.value;
  return entity === undefined
    ? undefined
    : { entity, many: typeof cardinality === "string" && /many$/.test(cardinality) };
}

/** What the value should have been, if it does not fit. */
function misfit({ type, values, relation }: Field, value: Json): string | undefined {
  const isText = typeof value === "string";
  const unless = (fits: boolean, expected: string) => (fits ? undefined : expected);
  switch (type) {
    case "string":
      return unless(isText, "a string");
    case "number":
      return unless(typeof value === "number" || typeof value === "bigint", "a number");
    case "boolean":
      return unless(typeof value === "boolean", "true or false");
    case "array":
      return unless(Array.isArray(value), "a list");
    case "object":
      return unless(isObject(value), "an object");
    case "enum":
      return unless(!values || (isText && values.includes(value)), "one of its values");
    case "relation":
      return relation?.many
        ? unless(Array.isArray(value), "a list of ids")
        : unless(isText || typeof value === "number", "an id");
    default:
      return unless(
        typeof value === "number" || (isText && /^(\d{4}-\d\d-\d\d|$)/.test(value)),
        'a time, like "2030-01-31" or milliseconds',
      );
  }
}
