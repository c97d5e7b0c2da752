// The tables behind `prob/mem` and `fn/cache`.
import { fingerprint } from "../equality.js";
import { invalidArgument } from "../errors.js";
import type { Json } from "../values.js";
import type { Execution } from "./execution.js";
import { recollect, withMemory } from "./memory.js";

/** What one function has given outside any model, with the latest used last. */
export interface CallTable {
  readonly serial: number;
  readonly most: number;
  readonly entries: Map<string, { readonly value: unknown }>;
}

let rememberingTables: number | undefined;

export function newTable(most: number, at: string): CallTable {
  if (!(Number.isInteger(most) && most >= 1 && most <= 1e7))
    throw invalidArgument(most, "a whole number from 1 to 10,000,000 as the size", at);
  return { serial: (rememberingTables = (rememberingTables ?? 0) + 1), most, entries: new Map() };
}

export function keyOfCall(table: CallTable, args: Json[]): string {
  return table.serial + fingerprint(args);
}

export function recalled(
  table: CallTable,
  key: string,
  execution: Execution | null,
): { readonly value: unknown } | undefined {
  const { entries } = table;
  const entry = entries.get(key);
  if (!entry) return recollect(execution?.memory, key);
  entries.delete(key);
  entries.set(key, entry);
  return entry;
}

export function remembered<T>(table: CallTable, key: string, value: T, execution: Execution | null): T {
  const { entries, most } = table;
  if (execution) execution.memory = withMemory(execution.memory, key, value);
  else if (entries.set(key, { value }).size > most) entries.delete(entries.keys().next().value as string);
  return value;
}
