import { isObject, type Json } from "../../../runtime/values.js";
import type { Operator, Settings } from "../../core/ast.js";
import { arityFault } from "../../core/signature.js";
import { callInData, malformed, quote, unknownOperator } from "../../diagnostics/catalogue.js";
import { closest } from "../../diagnostics/closest.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { isTruthy } from "../../operators/computo/compare.js";
import type { Located } from "../../read/located.js";
import type { Parser } from "../form.js";
import type { Syntax } from "../syntax.js";
import { computoNames, type Callable } from "./names.js";

/** Forms whose arguments are not all expressions, so that nothing can be made of them when their number is wrong. */
const SHAPED = new Set(["let", "let*", "letrec", "lambda", "$"]);

export function parseComputo(root: Located, settings: Settings & { arrayKey: string }, report: Report): Syntax {
  const { arrayKey } = settings;
  const parser: Parser = {
    report,
    expression,
    test: (source) => ({ kind: "call", at: source, operator: isTruthy, args: [expression(source)] }),
    isOperator: (name) => computoNames.has(name as string),
  };
  return expression(root);

  function expression(at: Located): Syntax {
    const { value, children } = at;
    if (Array.isArray(value)) {
      return typeof value[0] === "string" ? call(value[0], at) : { kind: "list", at, items: children.map(expression) };
    }
    if (isObject(value) && at.keys.length > 0 && at.keys.every((key) => key.value === arrayKey)) {
      const items = children[children.length - 1];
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
      // Reading a misspelt form as the one it resembles keeps its own shape from being taken for further faults.
      entry = computoNames.get(nearest ?? "");
      const guessed =
        entry && "parse" in entry && !arityFault(entry, args.length) && args.some(({ children }) => children.length);
      return { kind: "invalid", at, parts: entry && guessed ? [known(entry, args, at)] : args.map(expression) };
    }
    const fault = arityFault({ ...entry, name }, args.length);
    if (!fault) return known(entry, args, at);
    report(at, fault);
    const expressions = SHAPED.has(name) ? [] : "options" in entry ? args.slice(0, entry.params.length - 1) : args;
    return { kind: "invalid", at, parts: expressions.map(expression) };
  }

  function known(entry: Callable, args: Located[], at: Located): Syntax {
    if ("parse" in entry) return entry.parse(args, at, parser);
    if ("action" in entry) return { kind: "loop", at, operator: entry, args: args.map(expression), truth: isTruthy };
    return {
      kind: "call",
      at,
      operator: entry,
      args: entry.options ? withOptions(entry, args, at) : args.map(expression),
    };
  }

  function withOptions({ params, options }: Operator, args: Located[], at: Located): Syntax[] {
    const value = options?.(args.slice(params.length - 1), report, settings) ?? null;
    return [...args.slice(0, params.length - 1).map(expression), { kind: "data", at, value }];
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
  const takesWords = entry.name.startsWith("$") || entry.name === "str_concat";
  return takesWords || value.some((arg) => typeof arg !== "string") ? value[0] : undefined;
}
