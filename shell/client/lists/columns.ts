import type { FieldInfo, Pattern, Row } from "../../shared/protocol";
import { humanize, namedOf, own, textOf, wordOf } from "../values";

export interface Column {
  name: string;
  label: string;
  field?: FieldInfo;
  variant?: string;
  icon?: string;
}

/** The entity's fields, unless the rows are of some other shape. */
function usualNames(fields: FieldInfo[], rows: Row[]): string[] {
  const declared = fields.map(({ name }) => name);
  const present = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const names = present.every((name) => declared.includes(name)) ? declared : present;
  return names.length > 1 ? names.filter((name) => name !== "id") : names;
}

export function columnsOf(pattern: Pattern, fields: FieldInfo[], rows: Row[]): Column[] {
  const listed = [pattern.columns, pattern.fields].map(namedOf).find((names) => names.length > 0);
  return (listed ?? namedOf(usualNames(fields, rows))).map(({ name, label, variant, icon }) => ({
    name,
    label: wordOf(label) ?? humanize(name),
    field: fields.find((field) => field.name === name),
    variant: wordOf(variant),
    icon: wordOf(icon),
  }));
}

/** What tells a row from the others, for one who hears only its buttons. */
export function nameOfRow(row: Row, columns: Column[]): string {
  const values = [...columns.map(({ name }) => own(row, name)), row.id];
  return textOf(values.find((value) => (typeof value === "string" && value) || typeof value === "number")).slice(0, 80);
}
