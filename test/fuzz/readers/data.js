// Pointers, patches and templates against plain versions of their rules, and saved networks.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { joined, jsonValue, mutatedText, mutatedValue, put } from "./mutate.js";
import { interpreted, loaded, operator, readingOf, REFUSED, resultOf, wordFor } from "./outcomes.js";

const POINTER_TOKENS = ["/", "~", "~0", "~1", "-", "0", "1", "a", "length", "__proto__", " ", "1e0", "+"];

const isContainer = (value) => typeof value === "object" && value !== null;
const isIndex = (key) => /^(0|[1-9]\d*)$/.test(key);
const has = (holder, key) =>
  isContainer(holder) && Object.hasOwn(holder, key) && (!Array.isArray(holder) || isIndex(key));

function keysOf(pointer) {
  if (typeof pointer !== "string" || !/^(\/([^~/]|~[01])*)*$/.test(pointer)) return undefined;
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

const valueAt = (document, keys) =>
  keys ? keys.reduce((holder, key) => (has(holder, key) ? holder[key] : REFUSED), document) : REFUSED;

/** Most often one that leads somewhere, or nearly. */
function pointerInto(choose, document) {
  let pointer = "";
  for (let at = document; isContainer(at) && Object.keys(at).length > 0 && !choose.oneIn(4);) {
    const key = choose.pick(Object.keys(at));
    pointer += `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`;
    at = at[key];
  }
  return choose.oneIn(3) ? mutatedText(choose, pointer, POINTER_TOKENS) + joined(choose, 2, POINTER_TOKENS) : pointer;
}

const get = operator("get", 2);

const pointer = {
  name: "pointer",
  weight: 2,
  make(choose) {
    const document = jsonValue(choose);
    return { document, pointer: pointerInto(choose, document) };
  },
  check({ document, pointer }) {
    const expected = valueAt(document, keysOf(pointer));
    const script = ["get", ["$input"], pointer];
    const written = readingOf(JSON.stringify(script), () => loaded(script));
    for (const run of written === REFUSED ? [get] : [get, written]) {
      const found = resultOf(() => run(document, pointer), "MISSING_PATH", "INVALID_POINTER");
      assert.deepEqual(found, expected, "a pointer leads to the wrong value");
    }
    assert.ok(written !== REFUSED || !keysOf(pointer), "a sound pointer is refused");
    return wordFor(expected);
  },
};

/** Changes `root.document` by one operation, and tells whether that could be done. */
function applied(root, operation) {
  const { op, path, from } = operation ?? {};
  const [keys, source] = [path, from].map((pointer) => keysOf(pointer) && ["document", ...keysOf(pointer)]);
  const edit = (keys, removed, ...added) => {
    const [holder, key] = [valueAt(root, keys.slice(0, -1)), keys.at(-1)];
    if (!isContainer(holder) || (removed && !has(holder, key))) return false;
    if (!Array.isArray(holder))
      return added.length > 0 ? put(holder, key, added[0]) : holder !== root && delete holder[key];
    const index = key === "-" ? holder.length : isIndex(key) ? Number(key) : Infinity;
    return index <= holder.length && holder.splice(index, removed, ...added);
  };
  if (!keys) return false;
  if (op === "remove") return edit(keys, 1);
  const value = op === "move" || op === "copy" ? valueAt(root, source) : valueAt(operation, ["value"]);
  if (value === REFUSED) return false;
  if (op === "test") return isDeepStrictEqual(valueAt(root, keys), value);
  if (op === "move") return path === from || (!path.startsWith(`${from}/`) && edit(source, 1) && edit(keys, 0, value));
  return ["add", "copy", "replace"].includes(op) && edit(keys, op === "replace" ? 1 : 0, structuredClone(value));
}

const applyPatch = operator("patch", 2);

const patch = {
  name: "patch",
  weight: 2,
  make(choose) {
    const document = jsonValue(choose);
    const root = structuredClone({ document });
    const operations = choose.some(5, () => {
      const op = choose.pick(["add", "remove", "replace", "move", "copy", "test"]);
      const [path, from] = [0, 1].map(() => pointerInto(choose, root.document));
      const sound = { op, path, from, value: jsonValue(choose, 2) };
      const operation = choose.oneIn(6) ? mutatedValue(choose, sound) : sound;
      applied(root, operation);
      return operation;
    });
    return { document, operations };
  },
  check(made) {
    const root = structuredClone(made);
    const expected = root.operations.every((operation) => applied(root, operation)) ? root.document : REFUSED;
    const before = JSON.stringify(made);
    const result = resultOf(() => applyPatch(made.document, made.operations), "PATCH_FAILED");
    assert.deepEqual(result, expected, "a patch gives the wrong document");
    assert.equal(JSON.stringify(made), before, "a patch changes its arguments");
    return wordFor(result);
  },
};

const TEMPLATE_TOKENS = ["${", "}", "{", "$", "${/a}", "${}", "{a}", "{{", "}}", "$&", ".", ...POINTER_TOKENS];

const fill = operator("permuto.apply", 2, { interpolation: true });
const fillNames = operator("str/template", 2);

const template = {
  name: "template",
  weight: 1,
  make: (choose) => ({ text: joined(choose, 8, TEMPLATE_TOKENS), context: { a: jsonValue(choose, 2), 0: "${/a}" } }),
  check({ text, context }) {
    const result = fill(text, context);
    for (const [name, run] of [
      ["permuto.apply", fill],
      ["str/template", fillNames],
    ]) {
      const written = loaded([name, text, ["$input"]], { interpolation: true });
      assert.deepEqual(written(context), run(text, context), "a written template differs from a computed one");
    }
    if (!/\$\{.*\}/.test(text)) assert.equal(result, text, "a text without placeholders is changed");
    return result === text ? "plain" : "filled";
  },
};

const NETWORK = JSON.parse(readFileSync(new URL("../../fixtures/network-v1.json", import.meta.url), "utf8")).saved;
const FAULTS = ["INVALID_NETWORK", "WRONG_TYPE", "WRONG_SHAPE", "INVALID_ARGUMENT", "NOT_FINITE"];

const forward = interpreted(["nn/forward", ["$input"], [0.5, -1]]);

const network = {
  name: "network",
  weight: 1,
  make: (choose) =>
    choose.oneIn(2) ? mutatedValue(choose, NETWORK) : { ...NETWORK, layers: mutatedValue(choose, NETWORK.layers) },
  check(saved) {
    const result = resultOf(() => forward(saved), ...FAULTS);
    const isTensor = () => result.flat(Infinity).every((item) => typeof item === "number");
    assert.ok(result === REFUSED || isTensor(), "a network gives what is no tensor");
    return wordFor(result);
  },
};

export const dataSuites = [pointer, patch, template, network];
