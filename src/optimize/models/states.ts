// The states of a machine, and its frames. A frame is an object with the number of its state and the variables that are still needed there.
import type { Binding, Call, Lambda, Node, Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { ANYTHING, FINITE } from "../../core/types.js";
import { boundBy, descendants, mapChildren } from "../../core/walk.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { generated, t } from "../../operators/define.js";
import { nodeOf } from "../../operators/library/inference/calculus.js";
import { slot } from "../../operators/library/inference/frames.js";

export interface State {
  readonly number: number;
  /** What each way into it gives a value for. */
  readonly params: readonly Binding[];
  /** Set if a function returns to it. Its one parameter is then the result, and its frame was made at the call. */
  readonly awaits: boolean;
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

/** Hands a function's result to the frame that its caller made. */
export const returningFrame = (at: Site, caller: Binding, value: Node): Node =>
  frameOf(at, [
    ["state", build.call(at, slot("state", FINITE), [build.ref(at, caller)])],
    ["waiting", build.ref(at, caller)],
    ["value", value],
  ]);

export class States {
  private readonly all: State[] = [];
  /** Until all states are known, so is not what each needs. A call of its operator stands for its frame. */
  private readonly operators = new Map<Operator, State>();
  private readonly keys = new Map<Binding, string>();

  add(params: readonly Binding[], awaits = false): State {
    const state = { number: this.all.length, params, awaits, needs: new Set<Binding>() };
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
    const taken = ["state", "waiting", "value", ...this.keys.values()];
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
    return frameOf(at, [
      ["state", build.literal(at, state.number)],
      ...args.map((value, i): [string, Node] => [this.keyOf(state.params[i]), value]),
      ...[...state.needs].map((binding): [string, Node] => [this.keyOf(binding), build.ref(at, binding)]),
    ]);
  }

  /** The lambda that takes a frame one step on. */
  machine(at: Site, execution: Binding): Lambda {
    this.findNeeds();
    const frame = { name: "frame", type: ANYTHING };
    const read = (from: Node, key: string, type = ANYTHING): Node => build.call(at, slot(key, type), [from]);
    const bodies = this.all.map(({ params, needs, awaits, body }) => {
      const given = params.map((binding) => ({
        binding,
        value: read(build.ref(at, frame), awaits ? "value" : this.keyOf(binding), binding.type),
      }));
      const holder = () => (awaits ? read(build.ref(at, frame), "waiting") : build.ref(at, frame));
      const kept = [...needs].map((binding) => ({ binding, value: read(holder(), this.keyOf(binding), binding.type) }));
      return build.bind(at, [...given, ...kept], this.withFrames(body as Node));
    });
    const state = build.define("state", read(build.ref(at, frame), "state", FINITE));
    const clauses = bodies
      .slice(0, -1)
      .map((value, number) => ({ test: nodeOf(at, ["===", build.ref(at, state.binding), number]), value }));
    return build.lambda(
      at,
      [frame, execution],
      build.bind(at, [state], build.branch(at, clauses, bodies[bodies.length - 1])),
      true,
    );
  }
}
