import type { Expression, Identifier, Statement } from "estree";
import type { Operand } from "../core/emitter.js";
import { narrow } from "../core/types.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import type { Names } from "./names.js";

export interface Body {
  readonly statements: Statement[];
  /** Control never reaches the end of the statements. */
  ended: boolean;
}

/** The `try` that a failure goes to. An inline failure jumps to its label; a call may throw instead. */
export interface Handler {
  readonly label: Identifier;
  jumps: boolean;
  throws: boolean;
}

/**
 * The statements being written, with what is known at this point in them: which kinds each variable has been checked to be,
 * and which reads have been done. Code is written strictly from the outside in, so all of that is a stack.
 */
export class Block {
  handler: Handler | undefined;
  /** The form that is being written, which each new statement is marked with. */
  at: Site | undefined;
  /** How many calls `perform` has written. */
  performed = 0;
  private body: Body = { statements: [], ended: false };
  private readonly kinds = new Map<string, number | undefined>();
  private readonly reads = new Map<string, Operand | undefined>();
  private readonly undo: (() => void)[] = [];
  /** The declaration of a call's result, while nothing else refers to it. */
  private loose: { statement: Statement; operand: Operand; call: Expression } | undefined;

  constructor(readonly names: Names) {}

  get current(): Body {
    return this.body;
  }

  /** Unreachable statements are dropped. */
  push(statement: Statement, ends = b.isJump(statement)): void {
    if (this.body.ended) return;
    if (this.at) statement.loc = b.locationOf(this.at);
    this.body.statements.push(statement);
    this.body.ended = ends;
  }

  nested(write: () => void): Body {
    const [outer, names, facts] = [this.body, this.names.mark(), this.undo.length];
    const body = (this.body = { statements: [], ended: false });
    write();
    for (const forget of this.undo.splice(facts).reverse()) forget();
    this.names.release(names);
    this.body = outer;
    return body;
  }

  /** Writes with another handler, or with none inside a function of its own. */
  handling<T>(handler: Handler | undefined, write: () => T): T {
    const outer = this.handler;
    this.handler = handler;
    const result = write();
    this.handler = outer;
    return result;
  }

  define(name: string, value: Expression | undefined, kind: "const" | "let" = "const"): Identifier {
    const variable = this.names.local(name);
    this.push(b.declare(kind, variable, value));
    return variable;
  }

  save(operand: Operand, name = "value"): Operand {
    return b.isAtom(operand.code) ? operand : { ...operand, code: this.define(name, operand.code) };
  }

  /** Makes a call that may throw or have effects happen here and now. */
  perform(call: Operand, name: string): Operand {
    if (this.handler) this.handler.throws = true;
    this.performed++;
    const operand = { ...call, code: this.define(name, call.code) };
    this.loose = this.body.ended
      ? undefined
      : { statement: this.body.statements[this.body.statements.length - 1], operand, call: call.code };
    return operand;
  }

  /** The operand's code, for its only use, in the very next statement. A call just performed then needs no variable. */
  take(operand: Operand): Expression {
    const { loose } = this;
    if (loose?.operand !== operand || loose.statement !== this.body.statements.at(-1)) return operand.code;
    this.body.statements.pop();
    return loose.call;
  }

  /** Lets `take` know the result of the call just performed by another operand. */
  retype(operand: Operand): Operand {
    if (this.loose?.operand.code === operand.code) this.loose.operand = operand;
    return operand;
  }

  /** Says that nothing needs the operand. A call just performed then stands alone. */
  discard(operand: Operand): void {
    const code = this.take(operand);
    if (code !== operand.code) this.push(b.run(code));
  }

  /** Fails where `test` holds, or always without one. Under a `try` this is a jump, and costs no exception. */
  fail(test: Expression | undefined, error: () => Expression): void {
    if (this.body.ended) return;
    if (this.handler) this.handler.jumps = true;
    const jump = this.handler ? b.breaks(this.handler.label) : b.throws(error());
    this.push(test ? b.when(test, [jump]) : jump);
  }

  /** The operand with all that is known of its type here. */
  known(operand: Operand): Operand {
    const kinds = operand.code.type === "Identifier" ? this.kinds.get(operand.code.name) : undefined;
    return kinds === undefined ? operand : { ...operand, type: narrow(operand.type, kinds) };
  }

  learn(operand: Operand, kinds: number): Operand {
    const { code } = operand;
    if (code.type === "Identifier") this.note(this.kinds, code.name, kinds & (this.kinds.get(code.name) ?? -1));
    return { ...operand, type: narrow(operand.type, kinds) };
  }

  /** What was read from a variable before. `access` names the read, and starts with a sign that no name has. */
  recall({ code }: Operand, access: string): Operand | undefined {
    const value = code.type === "Identifier" ? this.reads.get(`${code.name}${access}`) : undefined;
    return value && this.known(value);
  }

  remember({ code }: Operand, access: string, value: Operand): void {
    if (code.type === "Identifier") this.note(this.reads, `${code.name}${access}`, value);
  }

  private note<T>(facts: Map<string, T | undefined>, key: string, value: T): void {
    const before = facts.get(key);
    facts.set(key, value);
    // Never `delete`: in V8, adding and deleting one key again and again makes a large Map slow to search.
    this.undo.push(() => facts.set(key, before));
  }
}
