import type { LoopOperator, Operator } from "../../core/ast.js";
import { computoOperators } from "../../operators/computo/index.js";
import { commonForms } from "../common-forms.js";
import type { Form } from "../form.js";
import { computoForms } from "./forms.js";

export type Callable = Form | Operator | LoopOperator;

/** All that a Computo script can call, under the headings of the reference. */
export const computoSections: Record<string, readonly Callable[]> = {
  "Inputs, names and control": [...computoForms, ...commonForms],
  ...computoOperators,
};

export const computoNames: ReadonlyMap<string, Callable> = new Map(
  Object.values(computoSections)
    .flat()
    .flatMap((entry) => [entry.name, ...(entry.aliases ?? [])].map((name) => [name, entry])),
);
