// The reference: a plain walk of the checked tree. What it does is what a script means.
import { missing } from "../../runtime/errors.js";
import type { Host } from "../../runtime/host.js";
import { badCall } from "../../runtime/lambdas.js";
import { rethrowLimit } from "../../runtime/limits.js";
import type { Meter } from "../../runtime/meter/meter.js";
import { lookup } from "../../runtime/pointer.js";
import { deepCopy } from "../../runtime/records.js";
import type { Timers } from "../../runtime/timers.js";
import { put, type Json, type JsonObject } from "../../runtime/values.js";
import { apply, checkValue, formatPath } from "../core/apply.js";
import type * as ast from "../core/ast.js";
import type { Binding, Definition, Fold, Loop, Node } from "../core/ast.js";
import { valuesOf } from "../core/build.js";
import { waits } from "../core/effects.js";
import { ARRAY, KEY } from "../core/signature.js";
import { childrenOf } from "../core/walk.js";
import { labelOf } from "../diagnostics/diagnostic.js";
import { paidCall, payForStep } from "./charges.js";
import { Tally } from "./tally.js";

export type Env = { binding: Binding; value: unknown; outer: Env } | undefined;

/** Nodes that evaluate all their children, in order, and then do something with the values. */
export type Strict = ast.List | ast.Struct | ast.Read | ast.Call | ast.Invoke | ast.Next;

type Closure = (...args: unknown[]) => unknown;

/** What a `Next` evaluates to: the new state, for the loop around it. */
export class Again {
  constructor(readonly values: unknown[]) {}
}

function extend(env: Env, bindings: readonly Binding[], values: unknown[]): Env {
  for (let i = 0; i < bindings.length; i++) env = { binding: bindings[i], value: values[i], outer: env };
  return env;
}

export function withState(env: Env, state: readonly Definition[], values: unknown[]): Env {
  for (let i = 0; i < state.length; i++) env = { binding: state[i].binding, value: values[i], outer: env };
  return env;
}

export abstract class Run {
  constructor(
    private readonly inputs: unknown[],
    private readonly lambdas: boolean,
    private readonly meter: Meter | undefined,
    private readonly host: Host,
    private readonly timers: Timers,
  ) {}

  /** Evaluates a node that waits. */
  protected abstract task(node: Node, env: Env): unknown;

  /** Each case is one expression, which keeps this frame small and so lets scripts recurse deeper. */
  evaluate(node: Node, env: Env): unknown {
    switch (node.kind) {
      case "literal":
        // A copy, so that a caller who changes one result does not change the script.
        return deepCopy(node.value);
      case "input":
        return node.which === "all" ? this.inputs : node.which === "only" ? this.inputs[0] : (this.inputs[0] ?? null);
      case "ref":
        return this.variable(node, env);
      case "if":
        return this.evaluate(this.choose(node, env), env);
      case "let":
        return this.evaluate(node.body, this.define(node, env));
      case "lambda":
        return this.closure(node, env);
      case "try":
        return this.attempt(node, env);
      case "loop":
        return this.loop(node, env);
      case "fold":
        return this.fold(node, env);
      case "repeat":
        return this.repeat(node, env);
      default:
        return this.combine(node, this.all(childrenOf(node), env));
    }
  }

  private variable({ binding, at }: ast.Ref, env: Env): unknown {
    let passed = 0;
    for (; env && env.binding !== binding; env = env.outer) passed++;
    if (passed > 64) this.meter?.spend(passed / 32, labelOf(at));
    return env?.value;
  }

  private all(nodes: readonly Node[], env: Env): unknown[] {
    const values = [];
    for (let i = 0; i < nodes.length; i++) values.push(this.evaluate(nodes[i], env));
    return values;
  }

  protected combine(node: Strict, values: unknown[]): unknown {
    switch (node.kind) {
      case "list":
        // An array that has grown by `push` has room for 16 more items than were paid for.
        return this.meter ? values.slice() : values;
      case "struct":
        return this.struct(node, values);
      case "read":
        return this.read(node, values[0]);
      case "call":
        return this.call(node, values);
      case "invoke":
        return this.callee(node, values.shift())(...values);
      case "next":
        return new Again(values);
    }
  }

  private call(node: ast.Call, values: unknown[]): unknown {
    const { meter, lambdas, host, timers } = this;
    if (!meter) return apply(node, values, lambdas, host, timers);
    return paidCall(meter, node, values, lambdas, () => apply(node, values, false, host, timers));
  }

  private struct({ entries, at }: ast.Struct, values: unknown[]): unknown {
    const object: JsonObject = {};
    for (const [i, { key }] of entries.entries()) {
      checkValue(values[2 * i], KEY, key, labelOf(at), false);
      this.meter?.top(values[2 * i], labelOf(at));
      put(object, values[2 * i] as string, values[2 * i + 1] as Json);
    }
    return object;
  }

  private read({ path, at }: ast.Read, target: unknown): unknown {
    const value = lookup(target, path);
    if (value === undefined) throw missing(formatPath(path), labelOf(at));
    return value;
  }

  private callee({ args, hidden, at }: ast.Invoke, value: unknown): Closure {
    if (typeof value === "function" && value.length === args.length) return value as Closure;
    throw badCall(value, args.length - hidden, labelOf(at), hidden);
  }

  private choose({ clauses, otherwise }: ast.If, env: Env): Node {
    for (const { test, value } of clauses) if (this.evaluate(test, env)) return value;
    return otherwise;
  }

  /** Goes on only if a `try` catches the error. Its message may quote a long value. */
  protected caught(error: unknown, { at }: ast.Try): void {
    rethrowLimit(error);
    this.meter?.caught(error, labelOf(at));
  }

  private attempt(node: ast.Try, env: Env): unknown {
    try {
      return this.evaluate(node.body, env);
    } catch (error) {
      this.caught(error, node);
      return this.evaluate(node.fallback, env);
    }
  }

  protected define({ definitions, recursive }: ast.Let, env: Env): Env {
    if (!recursive) {
      for (const { binding, value } of definitions) env = { binding, value: this.evaluate(value, env), outer: env };
      return env;
    }
    const slots = definitions.map(({ binding }) => (env = { binding, value: undefined as unknown, outer: env }));
    slots.forEach((slot, i) => (slot.value = this.evaluate(definitions[i].value, env)));
    return env;
  }

  private closure(node: ast.Lambda, env: Env): unknown {
    const closure: Closure = (...args) => {
      this.step(node);
      const inner = extend(env, node.params, args);
      return waits(node.body) ? this.task(node.body, inner) : this.evaluate(node.body, inner);
    };
    return Object.defineProperty(closure, "length", { value: node.params.length });
  }

  protected step(node: Loop | Fold | ast.Repeat | ast.Lambda): void {
    if (this.meter) payForStep(this.meter, node);
  }

  /** The value of a loop's body. `flatMap` is about to copy it. */
  protected given({ action, at }: Loop, value: unknown): unknown {
    if (action === "flatMap" && Array.isArray(value)) this.meter?.top(value, labelOf(at));
    return value;
  }

  /** Checks the sources of a loop, and gives the number of rounds. */
  protected rounds(node: Loop | Fold, sources: unknown[]): number {
    if (node.items.length === 0) return sources[0] as number;
    sources.forEach((array, i) => checkValue(array, ARRAY, node.sources[i], labelOf(node.at), false));
    return Math.min(...(sources as unknown[][]).map((array) => array.length));
  }

  /** Starts a round, and gives the variables for its body. */
  protected enter(node: Loop | Fold, sources: unknown[], i: number, env: Env): Env {
    this.step(node);
    for (const [k, binding] of node.items.entries()) env = { binding, value: (sources[k] as unknown[])[i], outer: env };
    return node.index ? { binding: node.index, value: i, outer: env } : env;
  }

  private loop(node: Loop, env: Env): unknown {
    const sources = this.all(node.sources, env);
    const tally = new Tally(node.action, sources[0] as unknown[]);
    for (let i = 0, rounds = this.rounds(node, sources); i < rounds && !tally.decided; i++) {
      tally.add(this.given(node, this.evaluate(node.body, this.enter(node, sources, i, env))), i);
    }
    return tally.result;
  }

  private fold(node: Fold, env: Env): unknown {
    const sources = this.all(node.sources, env);
    let state = this.all(valuesOf(node.state), env);
    for (let i = 0, rounds = this.rounds(node, sources); i < rounds; i++) {
      state = (this.evaluate(node.body, this.enter(node, sources, i, withState(env, node.state, state))) as Again)
        .values;
    }
    return this.evaluate(node.result, withState(env, node.state, state));
  }

  private repeat(node: ast.Repeat, env: Env): unknown {
    let outcome: unknown = new Again(this.all(valuesOf(node.state), env));
    while (outcome instanceof Again) {
      this.step(node);
      outcome = this.evaluate(node.body, withState(env, node.state, outcome.values));
    }
    return outcome;
  }
}
