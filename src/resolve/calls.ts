import { ScriptError } from "../../runtime/errors.js";
import { applyToConstants, formatPath } from "../core/apply.js";
import type { Call, Node, Operator, Read } from "../core/ast.js";
import * as build from "../core/build.js";
import { Effect } from "../core/effects.js";
import { paramAt } from "../core/signature.js";
import { describeKinds, fits, Kind, memberOf, NEVER } from "../core/types.js";
import { certainFailure, quote } from "../diagnostics/catalogue.js";
import { closest } from "../diagnostics/closest.js";
import type { Finding, Site } from "../diagnostics/diagnostic.js";
import { streamOfChoices } from "../operators/library/inference/choices.js";
import { isImported, lookup } from "../operators/paths.js";
import type { SyntaxOf } from "../parse/syntax.js";
import { warnOfClash, type Context } from "./context.js";
import { withDistributions, type Plain } from "./distributions.js";
import { withHeld } from "./held.js";

export function resolveCall({ at, operator, args }: SyntaxOf<"call">, context: Context): Node {
  const values = args.map(context.resolve);
  const plain = (given: readonly Node[], instead = operator) =>
    inModel(checked(build.call(at, instead, given), context), context);
  return adapted(at, operator, values, context, plain);
}

/** The call that `plain` makes, with what it needs in a script that has tensors or distributions. */
export function adapted(at: Site, operator: Operator, args: readonly Node[], context: Context, plain: Plain): Node {
  const make: Plain = (given, instead) =>
    context.world && !instead ? withDistributions(at, operator, given, context, plain) : plain(given, instead);
  return context.held ? withHeld(at, operator, args, context, make) : make(args);
}

/** Where a model may be running, a sampler is its choice, and so is each number that `math/random`, `tensor/rand` and their like take. */
function inModel(node: Node, { execution, scope }: Context): Node {
  const binding = execution && scope.find(execution);
  if (!binding || node.kind !== "call" || fits(binding.type, Kind.null)) return node;
  const { at, operator, args } = node;
  const given = build.ref(at, binding);
  if (operator.inModel) return build.call(at, operator.inModel, [...args, given]);
  if (operator.params[0]?.ambient !== (operator.shapes ? "stream" : "sideStream")) return node;
  return build.call(at, operator, [build.call(at, streamOfChoices, [args[0], given]), ...args.slice(1)]);
}

function checked(call: Call, context: Context): Node {
  const { at, operator } = call;
  const clashing = call.args.filter((arg, i) => warnOfClash(arg, paramAt(operator.params, i), context));
  const node = operator.lower?.(call) ?? build.unconverted(call);
  if (clashing.length === 0) {
    const finding =
      node === call
        ? failureOf(call)
        : node.kind === "read" && !call.args.includes(node)
          ? missingKey(node)
          : undefined;
    if (finding) context.report(at, finding);
  }
  // What is sure to be in an imported object is read, not looked up. It then has its type, and a call of it can be checked.
  return (operator === lookup && isImported(call.args[0]) && lookup.simplify?.(call)) || node;
}

function failureOf(call: Call): Finding | undefined {
  const { operator } = call;
  const warning = operator.warn?.(call);
  // An operator that gives no value is meant to fail.
  if (warning || !((operator.effects ?? 0) & Effect.fails) || operator.returns === NEVER) return warning;
  const outcome = applyToConstants(call);
  return outcome instanceof ScriptError ? certainFailure(outcome.message) : undefined;
}

function missingKey({ target, path }: Read): Finding | undefined {
  let { type } = target;
  for (let i = 0; i < path.length && type.kinds !== 0; i++) {
    const inner = memberOf(type, path[i]);
    if (inner.kinds === 0) {
      const message = `There is no value at ${quote(formatPath(path.slice(0, i + 1)))} in ${describeKinds(type.kinds)} like this.`;
      return certainFailure(message, closest(path[i], type.fields?.keys() ?? []));
    }
    type = inner;
  }
  return undefined;
}
