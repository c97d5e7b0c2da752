import type { Expression, Identifier, Statement } from "estree";
import { addendOf, comparable, operandOf, listOf, numberOr, uncoerced, unlike } from "../../runtime/coerce.js";
import { alike } from "../../runtime/equality.js";
import {
  invalidArgument,
  emptyArray,
  missing,
  notFinite,
  overflowed,
  raised,
  wrongField,
  wrongType,
  zeroDivisor,
} from "../../runtime/errors.js";
import { badCall, notData } from "../../runtime/lambdas.js";
import { rethrowLimit } from "../../runtime/limits.js";
import type { Price } from "../../runtime/meter/meter.js";
import { itemAt, lengthOf } from "../../runtime/lists.js";
import { divide, roundTo } from "../../runtime/math.js";
import { field } from "../../runtime/paths.js";
import { isPresent } from "../../runtime/validate.js";
import { follow, member, unresolved } from "../../runtime/pointer.js";
import { truthy } from "../../runtime/values.js";
import type { Binding, Node } from "../core/ast.js";
import { STEP } from "../core/costs.js";
import { weightOf } from "../core/charges.js";
import type { Operand, RuntimeFunction } from "../core/emitter.js";
import { labelOf, type Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import { Block, type Body } from "./block.js";
import { Imports } from "./imports.js";
import type { Names } from "./names.js";

/** Takes each tail of a branching node, in the branch where it stands. */
export interface Destination {
  (tail: Node): void;
  /** It returns from the function, so it works inside a loop as well. */
  readonly returns?: boolean;
}

/** The two ways to write a node. `name` suggests one for its result. */
export interface Dispatch {
  value(node: Node, context: Context, name?: string): Operand;
  into(node: Node, destination: Destination, context: Context): void;
}

/** Runtime functions that neither recurse nor allocate much. A module that calls any other guards against the engine's limits. */
const BOUNDED = new Set<RuntimeFunction>([
  ...[badCall, emptyArray, invalidArgument, missing, notData, notFinite, raised, unresolved],
  ...[overflowed, wrongField, wrongType, zeroDivisor, rethrowLimit, follow, member, truthy],
  ...[addendOf, operandOf, numberOr, listOf, uncoerced, unlike, field, itemAt, lengthOf, divide, roundTo, isPresent],
]);

/** Runtime functions that meet a limit only on a value that is nested too deeply. */
const COMPARING = new Set<RuntimeFunction>([alike, comparable]);

export const HOST = b.id("host");
export const TIMERS = b.id("timers");

/** The state of one module's generation. */
export class Context {
  readonly block: Block;
  readonly imports: Imports;
  /** Each variable's value, and how many loops were open where it was bound. */
  private readonly variables = new Map<Binding, { operand: Operand; depth: number }>();
  /** For each open loop, outermost first, the statements before it. One outside the current function has none. */
  private loops: (Body | undefined)[] = [];
  private readonly shared = new Map<string, Identifier>();
  /** The declarations of what `constant` has given out. */
  readonly preamble: Statement[] = [];
  input?: Identifier;
  inputs?: Identifier;
  /** Set under `maxSteps`. */
  meter?: Identifier;
  usesHost = false;
  mayExhaust = false;
  compares = false;

  constructor(
    private readonly dispatch: Dispatch,
    /** The variables that something reads. */
    readonly used: ReadonlySet<Binding>,
    names: Names,
  ) {
    this.block = new Block(names);
    this.imports = new Imports(names);
  }

  bind(binding: Binding, operand: Operand): void {
    this.variables.set(binding, { operand, depth: this.loops.length });
  }

  variable(binding: Binding): Operand {
    const variable = this.variables.get(binding);
    if (!variable) throw new Error(`The variable ${binding.name} is read before it is bound.`);
    return this.block.known(variable.operand);
  }

  constant(name: string, key: string, value: Expression): Identifier {
    let variable = this.shared.get(`${name} ${key}`);
    if (!variable) {
      this.shared.set(`${name} ${key}`, (variable = this.block.names.global(name)));
      this.preamble.push(b.declare("const", variable, value));
    }
    return variable;
  }

  get inLoop(): boolean {
    return this.loops.at(-1) !== undefined;
  }

  /** The statements before the outermost loop through which a variable, or the input, stays the same. */
  beforeRepeating(node: Node): Body | undefined {
    const depth = node.kind === "ref" ? this.variables.get(node.binding)?.depth : node.kind === "input" ? 0 : undefined;
    return depth === undefined ? undefined : this.loops.slice(depth).find((before) => before);
  }

  /** Writes the body of a function, which is outside the loops and the `try` around it. */
  functionBody(write: () => void): Body {
    const outer = this.loops;
    this.loops = outer.map(() => undefined);
    const body = this.block.handling(undefined, () => this.block.nested(write));
    this.loops = outer;
    return body;
  }

  value(node: Node, name?: string): Operand {
    const outer = this.block.at;
    this.block.at = node.at;
    const operand = this.dispatch.value(node, this, name);
    this.block.at = outer;
    return operand;
  }

  into(node: Node, destination: Destination): void {
    const outer = this.block.at;
    this.block.at = node.at;
    this.dispatch.into(node, destination, this);
    this.block.at = outer;
  }

  /** A call of a runtime function. Source maps take positions from identifiers, so the callee has that of `at`. */
  call(at: Site, fn: RuntimeFunction, ...args: Expression[]): Expression {
    if (COMPARING.has(fn)) this.compares = true;
    else if (!BOUNDED.has(fn)) this.mayExhaust = true;
    return b.callWith(b.located(this.imports.use(fn), at), args);
  }

  /** Counts a round or a call of this body, if the module counts steps. No `try` catches the failure. */
  step(at: Site, body?: Node): void {
    if (!this.meter) return;
    const isOut = b.binary(b.update("--", b.member(this.meter, "left"), true), "<", b.literal(0));
    this.block.push(b.when(isOut, [b.run(b.method(this.meter, "settle", pointerOf(at)))]));
    if (body) this.weigh(at, body, STEP);
  }

  /** Charges for the length of a body, beyond the items that are `covered`. */
  weigh(at: Site, body: Node, covered = 0): void {
    const items = this.meter ? Math.round(weightOf(body) - covered) : 0;
    if (items > 0) this.block.push(b.run(b.method(this.meter as Identifier, "spend", b.literal(items), pointerOf(at))));
  }

  pay(at: Site, price: Price, ...args: Expression[]): void {
    if (this.meter) this.block.push(b.run(this.call(at, price, this.meter, pointerOf(at), ...args)));
  }

  /** Writes the body of a loop. */
  loopBody({ at, body }: { at: Site; body?: Node }, write: () => void): Body {
    this.loops.push(this.block.current);
    const written = this.block.nested(() => {
      this.step(at, body);
      write();
    });
    this.loops.pop();
    return written;
  }
}

export const pointerOf = (at: Site): Expression => b.literal(labelOf(at));
