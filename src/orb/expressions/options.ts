// The options of `persist` and `fetch`, as far as they are written out. A key that is not read would go unnoticed.
import { isObject } from "../../../runtime/values.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { isBinding } from "../../parse/almadar/context.js";
import { memberAt, type Located } from "../../read/located.js";
import { emitWithoutOutcomes, unknownOption } from "../findings.js";
import type { Entity } from "../model.js";

function checkKeys({ keys }: Located, known: readonly string[], report: Report): void {
  for (const key of keys)
    if (!known.includes(key.value as string)) report(key, unknownOption(key.value as string, known));
}

/** `known` has the keys other than `emit`. */
export function checkRequestOptions(options: Located | undefined, known: readonly string[], report: Report): void {
  if (!options || !isObject(options.value)) return;
  checkKeys(options, [...known, "emit"], report);
  const emit = memberAt(options, "emit");
  if (!emit) return;
  if (isObject(emit.value)) checkKeys(emit, ["success", "failure"], report);
  else if (typeof emit.value !== "object" && !isBinding(emit.value)) report(emit, emitWithoutOutcomes());
}

/** Where it is sure that they are options: the fourth argument of an update may be its data. */
export function persistOptions(
  [action, , data, fourth, fifth]: readonly Located[],
  entity: Entity | undefined,
): Located | undefined {
  if (fifth || !fourth) return fifth;
  const hasEmit = !!memberAt(fourth, "emit") && !!entity && !entity.fields.some(({ name }) => name === "emit");
  return action.value === "create" || action.value === "delete" || isObject(data.value) || hasEmit ? fourth : undefined;
}
