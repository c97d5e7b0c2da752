import { usageOf } from "../../src/core/signature.js";
import { almadarNames } from "../../src/parse/almadar/names.js";
import { computoNames } from "../../src/parse/computo/names.js";
import type { Callable } from "../../src/parse/form.js";
import { exampleText } from "../../src/reference.js";
import type { OperatorDoc } from "./messages.js";

const docOf = (name: string, entry: Callable, only?: OperatorDoc["only"]): OperatorDoc => ({
  name,
  only,
  usage: usageOf({ ...entry, name }),
  doc: entry.doc,
  example: exampleText(entry.example),
});

/** A name that the dialects each have their own entry for comes twice. */
export function operatorDocs(): OperatorDoc[] {
  const isShared = (name: string): boolean => almadarNames.get(name) === computoNames.get(name);
  return [
    ...[...almadarNames].map(([name, entry]) => docOf(name, entry, isShared(name) ? undefined : "almadar")),
    ...[...computoNames].flatMap(([name, entry]) => (isShared(name) ? [] : docOf(name, entry, "computo"))),
  ];
}
