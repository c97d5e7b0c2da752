// The examples of the operator table, in each dialect that has the operator, as material for random scripts.
import { check } from "sexpc";
import { PARTS } from "../../dist/src/reference.js";
import { isContainer } from "../support/values.js";
import { DIALECTS, isCall, mapValues } from "./dialects.js";
import { withMember } from "./shrink.js";

/** The kind of a value, in the words of the writers of scripts. */
export function typeOf(value) {
  if (!isContainer(value)) return value === null ? "any" : typeof value;
  if (!Array.isArray(value)) return "object";
  return value.every((item) => typeof item === "number") ? "numbers" : "list";
}

/** The kind of value that a call is likely to give, if its operator's example shows that. */
export function resultType(part, dialect) {
  const { script, result = null } = isCall(part, dialect) ? dialect.names.get(part[0]).example : {};
  return script && script[0] === part[0] ? typeOf(result) : undefined;
}

/** The parameter that takes a call's argument, counted from 0. */
export function paramOf({ params }, index) {
  const written = params.filter(({ ambient }) => !ambient);
  return written[index] ?? (written.at(-1)?.repeats && written.at(-1));
}

/** Options such as `samples` are large in an example, to give a steady result. Here they would only take time. */
function quicker(value, isMember) {
  if (!isContainer(value)) return isMember && typeof value === "number" && value >= 100 ? 8 : value;
  return Array.isArray(value)
    ? value.map((item) => quicker(item))
    : mapValues(value, (member) => quicker(member, true));
}

function* partsOf(value, path = []) {
  yield [value, path];
  if (isContainer(value)) for (const key of Object.keys(value)) yield* partsOf(value[key], [...path, key]);
}

const replaced = (value, [key, ...rest], part) =>
  key === undefined ? part : withMember(value, key, replaced(value[key], rest, part));

/** These take a hundred times as long to run as others do, so they are picked less often. */
const SLOW = /"(infer\/(nuts|mh|ais)|dist\/(expectation|grid|pointwise-\w+))"/;

class Example {
  #expressions = new Map();

  constructor(dialect, entry, script) {
    Object.assign(this, { dialect, entry, script, imports: entry.example.imports ?? {} });
    const names = [entry.name, ...(entry.aliases ?? [])];
    this.isSlow = SLOW.test(JSON.stringify(script));
    /** Where the operator itself is called. */
    this.path = [...partsOf(script)].find(([part]) => Array.isArray(part) && names.includes(part[0]))?.[1];
  }

  faultsIn(script) {
    const resolve = (path) => JSON.stringify(this.imports[path]);
    return check(JSON.stringify(script), { dialect: this.dialect.name, resolve }).length;
  }

  /** Whether any expression may stand for the part at that path. The compiler is asked, so no form's shape is listed here. */
  isExpression(part, path) {
    const key = path.join("/");
    if (!this.#expressions.has(key)) {
      const computed = ["if", this.dialect.flag, part, part];
      this.faults ??= this.faultsIn(this.script);
      this.#expressions.set(key, this.faultsIn(replaced(this.script, path, computed)) <= this.faults);
    }
    return this.#expressions.get(key);
  }

  /** The whole and the arguments in it that stand by themselves, each with the kind of value that it gives. */
  *pieces() {
    const { result, error } = this.entry.example;
    if (!error) yield [typeOf(result ?? null), { example: this, part: this.script, path: [] }];
    for (const [call, path] of partsOf(this.script)) {
      if (!isCall(call, this.dialect)) continue;
      for (const [i, part] of call.slice(1).entries()) {
        const type = madeType(paramOf(this.dialect.names.get(call[0]), i));
        if (type && this.faultsIn(["let*", { part }, 0]) === 0)
          yield [type, { example: this, part, path: [...path, String(i + 1)] }];
      }
    }
  }
}

/** The kind that a parameter takes, if only other operators can make one. */
export const madeType = (param) => /^a (distribution|network|tensor)$/.exec(param?.expected)?.[1];

function examplesOf(dialect) {
  return PARTS.flatMap((part) =>
    Object.values(part.sections)
      .flat()
      .filter((entry) => dialect.names.get(entry.name) === entry)
      .map((entry) => {
        const script = quicker(entry.example.script);
        return new Example(dialect, entry, part.dialect === dialect.name ? script : dialect.translate(script));
      }),
  );
}

/** For a parameter, the literals that examples give to any of its name and kind. */
function literalsIn(examples, dialect) {
  const literals = {};
  const keyOf = ({ name, expected }) => `${name} ${expected}`;
  const parts = examples.flatMap(({ script }) => [...partsOf(script)].map(([part]) => part));
  for (const [head, ...args] of parts.filter((part) => isCall(part, dialect))) {
    for (const [i, arg] of args.entries()) {
      const param = paramOf(dialect.names.get(head), i);
      if (param && !isContainer(arg) && !/^@/.test(arg)) (literals[keyOf(param)] ??= []).push(arg);
    }
  }
  return (param) => literals[keyOf(param)] ?? [];
}

const isLoop = ({ entry: { params }, path }) =>
  path?.length === 0 && params[0]?.name === "items" && /lambda|function/.test(params[1]?.name);

function tableOf(dialect) {
  const examples = examplesOf(dialect);
  const pieces = {};
  for (const example of examples.filter(({ isSlow }) => !isSlow))
    for (const [type, piece] of example.pieces()) (pieces[type] ??= []).push(piece);
  return { examples, loops: examples.filter(isLoop), pieces, literalsFor: literalsIn(examples, dialect) };
}

const tables = {};

/** A dialect's `examples`, the `loops` among them, their `pieces` by the kind of value, and `literalsFor`. */
export const table = (name) => (tables[name] ??= tableOf(DIALECTS[name]));
