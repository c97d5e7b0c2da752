// Arithmetic on distributions. A whole chain of it becomes one loop over blocks of samples, at the top of the module.
import type { Expression, Pattern } from "estree";
import { closedForm } from "../../runtime/estimates/algebra.js";
import { compared, sameOutcomes } from "../../runtime/estimates/comparisons.js";
import { formula } from "../../runtime/estimates/formulas.js";
import { finiteSample } from "../../runtime/estimates/sampling.js";
import { divide } from "../../runtime/math.js";
import { formulaCost } from "../../runtime/meter/distributions.js";
import type { Call, Operator } from "../core/ast.js";
import { stepsOfFormula } from "../core/charges.js";
import { Effect } from "../core/effects.js";
import type { Operand } from "../core/emitter.js";
import { byParam, paramAt } from "../core/signature.js";
import { BOOLEAN, NUMBER } from "../core/types.js";
import * as b from "../estree/builders.js";
import { emitterFor } from "./calls.js";
import { watched } from "./charges.js";
import { isArithmetic, mayBeClosed } from "./closed-forms.js";
import { pointerOf, type Context } from "./context.js";
import { emitOperands, type Slot } from "./operands.js";

/** A step of the chain, whose arguments are further steps or the positions of operands. */
interface Term {
  readonly call: Call;
  readonly base: Operator;
  readonly args: readonly (Term | number)[];
}

/** A longer chain is cut, as the engine optimizes only functions of some size. */
const MAX_STEPS = 64;

function gather(root: Call): [Term, Slot[]] {
  const slots: Slot[] = [];
  let room = isArithmetic(root) ? MAX_STEPS : 0;
  const termOf = (call: Call): Term => {
    const { at, operator } = call;
    const args = call.args.map((node, i) =>
      isArithmetic(node) && room-- > 0
        ? termOf(node)
        : slots.push({ node, expectation: { param: paramAt(operator.params, i), at } }) - 1,
    );
    return { call, base: operator.base as Operator, args };
  };
  return [termOf(root), slots];
}

const sizeOf = ({ base, args }: Term): number =>
  args.reduce((size: number, arg) => size + (typeof arg === "number" ? 1 : sizeOf(arg)), stepsOfFormula(base) - 1);

/** The chain as `closedForm` takes it. */
function stepsOf({ base, args }: Term, operands: readonly Operand[]): Expression {
  const parts = args.map((arg) => (typeof arg === "number" ? operands[arg].code : stepsOf(arg, operands)));
  return b.array([b.literal(base.lifts as string), ...parts]);
}

/** Whether an inner result needs no check of its own: it can only overflow, and that would show in the outer one. */
function isCarried(outer: Term, index: number, inner: Term): boolean {
  const isPlain = ({ base: { lifts } }: Term): boolean => lifts === "+" || lifts === "-" || lifts === "*";
  return isPlain(inner) && (isPlain(outer) || (outer.base.lifts === "/" && index === 0 && outer.args.length > 1));
}

function emitTerm(term: Term, sampleAt: (position: number) => Operand, context: Context): Expression {
  const { call, base } = term;
  const operands = term.args.map((arg, i): Operand => {
    if (typeof arg === "number") return sampleAt(arg);
    const code = emitTerm(arg, sampleAt, context);
    const { at } = arg.call;
    return { code: isCarried(term, i, arg) ? code : context.call(at, finiteSample, code, pointerOf(at)), type: NUMBER };
  });
  // A zero divisor is a failure here, so Almadar's own rule for one need not be followed.
  if (base.run === divide) return b.binary(operands[0].code, "/", operands[1].code);
  const inline = base.inline?.(operands, emitterFor(call.at, undefined, context));
  if (inline) return inline;
  const args = byParam(
    base,
    operands.map(({ code }) => code),
    b.array,
  );
  return context.call(call.at, base.run, ...args, ...((base.effects ?? 0) & Effect.fails ? [pointerOf(call.at)] : []));
}

function emitLoop(
  root: Term,
  operands: readonly Operand[],
  inputs: readonly Operand[],
  name: string,
  context: Context,
): Expression {
  const { block } = context;
  const params: Pattern[] = [];
  const { statements } = context.functionBody(() => {
    const target = block.names.local("out");
    const given = inputs.map(({ code }) =>
      block.names.local(code.type === "Identifier" ? `${code.name}Block` : "constants"),
    );
    params.push(target, { type: "ArrayPattern", elements: given });
    const index = block.names.local("i");
    const sampleAt = (position: number): Operand => {
      const { code, constant } = operands[position];
      const column = given[inputs.findIndex((input) => input.code === code || b.isSame(input.code, code))];
      if (typeof constant === "number") return { code: b.literal(constant), type: NUMBER, constant };
      return { code: b.member(column, index), type: NUMBER };
    };
    const body = block.nested(() => {
      const value = emitTerm(root, sampleAt, context);
      const sample = root.base.returns === BOOLEAN ? b.ternary(value, b.literal(1), b.literal(0)) : value;
      block.push(b.assign(b.member(target, index), sample));
    });
    block.push(b.countUp(index, b.literal(0), b.member(target, "length"), body.statements));
  });
  return context.constant(`${name}Loop`, `${context.preamble.length}`, b.arrow(params, statements));
}

export function emitFormula(node: Call, context: Context, name?: string): Operand {
  const { block } = context;
  const [root, slots] = gather(node);
  const operands = emitOperands(slots, context).map((operand) => block.save(operand, "operand"));
  const { at } = node;
  const { lifts, returns } = root.base;
  const codesOf = (some: readonly Operand[]): Expression => b.array(some.map(({ code }) => code));
  const { meter } = context;
  const cost = meter && context.call(at, formulaCost, meter, pointerOf(at), codesOf(operands), b.literal(sizeOf(root)));
  const perSample = cost ? [block.define("perSample", cost)] : [];
  const perform = (code: Expression): Operand =>
    watched(block.perform({ code, type: node.type }, name ?? "estimate"), at, context, ...perSample);
  if (lifts === "==" || lifts === "!=")
    return perform(context.call(at, sameOutcomes, codesOf(operands), b.literal(lifts), pointerOf(at)));

  if (returns === BOOLEAN) {
    const loop = emitLoop(root, operands, operands, "test", context);
    const step = typeof lifts === "string" ? [b.literal(lifts)] : [];
    return perform(context.call(at, compared, codesOf(operands), loop, pointerOf(at), ...step));
  }
  const inputs: Operand[] = [];
  for (const operand of operands) {
    if (typeof operand.constant === "number") continue;
    if (!inputs.some(({ code }) => b.isSame(code, operand.code))) inputs.push(operand);
  }
  const loop = emitLoop(root, operands, inputs, name && /^[a-z]\w*$/i.test(name) ? name : "sample", context);
  const closed = mayBeClosed(node) ? [context.call(at, closedForm, stepsOf(root, operands))] : [];
  return perform(context.call(at, formula, codesOf(inputs), loop, pointerOf(at), ...closed));
}
