// `validate/check`.
import { describe } from "../../../runtime/errors.js";
import { rulesCost } from "../../../runtime/meter/data.js";
import { checkRules, failedRule } from "../../../runtime/validate.js";
import { isObject, type Json } from "../../../runtime/values.js";
import type { Call, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { CONSTANT } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import { arityFault } from "../../core/signature.js";
import { arrayOf, BOOLEAN, objectOf, STRING, type Type } from "../../core/types.js";
import { invalidLiteral } from "../../diagnostics/catalogue.js";
import type { Finding } from "../../diagnostics/diagnostic.js";
import * as b from "../../estree/builders.js";
import { isData } from "../computo/text.js";
import { generated, operator, t } from "../define.js";
import { p } from "../params.js";
import { lookupOf } from "../paths.js";
import { oneOf } from "../vetting.js";
import { validators } from "./validate.js";

const RULES = new Map(validators.map((entry) => [entry.name.slice("validate/".length), entry]));
const SHAPE = 'Rules are written like {"age": [["required"], ["min", 18]]}.';

export const isRuleName = (name: unknown): boolean => RULES.has(name as string);

function faultInRule(rule: Json | undefined): Finding | undefined {
  const [name, ...args] = Array.isArray(rule) ? rule : [rule];
  if (name === undefined && !(Array.isArray(rule) && rule.length === 0)) return undefined;
  if (typeof name !== "string")
    return invalidLiteral(`A rule starts with its name, but this is ${describe(rule)}.`, SHAPE);
  const entry = RULES.get(name);
  if (!entry) return oneOf("rule", [...RULES.keys()])(name);
  const params = entry.params.slice(1);
  const fault = arityFault({ ...entry, name, params }, args.length);
  return fault ?? args.map((arg, i) => (arg === undefined ? undefined : params[i].vet?.(arg))).find(Boolean);
}

function faultInRules(rules: Json): Finding | undefined {
  if (!isObject(rules)) return invalidLiteral(`The rules are an object, but this is ${describe(rules)}.`, SHAPE);
  return Object.values(rules).flat().map(faultInRule).find(Boolean);
}

const OUTCOME = objectOf(
  new Map<string, Type>([
    ["valid", BOOLEAN],
    ["errors", arrayOf(STRING)],
  ]),
);

/** Takes tests and their messages in turn. */
const verdict = generated({
  name: "verdict",
  params: [t.many(0, t.data("part"))],
  returns: OUTCOME,
  cost: CONSTANT,
  inline(parts, emit) {
    const errors = emit.define("errors", b.array([]));
    for (let i = 0; i < parts.length; i += 2) {
      emit.push(b.when(b.not(parts[i].code), [b.run(b.method(errors, "push", parts[i + 1].code))]));
    }
    const valid = b.binary(b.member(errors, "length"), "===", b.literal(0));
    return b.object([b.property(b.literal("valid"), valid), b.property(b.literal("errors"), errors)]);
  },
});

/** The items of a list that is written out. */
function itemsIn(node: Node): readonly Node[] | undefined {
  const constant = node.kind === "literal" ? node.value : undefined;
  if (Array.isArray(constant)) return constant.map((item) => build.literal(node.at, item));
  return node.kind === "list" ? node.items : undefined;
}

/** The members of an object that is written out, in the order that it will have. */
function membersIn(node: Node): [string, Node][] | undefined {
  if (node.kind === "literal" && isObject(node.value)) {
    return Object.entries(node.value).map(([key, value]) => [key, build.literal(node.at, value)]);
  }
  if (node.kind !== "struct" || node.entries.some(({ key }) => typeof build.constantOf(key) !== "string"))
    return undefined;
  return Object.entries(
    Object.fromEntries(node.entries.map(({ key, value }) => [build.constantOf(key) as string, value])),
  );
}

/** Rules that are written out become a test each. */
function unroll({ at, args: [value, rules] }: Call): Node | undefined {
  const members = membersIn(rules);
  if (!members || rules.effects & ~Effect.reads || !isData(value) || !isData(rules)) return undefined;
  const checked = build.define("form", value);
  const parts: Node[] = [];
  for (const [key, written] of members) {
    for (const rule of itemsIn(written) ?? [undefined]) {
      const [head, ...args] = (rule && itemsIn(rule)) ?? [];
      const name = head && build.constantOf(head);
      const entry = RULES.get(name as string);
      if (entry?.params.length !== args.length + 1) return undefined;
      const test = build.call(at, entry, [lookupOf(at, build.ref(at, checked.binding), [key]), ...args]);
      parts.push(entry.simplify?.(test) ?? test, build.literal(at, failedRule(key, name)));
    }
  }
  return build.bind(at, [checked], build.call(at, verdict, parts));
}

export const check = operator({
  name: "validate/check",
  doc:
    "Tests each field of an object against its rules, and gives `{ valid, errors }`. A rule is a list: the name of a " +
    "`validate/*` operator without the namespace, then its arguments after the first.",
  params: [p.value("object"), { ...p.value("rules"), place: "rules", vet: faultInRules }],
  returns: OUTCOME,
  shares: "nothing",
  example: {
    script: ["validate/check", { crew: 2 }, { name: [["required"]], crew: [["min", 1]] }],
    result: { valid: false, errors: ["name: required validation failed"] },
  },
  seesIdentity: () => true,
  cost: { reads: ["none", "deep"], times: 8, price: rulesCost, unbounded: true },
  run: checkRules,
  simplify: unroll,
});
