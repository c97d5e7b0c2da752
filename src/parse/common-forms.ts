// Forms that every dialect has. The examples are in Computo.
import type { Json } from "../../runtime/values.js";
import { clauseAsDefault, malformed } from "../diagnostics/catalogue.js";
import { commonOperators } from "../operators/common.js";
import { t } from "../operators/define.js";
import { isPair, parseTest, type Form, type Sections } from "./form.js";
import { parseLet } from "./scopes.js";

const n: Json = ["$", "/n"];

const commonForms: Form[] = [
  {
    name: "let*",
    doc: "Binds names in order, whether they are written as pairs or as an object. Each value sees the names before it.",
    params: [t.any("bindings"), t.any("body")],
    example: { script: ["let*", { n: 3, m: ["*", n, n] }, ["$", "/m"]], result: 9 },
    parse: (args, at, parser) => parseLet(args, at, parser, "sequence"),
  },
  {
    name: "letrec",
    doc: "Binds lambdas that see themselves and each other. A lambda's tail call to itself uses no stack.",
    params: [t.any("bindings"), t.any("body")],
    example: {
      script: [
        "letrec",
        { halve: ["lambda", ["n"], ["if", ["%", n, 2], n, ["invoke", ["$", "/halve"], ["/", n, 2]]]] },
        ["invoke", ["$", "/halve"], 40],
      ],
      result: 5,
    },
    parse: (args, at, parser) => parseLet(args, at, parser, "recursive"),
  },
  {
    name: "invoke",
    doc: "Calls a lambda.",
    params: [t.any("lambda"), t.many(0, t.any("argument"))],
    example: { script: ["invoke", ["lambda", ["n"], ["+", n, 1]], 41], result: 42 },
    parse: ([callee, ...args], at, { expression }) => ({
      kind: "invoke",
      at,
      callee: expression(callee),
      args: args.map((arg) => expression(arg, "value")),
    }),
  },
  {
    name: "cond",
    doc: "The value beside the first true test, or else the last argument. Each clause is `[test, value]`.",
    params: [t.many(0, t.any("clause")), t.any("otherwise")],
    example: { script: ["cond", [["<", 7, 5], "low"], [["<", 7, 10], "middle"], "high"], result: "middle" },
    parse(args, at, parser) {
      const clauses = args.slice(0, -1).flatMap((clause) => {
        if (isPair(clause))
          return { test: parseTest(clause.children[0], parser), value: parser.branch(clause.children[1]) };
        parser.report(
          clause,
          malformed("A clause is a pair of a test and a value.", '["cond", [test, value], otherwise]'),
        );
        return [];
      });
      const last = args[args.length - 1];
      if (isPair(last) && last.children[0].value === true) parser.report(last, clauseAsDefault());
      return { kind: "if", at, clauses, otherwise: parser.branch(last), written: true };
    },
  },
  {
    name: "try",
    doc: "The value of `expression`, or `fallback` if that fails. A limit on steps, stack or size is not caught.",
    params: [t.any("expression"), t.any("fallback")],
    example: { script: ["try", ["$input", "/nickname"], "none"], inputs: [{}], result: "none" },
    parse: ([body, fallback], at, { branch }) => ({
      kind: "try",
      at,
      body: branch(body),
      fallback: branch(fallback),
    }),
  },
  {
    name: "import",
    doc: "The value of another script, which is found and checked at compile time. That sees the same inputs, but none of the names here.",
    params: [t.string("path")],
    example: { script: ["*", ["import", "./vat.sexp.json"], 200], imports: { "./vat.sexp.json": 0.25 }, result: 50 },
    parse: ([path], at, { carried, expression }) => carried.import(path, at, expression),
  },
];

export const commonSections: Sections = { "Names, control and errors": [...commonForms, ...commonOperators] };
