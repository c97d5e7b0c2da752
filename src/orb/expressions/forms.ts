// The forms that mean something else in a schema than in a script.
import { intervalOfTrait } from "../../../runtime/app/app.js";
import { isObject, type JsonObject } from "../../../runtime/values.js";
import type { Operator } from "../../core/ast.js";
import { cannotWait } from "../../diagnostics/catalogue.js";
import { closest } from "../../diagnostics/closest.js";
import { t } from "../../operators/define.js";
import { oneOf } from "../../operators/vetting.js";
import { isBinding } from "../../parse/almadar/context.js";
import { almadarNames } from "../../parse/almadar/names.js";
import * as s from "../../parse/build.js";
import type { Callable, Form, Parser } from "../../parse/form.js";
import { trainingForms } from "../../parse/library/training.js";
import { parseLet } from "../../parse/scopes.js";
import type { Syntax } from "../../parse/syntax.js";
import { memberAt, type Located } from "../../read/located.js";
import { hostOperator, objectAsFilter } from "../findings.js";
import type { Entity } from "../model.js";
import * as ops from "./operators.js";
import { checkRequestOptions, persistOptions } from "./options.js";

/** What the forms need to know of where they stand. */
export interface Surroundings {
  /** The entity that a literal names. */
  entityAt(at: Located): Entity | undefined;
  checkWrite(target: Located): Syntax | undefined;
  /** Parses a filter, in which `@entity` is the variable `row`, a row of `entity`. */
  withRow(row: Syntax, entity: Entity | undefined, parse: () => Syntax): Syntax;
  withoutWaiting<T>(parse: () => T): T;
  readonly mayWait: boolean;
  /** Whether nothing uses the form's value. */
  isStep(at: Located): boolean;
}

const values = (args: readonly Located[], parser: Parser): Syntax[] =>
  args.map((arg) => parser.expression(arg, "value"));

function calling(operator: Operator): Form["parse"] {
  return (args, at, parser) => {
    const given = values(args, parser);
    const used = operator.params.map((_, i) => given[i] ?? s.data(at, null));
    return withUnused(at, given.slice(used.length), s.call(at, operator, ...used));
  };
}

const withUnused = (at: Located, unused: Syntax[], form: Syntax): Syntax => s.sequence(at, unused, form);

/** A handler that nothing waits for takes its turn among the transition's other requests. */
function parseHandler(
  name: string,
  args: readonly Located[],
  at: Located,
  parser: Parser,
  around: Surroundings,
): Syntax {
  const last = args.at(-1);
  const hasOptions = !!last && isObject(last.value) && !!memberAt(last, "emit");
  const operands = [s.data(at, name), s.list(at, values(args, parser))];
  const isTold = name !== "call" && (almadarNames.has(name) || hasOptions || around.isStep(at));
  if (isTold) return s.call(at, ops.tell, ...operands, s.data(at, hasOptions));
  return s.call(at, around.mayWait ? ops.ask : ops.askNow, ...operands);
}

export function hostForm(name: string, around: Surroundings): Form {
  return {
    name,
    doc: "",
    params: [t.many(0, t.any("argument"))],
    example: { script: null },
    parse(args, at, parser) {
      parser.report(at, hostOperator(name, closest(name, almadarNames.keys(), 2)));
      return parseHandler(name, args, at, parser, around);
    },
  };
}

function parseFetch(
  [named, options, ...rest]: readonly Located[],
  at: Located,
  parser: Parser,
  around: Surroundings,
): Syntax {
  const entity = around.entityAt(named);
  const filter = options && isObject(options.value) ? memberAt(options, "filter") : undefined;
  checkRequestOptions(options, ["id", "filter", "offset", "limit"], parser.report);
  if (filter && filter.keys.length > 0) parser.report(filter, objectAsFilter());
  const [name, given = s.data(at, null), ...unused] = values(
    options ? [named, without(options, "filter"), ...rest] : [named],
    parser,
  );
  const test = filter && filter.value !== null ? parseFilter(filter, entity, parser, around) : s.data(at, null);
  return withUnused(at, unused, s.call(at, ops.fetch, name, given, test));
}

function without(at: Located, key: string): Located {
  if (!isObject(at.value)) return at;
  const isKept = (_: Located, i: number) => at.keys[i].value !== key;
  const value: JsonObject = { ...at.value };
  delete value[key];
  return { ...at, value, keys: at.keys.filter(isKept), children: at.children.filter(isKept) };
}

function parseFilter(at: Located, entity: Entity | undefined, parser: Parser, around: Surroundings): Syntax {
  // No script can write a name with a dot.
  const name = "row.";
  const row = s.ref(at, name);
  const test = around.withRow(row, entity, () => {
    const { params, setup, body } = parser.callback(at, ["item"]);
    return s.bind(at, [...setup, { name: params[0], value: row }], parser.truth(body));
  });
  const body: Syntax = { kind: "prompt", at, body: test, fault: cannotWait("a filter") };
  return { kind: "lambda", at, params: [name], body, sealed: true };
}

const vetAction = oneOf("action", ["create", "update", "delete"]);

function parsePersist(args: readonly Located[], at: Located, parser: Parser, around: Surroundings): Syntax {
  const [action, entity] = args;
  const finding = typeof action.value === "string" && !isBinding(action.value) && vetAction(action.value);
  if (finding) parser.report(action, finding);
  checkRequestOptions(persistOptions(args, around.entityAt(entity)), [], parser.report);
  return s.call(at, ops.persist, s.list(at, values(args, parser)));
}

function parseRender([slot, ...drawn]: readonly Located[], at: Located, parser: Parser, around: Surroundings): Syntax {
  const place = parser.expression(slot, "value");
  const [pattern, properties = s.data(at, null), ...unused] = around.withoutWaiting(() =>
    drawn.map((part) => parser.expression(part, "pattern")),
  );
  return withUnused(at, unused, s.call(at, ops.render, place, pattern, properties));
}

const parseBlock: Form["parse"] = ([bindings, ...body], at, parser) => {
  const branch = (last: Located) =>
    s.sequence(
      at,
      body.slice(0, -1).map((step) => parser.expression(step)),
      parser.branch(last),
    );
  const [written, last] = [body.at(-1) as Located, { ...at }];
  const own: Parser = { ...parser, branch: (source) => (source === last ? branch(written) : parser.branch(source)) };
  return parseLet([bindings, last], at, own, "sequence");
};

export function schemaForms(around: Surroundings): ReadonlyMap<string, Callable> {
  const like = (name: string, parse: Form["parse"], params?: Form["params"]): Form => {
    const { doc, example, effects, params: own } = almadarNames.get(name) as Callable;
    return { name, doc, example, effects, params: params ?? own, parse };
  };
  const handler = (name: string) => like(name, (args, at, parser) => parseHandler(name, args, at, parser, around));
  const write = (name: string) =>
    like(name, (args, at, parser) => {
      const fault = around.checkWrite(args[0]);
      const form = (almadarNames.get(name) as Form).parse(args, at, parser);
      return fault ? s.sequence(at, [fault], form) : form;
    });
  const block = [t.any("bindings"), t.many(1, t.any("body"))];
  const stored = [t.any("action"), t.any("entity"), { ...t.any("detail"), repeats: { min: 1, max: 3 } }];
  const entries: Callable[] = [
    like("let", parseBlock, block),
    like("let*", parseBlock, block),
    like("emit", calling(ops.emit)),
    like("notify", calling(ops.notify)),
    like("navigate", calling(ops.navigate)),
    like("render-ui", (args, at, parser) => parseRender(args, at, parser, around)),
    like("persist", (args, at, parser) => parsePersist(args, at, parser, around), stored),
    like("fetch", (args, at, parser) => parseFetch(args, at, parser, around)),
    ...["call", "call-service", "spawn", "despawn"].map(handler),
    ...["set", "set-dynamic", "increment", "decrement", ...trainingForms.map(({ name }) => name)].map(write),
    { ...(almadarNames.get("async/interval") as Operator), run: intervalOfTrait },
  ];
  return new Map(entries.map((entry) => [entry.name, entry]));
}
