// How a field's values are kept in a column. NULL is no value; a row's `_nulls` tells an explicit null from an absent field.
import type { FieldInfo, Json } from "../../shared/protocol";

export type Cell = string | number | null;

interface Storage {
  readonly type: "TEXT" | "REAL" | "INTEGER" | "ANY";
  readonly encode: (value: Json) => Cell;
  readonly decode: (cell: Cell) => Json;
}

const asIs = (type: Storage["type"]): Storage => ({ type, encode: (value) => value as Cell, decode: (cell) => cell });

const TEXT = asIs("TEXT");
const NUMBER = asIs("REAL");
const TEXT_OR_NUMBER = asIs("ANY");
const BOOLEAN: Storage = { type: "INTEGER", encode: Number, decode: Boolean };
const JSON_TEXT: Storage = {
  type: "TEXT",
  encode: (value) => JSON.stringify(value),
  decode: (cell) => JSON.parse(cell as string) as Json,
};

export function storageOf({ name, type, relation }: FieldInfo): Storage {
  if (name === "id") return TEXT_OR_NUMBER;
  if (type === "string" || type === "enum") return TEXT;
  if (type === "number") return NUMBER;
  if (type === "boolean") return BOOLEAN;
  return type === "array" || type === "object" || relation?.many ? JSON_TEXT : TEXT_OR_NUMBER;
}
