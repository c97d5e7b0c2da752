import type { Expression } from "estree";
import { notFinite, overflowed } from "../../runtime/errors.js";
import type { Call, Node } from "../core/ast.js";
import { resultType } from "../core/build.js";
import { Effect } from "../core/effects.js";
import type { Emitter, Operand } from "../core/emitter.js";
import { byParam, paramAt } from "../core/signature.js";
import { ANYTHING, fits, Kind, ofKinds } from "../core/types.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import { emitPaid } from "./charges.js";
import { HOST, pointerOf, TIMERS, type Context } from "./context.js";
import { emitOperands, type Slot } from "./operands.js";
import { emitLookup, orEmpty } from "./reads.js";

/**
 * Arithmetic whose overflow is found by one check at the end. Only the error needs to know which part overflowed, and it
 * works the parts out again, so their number is kept small.
 */
interface Formula {
  readonly parts: Expression[];
  room: number;
}

const PARTS_PER_FORMULA = 3;

const mayOverflow = (node: Node): node is Call => node.kind === "call" && !!node.operator.overflow;

export function emitCall(node: Call, context: Context, name?: string, outer?: Formula): Operand {
  const { operator, args, at } = node;
  const formula = outer ?? { parts: [], room: PARTS_PER_FORMULA };
  const partsBefore = formula.parts.length;
  const slots = args.map((arg, i): Slot => {
    const shares = mayOverflow(arg) && operator.overflow?.carries(i, args.length) && formula.room-- > 0;
    const eager = shares ? () => emitCall(arg, context, undefined, formula) : undefined;
    return { node: arg, expectation: { param: paramAt(operator.params, i), at }, eager };
  });
  const operands = emitOperands(slots, context);
  if (operator.keeps !== undefined && fits(operands[0].type, operator.keeps)) return operands[0];
  return emitPaid(node, operands, context, (paid) =>
    emitApplied(node, paid, context, name, formula, outer, partsBefore),
  );
}

/** `formula` is the `outer` one, if there is one. It had `partsBefore` parts before the operands were written. */
function emitApplied(
  node: Call,
  operands: Operand[],
  context: Context,
  name: string | undefined,
  formula: Formula,
  outer: Formula | undefined,
  partsBefore: number,
): Operand {
  const { operator, at } = node;
  const { block } = context;
  const types = operands.map((operand) => operand.type);
  const type = resultType(operator, types);
  const emitter = emitterFor(at, name, context);

  if (node.inPlace && operator.update) {
    const { target, inline } = operator.update;
    operands[target] = block.save(operands[target]);
    inline(operands, emitter);
    return { code: operands[target].code, type };
  }

  const { performed } = block;
  const code = operator.inline?.(operands, emitter);
  if (!code) return callRuntime(node, operands, type, context, name);
  if (block.performed !== performed) return block.retype({ code, type });
  if (!operator.overflow || (formula.parts.length === partsBefore && operator.overflow.impossible(operands)))
    return { code, type };
  if (outer) {
    formula.parts.push(b.array([code, pointerOf(at)]));
    return { code, type: ofKinds(Kind.number) };
  }
  const result = block.save({ code, type }, name ?? operator.overflow.noun);
  const error = formula.parts.length > 0 ? notFinite : overflowed;
  const overflows = b.not(b.method(b.id("Number"), "isFinite", result.code));
  block.fail(overflows, () => context.call(at, error, pointerOf(at), ...formula.parts));
  return result;
}

function callRuntime(
  { operator, at }: Call,
  operands: Operand[],
  type: Operand["type"],
  context: Context,
  name?: string,
): Operand {
  const { effects = 0, run } = operator;
  const codes = operands.map((operand) => operand.code);
  const args = byParam(operator, codes, b.array);
  if (effects & Effect.fails) args.push(pointerOf(at));
  if (effects & Effect.host) {
    args.push(HOST);
    context.usesHost = true;
  }
  if (effects & Effect.schedules) args.push(TIMERS);
  const code = context.call(at, run, ...args);
  if (effects === 0) return { code, type };
  return context.block.perform({ code: effects & Effect.waits ? b.delegate(code) : code, type }, name ?? "result");
}

export function emitterFor(at: Site, name: string | undefined, context: Context): Emitter {
  const { block } = context;
  return {
    at: pointerOf(at),
    name,
    save: (operand, hint) => block.save(operand, hint),
    take: (operand) => block.take(operand),
    define: (hint, value, kind) => block.define(hint, value, kind),
    push: (statement) => block.push(statement),
    fail: (test, error) => block.fail(test, error),
    learn: (operand, kinds) => block.learn(operand, kinds),
    call: (fn, ...args) => context.call(at, fn, ...args),
    imported: (fn) => context.imports.use(fn),
    throwing(fn, ...args) {
      if (block.handler) block.handler.throws = true;
      return context.call(at, fn, ...args);
    },
    once(operand, fact, hint, make) {
      const code = block.recall(operand, `#${fact}`)?.code ?? block.define(hint, make());
      block.remember(operand, `#${fact}`, { code, type: ANYTHING });
      return code;
    },
    constant: (hint, key, value) => context.constant(hint, key, value),
    host() {
      context.usesHost = true;
      return HOST;
    },
    perform: (code, hint) => block.perform({ code, type: ANYTHING }, name ?? hint).code,
    run(code) {
      if (block.handler) block.handler.throws = true;
      block.push(b.run(code));
    },
    orEmpty: (value) => orEmpty(value, context),
    lookup: (target, path) => emitLookup(target, path, at, context),
    mayExhaust: () => void (context.mayExhaust = true),
  };
}
