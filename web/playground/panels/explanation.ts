import { plural } from "../../../src/diagnostics/catalogue.js";
import type { Explained, Reason } from "../../engine/messages.js";
import { h } from "../dom.js";

const NO_CLAUSES =
  'This run had no clauses. A clause is an operand of "and" or "or", a test, or a comparison that gives the result.';

function itemOf({ text, name, file, line, values, passed, skipped, decisive, reasons }: Reason): HTMLElement {
  const [verdict, sign] = passed === undefined ? ["unknown", "?"] : passed ? ["passed", "✓"] : ["failed", "✕"];
  return h(
    "li",
    { class: `${verdict}${decisive ? " decisive" : ""}` },
    h(
      "div",
      "clause",
      h("span", { class: "verdict", role: "img", "aria-label": verdict }, sign),
      h(
        "div",
        "",
        name && text !== `"@${name}"` && h("b", "", `${name} `),
        h("code", "", text),
        decisive && h("span", "badge", "decided"),
        h(
          "p",
          "aside",
          [values.join(", "), `${file ? `${file}, ` : ""}line ${line}`, skipped && "not needed"]
            .filter(Boolean)
            .join(" · "),
        ),
      ),
    ),
    reasons.length > 0 && listOf(reasons),
  );
}

const listOf = (reasons: Reason[]): HTMLElement => h("ul", "clauses", ...reasons.map(itemOf));

export function drawExplanation({ result, reasons, omitted }: Explained): HTMLElement {
  if (reasons.length === 0) return h("p", "empty", NO_CLAUSES);
  return h(
    "div",
    "",
    h("p", "outcome", "The result is ", h("code", "", result)),
    listOf(reasons),
    omitted > 0 && h("p", "remark", `and at least ${plural(omitted, "more clause")}`),
  );
}
