import { isObject, type Json } from "../../../runtime/values.js";
import type { Settings } from "../../core/ast.js";
import { arityFault } from "../../core/signature.js";
import { callInData, malformed, quote, unknownOperator } from "../../diagnostics/catalogue.js";
import { closest } from "../../diagnostics/closest.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { isTruthy } from "../../operators/computo/compare.js";
import { orNull } from "../../operators/conversions.js";
import type { Located } from "../../read/located.js";
import { isAnnotation, unannotated } from "../annotations.js";
import { parseCall } from "../arguments.js";
import * as s from "../build.js";
import { computedCallback, writtenCallback } from "../callbacks.js";
import { Carried } from "../carried.js";
import { WRITTEN_LAMBDA, type Callable, type Parser } from "../form.js";
import { isImportOfFile, type Imports } from "../imports.js";
import { libraryNames } from "../library/names.js";
import type { Script, Syntax } from "../syntax.js";
import { computoNames } from "./names.js";

/** Forms whose arguments are not all expressions, so that nothing can be made of them when their number is wrong. */
const SHAPED = new Set(["let", "let*", "letrec", "lambda", "$", "import"]);

export function parseComputo(
  root: Located,
  settings: Settings & { arrayKey: string },
  report: Report,
  imports: Imports,
): Script {
  const { arrayKey } = settings;
  const carried = new Carried(root, imports, () => s.data(root, null));
  const parser: Parser = {
    report,
    settings,
    carried,
    expression,
    branch: expression,
    truth: (value) => s.call(value.at, isTruthy, value),
    callback(source, roles) {
      const value = expression(source);
      return value.kind === "lambda"
        ? writtenCallback(value, roles, parser)
        : computedCallback(value, roles, "required");
    },
    rankAsReducer(source) {
      const { value } = unannotated(source);
      return Array.isArray(value) && value[0] === "lambda" ? WRITTEN_LAMBDA : 0;
    },
    isOperator: (name) => computoNames.has(name as string),
  };
  return carried.around(expression(root));

  function expression(at: Located): Syntax {
    const { value, children } = at;
    if (Array.isArray(value)) {
      return typeof value[0] === "string" ? call(value[0], at) : { kind: "list", at, items: children.map(expression) };
    }
    if (isObject(value) && at.keys.length > 0 && at.keys.every((key) => key.value === arrayKey)) {
      const items = children[children.length - 1];
      carried.used.add("{array}");
      if (Array.isArray(items.value)) return { kind: "list", at, items: items.children.map(expression) };
      report(items, malformed(`${quote(arrayKey)} marks a list, and needs an array.`, `{${quote(arrayKey)}: [1, 2]}`));
      return { kind: "invalid", at, parts: [] };
    }
    children.forEach(warnOfCalls);
    return { kind: "data", at, value };
  }

  function call(name: string, at: Located): Syntax {
    const args = at.children.slice(1);
    let entry = computoNames.get(name);
    if (!entry) {
      const nearest = closest(name, computoNames.keys());
      report(at, unknownOperator(name, arrayKey, nearest));
      if (nearest?.startsWith("$input")) carried.used.add(nearest);
      // Reading a misspelt form as the one it resembles keeps its own shape from being taken for further faults.
      entry = computoNames.get(nearest ?? "");
      const guessed =
        entry && "parse" in entry && !arityFault(entry, args.length) && args.some(({ children }) => children.length);
      return { kind: "invalid", at, parts: entry && guessed ? [known(entry, args, at)] : args.map(expression) };
    }
    const fault = arityFault({ ...entry, name }, args.length);
    carried.used.add(name);
    const mayBeUndefined = libraryNames.has(name) && !isAnnotation(name);
    if (!fault) return mayBeUndefined ? s.call(at, orNull, known(entry, args, at)) : known(entry, args, at);
    report(at, fault);
    const expressions = SHAPED.has(name) ? [] : "options" in entry ? args.slice(0, entry.params.length - 1) : args;
    return { kind: "invalid", at, parts: expressions.map(expression) };
  }

  function known(entry: Callable, args: Located[], at: Located): Syntax {
    if ("parse" in entry) return entry.parse(args, at, parser);
    if ("action" in entry) return { kind: "loop", at, operator: entry, args: args.map(expression), truth: isTruthy };
    return parseCall(entry, args, at, parser);
  }

  function warnOfCalls(data: Located): void {
    const name = calledBy(data.value);
    if (name) report(data, callInData(name));
    else data.children.forEach(warnOfCalls);
  }
}

/** The operator that a piece of data seems meant to call. A list of plain words, like `["keys", "values"]`, does not. */
function calledBy(value: Json): string | undefined {
  if (!Array.isArray(value) || typeof value[0] !== "string") return undefined;
  const entry = computoNames.get(value[0]);
  if (!entry || arityFault(entry, value.length - 1)) return undefined;
  const takesWords = entry.name.startsWith("$") || entry.name === "str_concat" || isImportOfFile(value);
  return takesWords || value.some((arg) => typeof arg !== "string") ? value[0] : undefined;
}
