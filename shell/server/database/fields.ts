// Which values a field takes.
import type { FieldInfo, Manifest } from "../../shared/protocol";
import { isId, type RowFault } from "../engine";
import { quote } from "../failure";
import { isJson, isRecord, own } from "../json";

export type EntityInfo = Manifest["entities"][number];

const ISO_8601 =
  /^(\d{4}-\d\d-\d\d)(T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)?)?$/;

function isMoment(value: unknown): boolean {
  if (typeof value === "number") return !Number.isNaN(new Date(value).getTime());
  const day = typeof value === "string" ? ISO_8601.exec(value)?.[1] : undefined;
  // `Date` takes 30 February for a day in March.
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

/** Half of a surrogate pair has no UTF-8, so SQLite would store something else. */
const isBrokenText = (value: unknown): boolean => typeof value === "string" && /\p{Surrogate}/u.test(value);

/** What the value should have been, if it does not fit. */
export function expectedBy(field: FieldInfo, value: unknown): string | undefined {
  const unless = (fits: boolean, expected: string) => (fits ? undefined : expected);
  if (isBrokenText(value)) return "valid Unicode text";
  // New rows get a UUID whatever type their `id` is declared with.
  if (field.name === "id") return unless(isId(value), "text or a number");
  const isDefault = typeof value === "string" && value === field.default;
  switch (field.type) {
    case "string":
    case "enum":
      if (!field.values?.length) return unless(typeof value === "string", "text");
      return unless(
        isDefault || field.values.includes(value as string),
        `one of ${field.values.map(quote).join(", ")}`,
      );
    case "number":
      return unless(Number.isFinite(value), "a number");
    case "boolean":
      return unless(typeof value === "boolean", "true or false");
    case "array":
      return unless(Array.isArray(value) && isJson(value), "a list of JSON values");
    case "object":
      return unless(isRecord(value) && isJson(value), "a JSON object");
    case "relation":
      if (field.relation?.many) return unless(Array.isArray(value) && value.every(isId), "a list of ids");
      return unless(isDefault || isId(value), "an id");
    default:
      return unless(isDefault || isMoment(value), "a date such as 2030-01-31 or 2030-01-31T09:30:00Z");
  }
}

function faultOfField(field: FieldInfo, value: unknown): string | undefined {
  if ((value ?? "") === "" && (field.required || field.name === "id")) return "This is required.";
  const expected = value === undefined || value === null ? undefined : expectedBy(field, value);
  return expected && `This must be ${expected}.`;
}

export function faultOfRow({ name, fields }: EntityInfo, row: object): RowFault | undefined {
  const faults = new Map(Object.keys(row).map((key) => [key, `${name} has no such field.`]));
  for (const field of fields) {
    const fault = faultOfField(field, own(row, field.name));
    if (fault) faults.set(field.name, fault);
    else faults.delete(field.name);
  }
  if (faults.size === 0) return undefined;
  const causes = [...faults].map(([key, fault]) => `${quote(key)}: ${fault}`).join(" ");
  return { message: `The ${name} cannot be saved. ${causes}`, fields: Object.fromEntries(faults) };
}
