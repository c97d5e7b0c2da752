import type { Binding, Definition, Lambda, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { UNKNOWN_CALL } from "../core/effects.js";
import { ANYTHING, lambdaOf, NEVER } from "../core/types.js";
import { descendants, isRefTo, mapTails } from "../core/walk.js";
import { unboundName } from "../diagnostics/catalogue.js";
import type { SyntaxOf } from "../parse/syntax.js";
import { invalid, type Context } from "./context.js";

export function resolveName({ at, name, otherwise }: SyntaxOf<"name">, context: Context): Node {
  const { scope } = context;
  const binding = scope.find(name);
  if (binding) return build.ref(at, binding);
  if (otherwise) return context.resolve(otherwise);
  const pending = scope.pending.some((pairs) => pairs.some((pair) => pair.name === name));
  context.report(at, unboundName(name, pending, scope.nearest(name)));
  return invalid(at);
}

export function resolveLambda({ at, params, body }: SyntaxOf<"lambda">, context: Context): Lambda {
  const bindings = params.map((name) => ({ name, type: ANYTHING }));
  const resolved = context.scope.within(bindings, () => context.resolve(body));
  return build.lambda(at, bindings, resolved);
}

export function resolveLet(syntax: SyntaxOf<"let">, context: Context): Node {
  if (syntax.scoping === "recursive") return resolveLetrec(syntax, context);
  const { scope } = context;
  const definitions: Definition[] = [];
  scope.pending.push(syntax.pairs);
  for (const { name, value } of syntax.pairs) {
    const definition = build.define(name, context.resolve(value));
    definitions.push(definition);
    if (syntax.scoping === "sequence") scope.add(definition.binding);
  }
  scope.pending.pop();
  if (syntax.scoping === "parallel") for (const { binding } of definitions) scope.add(binding);
  const body = context.resolve(syntax.body);
  for (const { binding } of definitions) scope.remove(binding);
  return build.bind(syntax.at, definitions, body);
}

function resolveLetrec({ at, pairs, body }: SyntaxOf<"let">, context: Context): Node {
  const bindings = pairs.map(({ name, value }): Binding => {
    if (value.kind !== "lambda") return { name, type: NEVER };
    return { name, type: lambdaOf({ arity: value.params.length, returns: ANYTHING, effects: UNKNOWN_CALL }) };
  });
  return context.scope.within(bindings, () => {
    const definitions = bindings.map((binding, i) => {
      const resolved = context.resolve(pairs[i].value);
      const value = resolved.kind === "lambda" ? loopTailCalls(resolved, binding) : resolved;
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
