// `meta/unit` and `meta/tag` are read as the expression inside them, so no later stage can make other code of it. A script
// with units is parsed once more for their check, under the setting `annotated`.
import { computedUnit, malformedUnit } from "../../diagnostics/units.js";
import { t } from "../../operators/define.js";
import { annotated, domain } from "../../operators/library/meta.js";
import type { Located } from "../../read/located.js";
import { parseCall } from "../arguments.js";
import * as s from "../build.js";
import type { Form, Parser } from "../form.js";
import type { Syntax, SyntaxOf } from "../syntax.js";
import { readTag } from "../tags.js";
import { readUnit } from "../units.js";

/** A lambda must stay one, so its result takes the mark. */
function marked(value: Syntax, unit: string | null, at: Located, parser: Parser): Syntax {
  if (!parser.settings.annotated) return value;
  if (value.kind === "lambda") return { ...value, body: marked(value.body, unit, at, parser) };
  return s.call(at, annotated, value, s.data(at, unit));
}

/** Around a lambda, the check is of its first parameter, at the start of its body. */
export const domainForm: Form = {
  ...domain,
  parse(args, at, parser) {
    const check = parseCall(domain, args, at, parser) as SyntaxOf<"call">;
    const [low, high, value] = check.args;
    if (value.kind !== "lambda" || value.params.length === 0) return check;
    const [name] = value.params;
    return {
      ...value,
      body: s.bind(at, [{ name, value: s.call(at, domain, low, high, s.ref(at, name)) }], value.body),
    };
  },
};

export const metaForms: Form[] = [
  {
    name: "meta/unit",
    doc: "Gives a number a unit, or asserts the one that it has. Mixing unlike units is a compile error.",
    params: [t.string("unit"), t.any("value")],
    example: { script: ["meta/unit", "m/s", ["/", ["meta/unit", "m", 90], ["meta/unit", "s", 12]]], result: 7.5 },
    parse([written, source], at, parser) {
      const [text, value] = [written.value, parser.branch(source)];
      if (typeof text !== "string" || text.startsWith("@")) parser.report(written, computedUnit());
      else {
        const unit = readUnit(text);
        if (typeof unit !== "string") return marked(value, text.trim(), at, parser);
        parser.report(written, malformedUnit(text, unit));
      }
      return value.kind === "lambda" ? value : s.invalid(at, value);
    },
  },
  {
    name: "meta/tag",
    doc: "Labels a value for reports with a literal object of `name`, `doc`, `format` and `hide`, and for calculators `options` and `step`. It changes nothing else.",
    params: [t.object("tag"), t.any("value")],
    example: { script: ["meta/tag", { name: "Berth fee", format: "$,.0f" }, 1200], result: 1200 },
    parse([written, source], at, parser) {
      const [tag, value] = [readTag(written, parser.report), parser.branch(source)];
      return { ...marked(value, null, at, parser), tag: { ...value.tag, ...tag } };
    },
  },
];
