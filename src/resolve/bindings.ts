import type { Binding, Definition, Lambda, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { Effect, UNKNOWN_CALL } from "../core/effects.js";
import { join, lambdaOf, NEVER, NULL, OBJECT, type Type } from "../core/types.js";
import { descendants, isRefTo, mapTails } from "../core/walk.js";
import { unboundName } from "../diagnostics/catalogue.js";
import type { Name, SyntaxOf, Unbound } from "../parse/syntax.js";
import { invalid, type Context } from "./context.js";
import { asJsonThroughout, asMember } from "./held.js";
import { hintOf } from "./scope.js";

const VARIABLES: Unbound = { finding: unboundName, builtIn: [] };

export function resolveName({ at, name, unbound = VARIABLES }: SyntaxOf<"name">, context: Context): Node {
  const { scope } = context;
  const binding = scope.find(name);
  if (binding) return build.ref(at, binding);
  if (typeof name !== "string") throw new Error(`The parser names ${name.hint} where it has not bound it.`);
  const pending = scope.pending.some((pairs) => pairs.some((pair) => pair.name === name));
  context.report(at, unbound.finding(name, pending, scope.nearest(name, unbound.builtIn)));
  return invalid(at);
}

/** What a sealed lambda gives may become a member of a list. With `givesData`, as for a model, it is JSON throughout. */
export function resolveLambda(syntax: SyntaxOf<"lambda">, context: Context, givesData = !!syntax.execution): Lambda {
  const { at, params, body, sealed, execution } = syntax;
  const names = execution ? [execution] : sealed ? params : [...params, ...context.passed];
  const given = context.holders.typeOfParameters(at);
  // Only a model is sure to be given an execution.
  const typeOf = (name: Name): Type =>
    typeof name === "string" ? given : name === context.execution && !sealed ? join(OBJECT, NULL) : OBJECT;
  const bindings = names.map((name) => ({ name: hintOf(name), type: typeOf(name) }));
  const resolved = context.scope.within(names, bindings, () => context.resolve(body));
  return build.lambda(
    at,
    bindings,
    sealed ? (givesData ? asJsonThroughout : asMember)(resolved, context) : resolved,
    sealed,
  );
}

export function resolveLet(syntax: SyntaxOf<"let">, context: Context): Node {
  if (syntax.scoping === "recursive") return resolveLetrec(syntax, context);
  const { scope } = context;
  const definitions: Definition[] = [];
  scope.pending.push(syntax.pairs);
  for (const { name, value } of syntax.pairs) {
    const definition = build.define(hintOf(name), context.resolve(value));
    definition.binding.unnamed = typeof name !== "string";
    definitions.push(definition);
    if (syntax.scoping === "sequence") scope.add(name, definition.binding);
  }
  scope.pending.pop();
  if (syntax.scoping === "parallel") syntax.pairs.forEach(({ name }, i) => scope.add(name, definitions[i].binding));
  const body = context.resolve(syntax.body);
  for (const { name } of syntax.pairs) scope.remove(name);
  return build.bind(syntax.at, definitions, body);
}

function resolveLetrec({ at, pairs, body }: SyntaxOf<"let">, context: Context): Node {
  const effects = UNKNOWN_CALL | (context.lambdasWait ? Effect.waits : 0);
  const names = pairs.map(({ name }) => name);
  const bindings = pairs.map(({ name, value }): Binding => {
    const arity = value.kind === "lambda" ? value.params.length + context.passed.length : undefined;
    const returns = context.holders.typeOf(value);
    const binding = { name: hintOf(name), type: arity === undefined ? NEVER : lambdaOf({ arity, returns, effects }) };
    context.holders.name(binding, value.at);
    return binding;
  });
  return context.scope.within(names, bindings, () => {
    const definitions = bindings.map((binding, i) => {
      const resolved = context.resolve(pairs[i].value);
      const value = resolved.kind === "lambda" ? loopTailCalls(resolved, binding) : resolved;
      if (value.kind === "lambda") context.holders.note(pairs[i].value, [value.body.type]);
      binding.type = value.type;
      return { binding, value };
    });
    const group = new Set(bindings);
    const recursive = definitions.some(({ value }) =>
      descendants(value).some((n) => n.kind === "ref" && group.has(n.binding)),
    );
    return build.bind(at, definitions, context.resolve(body), recursive);
  });
}

/** Turns a lambda's tail calls to itself into a loop. A call under `try` is none, as its failure is still awaited. */
function loopTailCalls(lambda: Lambda, self: Binding): Lambda {
  const { at, params } = lambda;
  let loops = false;
  const body = mapTails(lambda.body, (tail, guarded) => {
    if (guarded || tail.kind !== "invoke" || !isRefTo(tail.callee, self) || tail.args.length !== params.length)
      return tail;
    loops = true;
    const updates = params.map((binding, i) => ({ binding, value: tail.args[i] }));
    return build.next(tail.at, updates);
  });
  if (!loops) return lambda;
  const given = params.map(({ name, type }) => ({ name, type }));
  const state = params.map((binding, i) => ({ binding, value: build.ref(at, given[i]) }));
  return build.lambda(at, given, build.repeat(at, state, body));
}
