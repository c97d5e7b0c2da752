// Reads a test file. Whatever would let a case pass without checking what its author meant is a fault.
import { isObject, type Json } from "../../../runtime/values.js";
import { quote } from "../../diagnostics/catalogue.js";
import { CompileError, type Diagnostic, type Report } from "../../diagnostics/diagnostic.js";
import type { Source } from "../../diagnostics/source.js";
import { onSource } from "../../files/read-file.js";
import type { Dialect } from "../../options.js";
import { ROOTS } from "../../parse/almadar/context.js";
import { readJson } from "../../read/json.js";
import type { Located } from "../../read/located.js";
import { ANSWER_KEYS, CASE_KEYS, CHECK_KEYS, ENDING_KEYS, ERROR_KEYS, FILE_KEYS, INPUT_KEYS } from "./keys.js";
import * as say from "./wording.js";

const MAX_TEST_DEPTH = 2000;

type Fields<Keys> = { readonly [Key in keyof Keys]?: Located };

export interface ExpectedError {
  readonly at: Located;
  /** The parts that must match. If `at` is a string there are none, and it is a code or a part of the message. */
  readonly fields: Fields<typeof ERROR_KEYS>;
}

export interface Case extends Pick<Fields<typeof CASE_KEYS>, "expect" | "effects" | "entity" | "answers"> {
  readonly at: Located;
  readonly name?: string;
  readonly inputs: Json[];
  readonly seed?: number | string;
  readonly tolerance: number;
  readonly error?: ExpectedError;
}

const isString = (value: Json): value is string => typeof value === "string";

/** For each key that cannot take every value: a test, the same in words, and an example. */
const SHAPES: { [Key in keyof typeof CASE_KEYS]?: [fits: (value: Json) => boolean, wanted: string, example: string] } =
  {
    name: [isString, "a string", '"bulk discount"'],
    inputs: [Array.isArray, "an array", '[{"id": 1}, {"id": 2}]'],
    seed: [(value) => isString(value) || typeof value === "number", "a number or a string", "7"],
    answers: [Array.isArray, "an array", '[{"value": 3}, {"error": "No reply"}]'],
    error: [(value) => value === true || isString(value) || isObject(value), "true, a string or an object", '"RAISED"'],
    effects: [Array.isArray, "an array", '[["emit", "SAVED"]]'],
    entity: [isObject, "an object", '{"stock": 2}'],
    tolerance: [(value) => typeof value === "number" && value >= 0, "a number, 0 or more", "0.001"],
  };

/** Fails with all of the file's faults. `dialect` is that of the script, if it could be read. */
export function readCases(source: Source, dialect: Dialect | undefined): Case[] {
  const faults: Diagnostic[] = [];
  const report: Report = (at, finding) => void faults.push(source.diagnose(at, finding));
  return onSource(source, () => {
    const root = readJson(source, {
      maxDepth: MAX_TEST_DEPTH,
      sequenceHint: "Put the cases in one array, with commas between them.",
      report: (key) => report(key, say.repeatedKey()),
    });
    const cases = listIn(root, report).flatMap((at) => readCase(at, dialect, report) ?? []);
    if (faults.length > 0) throw new CompileError(faults.sort((a, b) => a.line - b.line || a.column - b.column));
    return cases;
  });
}

function checkKeys(object: Located, owner: string, known: readonly string[], report: Report): void {
  for (const key of object.keys) {
    if (!known.includes(key.value as string)) report(key, say.unknownKey(owner, key.value as string, known));
  }
}

function fieldsOf<Keys extends object>(object: Located, owner: string, known: Keys, report: Report): Fields<Keys> {
  checkKeys(object, owner, Object.keys(known), report);
  const members = object.keys.map(({ value }, i) => [value as string, object.children[i]] as const);
  return Object.fromEntries(members.filter(([key]) => Object.hasOwn(known, key))) as Fields<Keys>;
}

function listIn(root: Located, report: Report): readonly Located[] {
  const wraps = isObject(root.value) && Object.hasOwn(root.value, "cases");
  const list = (wraps && fieldsOf(root, "A test file", FILE_KEYS, report).cases) || root;
  if (!Array.isArray(list.value)) {
    report(list, say.noList());
    return [];
  }
  if (list.children.length === 0) report(list, say.noCases());
  return list.children;
}

function readCase(at: Located, dialect: Dialect | undefined, report: Report): Case | undefined {
  if (!isObject(at.value)) {
    report(at, say.wrongShape("A case", "an object", at.value, say.CASE_EXAMPLE));
    return undefined;
  }
  const fields = fieldsOf(at, "A case", CASE_KEYS, report);
  checkCombination(at, report);
  let isSound = true;
  for (const [key, [fits, wanted, example]] of Object.entries(SHAPES)) {
    const field = fields[key as keyof typeof SHAPES];
    if (!field || fits(field.value)) continue;
    report(field, say.wrongShape(quote(key), wanted, field.value, `${quote(key)}: ${example}`));
    isSound = false;
  }
  if (!isSound) return undefined;

  const { input, context = input, effects, entity, answers } = fields;
  const inputs = context ? [context] : (fields.inputs?.children ?? []);
  if (dialect === "almadar") checkContext(inputs, report);
  if (dialect === "computo") {
    if (entity) report(entity, say.almadarOnly("entity"));
    if (answers) report(answers, say.almadarOnly("answers"));
  }
  for (const effect of effects?.children ?? []) checkEffect(effect, report);
  for (const answer of answers?.children ?? []) checkAnswer(answer, report);
  return {
    at,
    name: fields.name?.value as string | undefined,
    inputs: dialect === "almadar" && inputs.length === 0 ? [{}] : inputs.map(({ value }) => value),
    seed: fields.seed?.value as Case["seed"],
    tolerance: (fields.tolerance?.value ?? 0) as number,
    expect: fields.expect ?? fields.expected ?? fields.result,
    error: fields.error && readError(fields.error, report),
    effects,
    entity,
    answers,
  };
}

function checkCombination(at: Located, report: Report): void {
  const among = (group: object) => at.keys.filter(({ value }) => Object.hasOwn(group, value as string));
  for (const [first, ...others] of [among(INPUT_KEYS), among(ENDING_KEYS)]) {
    const rival = others.find(({ value }) => value !== first.value);
    if (rival) report(rival, say.rivalKeys(first.value as string, rival.value as string));
  }
  // An unknown key may be the check, misspelt, and has been reported.
  if (among(CHECK_KEYS).length === 0 && among(CASE_KEYS).length === at.keys.length) report(at, say.checksNothing());
}

function checkContext([context, another]: readonly (Located | undefined)[], report: Report): void {
  if (another) report(another, say.oneContext());
  else if (!context) return;
  else if (isObject(context.value)) checkKeys(context, "A context", ROOTS, report);
  else report(context, say.wrongShape("A context", "an object", context.value, '{"entity": {}, "payload": {}}'));
}

function checkEffect(effect: Located, report: Report): void {
  if (Array.isArray(effect.value) && isString(effect.value[0])) return;
  const wanted = "an array that starts with its name";
  report(effect, say.wrongShape("An effect", wanted, effect.value, '"effects": [["emit", "SAVED"]]'));
}

function checkAnswer(answer: Located, report: Report): void {
  const example = '{"value": 3} or {"error": "No reply"}';
  if (answer.keys.length !== 1)
    return report(answer, say.wrongShape("An answer", "an object with one key", answer.value, example));
  const { error } = fieldsOf(answer, "An answer", ANSWER_KEYS, report);
  if (error && !isString(error.value)) report(error, say.wrongShape('"error"', "a string", error.value, example));
}

function readError(at: Located, report: Report): ExpectedError {
  const fields = fieldsOf(at, "An expected error", ERROR_KEYS, report);
  for (const [key, field] of Object.entries(fields)) {
    if (isString(field.value)) continue;
    report(field, say.wrongShape(quote(key), "a string", field.value, '{"code": "MISSING_PATH", "pointer": "/2"}'));
  }
  const isEmpty = at.value === "" || (isObject(at.value) && at.keys.length === 0);
  if (isEmpty || fields.message?.value === "") report(fields.message ?? at, say.matchesAnyError());
  return { at, fields };
}
