// Scripts, schemas and input schemas: sound ones, damaged a little.
import { readFileSync } from "node:fs";
import { JSON_TOKENS } from "./json.js";
import { jsonValue, KEYS, mutatedText, mutatedValue } from "./mutate.js";
import { compiling } from "./outcomes.js";
import { almadarNames } from "../../../dist/src/parse/almadar/names.js";
import { computoNames } from "../../../dist/src/parse/computo/names.js";

/** Every operator's example, so that each form's own reader is met. */
const EXAMPLES = Object.entries({ computo: computoNames, almadar: almadarNames }).flatMap(([dialect, names]) =>
  [...new Set(names.values())].flatMap(({ example }) => (example ? [{ dialect, script: example.script }] : [])),
);

const script = {
  name: "script",
  weight: 6,
  make(choose) {
    const [{ dialect, script }, donor] = [choose.pick(EXAMPLES), choose.pick(EXAMPLES).script];
    const text = JSON.stringify(mutatedValue(choose, script, [script, donor]));
    const options = {
      dialect: choose.oneIn(4) ? undefined : dialect,
      explain: choose.oneIn(8),
      strict: choose.oneIn(8),
    };
    return { text: choose.oneIn(8) ? mutatedText(choose, text, JSON_TOKENS) : text, options };
  },
  check: ({ text, options }) => compiling(text, options),
};

const SCHEMA = JSON.parse(readFileSync(new URL("schema.json", import.meta.url), "utf8"));

const schema = {
  name: "schema",
  weight: 1,
  make: (choose) => JSON.stringify(mutatedValue(choose, SCHEMA)),
  check: (text) => compiling(text, { filename: "a.orb" }),
};

function inputSchema(choose, depth = 3) {
  if (depth === 0) return choose.pick([true, false, {}, { type: "number" }]);
  const inner = () => inputSchema(choose, depth - 1);
  const named = (keys) => Object.fromEntries(choose.some(2, () => [choose.pick(keys), inner()]));
  const keyword = () =>
    choose.oneOf(
      () => ["type", choose.pick(["object", "array", "string", "integer", ["null", "object"], "list"])],
      () => [choose.pick(["properties", "$defs"]), named(KEYS)],
      () => ["patternProperties", named(["^a", "(", "\\p{L}"])],
      () => [choose.pick(["items", "additionalProperties", "unevaluatedProperties", "if", "not"]), inner()],
      () => [choose.pick(["allOf", "anyOf", "oneOf", "prefixItems", "items"]), choose.some(3, inner)],
      () => ["$ref", choose.pick(["#", "#/$defs/a", "#/properties/b", "#/%", "b.json", "#/type", "#/items/0"])],
      () => [choose.pick(["const", "enum", "required", "maxItems", "nullable", "$schema"]), jsonValue(choose, 1)],
    );
  return Object.fromEntries(choose.some(4, keyword));
}

const READERS = [
  ["+", ["$input", "/a/b"], ["$input", "/b/0"]],
  ["map", ["$input", "/a"], ["lambda", ["x"], ["$", "/x/__proto__"]]],
  ["$input"],
  ["object/get", "@entity.a.b", "@payload.length"],
];

const inputs = {
  name: "inputSchema",
  weight: 1,
  make: (choose) => ({ script: choose.pick(READERS), schema: { ...mutatedValue(choose, inputSchema(choose)) } }),
  check: ({ script, schema }) => compiling(JSON.stringify(script), { inputSchema: schema }),
};

export const documentSuites = [script, schema, inputs];
