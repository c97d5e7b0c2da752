import type { Binding, Call, Definition, Fold, Node, Repeat } from "../core/ast.js";
import * as build from "../core/build.js";
import { paramAt } from "../core/signature.js";
import { childrenOf, mapChildren, repeatedIn, withChildren } from "../core/walk.js";
import { expecting } from "../operators/common.js";

/**
 * Naming a step, as in `let rest = cdr(items)`, must not cost a loop its in-place update. So a second name for an accumulator
 * is dropped, and an update that is named and used once moves to that use. Whatever could fail in it stays where it was.
 */
export function unnameUpdates(loop: Fold | Repeat): Fold | Repeat {
  const state = new Set(loop.state.map(({ binding }) => binding));
  const uses = usesIn(loop.body);
  const replacements = new Map<Binding, Node>();
  const body = visit(loop.body);
  if (body === loop.body) return loop;
  const children = childrenOf(loop).map((child) => (child === loop.body ? body : child));
  return withChildren(loop, children) as Fold | Repeat;

  function visit(node: Node): Node {
    if (node.kind === "ref") {
      const replacement = replacements.get(node.binding);
      return replacement ? { ...replacement } : node;
    }
    if (node.kind !== "let" || node.recursive) return mapChildren(node, visit);
    const definitions = node.definitions.flatMap(({ binding, value: written }): Definition[] => {
      const value = visit(written);
      if (isUpdate(value) && uses.get(binding) === 1) return postpone(binding, value);
      if (!isState(value)) return [{ binding, value }];
      replacements.set(binding, value);
      return [];
    });
    return build.bind(node.at, definitions, visit(node.body));
  }

  function isState(node: Node): boolean {
    return node.kind === "ref" && state.has(node.binding);
  }

  function isUpdate(node: Node): node is Call {
    return (
      node.kind === "call" && !!node.operator.update && !node.inPlace && isState(node.args[node.operator.update.target])
    );
  }

  /** Leaves the call for its use, and gives the definitions that evaluate and check its arguments now. */
  function postpone(binding: Binding, { at, operator, args }: Call): Definition[] {
    const definitions: Definition[] = [];
    const settled = args.map((arg, i) => {
      if (arg.effects === 0 && build.passes(arg.type, paramAt(operator.params, i))) return arg;
      if (arg.kind === "ref") return arg;
      definitions.push(build.define(paramAt(operator.params, i).name, arg));
      return build.ref(arg.at, definitions[definitions.length - 1].binding);
    });
    for (const [i, arg] of settled.entries()) {
      const param = paramAt(operator.params, i);
      if (!build.passes(arg.type, param))
        definitions.push(build.define("checked", build.call(at, expecting(param), [{ ...arg }])));
    }
    replacements.set(binding, build.call(at, operator, settled));
    return definitions;
  }
}

/** How often each variable may be read in one round. Inside a lambda or an inner loop, that has no bound. */
function usesIn(body: Node): Map<Binding, number> {
  const uses = new Map<Binding, number>();
  const visit = (node: Node, times: number): void => {
    if (node.kind === "ref") uses.set(node.binding, (uses.get(node.binding) ?? 0) + times);
    const repeated = repeatedIn(node);
    for (const child of childrenOf(node)) visit(child, child === repeated ? Infinity : times);
  };
  visit(body, 1);
  return uses;
}
