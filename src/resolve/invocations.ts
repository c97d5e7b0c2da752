import type { Binding, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { Kind } from "../core/types.js";
import { lambdaArity } from "../diagnostics/catalogue.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { callable, isLambda, takesExactly } from "../operators/common.js";
import type { SyntaxOf } from "../parse/syntax.js";
import { adapted } from "./calls.js";
import { warnOfClash, type Context } from "./context.js";
import { refusing } from "./distributions.js";
import { asJson } from "./held.js";

/** How many parameters the script gave a lambda, if that is known. */
export function arityOf({ type }: Node, { passed }: Context): number | undefined {
  const signature = build.signatureOf(type);
  return signature && signature.arity - passed.length;
}

export function invocation(at: Site, callee: Node, args: Node[], context: Context): Node {
  const { scope, passed, lambdasWait, holders } = context;
  holders.noteCall(callee, args);
  const hidden = passed.map((name) => build.ref(at, scope.find(name) as Binding));
  return build.invoke(at, callee, [...args, ...hidden], { hidden: passed.length, mayWait: lambdasWait });
}

export function resolveInvoke({ at, callee, args }: SyntaxOf<"invoke">, context: Context): Node {
  const lambda = refusing(at, asJson(context.resolve(callee), context), context);
  warnOfClash(lambda, callable.params[0], context);
  const arity = arityOf(lambda, context) ?? args.length;
  if (arity !== args.length) context.report(at, lambdaArity(arity, args.length));
  return invocation(at, lambda, args.map(context.resolve), context);
}

export function resolveCallback({ at, value, args, lambda, otherwise }: SyntaxOf<"callback">, context: Context): Node {
  const given = context.resolve(value);
  const callee = lambda === "required" ? refusing(at, asJson(given, context), context) : given;
  const call = (target: Node, count: number) =>
    invocation(at, target, args.slice(0, count).map(context.resolve), context);
  const arity = arityOf(callee, context);
  if (arity !== undefined) {
    if (arity > args.length) context.report(at, lambdaArity(arity, args.length));
    return call(callee, arity);
  }
  if (lambda === "ruledOut" || (lambda === "possible" && !(callee.type.kinds & Kind.lambda))) {
    return otherwise ? context.resolve(otherwise) : callee;
  }
  if (lambda === "required") warnOfClash(callee, callable.params[0], context);

  const named = build.define("callback", callee);
  const target = () => build.ref(at, named.binding);
  const takes = (count: number): Node =>
    build.call(at, takesExactly, [target(), build.literal(at, count + context.passed.length)]);
  const clauses = args.map((_, i) => ({ test: takes(i + 1), value: call(target(), i + 1) }));
  if (lambda === "required") return build.bind(at, [named], build.branch(at, clauses, call(target(), 0)));
  const isOne = (given: readonly Node[]): Node => build.call(at, isLambda, given);
  const test = adapted(at, isLambda, [target()], context, isOne);
  clauses.push({ test, value: call(target(), 0) });
  return build.bind(at, [named], build.branch(at, clauses, otherwise ? context.resolve(otherwise) : target()));
}

export function resolveByArity({ at, value, cases }: SyntaxOf<"byArity">, context: Context): Node {
  const { resolve, passed } = context;
  const arity = arityOf(resolve(value), context);
  // Past the last case, the call in it has the error.
  if (arity !== undefined) return resolve(cases[Math.min(arity, cases.length - 1)]);
  const clauses = cases.slice(0, -1).map((syntax, count) => ({
    test: build.call(at, takesExactly, [resolve(value), build.literal(at, count + passed.length)]),
    value: resolve(syntax),
  }));
  return build.branch(at, clauses, resolve(cases[cases.length - 1]));
}
