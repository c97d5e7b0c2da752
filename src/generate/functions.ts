import type { Identifier, Statement } from "estree";
import { badCall } from "../../runtime/lambdas.js";
import { finish } from "../../runtime/tasks.js";
import type { Definition, Invoke, Lambda, Let } from "../core/ast.js";
import { signatureOf } from "../core/build.js";
import { waits } from "../core/effects.js";
import type { Operand } from "../core/emitter.js";
import { anyPartOf } from "../core/types.js";
import * as b from "../estree/builders.js";
import { pointerOf, type Context } from "./context.js";
import { discarding, returning } from "./destinations.js";
import { emitOperands } from "./operands.js";

function emitFunction(node: Lambda, context: Context): [params: Identifier[], body: Statement[], waits: boolean] {
  const { block } = context;
  const params: Identifier[] = [];
  const write = () => {
    for (const binding of node.params) {
      params.push(block.names.local(binding.name));
      context.bind(binding, { code: params[params.length - 1], type: binding.type });
    }
    context.step(node.at, node.body);
    context.into(node.body, returning(context));
  };
  return [params, context.functionBody(write).statements, waits(node.body)];
}

export function emitLambda(node: Lambda, context: Context): Operand {
  return { code: b.arrow(...emitFunction(node, context)), type: node.type };
}

/** Declares named functions, which may call each other. */
export function emitFunctions(definitions: readonly Definition[], context: Context): void {
  const names = definitions.map(({ binding }) => {
    const code = context.block.names.local(binding.name);
    context.bind(binding, { code, type: binding.type });
    return code;
  });
  definitions.forEach(({ value }, i) =>
    context.block.push(b.func(names[i], ...emitFunction(value as Lambda, context))),
  );
}

export function emitDefinitions(
  { definitions, recursive }: Pick<Let, "definitions" | "recursive">,
  context: Context,
): void {
  const { block } = context;
  if (recursive) return emitFunctions(definitions, context);
  for (const definition of definitions) {
    const { binding, value } = definition;
    if (value.kind === "lambda") emitFunctions([definition], context);
    else if (!context.used.has(binding)) context.into(value, discarding(context));
    else {
      const operand = context.value(value, binding.name);
      // Another variable needs no second name. The input and a constant read better under the script's own.
      const isAlias = operand.code.type === "Identifier" && value.kind !== "input";
      const code = isAlias ? operand.code : block.define(binding.name, operand.code);
      context.bind(binding, { ...operand, code });
    }
  }
}

export function emitInvoke(node: Invoke, context: Context, name = "result"): Operand {
  const { block } = context;
  const slots = [node.callee, ...node.args].map((part) => ({ node: part }));
  const [first, ...args] = emitOperands(slots, context);
  const callee = block.save(first, "lambda");
  const signature = signatureOf(callee.type);
  const known = signature?.arity === args.length;
  if (!known) {
    const count = b.literal(args.length);
    const wrongCount = b.binary(b.member(callee.code, "length"), "!==", count);
    const test = b.logical(b.not(b.typeofIs(callee.code, "function")), "||", wrongCount);
    const facts = [callee.code, b.literal(args.length - node.hidden), pointerOf(node.at)];
    block.fail(test, () => context.call(node.at, badCall, ...facts, ...(node.hidden ? [b.literal(node.hidden)] : [])));
  }
  context.mayExhaust = true;
  const target = callee.code.type === "Identifier" ? b.located(callee.code, node.at) : callee.code;
  const call = b.callWith(
    target,
    args.map((arg) => arg.code),
  );
  const code = node.mayWait ? b.delegate(context.call(node.at, finish, call)) : call;
  return block.perform({ code, type: known ? signature.returns : anyPartOf(callee.type) }, name);
}
