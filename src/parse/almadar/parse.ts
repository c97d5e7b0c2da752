import { isObject, put, type Json, type JsonObject } from "../../../runtime/values.js";
import type { Operator, Settings } from "../../core/ast.js";
import { arityFault, type Param } from "../../core/signature.js";
import { cannotWait, unknownInAlmadar } from "../../diagnostics/catalogue.js";
import { closest } from "../../diagnostics/closest.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { toBoolean, toData } from "../../operators/conversions.js";
import { forHost } from "../../operators/lifting.js";
import { isRuleName } from "../../operators/library/rules.js";
import type { Located } from "../../read/located.js";
import { isAnnotation } from "../annotations.js";
import { parseCall } from "../arguments.js";
import * as s from "../build.js";
import type { Carried } from "../carried.js";
import type { Callable, Parser } from "../form.js";
import type { Imports } from "../imports.js";
import type { Script, Syntax } from "../syntax.js";
import { isBinding, ScriptContext } from "./context.js";
import { IMPLICIT, parseCallback, rankAsReducer } from "./functions.js";
import { doubtAbout, isMistypedCall, isWordList } from "./lists.js";
import { almadarNames } from "./names.js";
import { fieldWriter } from "./writes.js";

/** Inside the rules of `validate/check`, a `field` has a list of rules, and a `rule` is a list headed by its name. */
type Place = Param["place"] | "field" | "rule";

/** Where the members of a list or an object stand. */
const INSIDE: Partial<Record<NonNullable<Place>, Place>> = { pattern: "pattern", rules: "field", field: "rule" };

/** Forms whose value is that of one of their branches. */
const BRANCHING = new Set(["if", "cond", "let", "let*", "letrec", "do", "try"]);

/** What the bindings and heads of an expression mean. A language that embeds Almadar brings its own. */
export interface Vocabulary {
  readonly carried: Carried;
  binding(at: Located, report: Report): Syntax;
  /** `wantsList` is set where a parameter takes a list. */
  entry(name: string, wantsList?: boolean): Callable | undefined;
}

export function parseAlmadar(root: Located, settings: Settings, report: Report, imports: Imports): Script {
  const context = new ScriptContext(root, imports, almadarNames);
  return context.carried.around(almadarParser(context, root, settings, report).expression(root));
}

export function almadarParser(context: Vocabulary, root: Located, settings: Settings, report: Report): Parser {
  const { carried } = context;
  const parsers = new Map<Place, Parser>();
  return parserAt(undefined);

  /** The parser for a form that stands at `place`. */
  function parserAt(place: Place): Parser {
    const parser: Parser = parsers.get(place) ?? {
      report,
      settings,
      carried,
      expression,
      // In a branch, `["error", "No rows"]` is surely meant to fail.
      branch: (source) => expression(source, place === "list" ? "value" : place),
      truth: (value) => s.call(value.at, toBoolean, value),
      callback: (source, roles) => parseCallback(source, roles, parser),
      rankAsReducer,
      isOperator: (name) => typeof name === "string" && !!context.entry(name),
      fieldWriter: (source, at) => fieldWriter(source, at, carried),
    };
    parsers.set(place, parser);
    return parser;
  }

  function expression(at: Located, place?: Place): Syntax {
    const { value } = at;
    if (isObject(value)) return object(at, place);
    if (isBinding(value)) return computed(context.binding(at, report), place);
    if (!Array.isArray(value)) return s.data(at, value);
    const listed = isList(value, place);
    const doubt = place === "value" || place === "list" || place === "pattern" ? doubtAbout(value, listed) : undefined;
    if (doubt) report(at, doubt);
    if (listed) {
      const inside = (place && INSIDE[place]) ?? "value";
      const items = at.children.map((item) => expression(item, inside));
      return s.list(at, items);
    }
    const name = value[0] as string;
    const result = call(name, at, place);
    return BRANCHING.has(name) || isAnnotation(name) ? result : computed(result, place);
  }

  function isList(items: Json[], place: Place): boolean {
    const [head] = items;
    if (typeof head !== "string" || isBinding(head)) return true;
    const isCall = () => !!context.entry(head, place === "list") || isMistypedCall(items);
    if (place === "rule" || place === "field") return isRuleName(head) || !isCall();
    if ((place === "list" || place === "pattern") && isWordList(items)) return true;
    return place !== undefined && place !== "rules" && !isCall();
  }

  /** A pattern may hold a function for the host to call, but only one that is written there. */
  function computed(value: Syntax, place: Place): Syntax {
    if (place !== "pattern") return value;
    if (value.kind !== "lambda") return s.call(value.at, toData, value);
    return {
      ...value,
      sealed: true,
      body: {
        kind: "prompt",
        at: value.at,
        body: s.call(value.at, forHost, value.body),
        fault: cannotWait("a pattern's function"),
      },
    };
  }

  function object(at: Located, place: Place): Syntax {
    const inside = place === "pattern" || place === "rules" ? INSIDE[place] : "value";
    const entries = at.keys.map((key, i) => ({
      key: s.data(key, key.value),
      value: expression(at.children[i], inside),
    }));
    const constant: JsonObject = {};
    for (const [i, { value }] of entries.entries()) {
      if (value.kind !== "data") return { kind: "struct", at, entries };
      put(constant, at.keys[i].value as string, value.value);
    }
    return s.data(at, constant);
  }

  /** The arguments of a call that is at fault, read only to find their own faults. Those of a form may be no expressions. */
  function leftovers(entry: Callable | undefined, args: Located[]): Syntax[] {
    if (entry && "parse" in entry) return [];
    const pairs = entry ? [] : IMPLICIT.map((name) => ({ name, value: s.invalid(root) }));
    return args.map((arg) => s.bind(arg, pairs, expression(arg, "value")));
  }

  function call(name: string, at: Located, place: Place): Syntax {
    const args = at.children.slice(1);
    const known = context.entry(name, place === "list");
    const nearest = known ? undefined : closest(name, almadarNames.keys());
    // Reading a misspelt form as the one it resembles keeps its own shape from being taken for further faults.
    const entry = known ?? context.entry(nearest ?? "");
    const fault = entry && arityFault({ ...entry, name }, args.length);
    if (known) carried.used.add(name);
    if (!known || fault) report(at, known && fault ? fault : unknownInAlmadar(name, nearest));
    if (!entry || fault || (!known && entry.effects)) return s.invalid(at, ...leftovers(entry, args));
    const parser = parserAt(place);
    const result = "parse" in entry ? entry.parse(args, at, parser) : parseCall(entry as Operator, args, at, parser);
    return known ? result : s.invalid(at, result);
  }
}
