// `persist` and `fetch`. Each gives the payload of its `success` event.
import { describe, invalidArgument, ScriptError, wrongType } from "../errors.js";
import { field } from "../paths.js";
import { deepCopy } from "../records.js";
import type { Task } from "../tasks.js";
import { isObject, put, type Json, type JsonObject, type Value } from "../values.js";
import type { EntityDefinition } from "./definition.js";
import type { Engine } from "./engine.js";
import type { Pending } from "./pending.js";
import type { Id, Row, RowFault } from "./types.js";

export type Filter = (row: Row) => boolean;

function isRowId(value: Value): value is Id {
  return (typeof value === "string" && value !== "") || Number.isFinite(value);
}

/** The options of a `persist` come after its data, and an update may give its id and its data apart. */
export function persistOptions([action, , data, fourth, fifth]: Value[]): Value {
  return action === "update" && !isObject(data) ? fifth : fourth;
}

export function* persistRow(args: Value[], rows: Pending, engine: Engine, at: string): Task<Json> {
  const [action, named, first, second] = args;
  if (action !== "create" && action !== "update" && action !== "delete")
    throw invalidArgument(action, '"create", "update" or "delete"', at);
  const entity = engine.entityNamed(named, at);
  const { name } = entity;
  const data = action === "update" && !isObject(first) ? second : first;
  if (action !== "delete" && !isObject(data)) throw wrongType(data, `an object of the fields of a ${name}`, at);

  let row: Row;
  if (action === "create") {
    row = rows.paid(mergedRow(entity.defaults, data as JsonObject));
    const isGiven = (row.id ?? "") !== "";
    if (isGiven && !isRowId(row.id)) throw wrongType(row.id, "a string or a number as the id", at);
    if (!isGiven) row.id = engine.newId(entity);
    while (yield* rows.get(name, row.id)) {
      if (isGiven) throw new ScriptError("DUPLICATE_ID", `A ${name} with the id ${describe(row.id)} exists.`, at);
      row.id = engine.newId(entity);
    }
  } else {
    const old = yield* rowWithId(name, isObject(first) ? field(first, "id") : first, rows, at);
    if (action === "delete") return (rows.add({ entity: name, action, id: old.id, row: null }), old);
    row = Object.assign(rows.paid(mergedRow(old, data as JsonObject)), { id: old.id });
  }
  const fault = (yield* rows.check(name, row)) ?? emptyFields(entity, row);
  if (fault) throw Object.assign(new ScriptError("INVALID_ROW", fault.message, at), { fields: fault.fields });
  rows.add({ entity: name, action, id: row.id, row });
  return row;
}

/** A missing value leaves a field as it is. The row shares nothing with the data, which its caller may go on to change. */
function mergedRow(base: JsonObject, data: JsonObject): Row {
  const row = { ...base };
  for (const key of Object.keys(data)) if (data[key] !== undefined) put(row, key, deepCopy(data[key]));
  return row as Row;
}

function emptyFields({ name, required }: EntityDefinition, row: Row): RowFault | undefined {
  const empty = required.filter((key) => (field(row, key) ?? "") === "");
  if (empty.length === 0) return undefined;
  return {
    message: `A ${name} needs a value for ${empty.map(describe).join(" and ")}.`,
    fields: Object.fromEntries(empty.map((key) => [key, "This is required."])),
  };
}

function* rowWithId(entity: string, id: Value, rows: Pending, at: string): Task<Row> {
  const row = isRowId(id) ? yield* rows.get(entity, id) : undefined;
  if (row) return row;
  const reason = id === undefined ? `No id names the ${entity}.` : `No ${entity} has the id ${describe(id)}.`;
  throw new ScriptError("NO_SUCH_ROW", reason, at);
}

export function* fetchRows(
  args: Value[],
  filter: Filter | null,
  rows: Pending,
  engine: Engine,
  at: string,
): Task<Json> {
  const { name } = engine.entityNamed(args[0], at);
  const options = isRowId(args[1]) ? { id: args[1] } : (args[1] ?? {});
  if (!isObject(options)) throw wrongType(options, "an object of options", at);
  if ((options.filter ?? null) !== null)
    throw invalidArgument(options.filter, "a filter that is written in the fetch itself", at);
  if ("id" in options) {
    const row = yield* rowWithId(name, options.id, rows, at);
    if (!filter || filter(row)) return { data: row, totalCount: 1 };
    throw new ScriptError("NO_SUCH_ROW", `The ${name} with the id ${describe(row.id)} does not pass the filter.`, at);
  }
  const [offset, limit] = [rowCount(options.offset ?? 0, at), rowCount(options.limit ?? Infinity, at)];
  if (!filter) return { data: yield* rows.list(name, offset, limit), totalCount: yield* rows.count(name) };
  const passing = (yield* rows.list(name, 0, Infinity)).filter((row) => filter(row));
  return { data: passing.slice(offset, offset + limit), totalCount: passing.length };
}

function rowCount(value: Value, at: string): number {
  if (typeof value === "number" && value >= 0 && Math.floor(value) === value) return value;
  throw invalidArgument(value, "a whole number of rows, 0 or more", at);
}
