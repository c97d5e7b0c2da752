// An imported script is evaluated where it is imported, so it is bound as a lambda that each import calls. If evaluating it does
// nothing that a run could notice, as with a table or an object of lambdas, it is bound as its value instead.
import { ScriptError } from "../../runtime/errors.js";
import { applyToConstants } from "../core/apply.js";
import type { Binding, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { Effect } from "../core/effects.js";
import { childrenOf, mapChildren, mentions, repeatedIn } from "../core/walk.js";
import type { SyntaxOf } from "../parse/syntax.js";
import { resolveLambda } from "./bindings.js";
import type { Context } from "./context.js";
import { invocation } from "./invocations.js";
import { hintOf } from "./scope.js";

export function resolveImports({ at, pairs, body }: SyntaxOf<"imports">, context: Context): Node {
  const { scope, passed, deferred } = context;
  const definitions = pairs.map(({ name, value }) => {
    const lambda = resolveLambda({ kind: "lambda", at: value.at, params: [], body: value }, context);
    const isValue = isInert(lambda.body);
    const hidden = lambda.params.flatMap((binding, i) =>
      mentions(lambda.body, binding) ? { binding, value: build.ref(at, scope.find(passed[i]) as Binding) } : [],
    );
    const definition = build.define(hintOf(name), isValue ? build.bind(value.at, hidden, lambda.body) : lambda);
    if (!isValue) deferred.add(definition.binding);
    scope.add(name, definition.binding);
    return definition;
  });
  return build.bind(at, definitions, context.resolve(body));
}

export function resolveImport({ at, name }: SyntaxOf<"import">, context: Context): Node {
  const script = build.ref(at, context.scope.find(name) as Binding);
  return context.deferred.has(script.binding) ? invocation(at, script, [], context) : script;
}

/** Whether the node has no effect and no loop to pay for, once its arithmetic on constants is seen to succeed. */
function isInert(root: Node): boolean {
  const constants = new Map<Binding, Node>();
  const works = (node: Node): boolean =>
    node.kind !== "lambda" && (node.kind === "invoke" || !!repeatedIn(node) || childrenOf(node).some(works));
  const folded = (old: Node): Node => {
    if (old.kind === "lambda") return old;
    if (old.kind === "ref") return constants.get(old.binding) ?? old;
    if (old.kind === "let") {
      const definitions = old.definitions.map(({ binding, value: written }) => {
        const value = folded(written);
        if (value.kind === "literal") constants.set(binding, value);
        return { binding, value };
      });
      return build.bind(old.at, definitions, folded(old.body), old.recursive);
    }
    const node = mapChildren(old, folded);
    const value = node.kind === "call" ? applyToConstants(node) : undefined;
    return value === undefined || value instanceof ScriptError ? node : build.literal(node.at, value);
  };
  return !(root.effects & ~Effect.fails) && !works(root) && folded(root).effects === 0;
}
