// Cuts a model, or a function, up at its weights, for `infer/smc`. Only what leads to a weight is rewritten: the rest stays as it is inside the states.
import type {
  Binding,
  Call,
  Definition,
  Fold,
  If,
  Invoke,
  Lambda,
  Let,
  Loop,
  Next,
  Node,
  Repeat,
} from "../../core/ast.js";
import * as build from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import { tailsOf } from "../../core/tails.js";
import { ANYTHING, FINITE, type Type } from "../../core/types.js";
import { childrenOf, descendants, mentions, withChildren } from "../../core/walk.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { count } from "../../operators/computo/arrays.js";
import { itemOf } from "../../operators/library/arrays.js";
import { nodeOf } from "../../operators/library/inference/calculus.js";
import { abandoned, admits, isResumable, unlinking } from "../../operators/library/inference/frames.js";
import { evaluatedIn, type Functions } from "./functions.js";
import { callingFrame, finalFrame, returningFrame, States, type State } from "./states.js";
import { unlessUnsupported, Unsupported } from "./unsupported.js";

/** What follows a node. */
interface Then {
  /** Evaluates the node that it is given at once, and goes on with its value. */
  readonly use: (value: Node) => Node;
  /** Set if `use` may be called any number of times. */
  readonly isShort?: boolean;
  /** Set if all that follows is to return to this frame. */
  readonly caller?: Binding;
  /** Set if the value is not needed. */
  readonly discards?: boolean;
  /** In the tail of a loop that is cut up, goes to its next round. */
  readonly again?: (next: Next) => Node;
}

/**
 * A model, or a function that it may call, as a lambda that takes a frame one step on. Undefined if it weighs inside a `try`, a
 * search or a filter, or if it has grown too large: each function in it is there twice, as it was written and as a machine.
 */
export function machineOf(lambda: Lambda, functions: Functions): Lambda | undefined {
  return descendants(lambda).length > MAX_NODES
    ? undefined
    : unlessUnsupported(() => new Cutter(lambda, functions).cut());
}

const MAX_NODES = 50000;

const isAtom = ({ kind }: Node): boolean => kind === "ref" || kind === "literal" || kind === "lambda";

class Cutter {
  private readonly states: States;

  constructor(
    private readonly lambda: Lambda,
    private readonly functions: Functions,
  ) {
    this.states = new States(!lambda.sealed);
  }

  cut(): Lambda {
    const { at, params, body, sealed } = this.lambda;
    if (sealed) {
      const start = this.states.add([]);
      start.body = this.visit(body, { use: (value) => finalFrame(at, value), isShort: true });
      return this.states.machine(at, params);
    }
    const caller = { name: "caller", type: ANYTHING };
    const entry = this.states.add([caller, ...params], "called");
    const use = (value: Node): Node => returningFrame(at, build.ref(at, caller), value);
    entry.body = this.visit(body, { use, isShort: true, caller });
    return this.states.machine(at, []);
  }

  private suspends(node: Node): boolean {
    return !!(node.effects & Effect.draws) && evaluatedIn(node).some((part) => this.functions.weighs(part));
  }

  private visit(node: Node, then: Then): Node {
    if (!this.suspends(node) && !tailsOf(node).some(({ kind }) => kind === "next")) return then.use(node);
    if (node.kind === "let") return this.bind(node, then);
    if (node.kind === "if") return this.branch(node, then);
    if (node.kind === "try") throw new Unsupported();
    const children = childrenOf(node);
    const operands = "body" in node ? children.slice(0, children.indexOf(node.body)) : children;
    const last = operands.findLastIndex((operand) => this.suspends(operand));
    if (last >= 0) return this.visit(this.naming(node, last), then);
    if (node.kind === "next") return (then.again as (next: Next) => Node)(node);
    if (node.kind === "invoke") return this.invoke(node, then);
    if (node.kind === "repeat") return this.repeat(node, then);
    if (node.kind === "fold" || node.kind === "loop") return this.walk(node, then);
    return this.weigh(node as Call, then);
  }

  /** Gives the operands up to `last` variables, so that they can wait in a frame. */
  private naming(node: Node, last: number): Node {
    const definitions: Definition[] = [];
    const children = childrenOf(node).map((child, i) => {
      if (i > last || isAtom(child)) return child;
      return build.ref(child.at, definitions[definitions.push(build.define("operand", child)) - 1].binding);
    });
    return build.bind(node.at, definitions, withChildren(node, children));
  }

  private weigh(node: Call, then: Then): Node {
    const { at } = node;
    let rest = then.use(build.literal(at, null));
    // If nothing more is chosen or weighed before the next frame, the particle can as well be resampled there.
    if (evaluatedIn(rest).some((part) => part.kind === "invoke" || (part.kind === "call" && !!part.operator.role))) {
      const state = this.states.add([]);
      [state.body, rest] = [rest, this.states.frame(at, state, [])];
    }
    if (node.operator.role !== "condition") return build.bind(at, [build.define("step", node)], rest);
    const test = build.call(at, admits, node.args);
    return build.branch(at, [{ test, value: rest }], finalFrame(at, build.call(at, abandoned, [])));
  }

  private bind({ at, definitions, body, recursive }: Let, then: Then): Node {
    const index = definitions.findIndex(({ value }) => this.suspends(value));
    if (index < 0) return build.bind(at, definitions, this.visit(body, then), recursive);
    const { binding, value } = definitions[index];
    const rest = build.bind(at, definitions.slice(index + 1), body);
    const use = (given: Node): Node => build.bind(at, [{ binding, value: given }], this.visit(rest, then));
    return build.bind(at, definitions.slice(0, index), this.visit(value, { use, discards: !mentions(rest, binding) }));
  }

  /** Makes what follows a state, once it is needed, so that several branches can lead there. */
  private shared(at: Site, type: Type, then: Then): Then {
    if (then.isShort) return then;
    let state: State | undefined;
    const use = (value: Node): Node => {
      state ??= this.stateFor(at, type, then);
      return this.states.frame(at, state, [value]);
    };
    return { ...then, use, isShort: true };
  }

  private stateFor(at: Site, type: Type, then: Then, entry?: State["entry"]): State {
    const result = { name: "result", type };
    const state = this.states.add([result], entry);
    state.body = then.use(build.ref(at, result));
    return state;
  }

  private branch(node: If, then: Then): Node {
    const { at, clauses, otherwise } = node;
    const [{ test, value }, ...others] = clauses;
    const joined = this.shared(at, node.type, then);
    return this.visit(test, {
      use: (known) =>
        build.branch(
          at,
          [{ test: known, value: this.visit(value, joined) }],
          this.visit(build.branch(at, others, otherwise), joined),
        ),
    });
  }

  private invoke(node: Invoke, then: Then): Node {
    const { at, args } = node;
    const operands = [node.callee, ...args].map((operand) => build.define("operand", operand));
    const waiting = then.caller
      ? build.ref(at, then.caller)
      : this.states.frame(at, this.stateFor(at, node.type, then, "awaits"), []);
    const caller = build.define("caller", waiting);
    const [callee, ...given] = operands.map(({ binding }) => build.ref(at, binding));
    const entry = callingFrame(at, callee, [build.ref(at, caller.binding), ...given]);
    if (this.functions.calledBy(node)) return build.bind(at, [...operands, caller], entry);
    // A lambda that never weighs has no machine.
    const test = build.call(at, isResumable, [callee, build.literal(at, args.length)]);
    const direct = returningFrame(at, build.ref(at, caller.binding), withChildren(node, [callee, ...given]));
    return build.bind(at, [...operands, caller], build.branch(at, [{ test, value: entry }], direct));
  }

  private repeat(node: Repeat, then: Then): Node {
    const { at, state, body } = node;
    const head = this.states.add(state.map(({ binding }) => binding));
    const again = (next: Next): Node => this.states.frame(at, head, build.valuesOf(next.updates));
    head.body = this.visit(body, { ...this.shared(at, node.type, then), again });
    return this.states.frame(at, head, build.valuesOf(state));
  }

  private walk(node: Fold | Loop, then: Then): Node {
    const { at, items, index } = node;
    if (node.kind === "loop" && node.action !== "map") throw new Unsupported();
    const ref = (binding: Binding): Node => build.ref(at, binding);
    const sources = node.sources.map((source) => build.define("items", source));
    const lengths = sources.map(({ binding }) =>
      items.length === 0 ? ref(binding) : build.call(at, count, [ref(binding)]),
    );
    const rounds = lengths.length === 1 ? lengths[0] : nodeOf(at, ["min", ...lengths]);
    const position = { name: "position", type: FINITE };
    // A `map` keeps its results as a chain of pairs, which particles can share.
    const links = { binding: { name: "results", type: ANYTHING }, value: build.literal(at, null) };
    const state = node.kind === "fold" ? node.state : then.discards ? [] : [links];
    const head = this.states.add([position, ...state.map(({ binding }) => binding)]);
    const onward = (values: Node[]): Node =>
      this.states.frame(at, head, [nodeOf(at, ["+", ref(position), 1]), ...values]);

    const keep = (value: Node): Node =>
      then.discards
        ? build.bind(at, [build.define("step", value)], onward([]))
        : onward([build.list(at, [value, ref(links.binding)])]);
    const again = (next: Next): Node => onward(build.valuesOf(next.updates));
    const body = this.visit(node.body, {
      use: keep,
      isShort: true,
      again,
      discards: node.kind === "loop" && then.discards,
    });
    const given: Definition[] = items.map((binding, i) => ({
      binding,
      value: build.call(at, itemOf, [ref(sources[i].binding), ref(position)]),
    }));
    if (index) given.push({ binding: index, value: ref(position) });

    const results = then.discards
      ? build.literal(at, null)
      : build.call(at, unlinking(node.body.type), [ref(links.binding)]);
    const after = then.use(node.kind === "fold" ? node.result : results);
    head.body = build.branch(
      at,
      [{ test: nodeOf(at, ["<", ref(position), rounds]), value: build.bind(at, given, body) }],
      after,
    );
    return build.bind(at, sources, this.states.frame(at, head, [build.literal(at, 0), ...build.valuesOf(state)]));
  }
}
