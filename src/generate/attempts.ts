import type { Expression, Statement } from "estree";
import { rethrowLimit } from "../../runtime/limits.js";
import type { Node, Try } from "../core/ast.js";
import { passes } from "../core/build.js";
import { Effect } from "../core/effects.js";
import type { Operand } from "../core/emitter.js";
import { paramAt } from "../core/signature.js";
import { join } from "../core/types.js";
import { placeOf } from "../core/walk.js";
import * as b from "../estree/builders.js";
import type { Handler } from "./block.js";
import { emitterFor } from "./calls.js";
import { emitPaid } from "./charges.js";
import { pointerOf, type Context, Destination } from "./context.js";
import { leaving } from "./destinations.js";
import { emitLookup } from "./reads.js";

/** Whether the `try` is a lookup with a default: only the lookup itself can fail, and the fallback is a plain value. */
export function isDefaulted({ body, fallback }: Try): boolean {
  if (fallback.kind !== "literal" && fallback.kind !== "ref") return false;
  if (body.kind === "read") return !(placeOf(body).root.effects & Effect.fails);
  if (body.kind !== "call" || !body.operator.orUndefined) return false;
  return body.args.every((arg, i) => arg.effects === 0 && passes(arg.type, paramAt(body.operator.params, i)));
}

export function emitDefaulted({ body, fallback }: Try, context: Context): Operand {
  const found = context.block.define(placeOf(body).path.at(-1) ?? "found", emitOrUndefined(body, context));
  const otherwise = context.value(fallback);
  const test = b.binary(found, "===", b.UNDEFINED);
  return { code: b.conditional(test, otherwise.code, found), type: join(body.type, otherwise.type) };
}

function emitOrUndefined(node: Node, context: Context): Expression {
  if (node.kind === "call" && node.operator.orUndefined) {
    const args = node.args.map((arg) => context.value(arg));
    const { orUndefined } = node.operator;
    const emitter = emitterFor(node.at, undefined, context);
    return emitPaid(node, args, context, (paid) => ({ code: orUndefined(paid, emitter), type: node.type })).code;
  }
  const { root, path } = placeOf(node);
  return emitLookup(context.value(root), path, node.at, context);
}

/** Inline failures jump past the body to the fallback. Only a body with a call that may throw needs JavaScript's `try`. */
export function emitTry(node: Try, destination: Destination, context: Context): void {
  const { block } = context;
  leaving("done", destination, context, (leave) => {
    const mark = block.names.mark();
    const handler: Handler = { label: block.names.local("attempt"), jumps: false, throws: false };
    const { statements } = block.handling(handler, () => block.nested(() => context.into(node.body, leave)));
    let statement: Statement = b.block(statements);
    if (handler.throws) {
      const error = block.names.local("error");
      const handling = [b.run(context.call(node.at, rethrowLimit, error))];
      if (context.meter) handling.push(b.run(b.method(context.meter, "caught", error, pointerOf(node.at))));
      statement = b.tryCatch(statements, error, handling);
    }
    block.names.release(mark);
    block.push(handler.jumps ? b.labelled(handler.label, statement) : statement, !handler.jumps && !handler.throws);
    context.into(node.fallback, leave);
  });
}
