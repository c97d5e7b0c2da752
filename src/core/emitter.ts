import type { Expression, Identifier, Statement } from "estree";
import type { Json } from "../../runtime/values.js";
import type { Type } from "./types.js";

/** A value in generated code. `code` neither fails nor has effects, but may allocate or be costly: use it once, or `save` it. */
export interface Operand {
  readonly code: Expression;
  readonly type: Type;
  readonly constant?: Json;
}

export type RuntimeFunction = (...args: never[]) => unknown;

/** What an operator's inline form may ask of the generator. */
export interface Emitter {
  /** The pointer of the form being compiled, as a literal. */
  readonly at: Expression;
  /** A name for the form's result, if the script gives it one. */
  readonly name: string | undefined;
  /** The same value as a name or literal, which may be used many times. */
  save(operand: Operand, name?: string): Operand;
  /** The operand's code, for its only use, in the statement that is pushed next. */
  take(operand: Operand): Expression;
  define(name: string, value: Expression, kind?: "const" | "let"): Identifier;
  push(statement: Statement): void;
  /** Fails with `error` where `test` holds, or always without one. */
  fail(test: Expression | undefined, error: () => Expression): void;
  /** Notes that from here on the operand is known to be one of `kinds`. */
  learn(operand: Operand, kinds: number): Operand;
  /** A call of a runtime function that throws no error of its own. */
  call(fn: RuntimeFunction, ...args: Expression[]): Expression;
  /** A runtime function as a value. */
  imported(fn: RuntimeFunction): Expression;
  /** A call of one that may. It must go into the next statement that is pushed. */
  throwing(fn: RuntimeFunction, ...args: Expression[]): Expression;
  /** A variable for the code, which is written only the first time that this `fact` about the operand is asked for. */
  once(operand: Operand, fact: string, name: string, make: () => Expression): Expression;
  /** A value that is made when the module loads. Two with one `key` are one. */
  constant(name: string, key: string, value: Expression): Identifier;
  host(): Expression;
  /** Makes a call that may throw or have effects happen here and now, and gives its result. */
  perform(call: Expression, name: string): Expression;
  /** The same for a call whose result is not needed. */
  run(call: Expression): void;
  /** The value, or a frozen empty object in place of null and undefined. */
  orEmpty(value: Expression): Expression;
  /** The value at `path`, or undefined. */
  lookup(target: Operand, path: readonly string[]): Expression;
  /** Notes that the code may meet a refusal of the engine, as joining strings or writing a frozen object can. */
  mayExhaust(): void;
}

/** Writes an operator's code in place. The arguments have been checked. Giving undefined asks for a call of `run`. */
export type Inline = (args: Operand[], emit: Emitter) => Expression | undefined;
