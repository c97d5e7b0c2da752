// Copies the tree once, from the top, inlining lambdas and folding constants as it goes. A named lambda is not simplified
// where it is defined but where it is called, with the types of its arguments known; it is defined only if some use of it
// could not be inlined. Every copy gets fresh bindings.
import type { Binding, Definition, If, Invoke, Lambda, Let, Node, Ref } from "../core/ast.js";
import * as build from "../core/build.js";
import { ORDERED } from "../core/effects.js";
import { tailsOf } from "../core/tails.js";
import { DATA, FINITE, itemsOf, Kind, lambdaOf, OBJECT, ofKinds, type Type } from "../core/types.js";
import { childrenOf, descendants, isProducer, withChildren } from "../core/walk.js";
import { callable } from "../operators/common.js";
import { foldConstants, type Folding } from "./fold-constants.js";
import { streamOf, usageOf, type Usage } from "./usage.js";

/** A lambda of at most this many nodes is inlined however often it is called. */
const SMALL_LAMBDA = 40;
/** Inlining and moving loops both nest code, and the passes that follow recurse on it. */
const MAX_NESTING = 16;

interface Env {
  readonly entries: Map<Binding, Entry>;
  readonly outer?: Env;
}

/** What a variable of the old tree stands for: a variable of the new one, or an old node that waits for its use. */
type Entry =
  { kind: "renamed"; binding: Binding } | { kind: "moved"; node: Node; env: Env; nesting: number } | Postponed;

interface Postponed {
  kind: "lambda";
  node: Lambda;
  env: Env;
  old: Binding;
  size: number;
  /** Set once something needs the lambda as a value. */
  binding?: Binding;
}

/** `unknown` is the type of a value of which nothing is known, such as a parameter's. */
export function simplify(root: Node, unknown: Type, keepsIdentity: boolean): Node {
  return new Simplifier(root, unknown, { keepsIdentity, made: 0 }).visit(root, { entries: new Map() });
}

function find(env: Env | undefined, binding: Binding): Entry | undefined {
  for (; env; env = env.outer) if (env.entries.has(binding)) break;
  return env?.entries.get(binding);
}

/** What is inside a check that any lambda passes, such as the one that a callee is no distribution. */
const withoutRefusal = (node: Node): Node =>
  node.kind === "call" && node.args.length === 1 && (node.operator.keeps ?? 0) & Kind.lambda
    ? withoutRefusal(node.args[0])
    : node;

class Simplifier {
  private readonly usage: Usage;
  /** How many more nodes inlining may add. It keeps the output in proportion to the script. */
  private budget: number;
  private nesting = 0;
  /** How many models are around the node. The more of a model that is in one piece, the more can be made of it. */
  private models = 0;
  /** The steps of `reduce` loops. Unless one is inlined, its accumulator cannot be updated in place. */
  private readonly steps = new Set<Node>();

  constructor(
    root: Node,
    private readonly unknown: Type,
    private readonly folding: Folding,
  ) {
    this.usage = usageOf(root);
    this.budget = 3 * descendants(root).length + 1000;
  }

  visit(node: Node, env: Env): Node {
    switch (node.kind) {
      case "ref":
        return this.ref(node, env);
      case "if":
        return this.branch(node, env);
      case "let":
        return node.recursive ? this.letrec(node, env) : this.bind(node, node.definitions, env, env, node.body);
      case "lambda": {
        // A model's parameter is its execution.
        const typeOf = (param: Binding): Type => (node.sealed && param.type === OBJECT ? OBJECT : this.atMost(param));
        const params = node.params.map((param) => this.rename(param, typeOf(param), env));
        return build.lambda(node.at, params, this.visit(node.body, env), node.sealed);
      }
      case "loop":
      case "fold":
      case "repeat":
        return this.loop(node, env);
      case "next": {
        for (const { value } of node.updates) for (const tail of tailsOf(value)) this.steps.add(tail);
        const target = (old: Binding) => (find(env, old) as { binding: Binding }).binding;
        const updates = node.updates.map(({ binding, value }) => ({
          binding: target(binding),
          value: this.visit(value, env),
        }));
        return build.next(node.at, updates);
      }
      default: {
        if (node.kind === "call" && node.operator === callable && this.lambdaAt(node.args[0], env)) {
          return build.literal(node.at, null);
        }
        const inlined = node.kind === "invoke" && this.inline(node, env);
        if (inlined) return inlined;
        const children: Node[] = [];
        const isModel = node.kind === "call" && node.operator.role === "model";
        if (isModel) this.models++;
        for (const child of childrenOf(node)) children.push(this.visit(child, env));
        if (isModel) this.models--;
        return foldConstants(withChildren(node, children), this.folding);
      }
    }
  }

  /** The type of a variable that may get any value, unless the resolver has found that it gets only data. */
  private atMost({ type }: Binding): Type {
    return type.kinds & Kind.notData ? this.unknown : DATA;
  }

  private rename(old: Binding, type: Type, env: Env): Binding {
    const binding = { name: old.name, type };
    env.entries.set(old, { kind: "renamed", binding });
    return binding;
  }

  private ref(node: Ref, env: Env): Node {
    const entry = find(env, node.binding);
    if (!entry) return node;
    if (entry.kind === "moved") return this.visit(entry.node, entry.env);
    if (entry.kind === "renamed") return build.ref(node.at, entry.binding);
    entry.binding ??= { name: entry.old.name, type: this.typeBeforeVisit(entry.node) };
    return build.ref(node.at, entry.binding);
  }

  /** What the resolver inferred of a lambda, less the doubt whether its result holds lambdas, if none can. */
  private typeBeforeVisit({ params, body }: Lambda): Type {
    const returns = this.unknown.kinds & Kind.lambda ? body.type : ofKinds(body.type.kinds & Kind.data);
    return lambdaOf({ arity: params.length, returns, effects: body.effects });
  }

  private branch(node: If, env: Env): Node {
    const clauses: If["clauses"][number][] = [];
    for (const clause of node.clauses) {
      const test = this.visit(clause.test, env);
      const known = build.constantOf(test);
      if (known === true) return build.branch(node.at, clauses, this.visit(clause.value, env));
      if (known === undefined) clauses.push({ test, value: this.visit(clause.value, env) });
    }
    return build.branch(node.at, clauses, this.visit(node.otherwise, env));
  }

  private lambdaAt(given: Node, env: Env): Postponed | undefined {
    const node = withoutRefusal(given);
    const entry = node.kind === "ref" ? find(env, node.binding) : undefined;
    return entry?.kind === "lambda" ? entry : undefined;
  }

  private isUsedOnce(binding: Binding): boolean {
    return this.usage.counts.get(binding) === 1;
  }

  private inline(node: Invoke, env: Env): Node | undefined {
    const [callee, { args }] = [withoutRefusal(node.callee), node];
    const named = this.lambdaAt(callee, env);
    const lambda = callee.kind === "lambda" ? callee : named?.node;
    if (lambda?.params.length !== args.length) return undefined;
    if (named) {
      const once = this.isUsedOnce(named.old) && this.isUsedOnce((callee as Ref).binding);
      const worthwhile = once || named.size <= SMALL_LAMBDA || this.steps.has(node) || this.models > 0;
      if (!worthwhile || named.size > this.budget || this.nesting >= MAX_NESTING) return undefined;
      this.budget -= named.size;
    }
    const definitions = lambda.params.map((binding, i) => ({ binding, value: args[i] }));
    return this.bind(node, definitions, env, { entries: new Map(), outer: named?.env ?? env }, lambda.body);
  }

  /** Binds values that are read in `from` for a body that is read in `env`. The two differ for an inlined call. */
  private bind(node: Let | Invoke, old: readonly Definition[], from: Env, env: Env, body: Node): Node {
    const slots: (Definition | Postponed)[] = [];
    for (const { binding, value } of old) {
      let entry: Entry | undefined = this.lambdaAt(value, from) ?? this.movableLoop(node, binding, value, from);
      if (value.kind === "lambda") {
        entry = { kind: "lambda", node: value, env: from, old: binding, size: descendants(value).length };
        slots.push(entry);
      } else if (!entry) {
        const simple = this.visit(value, from);
        if (binding.unnamed && simple.kind === "literal" && !(simple.type.kinds & Kind.container)) {
          env.entries.set(binding, { kind: "moved", node: simple, env, nesting: 0 });
          continue;
        }
        const definition = build.define(binding.name, simple);
        definition.binding.uses = this.usage.counts.get(binding);
        if (simple.kind !== "ref") slots.push(definition);
        entry = { kind: "renamed", binding: simple.kind === "ref" ? simple.binding : definition.binding };
      }
      if (entry) env.entries.set(binding, entry);
    }

    const deeper = node.kind === "invoke" ? 1 : 0;
    this.nesting += deeper;
    const result = this.visit(body, env);
    this.nesting -= deeper;
    // Backwards, since defining one lambda may show that an earlier one is needed.
    const definitions = slots.reverse().flatMap((slot) => ("kind" in slot ? this.defineIfNeeded(slot) : [slot]));
    return build.bind(node.at, definitions.reverse(), result);
  }

  private defineIfNeeded({ binding, node, env }: Postponed): Definition[] {
    if (!binding) return [];
    const value = this.visit(node, { entries: new Map(), outer: env });
    binding.type = value.type;
    return [{ binding, value }];
  }

  /** A named loop whose only use is to feed another moves there, so that the two can fuse. */
  private movableLoop(around: Node, binding: Binding, value: Node, env: Env): Entry | undefined {
    if (!isProducer(value) || around.effects & ORDERED) return undefined;
    if (!this.isUsedOnce(binding) || !this.usage.streamed.has(binding)) return undefined;
    let nesting = 1;
    for (let source = streamOf(value); source; source = streamOf(source)) {
      const entry = source.kind === "ref" ? find(env, source.binding) : undefined;
      nesting += entry?.kind === "moved" ? entry.nesting : 0;
    }
    return nesting < MAX_NESTING ? { kind: "moved", node: value, env, nesting } : undefined;
  }

  private letrec(node: Let, env: Env): Node {
    const bindings = node.definitions.map(({ binding, value }) =>
      this.rename(binding, this.typeBeforeVisit(value as Lambda), env),
    );
    const definitions = bindings.map((binding, i) => ({ binding, value: this.visit(node.definitions[i].value, env) }));
    return build.bind(node.at, definitions, this.visit(node.body, env), true);
  }

  private loop(node: Extract<Node, { kind: "loop" | "fold" | "repeat" }>, env: Env): Node {
    const sources = node.kind === "repeat" ? [] : node.sources.map((source) => this.visit(source, env));
    const state = (node.kind === "loop" ? [] : node.state).map(({ binding, value }) => ({
      value: this.visit(value, env),
      binding: this.rename(binding, this.atMost(binding), env),
    }));
    if (node.kind === "repeat") return build.repeat(node.at, state, this.visit(node.body, env));

    const items = node.items.map((item, i) => this.rename(item, itemsOf(sources[i].type), env));
    const index = node.index && this.rename(node.index, FINITE, env);
    const iteration = { sources, items, index, body: this.visit(node.body, env) };
    if (node.kind === "loop") return build.loop(node.at, { ...iteration, action: node.action });
    return build.fold(node.at, { ...iteration, state }, () => build.ref(node.at, state[0].binding));
  }
}
