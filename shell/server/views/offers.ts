// The events that a pattern lets the page send, with all that the server needs to build their payloads.
import type { Pattern } from "../../shared/protocol";
import type { EntityInfo } from "../database/fields";
import { isId, type Id } from "../engine";
import { isRecord, own } from "../json";

export type Offer = { event: string; disabled: boolean; /** The row whose item has it. */ row?: unknown } & (
  | { kind: "fixed"; payload: unknown }
  | { kind: "checkbox" }
  | { kind: "form"; fields: readonly string[]; id?: Id }
  | { kind: "row"; find: (id: Id) => unknown }
);

const namesEvent = (key: string): boolean => key === "event" || key === "action" || key.endsWith("Event");

/** Each event that the object itself names, with the key that names it. */
export function eventsOf(holder: Record<string, unknown>): [key: string, event: string][] {
  return Object.entries(holder).filter(
    (entry): entry is [string, string] => namesEvent(entry[0]) && typeof entry[1] === "string" && entry[1] !== "",
  );
}

export const isDisabled = (holder: Record<string, unknown>): boolean => Boolean(holder.disabled || holder.isLoading);

/** Of a form's fields or a table's columns. */
export const namesIn = (listed: unknown): string[] =>
  (Array.isArray(listed) ? listed : [])
    .map((item: unknown) => own(item, "name") ?? item)
    .filter((name) => typeof name === "string");

function fieldsOf({ fields }: Pattern, entity: EntityInfo | undefined): string[] {
  const listed = namesIn(fields);
  if (listed.length > 0) return listed;
  return entity?.fields.map(({ name }) => name).filter((name) => name !== "id") ?? [];
}

export function formOffer(form: Pattern, entity: EntityInfo | undefined) {
  const id = isRecord(form.entity) ? form.entity.id : form.mode === "edit" ? own(form.initialData, "id") : undefined;
  const isEditing = form.mode !== "create" && isId(id);
  return { kind: "form", fields: fieldsOf(form, entity), ...(isEditing && { id }) } as const;
}
