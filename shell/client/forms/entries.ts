// Between a field's value and its entry, which is the text that its control holds.
import type { Json } from "../../shared/protocol";
import { isRecord, textOf } from "../values";
import type { Control } from "./inputs";

export type Reading = { value: Json; fault?: undefined } | { fault: string };

export function entryOf(value: unknown, control: Control): string {
  if (control === "boolean") return String(value === true);
  if ((value ?? "") === "") return "";
  if (control === "object") return JSON.stringify(value, null, 2);
  if (control === "list" || control === "row" || control === "rows") return JSON.stringify(value);
  if (control !== "date" && control !== "datetime" && control !== "timestamp") return textOf(value);
  const moment = new Date(value as string | number);
  if (Number.isNaN(moment.getTime())) return "";
  if (control === "date") return moment.toISOString().slice(0, 10);
  return new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** An entry that is blank is null. */
export function readEntry(entry: string, control: Control): Reading {
  if (entry.trim() === "") return { value: null };
  switch (control) {
    case "boolean":
      return { value: entry === "true" };
    case "number":
      return Number.isFinite(Number(entry)) ? { value: Number(entry) } : unreadable(control);
    case "datetime":
    case "timestamp": {
      const moment = new Date(entry);
      if (Number.isNaN(moment.getTime())) return unreadable(control);
      return { value: control === "datetime" ? moment.toISOString() : moment.getTime() };
    }
    case "row":
      return readId(entry);
    case "rows":
      return readJson(entry, "list");
    case "list":
    case "object":
      return readJson(entry, control);
    default:
      return { value: entry };
  }
}

export const unreadable = (control: Control): Reading => ({
  fault: control === "number" ? "This must be a number." : "This must be a whole date.",
});

/** An id is held as JSON, which tells 7 from "7". A draft from before the schema had the entity is bare text. */
function readId(entry: string): Reading {
  try {
    return { value: JSON.parse(entry) as Json };
  } catch {
    return { value: entry };
  }
}

function readJson(entry: string, control: "list" | "object"): Reading {
  const example = control === "list" ? '["one", "two"]' : '{"key": "value"}';
  const fault = `This must be a JSON ${control}, such as ${example}.`;
  try {
    const value = JSON.parse(entry) as Json;
    return (control === "list" ? Array.isArray(value) : isRecord(value)) ? { value } : { fault };
  } catch {
    return { fault };
  }
}
