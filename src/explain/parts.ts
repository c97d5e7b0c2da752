import type { Pair, Syntax } from "../parse/syntax.js";

/** The syntax with each of its direct parts changed. */
export function mapParts(syntax: Syntax, change: (part: Syntax) => Syntax): Syntax {
  const all = (parts: readonly Syntax[]) => parts.map((part) => change(part));
  const pair = ({ name, value }: Pair): Pair => ({ name, value: change(value) });
  switch (syntax.kind) {
    case "data":
    case "input":
    case "name":
    case "import":
    case "invalid":
      return syntax;
    case "list":
      return { ...syntax, items: all(syntax.items) };
    case "struct":
      return {
        ...syntax,
        entries: syntax.entries.map(({ key, value }) => ({ key: change(key), value: change(value) })),
      };
    case "bound":
      return { ...syntax, yes: change(syntax.yes), no: change(syntax.no) };
    case "call":
    case "loop":
      return { ...syntax, args: all(syntax.args) };
    case "walk": {
      const action = typeof syntax.action === "string" ? syntax.action : { state: pair(syntax.action.state) };
      return { ...syntax, action, source: change(syntax.source), body: change(syntax.body) };
    }
    case "callback":
      return { ...syntax, value: change(syntax.value), otherwise: syntax.otherwise && change(syntax.otherwise) };
    case "byArity":
      return { ...syntax, cases: all(syntax.cases) };
    case "if": {
      const clauses = syntax.clauses.map(({ test, value }) => ({ test: change(test), value: change(value) }));
      return { ...syntax, clauses, otherwise: change(syntax.otherwise) };
    }
    case "junction":
      return { ...syntax, tests: all(syntax.tests) };
    case "let":
    case "imports":
      return { ...syntax, pairs: syntax.pairs.map(pair), body: change(syntax.body) };
    case "lambda":
    case "prompt":
    case "harmless":
      return { ...syntax, body: change(syntax.body) };
    case "invoke":
      return { ...syntax, callee: change(syntax.callee), args: all(syntax.args) };
    case "try":
      return { ...syntax, body: change(syntax.body), fallback: change(syntax.fallback) };
  }
}
