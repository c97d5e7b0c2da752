// The steps of a transition that need the store or a handler. Their outcomes reach a schema only as events, which wait for
// the transition's end anyway. So they are carried out after its code has run, and that code need not be able to wait.
import { ScriptError } from "../errors.js";
import { effectFailed, reasonOf } from "../host.js";
import { field } from "../paths.js";
import type { Task } from "../tasks.js";
import { isObject, type Json, type Value } from "../values.js";
import type { Engine } from "./engine.js";
import { isThenable, Pending, whenSettled } from "./pending.js";
import { fetchRows, persistRow, type Filter } from "./rows.js";
import type { Change } from "./types.js";

export type Request = { args: Value[]; options: Value; at: string } & (
  { type: "persist" } | { type: "fetch"; filter: Filter | null } | { type: "tell"; name: string }
);

/** An event that tells how a request came out. */
export type Answer = Change & { type: "event"; answers: true };

/** A request that is done becomes its answer, or `none`, or `awaited` if a handler has yet to settle. That never rejects. */
export type Step = Change | Request | { type: "none" } | { type: "awaited"; outcome: Promise<Late> };

export type Late = { answer: Answer | undefined } | { error: unknown };

/** The machine whose steps they are. */
interface Owner {
  readonly engine: Engine;
  readonly name: string;
  readonly steps: Step[] | undefined;
}

export class Transaction {
  private readonly rows: Pending;
  private done = 0;
  private failure?: { error: unknown };

  constructor(private readonly machine: Owner) {
    this.rows = new Pending(machine.engine.store, machine.engine.meter);
  }

  *ask(name: string, args: Value[], at: string): Task {
    yield* this.catchUp();
    const answer = this.machine.engine.call(name, args, at);
    try {
      return yield* whenSettled(answer);
    } catch (cause) {
      throw effectFailed(name, cause, at);
    }
  }

  *commit(): Task<void> {
    yield* this.catchUp();
    yield* this.rows.commit();
  }

  /** A failure here is final, even if a `try` in the routine catches it. */
  private *catchUp(): Task<void> {
    const steps = this.machine.steps ?? [];
    while (!this.failure && this.done < steps.length) {
      const index = this.done++;
      const step = steps[index];
      try {
        if ("args" in step) steps[index] = yield* this.carryOut(step);
      } catch (error) {
        this.failure = { error };
      }
    }
    if (this.failure) throw this.failure.error;
  }

  private *carryOut(request: Request): Task<Step> {
    const { args, at } = request;
    const { engine, name: trait } = this.machine;
    const events = field(request.options, "emit");
    const answer = (outcome: "success" | "failure", payload: Json): Answer | undefined => {
      const event = field(events, outcome);
      return typeof event === "string" ? { type: "event", trait, event, payload, answers: true } : undefined;
    };
    const failed = (error: unknown): Late => {
      const isFault = error instanceof ScriptError && error.code !== "STEP_LIMIT";
      const told =
        isFault && answer("failure", { error: reasonOf(error.code === "EFFECT_FAILED" ? error.cause : error) });
      return told ? { answer: told } : { error };
    };

    try {
      if (request.type !== "tell") {
        this.rows.at = at;
        const task =
          request.type === "persist"
            ? persistRow(args, this.rows, engine, at)
            : fetchRows(args, request.filter, this.rows, engine, at);
        return answer("success", yield* task) ?? { type: "none" };
      }
      const { name } = request;
      const succeeded = (result: unknown) =>
        answer("success", name === "call-service" && isObject(result) ? result : { result: (result ?? null) as Json });
      const result = engine.call(name, args, at);
      if (!isThenable(result)) return succeeded(result) ?? { type: "none" };
      const outcome = Promise.resolve(result).then(
        (value) => ({ answer: succeeded(value) }),
        (cause) => failed(effectFailed(name, cause, at)),
      );
      return { type: "awaited", outcome };
    } catch (error) {
      const outcome = failed(error);
      if ("error" in outcome) throw error;
      return outcome.answer as Answer;
    }
  }
}
