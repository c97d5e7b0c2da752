import { diff } from "../../../runtime/diff.js";
import { diffCost, patchCost } from "../../../runtime/meter/data.js";
import { interpolationCost } from "../../../runtime/meter/text.js";
import { patch } from "../../../runtime/patch.js";
import { applyTemplate, segmentsOf, type Segment } from "../../../runtime/template.js";
import { isObject, type Json } from "../../../runtime/values.js";
import { isSmall } from "../../core/apply.js";
import type { Call, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import { arrayOf, DATA, Kind, ofKinds } from "../../core/types.js";
import { operator, t } from "../define.js";
import { concat, isData, toText } from "./text.js";

/** The most values and characters, over all its uses, for which a named template is written out at each. */
const MAX_COPIED = 20_000;

/** Turns a literal template into the code that builds its result. */
function expandTemplate({ at, args: [template, context, interpolation] }: Call): Node | undefined {
  const written = build.constantOf(template);
  if (written === undefined || !isData(context)) return undefined;
  const copies = template.kind === "ref" ? (template.binding.uses ?? 1) : 1;
  if (copies > 1 && !isSmall(written, MAX_COPIED / copies)) return undefined;
  const isNamed = context.kind === "ref" || context.kind === "input";
  const definitions = isNamed ? [] : [build.define("context", context)];
  const data = (): Node => (isNamed ? { ...context } : build.ref(at, definitions[0].binding));

  const fill = ({ written, path }: Segment): Node => {
    const plain = build.literal(at, written);
    return path ? build.attempt(at, build.read(at, data(), path), plain) : plain;
  };
  const expand = (part: Json): Node => {
    if (Array.isArray(part)) return build.list(at, part.map(expand));
    if (isObject(part)) {
      const entries = Object.keys(part).map((key) => ({ key: build.literal(at, key), value: expand(part[key]) }));
      return build.struct(at, entries);
    }
    if (typeof part !== "string" || part === "") return build.literal(at, part);
    const parts = segmentsOf(part, build.constantOf(interpolation) === true).map(fill);
    if (parts.length === 1) return parts[0];
    const texts = parts.map((node) => (node.kind === "literal" ? node : build.call(at, toText, [node])));
    return build.call(at, concat, texts);
  };
  return build.bind(at, definitions, expand(written));
}

export const documentOperators = [
  operator({
    name: "diff",
    doc: "The RFC 6902 patch that turns `from` into `to`. Arrays are compared position by position.",
    params: [t.data("from"), t.data("to")],
    returns: arrayOf(ofKinds(Kind.object)),
    example: { script: ["diff", { n: 1 }, { n: 2 }], result: [{ op: "replace", path: "/n", value: 2 }] },
    cost: { reads: ["none"], price: diffCost },
    run: diff,
  }),
  operator({
    name: "patch",
    doc: "The document after an RFC 6902 patch. Fails if any operation does.",
    params: [t.data("document"), t.dataArray("operations")],
    returns: DATA,
    effects: Effect.fails,
    example: { script: ["patch", [1], [{ op: "add", path: "/-", value: 2 }]], result: [1, 2] },
    cost: { reads: ["none", "deep"], times: 2, price: patchCost },
    run: patch,
  }),
  operator({
    name: "permuto.apply",
    doc:
      "Fills a template. A string that is one placeholder, `${/pointer}`, becomes the context's value there. " +
      "With `interpolation`, placeholders within longer strings become text. One that finds nothing stays as written.",
    params: [t.data("template"), t.data("context"), t.options<boolean>("interpolation", 0)],
    returns: DATA,
    example: { script: ["permuto.apply", { to: "${/city}" }, { city: "Tartu" }], result: { to: "Tartu" } },
    options: (_written, _report, settings) => settings.interpolation,
    cost: { reads: ["deep", "none"], times: 4, price: interpolationCost },
    run: applyTemplate,
    simplify: expandTemplate,
  }),
];
