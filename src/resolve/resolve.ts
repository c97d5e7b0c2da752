import type { Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { mayHoldDistribution } from "../core/distributions.js";
import { Effect, waits } from "../core/effects.js";
import { KEY, RESULT } from "../core/signature.js";
import { tailsOf } from "../core/tails.js";
import { descendants } from "../core/walk.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { not } from "../operators/computo/compare.js";
import type { Script, Syntax, SyntaxOf } from "../parse/syntax.js";
import { resolveLambda, resolveLet, resolveName } from "./bindings.js";
import { resolveCall } from "./calls.js";
import { invalid, warnOfClash, type Context } from "./context.js";
import { asPrinted, asSettled } from "./distributions.js";
import { asJson, asJsonThroughout, asMember } from "./held.js";
import { Holders } from "./holders.js";
import { resolveImport, resolveImports } from "./imports.js";
import { resolveByArity, resolveCallback, resolveInvoke } from "./invocations.js";
import { resolveLoop, resolveWalk } from "./loops.js";
import { Scope } from "./scope.js";
import { checkShapes } from "./shapes.js";

const HARMLESS = Effect.fails | Effect.reads | Effect.traces;

/** Ties names to their bindings and infers types and effects, reporting every fault that it meets on the way. */
export function resolveScript(script: Script, report: Report): Node {
  const holders = new Holders(!!(script.world ?? script.held));
  // Whether any lambda waits is known only at the end. It is rare, so the first attempt takes it that none does.
  for (let lambdasWait = false; ;) {
    const found: Parameters<Report>[] = [];
    const root = resolveAs(script, lambdasWait, holders, (...facts) => found.push(facts));
    const startsWaiting: boolean =
      !lambdasWait && descendants(root).some((node) => node.kind === "lambda" && !node.sealed && waits(node.body));
    lambdasWait ||= startsWaiting;
    if (holders.mustRepeat() || startsWaiting) continue;
    for (const facts of found) report(...facts);
    if (script.held) checkShapes(root, report);
    return root;
  }
}

function resolveAs(
  { body, passed, world, execution, held }: Script,
  lambdasWait: boolean,
  holders: Holders,
  report: Report,
): Node {
  const context: Context = {
    scope: new Scope(),
    report,
    resolve,
    passed,
    lambdasWait,
    deferred: new Set(),
    world,
    execution,
    held,
    holders,
  };
  const resolved = resolve(body);
  const root = held || (world && mayHoldDistribution(resolved.type)) ? printingResult(resolved, context) : resolved;
  for (const tail of tailsOf(root)) warnOfClash(tail, RESULT, context);
  return root;

  function member(syntax: Syntax): Node {
    return asMember(resolve(syntax), context);
  }

  function resolve(syntax: Syntax): Node {
    const { at } = syntax;
    switch (syntax.kind) {
      case "data":
        return build.literal(at, syntax.value);
      case "list":
        return build.list(at, syntax.items.map(member));
      case "struct": {
        const entries = syntax.entries.map(({ key, value }) => ({
          key: asJson(resolve(key), context),
          value: member(value),
        }));
        for (const { key } of entries) warnOfClash(key, KEY, context);
        return build.struct(at, entries);
      }
      case "input":
        return build.input(at, syntax.which);
      case "name":
        return resolveName(syntax, context);
      case "bound":
        return resolve(context.scope.find(syntax.name) ? syntax.yes : syntax.no);
      case "call":
        return resolveCall(syntax, context);
      case "loop":
        return resolveLoop(syntax, context);
      case "walk":
        return resolveWalk(syntax, context);
      case "callback":
        return resolveCallback(syntax, context);
      case "byArity":
        return resolveByArity(syntax, context);
      case "if": {
        const clauses = syntax.clauses.map(({ test, value }) => ({ test: resolve(test), value: resolve(value) }));
        return build.branch(at, clauses, resolve(syntax.otherwise));
      }
      case "junction":
        return resolveJunction(syntax, context);
      case "harmless": {
        const lambda = resolveLambda(
          { kind: "lambda", at, params: [], body: syntax.body, sealed: true },
          context,
          true,
        );
        const loops = syntax.brief && descendants(lambda).some((node) => "sources" in node || node.kind === "invoke");
        return loops || lambda.body.effects & ~HARMLESS ? build.literal(at, null) : lambda;
      }
      case "let":
        return resolveLet(syntax, context);
      case "lambda":
        return resolveLambda(syntax, context);
      case "invoke":
        return resolveInvoke(syntax, context);
      case "imports":
        return resolveImports(syntax, context);
      case "import":
        return resolveImport(syntax, context);
      case "try":
        return build.attempt(at, asSettled(resolve(syntax.body), context), resolve(syntax.fallback));
      case "prompt": {
        const node = resolve(syntax.body);
        if (waits(node)) report(at, syntax.fault);
        return node;
      }
      case "invalid":
        if (syntax.finding) report(at, syntax.finding);
        syntax.parts.forEach(resolve);
        return invalid(at);
    }
  }
}

/** Prints inside the outer `let` forms, where the output reads better. */
function printingResult(node: Node, context: Context): Node {
  if (node.kind !== "let") return asPrinted(asJsonThroughout(node, context), context);
  return build.bind(node.at, node.definitions, printingResult(node.body, context), node.recursive);
}

function resolveJunction({ at, endsAt, tests }: SyntaxOf<"junction">, { resolve }: Context): Node {
  const clauses = tests.slice(0, -1).map((test) => ({
    test: resolve(endsAt ? test : { kind: "call", at: test.at, operator: not, args: [test] }),
    value: build.literal(test.at, endsAt),
  }));
  return build.branch(at, clauses, tests.length > 0 ? resolve(tests[tests.length - 1]) : build.literal(at, !endsAt));
}
