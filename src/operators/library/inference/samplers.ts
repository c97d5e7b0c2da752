// The ways in which a sampler of `prob/*` is a choice. Each function gives the entry with its `inModel`.
import type { Expression } from "estree";
import { chooseItem, chooseWeighted } from "../../../../runtime/inference/choices.js";
import type { Execution } from "../../../../runtime/inference/execution.js";
import { normalKernel } from "../../../../runtime/inference/kernels.js";
import type { Value } from "../../../../runtime/values.js";
import type { Operator } from "../../../core/ast.js";
import { Effect } from "../../../core/effects.js";
import type { Emitter } from "../../../core/emitter.js";
import * as b from "../../../estree/builders.js";
import { allThree, choiceCode, inOrOutside, withChoice, type Family } from "./speaking.js";

interface Choosing<Args extends unknown[]> {
  readonly run: (execution: Execution, args: Args, at: string) => unknown;
  readonly code: (execution: Expression, args: Expression[], emit: Emitter) => Expression;
  readonly kernel?: Family;
}

function choosing<Args extends unknown[]>(plain: Operator, { run, code, kernel }: Choosing<Args>): Operator {
  const count = plain.params.length;
  return withChoice(plain, {
    kernel,
    run(...given: unknown[]) {
      const [args, execution, at] = [
        given.slice(1, count) as Args,
        given[count] as Execution | null,
        given[count + 1] as string,
      ];
      return execution
        ? run(execution, args, at)
        : (plain.run as (...args: unknown[]) => unknown)(given[0], ...args, at);
    },
    inline(operands, emit) {
      const at = (plain.effects ?? 0) & Effect.fails ? [emit.at] : [];
      const choice = inOrOutside(
        operands,
        emit,
        (args, execution) => code(execution, args.slice(1), emit),
        (args) => emit.call(plain.run, ...args, ...at),
      );
      return emit.perform(choice, "choice");
    },
  });
}

export const byKernel =
  (of: Family["of"]) =>
  (plain: Operator): Operator => {
    const kernel = { of, parameters: plain.params.length - 1 };
    return choosing<number[]>(plain, {
      kernel,
      run(execution, args, at) {
        const [first, second, third] = allThree(args, 0);
        return of === normalKernel
          ? execution.normal(first, second, at)
          : execution.choose(of(), first, second, third, at);
      },
      code: (execution, args, emit) => choiceCode(execution, kernel, args, emit),
    });
  };

export const byFlip = (plain: Operator): Operator =>
  choosing<[number]>(plain, {
    run: (execution, [chance], at) => execution.flip(chance, at),
    code: (execution, [chance], emit) => b.method(execution, "flip", chance, emit.at),
  });

export const byItems = (plain: Operator): Operator =>
  choosing<[Value[]]>(plain, {
    run: (execution, [items], at) => chooseItem(items, null, execution, at),
    code: (execution, [items], emit) => emit.call(chooseItem, items, b.literal(null), execution, emit.at),
  });

export const byWeights = (plain: Operator): Operator =>
  choosing<[Value[], Value[]]>(plain, {
    run: (execution, args, at) => chooseWeighted(...args, execution, at),
    code: (execution, args, emit) => emit.call(chooseWeighted, ...args, execution, emit.at),
  });
