// What a new version of the schema would lose of the stored data.
import type { Database } from "better-sqlite3";
import type { FieldInfo } from "../../shared/protocol";
import { quote } from "../failure";
import type { StoredEntity, StoredField } from "./catalog";
import { storageOf, type Cell } from "./columns";
import { expectedBy, type EntityInfo } from "./fields";
import { identifier } from "./names";

/** An entity that is gone, a field that is gone, or one that may now refuse a value that it took. */
interface Risk<E extends EntityInfo> {
  entity: E;
  field?: E["fields"][number];
  becomes?: FieldInfo;
}

const typeOf = ({ type, relation }: FieldInfo): string => (relation?.many ? "a list of relations" : type);

export function narrows(old: FieldInfo, field: FieldInfo): boolean {
  if (field.name === "id") return false;
  const { values } = field;
  if (typeOf(old) !== typeOf(field)) return true;
  return !!values?.length && (!old.values?.length || old.values.some((value) => !values.includes(value)));
}

function risksOf<E extends EntityInfo>(before: readonly E[], after: readonly EntityInfo[]): Risk<E>[] {
  return before.flatMap((entity) => {
    const kept = after.find(({ name }) => name === entity.name);
    if (!kept) return [{ entity }];
    return entity.fields.flatMap((field) => {
      const becomes = kept.fields.find(({ name }) => name === field.name);
      return !becomes || narrows(field, becomes) ? [{ entity, field, becomes }] : [];
    });
  });
}

function changeOf({ entity, field, becomes }: Risk<EntityInfo>): string {
  if (!field) return `The entity ${quote(entity.name)} is gone`;
  const subject = `The field ${quote(field.name)} of ${quote(entity.name)}`;
  if (!becomes) return `${subject} is gone`;
  if (typeOf(field) === typeOf(becomes)) return `${subject} allows fewer values`;
  return `${subject} changes from ${typeOf(field)} to ${typeOf(becomes)}`;
}

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

function misfitsOf(db: Database, table: string, field: StoredField, becomes: FieldInfo): string | undefined {
  const column = identifier(field.column);
  const cells = db.prepare<[], Cell>(`SELECT ${column} FROM ${identifier(table)} WHERE ${column} IS NOT NULL`);
  const { decode } = storageOf(field);
  let count = 0;
  let example = "";
  for (const cell of cells.pluck().iterate()) {
    const value = decode(cell);
    if (expectedBy(becomes, value) && count++ === 0) example = quote(typeof value === "object" ? cell : value);
  }
  return count > 0 ? `${counted(count, "value")} would not fit, such as ${example}` : undefined;
}

function lostBy(db: Database, { entity, field, becomes }: Risk<StoredEntity>): string | undefined {
  if (field && becomes) return misfitsOf(db, entity.table, field, becomes);
  const sql = `SELECT count(${field ? identifier(field.column) : "*"}) FROM ${identifier(entity.table)}`;
  const count = db.prepare<[], number>(sql).pluck().get();
  return count ? `it holds ${counted(count, field ? "value" : "row")}` : undefined;
}

/** A sentence for each loss. */
export function lossesIn(db: Database, stored: readonly StoredEntity[], entities: readonly EntityInfo[]): string[] {
  return risksOf(stored, entities).flatMap((risk) => {
    const lost = lostBy(db, risk);
    return lost ? [`${changeOf(risk)}, and ${lost}.`] : [];
  });
}

/** For when the data cannot be read. */
export const possibleLosses = (before: readonly EntityInfo[], after: readonly EntityInfo[]): string[] =>
  risksOf(before, after).map((risk) => `${changeOf(risk)}.`);
