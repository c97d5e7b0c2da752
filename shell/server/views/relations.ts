// The rows that relations name, each by a label that a person can read.
import type { Choice, Choices, FieldInfo, Row, RowPage } from "../../shared/protocol";
import type { SqliteStore } from "../database/store";
import type { Table } from "../database/table";
import { isId, type Id } from "../engine";
import { own } from "../json";

const MAX_CHOICES = 50;
/** For one field of one row. Any more ids show as they are. */
const MAX_LABELS = 50;

export interface Related {
  field: FieldInfo;
  table: Table;
}

/** The relations among the named fields, or among all, whose entity is in the schema. */
export function relationsOf(owner: Table | undefined, names: readonly string[], { tables }: SqliteStore): Related[] {
  return (owner?.entity.fields ?? []).flatMap((field) => {
    const table = field.relation && tables.get(field.relation.entity);
    return table && (names.length === 0 || names.includes(field.name)) ? [{ field, table }] : [];
  });
}

export const idsIn = (value: unknown): Id[] => [value].flat().slice(0, MAX_LABELS).filter(isId);

const labelled = (table: Table, ids: Id[]): Choice[] => [...new Set(ids)].flatMap((id) => table.labels.of(id) ?? []);

export function choicesOf(table: Table, { search = "", chosen = [] }: { search?: string; chosen?: Id[] }): Choices {
  const found = table.labels.newest(search, MAX_CHOICES + 1);
  const rows = found.slice(0, MAX_CHOICES);
  const others = chosen.filter((id) => !rows.some((row) => row.id === id));
  return { rows: [...labelled(table, others), ...rows], isPartial: found.length > MAX_CHOICES };
}

export function labelsOf(rows: Row[], relations: readonly Related[]): RowPage["labels"] {
  if (relations.length === 0) return undefined;
  const named = (field: string) => rows.flatMap((row) => idsIn(own(row, field)));
  return Object.fromEntries(relations.map(({ field, table }) => [field.name, labelled(table, named(field.name))]));
}
