// A pattern's properties are whatever the schema computed, so each is read as the kind that is wanted.
import { isRecord } from "../shared/records";

export { isRecord };

export type Properties = Record<string, unknown>;

export const own = <T>(record: Record<string, T> | undefined, key: string): T | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

export function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** For an attribute, which is left out if there is no text. */
export const wordOf = (value: unknown): string | undefined => textOf(value) || undefined;

export const recordsOf = (value: unknown): Properties[] => (Array.isArray(value) ? value.filter(isRecord) : []);

/** Columns or form fields, where a name stands for `{ name }`. */
export const namedOf = (value: unknown): (Properties & { name: string })[] =>
  (Array.isArray(value) ? (value as unknown[]) : [])
    .map((item) => (isRecord(item) ? { ...item, name: textOf(item.name) } : { name: textOf(item) }))
    .filter(({ name }) => name !== "");

export const eventOf = (source: Properties): string | undefined => wordOf(source.event) ?? wordOf(source.action);

export const classOf = (base: string, { className }: Properties): string => `${base} ${textOf(className)}`.trim();

/** "dueDate" and "due_date" as "Due date". */
export function humanize(name: string): string {
  const words = name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, "$1 $2")
    .replace(/(?<=\p{L})[-_]+(?=[\p{L}\d])/gu, " ")
    .replace(/ \p{Lu}(?=\p{Ll})/gu, (start) => start.toLowerCase())
    .replace(/\b(id|url)\b/g, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** "TaskListPage" as "Task List". */
export const titleOf = (name: string): string =>
  humanize(name.replace(/(?<=.)Page$/, "")).replace(/ \p{Ll}/gu, (start) => start.toUpperCase());
