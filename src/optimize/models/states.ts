// The states of a machine, and its frames. A frame is an object with the number of its state and the variables that are still needed there.
import type { Binding, Call, Lambda, Node, Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { ANYTHING, FINITE } from "../../core/types.js";
import { boundBy, descendants, mapChildren } from "../../core/walk.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { generated, t } from "../../operators/define.js";
import { nodeOf } from "../../operators/library/inference/calculus.js";
import { knownMember } from "../../operators/library/inference/frames.js";

export interface State {
  readonly number: number;
  /** What each way into it gives a value for. */
  readonly params: readonly Binding[];
  /** A function is `called` in its first state. One that `awaits` a function's result has that as its one parameter, and its frame was made at the call. */
  readonly entry?: "called" | "awaits";
  /** The other variables in its frames. */
  readonly needs: Set<Binding>;
  /** Each tail gives the next frame. */
  body?: Node;
}

const frameOf = (at: Site, fields: [string, Node][]): Node =>
  build.struct(
    at,
    fields.map(([key, value]) => ({ key: build.literal(at, key), value })),
  );

export const finalFrame = (at: Site, value: Node): Node =>
  frameOf(at, [
    ["state", build.literal(at, -1)],
    ["value", value],
  ]);

const read = (from: Node, key: string, type = ANYTHING): Node =>
  build.call(from.at, knownMember(type), [{ ...from }, build.literal(from.at, key)]);

/** Enters the machine of a function, with the caller's frame and then the arguments. */
export const callingFrame = (at: Site, callee: Node, args: readonly Node[]): Node =>
  frameOf(at, [
    ["machine", read(callee, "machine")],
    ["state", build.literal(at, 0)],
    ...args.map((arg, i): [string, Node] => [`arg${i}`, arg]),
  ]);

/** Hands a function's result to the frame that its caller made. */
export const returningFrame = (at: Site, caller: Node, value: Node): Node =>
  frameOf(at, [
    ["machine", read(caller, "machine")],
    ["state", read(caller, "state", FINITE)],
    ["waiting", caller],
    ["value", value],
  ]);

export class States {
  private readonly all: State[] = [];
  /** Until all states are known, so is not what each needs. A call of its operator stands for its frame. */
  private readonly operators = new Map<Operator, State>();
  private readonly keys = new Map<Binding, string>();

  private readonly present = { name: "frame", type: ANYTHING };

  /** The frames of a function say which machine they are for. Those of the model need not. */
  constructor(private readonly isFunction: boolean) {}

  add(params: readonly Binding[], entry?: State["entry"]): State {
    const state = { number: this.all.length, params, entry, needs: new Set<Binding>() };
    this.all.push(state);
    return state;
  }

  frame(at: Site, state: State, args: readonly Node[]): Node {
    const inline = (): never => {
      throw new Error("A frame is left unfinished.");
    };
    const operator = generated({ name: "frame", params: [t.many(0, t.any("value"))], returns: ANYTHING, inline });
    this.operators.set(operator, state);
    return build.call(at, operator, args);
  }

  private stateOf(node: Node): State | undefined {
    return node.kind === "call" ? this.operators.get(node.operator) : undefined;
  }

  /** A state needs what it reads or hands on, and neither binds itself nor finds around the machine. */
  private findNeeds(): void {
    const parts = this.all.map((state) => {
      const nodes = descendants(state.body as Node);
      return { state, nodes, own: new Set([...state.params, ...nodes.flatMap(boundBy)]) };
    });
    const inside = new Set(parts.flatMap(({ own }) => [...own]));
    for (let grows = true; grows;) {
      grows = false;
      for (const { state, nodes, own } of parts.toReversed()) {
        const { size } = state.needs;
        const wanted = nodes.flatMap((node) =>
          node.kind === "ref" ? node.binding : [...(this.stateOf(node)?.needs ?? [])],
        );
        for (const binding of wanted) if (inside.has(binding) && !own.has(binding)) state.needs.add(binding);
        grows ||= state.needs.size > size;
      }
    }
  }

  private keyOf(binding: Binding): string {
    const taken = ["machine", "state", "waiting", "value", ...this.keys.values()];
    const name = /^[a-z]\w*$/i.test(binding.name) ? binding.name : "item";
    const key = this.keys.get(binding) ?? (taken.includes(name) ? `${name}_${taken.length}` : name);
    this.keys.set(binding, key);
    return key;
  }

  private withFrames(old: Node): Node {
    const node = mapChildren(old, (child) => this.withFrames(child));
    const state = this.stateOf(node);
    if (!state) return node;
    const { at, args } = node as Call;
    const own: [string, Node][] = this.isFunction ? [["machine", read(build.ref(at, this.present), "machine")]] : [];
    return frameOf(at, [
      ...own,
      ["state", build.literal(at, state.number)],
      ...args.map((value, i): [string, Node] => [this.keyOf(state.params[i]), value]),
      ...[...state.needs].map((binding): [string, Node] => [this.keyOf(binding), build.ref(at, binding)]),
    ]);
  }

  /** The lambda that takes a frame one step on. */
  machine(at: Site, more: readonly Binding[]): Lambda {
    this.findNeeds();
    const frame = build.ref(at, this.present);
    const bodies = this.all.map(({ params, needs, entry, body }) => {
      const keyAt = (i: number): string => (entry === "awaits" ? "value" : entry ? `arg${i}` : this.keyOf(params[i]));
      const given = params.map((binding, i) => ({ binding, value: read(frame, keyAt(i), binding.type) }));
      const holder = entry === "awaits" ? read(frame, "waiting") : frame;
      const kept = [...needs].map((binding) => ({ binding, value: read(holder, this.keyOf(binding), binding.type) }));
      return build.bind(at, [...given, ...kept], this.withFrames(body as Node));
    });
    const state = build.define("state", read(frame, "state", FINITE));
    const clauses = bodies
      .slice(0, -1)
      .map((value, number) => ({ test: nodeOf(at, ["===", build.ref(at, state.binding), number]), value }));
    const body = build.bind(at, [state], build.branch(at, clauses, bodies[bodies.length - 1]));
    return build.lambda(at, [this.present, ...more], body, true);
  }
}
