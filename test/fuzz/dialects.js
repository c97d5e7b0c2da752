// How each dialect spells a few forms, and an example of one dialect in the other.
import { almadarNames } from "../../dist/src/parse/almadar/names.js";
import { computoNames } from "../../dist/src/parse/computo/names.js";
import { pointerStep } from "../support/generate-words.js";
import { isContainer } from "../support/values.js";

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

const isBinding = (value) => typeof value === "string" && /^@./.test(value);

export const isCall = (value, { names }) => Array.isArray(value) && names.has(value[0]);

/** What a bare expression is given, in the order of a lambda's parameters. */
const IMPLICIT = ["acc", "item", "index"];

function toComputo(value) {
  if (isBinding(value)) {
    const path = value.slice(1).split(".");
    return path[0] === "entity" ? ["$input", "/on"] : ["$", path.map(pointerStep).join("")];
  }
  if (!isContainer(value)) return value;
  if (!Array.isArray(value))
    return JSON.stringify(value).includes('"dist/') ? ["obj", ...Object.entries(mapValues(value, toComputo))] : value;
  if (!isCall(value, ALMADAR)) return { array: value.map(toComputo) };
  const [head, ...args] = value;
  const parts = args.map(toComputo);
  if (head === "fn") return ["lambda", [args[0]].flat(), parts[1]];
  if (head === "set" || head === "emit") return ["display", parts.at(-1)];
  if (head === "do") return ["let", parts.slice(0, -1).map((part, i) => [`step${i}`, part]), parts.at(-1)];
  if (head.startsWith("let")) {
    const pairs = Array.isArray(args[0]) ? args[0] : Object.entries(args[0]);
    return [head, pairs.map(([name, bound]) => [name, toComputo(bound)]), parts[1]];
  }
  const asLambda = (part, i) => {
    const used = IMPLICIT.filter((name) => JSON.stringify(args[i]).includes(`"@${name}`));
    return head.includes("/") && used.length > 0 && isBare(args[i]) ? ["lambda", used, part] : part;
  };
  return [head, ...parts.map(asLambda)];
}

/** Whether the expression uses what its own operator gives it, and not what an operator inside does. */
const isBare = (value) => isBinding(value) || (isCall(value, ALMADAR) && !value[0].includes("/"));

function toAlmadar(value) {
  if (!isContainer(value)) return value;
  if (!Array.isArray(value)) return mapValues(value, toAlmadar);
  if (value[0] !== "$" && value[0] !== "$input") return value.map(toAlmadar);
  return `@${[...(value[0] === "$" ? [] : ["payload"]), ...value[1].split("/").slice(1)].join(".")}`;
}

const COMPUTO = {
  name: "computo",
  names: computoNames,
  translate: toComputo,
  variable: (name) => ["$", pointerStep(name)],
  given: (index) => ["$inputs", `/2/${index}`],
  withGiven: (inputs, given) => [...inputs, given],
  flag: ["$input", "/on"],
  list: (items) => ({ array: items }),
  record: (entries) => ["obj", ...entries],
  member: (name, key) => ["$", pointerStep(name) + pointerStep(key)],
};

const ALMADAR = {
  name: "almadar",
  names: almadarNames,
  translate: toAlmadar,
  variable: (name) => `@${name}`,
  given: (index) => `@config.${index}`,
  withGiven: ([context], given) => [{ ...context, config: given }],
  flag: "@payload.on",
  list: (items) => ["list", ...items],
  record: Object.fromEntries,
  member: (name, key) => `@${name}.${key}`,
};

export const DIALECTS = { computo: COMPUTO, almadar: ALMADAR };
