import { put, type Json, type JsonObject } from "../../../runtime/values.js";
import type { Estimate, InferenceRow, Row } from "../../estimate.js";

const withoutGaps = (object: object): Json =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));

const rowAsJson = ({ described, label, doc, unit, format }: Row): Json =>
  withoutGaps({ ...described, parts: undefined, plot: undefined, name: label, doc, unit, format });

const inferenceAsJson = (row: InferenceRow): Json =>
  withoutGaps({ ...row, parts: row.parts.length > 0 ? Object.fromEntries(row.parts) : undefined });

export function asJson({ bindings, result, sensitivity, interactions, inferences }: Estimate): JsonObject {
  const byName: JsonObject = {};
  for (const row of bindings) put(byName, row.name, rowAsJson(row));
  return {
    bindings: byName,
    result: rowAsJson(result),
    sensitivity: [...sensitivity],
    interactions,
    ...(inferences.length > 0 && { inferences: inferences.map(inferenceAsJson) }),
  };
}
