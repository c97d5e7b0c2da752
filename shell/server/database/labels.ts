// What an entity's rows are called.
import type { Database } from "better-sqlite3";
import type { Choice } from "../../shared/protocol";
import { SECRET } from "../../shared/records";
import type { Id } from "../engine";
import type { StoredEntity, StoredField } from "./catalog";
import { identifier } from "./names";

const MAX_LENGTH = 100;

function labelField({ fields }: StoredEntity): StoredField | undefined {
  const texts = fields.filter(
    ({ name, type, values }) => type === "string" && name !== "id" && !values?.length && !SECRET.test(name),
  );
  const named = (pattern: RegExp) => texts.find(({ name }) => pattern.test(name));
  return named(/^(name|title|label)$/i) ?? named(/(name|title)$/i) ?? texts.find((it) => it.required) ?? texts.at(0);
}

export function openLabels(db: Database, entity: StoredEntity) {
  const field = labelField(entity);
  const column = identifier(field?.column ?? "id");
  const text = field ? `substr(${column}, 1, ${MAX_LENGTH})` : "NULL";
  const select = <Given extends unknown[]>(rest: string) =>
    db.prepare<Given, { id: Id; text: string | null }>(
      `SELECT id, ${text} AS text FROM ${identifier(entity.table)} ${rest}`,
    );
  const byId = select<[Id]>("WHERE id = ?");
  const all = select<[number]>("ORDER BY _seq DESC LIMIT ?");
  const matching = select<[string, string, number]>(
    `WHERE instr(lower(${column}), lower(?)) OR id = ? ORDER BY _seq DESC LIMIT ?`,
  );
  const choice = ({ id, text }: { id: Id; text: string | null }): Choice => ({ id, label: text?.trim() || String(id) });

  return {
    of(id: Id): Choice | undefined {
      const found = byId.get(id);
      return found && choice(found);
    },
    /** Those whose label has the text, or whose id it is. */
    newest: (search: string, limit: number): Choice[] =>
      (search === "" ? all.all(limit) : matching.all(search, search, limit)).map(choice),
  };
}
