// The reference: a plain walk of the checked tree. What it does is what a script means.
import { missing } from "../../runtime/errors.js";
import type { Host } from "../../runtime/host.js";
import { badCall } from "../../runtime/lambdas.js";
import { asScriptError, outOfSteps, rethrowLimit } from "../../runtime/limits.js";
import { lookup } from "../../runtime/pointer.js";
import { put, type Json, type JsonObject } from "../../runtime/values.js";
import { apply, checkValue, formatPath } from "../core/apply.js";
import type {
  Binding,
  Definition,
  Fold,
  If,
  Invoke,
  Lambda,
  Let,
  Loop,
  Node,
  Read,
  Repeat,
  Struct,
  Try,
} from "../core/ast.js";
import { ARRAY, KEY, RESULT } from "../core/signature.js";
import { hasLambdaValues } from "../core/walk.js";

type Env = { binding: Binding; value: unknown; outer: Env } | undefined;

type Closure = (...args: unknown[]) => unknown;

/** What a `Next` evaluates to: the new state, for the loop around it. */
class Again {
  constructor(readonly values: unknown[]) {}
}

export function interpreter(root: Node, maxSteps: number | undefined, host: Host): (...inputs: unknown[]) => Json {
  const lambdas = hasLambdaValues(root);
  return (...inputs) => {
    try {
      const result = new Run(inputs, lambdas, maxSteps ?? Infinity, host).evaluate(root, undefined);
      checkValue(result, RESULT, root, "", lambdas);
      return result as Json;
    } catch (error) {
      throw asScriptError(error);
    }
  };
}

function extend(env: Env, bindings: readonly Binding[], values: unknown[]): Env {
  for (let i = 0; i < bindings.length; i++) env = { binding: bindings[i], value: values[i], outer: env };
  return env;
}

const bindingsOf = (definitions: readonly Definition[]): Binding[] => definitions.map(({ binding }) => binding);

class Run {
  private steps = 0;

  constructor(
    private readonly inputs: unknown[],
    private readonly lambdas: boolean,
    private readonly maxSteps: number,
    private readonly host: Host,
  ) {}

  /** Each case is one expression, which keeps this frame small and so lets scripts recurse deeper. */
  evaluate(node: Node, env: Env): unknown {
    switch (node.kind) {
      case "literal":
        return fresh(node.value);
      case "list":
        return this.all(node.items, env);
      case "struct":
        return this.struct(node, env);
      case "input":
        return node.all ? this.inputs : (this.inputs[0] ?? null);
      case "ref":
        while (env && env.binding !== node.binding) env = env.outer;
        return env?.value;
      case "read":
        return this.read(node, env);
      case "call":
        return apply(node, this.all(node.args, env), this.lambdas, this.host);
      case "if":
        return this.evaluate(this.choose(node, env), env);
      case "let":
        return this.evaluate(node.body, this.define(node, env));
      case "lambda":
        return this.closure(node, env);
      case "invoke":
        return this.invoke(node, env);
      case "try":
        return this.attempt(node, env);
      case "loop":
        return this.loop(node, env);
      case "fold":
        return this.fold(node, env);
      case "repeat":
        return this.repeat(node, env);
      case "next":
        return new Again(this.valuesOf(node.updates, env));
    }
  }

  private all(nodes: readonly Node[], env: Env): unknown[] {
    const values = [];
    for (let i = 0; i < nodes.length; i++) values.push(this.evaluate(nodes[i], env));
    return values;
  }

  private valuesOf(definitions: readonly Definition[], env: Env): unknown[] {
    return definitions.map(({ value }) => this.evaluate(value, env));
  }

  private struct({ entries, at }: Struct, env: Env): unknown {
    const pairs = entries.map(({ key, value }) => [this.evaluate(key, env), this.evaluate(value, env)]);
    const object: JsonObject = {};
    for (const [i, [key, value]] of pairs.entries()) {
      checkValue(key, KEY, entries[i].key, at.pointer, false);
      put(object, key as string, value as Json);
    }
    return object;
  }

  private read({ target, path, at }: Read, env: Env): unknown {
    const value = lookup(this.evaluate(target, env), path);
    if (value === undefined) throw missing(formatPath(path), at.pointer);
    return value;
  }

  private choose({ clauses, otherwise }: If, env: Env): Node {
    for (const { test, value } of clauses) if (this.evaluate(test, env)) return value;
    return otherwise;
  }

  private invoke(node: Invoke, env: Env): unknown {
    const callee = this.evaluate(node.callee, env);
    const args = this.all(node.args, env);
    if (typeof callee === "function" && callee.length === args.length) return (callee as Closure)(...args);
    throw badCall(callee, args.length, node.at.pointer);
  }

  private attempt({ body, fallback }: Try, env: Env): unknown {
    try {
      return this.evaluate(body, env);
    } catch (error) {
      rethrowLimit(error);
      return this.evaluate(fallback, env);
    }
  }

  private define({ definitions, recursive }: Let, env: Env): Env {
    if (!recursive) {
      for (const { binding, value } of definitions) env = { binding, value: this.evaluate(value, env), outer: env };
      return env;
    }
    const slots = definitions.map(({ binding }) => (env = { binding, value: undefined as unknown, outer: env }));
    slots.forEach((slot, i) => (slot.value = this.evaluate(definitions[i].value, env)));
    return env;
  }

  private closure(node: Lambda, env: Env): unknown {
    const closure: Closure = (...args) => {
      this.step(node);
      return this.evaluate(node.body, extend(env, node.params, args));
    };
    return Object.defineProperty(closure, "length", { value: node.params.length });
  }

  private step({ at }: Node): void {
    if (++this.steps > this.maxSteps) throw outOfSteps(this.maxSteps, at.pointer);
  }

  /** Checks the arrays of a loop, and gives the number of rounds. */
  private rounds(node: Loop | Fold, arrays: unknown[]): number {
    arrays.forEach((array, i) => checkValue(array, ARRAY, node.sources[i], node.at.pointer, false));
    return Math.min(...(arrays as unknown[][]).map((array) => array.length));
  }

  private round(node: Loop | Fold, arrays: unknown[][], i: number, env: Env): unknown {
    this.step(node);
    for (let k = 0; k < arrays.length; k++) env = { binding: node.items[k], value: arrays[k][i], outer: env };
    return this.evaluate(node.body, node.index ? { binding: node.index, value: i, outer: env } : env);
  }

  private loop(node: Loop, env: Env): unknown {
    const { action } = node;
    const arrays = this.all(node.sources, env) as unknown[][];
    const kept: unknown[] = [];
    const rest: unknown[] = [];
    for (let i = 0, rounds = this.rounds(node, arrays); i < rounds; i++) {
      const value = this.round(node, arrays, i, env);
      if (action === "map") kept.push(value);
      else if (action === "flatMap") for (const item of Array.isArray(value) ? value : [value]) kept.push(item);
      else if (action === "filter" || action === "partition") (value ? kept : rest).push(arrays[0][i]);
      else if (value === (action !== "every")) return action === "find" ? arrays[0][i] : value;
    }
    if (action === "some" || action === "every") return action === "every";
    return action === "find" ? null : action === "partition" ? [kept, rest] : kept;
  }

  private fold(node: Fold, env: Env): unknown {
    const arrays = this.all(node.sources, env) as unknown[][];
    const bindings = bindingsOf(node.state);
    let state = this.valuesOf(node.state, env);
    for (let i = 0, rounds = this.rounds(node, arrays); i < rounds; i++) {
      state = (this.round(node, arrays, i, extend(env, bindings, state)) as Again).values;
    }
    return this.evaluate(node.result, extend(env, bindings, state));
  }

  private repeat(node: Repeat, env: Env): unknown {
    const bindings = bindingsOf(node.state);
    let outcome: unknown = new Again(this.valuesOf(node.state, env));
    while (outcome instanceof Again) {
      this.step(node);
      outcome = this.evaluate(node.body, extend(env, bindings, outcome.values));
    }
    return outcome;
  }
}

/** A copy of a literal, so that a caller who changes one result does not change the script. */
function fresh(value: Json): Json {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(fresh);
  const object: JsonObject = {};
  for (const key of Object.keys(value)) put(object, key, fresh(value[key]));
  return object;
}
