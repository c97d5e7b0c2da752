// The walk of run.ts again, as a generator, for the nodes that wait. All others are left to that plain one.
import { finish, type Task } from "../../runtime/tasks.js";
import type { Fold, Loop, Node, Repeat } from "../core/ast.js";
import { valuesOf } from "../core/build.js";
import { waits } from "../core/effects.js";
import { childrenOf } from "../core/walk.js";
import { Again, Run, withState, type Env, type Strict } from "./run.js";
import { Tally } from "./tally.js";

export class WaitingRun extends Run {
  *task(node: Node, env: Env): Task {
    if (!waits(node)) return this.evaluate(node, env);
    switch (node.kind) {
      case "if":
        for (const { test, value } of node.clauses)
          if (yield* this.task(test, env)) return yield* this.task(value, env);
        return yield* this.task(node.otherwise, env);
      case "let":
        if (node.recursive) return yield* this.task(node.body, this.define(node, env));
        for (const { binding, value } of node.definitions) {
          env = { binding, value: yield* this.task(value, env), outer: env };
        }
        return yield* this.task(node.body, env);
      case "try":
        try {
          return yield* this.task(node.body, env);
        } catch (error) {
          this.caught(error, node);
          return yield* this.task(node.fallback, env);
        }
      case "loop":
        return yield* this.loopTask(node, env);
      case "fold":
        return yield* this.foldTask(node, env);
      case "repeat":
        return yield* this.repeatTask(node, env);
      default:
        return yield* finish(this.combine(node as Strict, yield* this.each(childrenOf(node), env)));
    }
  }

  private *each(nodes: readonly Node[], env: Env): Task<unknown[]> {
    const values = [];
    for (const node of nodes) values.push(yield* this.task(node, env));
    return values;
  }

  private *loopTask(node: Loop, env: Env): Task {
    const sources = yield* this.each(node.sources, env);
    const tally = new Tally(node.action, sources[0] as unknown[]);
    for (let i = 0, rounds = this.rounds(node, sources); i < rounds && !tally.decided; i++) {
      tally.add(this.given(node, yield* this.task(node.body, this.enter(node, sources, i, env))), i);
    }
    return tally.result;
  }

  private *foldTask(node: Fold, env: Env): Task {
    const sources = yield* this.each(node.sources, env);
    let state = yield* this.each(valuesOf(node.state), env);
    for (let i = 0, rounds = this.rounds(node, sources); i < rounds; i++) {
      const inner = this.enter(node, sources, i, withState(env, node.state, state));
      state = ((yield* this.task(node.body, inner)) as Again).values;
    }
    return yield* this.task(node.result, withState(env, node.state, state));
  }

  private *repeatTask(node: Repeat, env: Env): Task {
    let outcome: unknown = new Again(yield* this.each(valuesOf(node.state), env));
    while (outcome instanceof Again) {
      this.step(node);
      outcome = yield* this.task(node.body, withState(env, node.state, outcome.values));
    }
    return outcome;
  }
}
