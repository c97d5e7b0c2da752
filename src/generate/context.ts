import type { Expression, Identifier } from "estree";
import {
  invalidArgument,
  emptyArray,
  missing,
  notFinite,
  raised,
  wrongField,
  wrongType,
  zeroDivisor,
} from "../../runtime/errors.js";
import { badCall, notData } from "../../runtime/lambdas.js";
import { outOfSteps, rethrowLimit } from "../../runtime/limits.js";
import { follow, member, unresolved } from "../../runtime/pointer.js";
import { truthy } from "../../runtime/values.js";
import type { Binding, Node } from "../core/ast.js";
import type { Operand, RuntimeFunction } from "../core/emitter.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import { Block, type Body } from "./block.js";
import { Imports } from "./imports.js";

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
  ...[badCall, emptyArray, invalidArgument, missing, notData, notFinite, outOfSteps, raised, unresolved],
  ...[wrongField, wrongType, zeroDivisor, rethrowLimit, follow, member, truthy],
]);

export const HOST = b.id("host");

/** The state of one module's generation. */
export class Context {
  readonly block = new Block();
  readonly imports = new Imports(this.block.names);
  readonly variables = new Map<Binding, Operand>();
  /** The statements just before the innermost loop, for what that loop should set up only once. */
  beforeLoop: Body | undefined;
  input?: Identifier;
  inputs?: Identifier;
  meter?: { steps: Identifier; limit: number };
  usesHost = false;
  mayExhaust = false;

  constructor(
    private readonly dispatch: Dispatch,
    /** The variables that something reads. */
    readonly used: ReadonlySet<Binding>,
  ) {}

  variable(binding: Binding): Operand {
    const operand = this.variables.get(binding);
    if (!operand) throw new Error(`The variable ${binding.name} is read before it is bound.`);
    return this.block.known(operand);
  }

  value(node: Node, name?: string): Operand {
    return this.dispatch.value(node, this, name);
  }

  into(node: Node, destination: Destination): void {
    this.dispatch.into(node, destination, this);
  }

  /** A call of a runtime function. Source maps take positions from identifiers, so the callee has that of `at`. */
  call(at: Site, fn: RuntimeFunction, ...args: Expression[]): Expression {
    if (!BOUNDED.has(fn)) this.mayExhaust = true;
    return b.callWith(b.located(this.imports.use(fn), at.start), args);
  }

  /** Counts one step, if the module counts them. No `try` catches this failure. */
  step(at: Site): void {
    if (!this.meter) return;
    const error = this.call(at, outOfSteps, b.literal(this.meter.limit), pointerOf(at));
    this.block.push(b.when(b.binary(b.update("--", this.meter.steps, true), "<", b.literal(0)), [b.throws(error)]));
  }

  /** Writes the body of a loop. */
  loopBody(at: Site, write: () => void): Body {
    const outer = this.beforeLoop;
    this.beforeLoop = this.block.current;
    const body = this.block.nested(() => {
      this.step(at);
      write();
    });
    this.beforeLoop = outer;
    return body;
  }
}

export const pointerOf = (at: Site): Expression => b.literal(at.pointer);
