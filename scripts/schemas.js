// The JSON Schemas for editors. They use only the keywords of draft 7, which every editor and validator knows.
import { ANSWER_KEYS, CASE_KEYS, ERROR_KEYS, FILE_KEYS } from "../dist/src/cli/test/keys.js";
import { usageOf } from "../dist/src/core/signature.js";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
import { computoNames } from "../dist/src/parse/computo/names.js";
import { callShape } from "./call-shapes.js";
import { exampleText, PARTS } from "../dist/src/reference.js";

const $schema = "http://json-schema.org/draft-07/schema#";
const ref = (name) => ({ $ref: `#/definitions/${name}` });
const headedBy = (head) => ({ type: "array", minItems: 1, items: [head] });

function descriptions(names, dialect) {
  const shown = PARTS.filter((part) => part.dialect === dialect).flatMap(({ sections }) =>
    Object.values(sections).flat(),
  );
  return [...names].map(([name, entry]) => {
    const example = shown.includes(entry) ? [exampleText(entry.example)] : [];
    return { const: name, description: [usageOf({ ...entry, name }), entry.doc, ...example].join("\n\n") };
  });
}

/** One rule for each shape of call, with the names that have it. */
function callRules(names, dialect) {
  const byShape = new Map();
  for (const [name, entry] of names) {
    const { min, max, expressions } = callShape(entry, dialect);
    const args = expressions.map((isExpression) => ref(isExpression ? "expression" : "anything"));
    const end = max === undefined ? { additionalItems: args.pop() } : { maxItems: max + 1 };
    const shape = JSON.stringify({ type: "array", minItems: min + 1, items: [ref("head"), ...args], ...end });
    byShape.set(shape, [...(byShape.get(shape) ?? []), name]);
  }
  return [...byShape].map(([shape, heads]) => ({ if: headedBy({ enum: heads }), then: JSON.parse(shape) }));
}

/** `callHead` matches the first item of an array that must be a call, where an expression stands. */
function scriptSchema(title, names, dialect, callHead) {
  const definitions = {
    name: { enum: [...names.keys()] },
    // The last alternative lets every value pass, so this only gives editors their words.
    head: { anyOf: [...descriptions(names, dialect), ref("anything")] },
    // Bindings, data and lists. Any array in them may be a call, and none has to be.
    anything: { items: [ref("head")], additionalItems: ref("anything"), additionalProperties: ref("anything") },
    expression: {
      if: headedBy(ref("name")),
      then: { allOf: callRules(names, dialect) },
      else: { allOf: [ref("anything"), { if: headedBy(callHead), then: headedBy(ref("name")) }] },
    },
  };
  return { $schema, title, allOf: [ref("expression")], definitions };
}

/** Describes each key and refuses others. What their values must be is left to `sexpc test`. */
function withKeys(keys, values = {}) {
  const properties = Object.entries(keys).map(([key, description]) => [key, { description, ...values[key] }]);
  return { properties: Object.fromEntries(properties), additionalProperties: false };
}

function testFileSchema() {
  const values = { error: withKeys(ERROR_KEYS), answers: { items: withKeys(ANSWER_KEYS) } };
  const items = ref("case");
  return {
    $schema,
    title: "Cases for sexpc test",
    items,
    ...withKeys(FILE_KEYS, { cases: { type: "array", items } }),
    definitions: { case: { type: "object", ...withKeys(CASE_KEYS, values) } },
  };
}

/** By file name. */
export const schemas = () => ({
  computo: scriptSchema("A Computo script", computoNames, "computo", { type: "string" }),
  almadar: scriptSchema("An Almadar script", almadarNames, "almadar", { type: "string", pattern: "^(?!@)" }),
  test: testFileSchema(),
});
