import { put, type Json, type JsonObject } from "../../../runtime/values.js";
import type { Estimate, Row } from "../../estimate.js";

function rowAsJson({ described, label, doc, unit, format }: Row): Json {
  const entries = Object.entries({ ...described, parts: undefined, name: label, doc, unit, format });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function asJson({ bindings, result, sensitivity, interactions }: Estimate): JsonObject {
  const byName: JsonObject = {};
  for (const row of bindings) put(byName, row.name, rowAsJson(row));
  return { bindings: byName, result: rowAsJson(result), sensitivity: [...sensitivity], interactions };
}
