// Finds what a script does with its inputs, by evaluating it once on origins in place of values. A lambda is followed at each
// call, so a helper's reads count for whatever it is given.
import { givesItem } from "../core/actions.js";
import type { Binding, Call, Definition, Fold, Iteration, Lambda, Loop, Node, Struct } from "../core/ast.js";
import { constantOf } from "../core/build.js";
import { Kind } from "../core/types.js";
import { boundBy, descendants } from "../core/walk.js";
import { comparedAs, followCall, looseItemOf } from "./calls.js";
import { GAP, listOf, SOME, UNKNOWN, type Closure, type Env, type Origins } from "./origins.js";
import type { Place } from "./place.js";
import { Uses, type Reach } from "./uses.js";

/** Calls are followed this deep, and until this many times the script's size has been visited. */
const MAX_CALLS = 24;
const MAX_VISITS = 20;

export interface Inputs {
  readonly root: Place;
  readonly reaches: readonly Reach[];
  readonly result: Origins;
}

export function followInputs(tree: Node): Inputs {
  const follower = new Follower(MAX_VISITS * descendants(tree).length + 10_000);
  const result = follower.finish(tree);
  const { root, reaches } = follower.uses;
  return { root, reaches, result };
}

class Follower {
  /** Lambdas that went where they cannot be followed. Each is visited once, with arguments of which nothing is known. */
  private readonly strays: Closure[] = [];
  readonly uses = new Uses((closure) => this.strays.push(closure));
  private readonly active = new Set<Node>();

  constructor(private budget: number) {}

  finish(tree: Node): Origins {
    const { uses } = this;
    const result = this.visit(tree, { values: new Map() });
    uses.escape(result);
    uses.certain = false;
    const visited = new Set<Lambda>();
    const captured = new Map<Lambda, Binding[]>();
    for (const stray of this.strays) {
      const { node, env } = stray;
      if (this.budget > 0 || !visited.has(node)) {
        visited.add(node);
        uses.escape(this.enter(stray, []));
        continue;
      }
      // Once the budget is spent, a lambda that has had its visit just uses whole what it closes over.
      const free = captured.get(node) ?? freeIn(node);
      captured.set(node, free);
      for (const binding of free) uses.escape(valueOf(binding, env));
    }
    return result;
  }

  private visit(node: Node, env: Env): Origins {
    const { uses } = this;
    const visit = (child: Node) => this.visit(child, env);
    this.budget--;
    switch (node.kind) {
      case "literal":
        return UNKNOWN;
      case "input":
        return [node.which === "all" ? uses.root : uses.root.member("0")];
      case "ref":
        return valueOf(node.binding, env);
      case "list":
        return [{ kind: "made", members: new Map(node.items.map((item, i) => [`${i}`, visit(item)])), rest: [] }];
      case "struct":
        return this.struct(node, env);
      case "read":
        return uses.follow(visit(node.target), node.path, node.at, true);
      case "call":
        return this.call(node, env);
      case "if": {
        const [first, ...rest] = node.clauses;
        uses.escape(visit(first.test));
        return this.perhaps(() => {
          for (const { test } of rest) uses.escape(visit(test));
          return uses.either([...node.clauses.map(({ value }) => visit(value)), visit(node.otherwise)]);
        });
      }
      case "let":
        for (const { binding, value } of node.definitions) env.values.set(binding, visit(value));
        return visit(node.body);
      case "lambda":
        return [{ kind: "lambda", node, env }];
      case "invoke":
        return this.invoke(visit(node.callee), node.args.map(visit));
      case "try": {
        const { guarded } = uses;
        uses.guarded = true;
        const body = this.perhaps(() => visit(node.body));
        uses.guarded = guarded;
        return uses.either([body, this.perhaps(() => visit(node.fallback)), [SOME]]);
      }
      case "loop":
        return this.loop(node, env);
      case "fold":
        return this.fold(node, env);
      case "repeat":
        this.carry(node.state, env);
        return visit(node.body);
      case "next":
        this.carry(node.updates, env);
        return [];
    }
  }

  /** Follows something that not every run evaluates. */
  private perhaps(work: () => Origins): Origins {
    const { certain } = this.uses;
    this.uses.certain = false;
    const value = work();
    this.uses.certain = certain;
    return value;
  }

  private struct({ entries }: Struct, env: Env): Origins {
    const { uses } = this;
    const members = new Map<string, Origins>();
    const rest: Origins[] = [];
    for (const entry of entries) {
      const [key, name] = [this.visit(entry.key, env), constantOf(entry.key)];
      uses.want(key, Kind.string, true);
      uses.escape(key);
      const value = this.visit(entry.value, env);
      if (typeof name === "string") members.set(name, value);
      else rest.push(value);
    }
    // A computed key may be any of the others.
    if (rest.length === 0) return [{ kind: "made", members, rest: [] }];
    return uses.escape([...rest, ...members.values()].flat());
  }

  private call(call: Call, env: Env): Origins {
    // The faster form of a call often shows what it reads, as with a template or a literal path.
    const simpler = call.operator.flow === "whole" ? undefined : call.operator.simplify?.(call);
    if (simpler && !(simpler.kind === "call" && simpler.operator === call.operator)) return this.visit(simpler, env);
    const values = call.args.map((arg) => {
      const kinds = comparedAs(call, arg);
      if (kinds === undefined) return this.visit(arg, env);
      const operand = this.visit((arg as Call).args[0], env);
      this.uses.want(operand, kinds, false);
      return this.uses.escape(operand);
    });
    return followCall(call, values, this.uses);
  }

  private invoke(callee: Origins, args: readonly Origins[]): Origins {
    const { uses, active } = this;
    const each = () =>
      uses.either(
        callee.map((origin) => {
          if (origin === SOME || origin === GAP) return [];
          const closure = origin.kind === "lambda" ? origin : undefined;
          if (closure && !active.has(closure.node) && active.size < MAX_CALLS && this.budget > 0)
            return this.enter(closure, args);
          return uses.escape([origin, ...args.flat()]);
        }),
      );
    return callee.length === 1 ? each() : this.perhaps(each);
  }

  private enter({ node, env }: Closure, args: readonly Origins[]): Origins {
    this.active.add(node);
    const values = new Map(node.params.map((param, i) => [param, args[i] ?? UNKNOWN]));
    const result = this.visit(node.body, { values, outer: env });
    this.active.delete(node);
    return result;
  }

  /** What goes from round to round is not followed. */
  private carry(state: readonly Definition[], env: Env): void {
    for (const { value } of state) this.uses.escape(this.visit(value, env));
  }

  /** Binds the loop's items, and gives the first. */
  private bindItems({ sources, items }: Iteration, env: Env): Origins {
    const { uses } = this;
    const bound = sources.map((source, i) => {
      const list = this.visit(source, env);
      if (items.length === 0) return uses.escape(list);
      uses.want(list, Kind.array, true);
      env.values.set(items[i], uses.itemOf(list, source.at));
      return valueOf(items[i], env);
    });
    return bound[0];
  }

  private loop(node: Loop, env: Env): Origins {
    const { uses } = this;
    const { action, sources, items } = node;
    const item = this.bindItems(node, env);
    const seesAll = sources.length === 1 && items.length === 1 && /^(map|flatMap|filter|partition)$/.test(action);
    const body = seesAll ? this.visit(node.body, env) : this.perhaps(() => this.visit(node.body, env));
    if (action === "map") return listOf(sources.length === 1 ? body : uses.either([body, [SOME]]));
    if (action === "flatMap") return listOf(looseItemOf(body, node.body, uses));
    uses.escape(body);
    const some = uses.either([item, [SOME]]);
    if (action === "filter") return listOf(some);
    if (action === "partition") return listOf(listOf(some));
    return givesItem(action) ? uses.either([item, [GAP]]) : UNKNOWN;
  }

  private fold(node: Fold, env: Env): Origins {
    this.bindItems(node, env);
    this.carry(node.state, env);
    if (node.items.length > 0) this.visit(node.body, env);
    else this.perhaps(() => this.visit(node.body, env));
    return this.visit(node.result, env);
  }
}

function freeIn(lambda: Lambda): Binding[] {
  const nodes = descendants(lambda);
  const bound = new Set(nodes.flatMap(boundBy));
  return [...new Set(nodes.flatMap((node) => (node.kind === "ref" && !bound.has(node.binding) ? node.binding : [])))];
}

function valueOf(binding: Binding, env: Env | undefined): Origins {
  for (; env; env = env.outer) if (env.values.has(binding)) break;
  return env?.values.get(binding) ?? UNKNOWN;
}
