// Reverse-mode differentiation of a model's log density, for `infer/nuts`.
//
// The log density is a sum, so each of its terms has the slope 1 from the start, and an observation can hand its slopes back as
// soon as it is made. A loop over data so takes one pass and keeps nothing. A loop or a branch whose value is used later runs
// twice: forward for the value, and again, in its turn on the way back, for its weights and slopes.
import type { Binding, Call, Definition, Fold, If, Lambda, Loop, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { DATA, FINITE, fits, Kind, NUMBER } from "../../core/types.js";
import { childrenOf, descendants, isRefTo, mapChildren } from "../../core/walk.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { itemOf } from "../../operators/library/arrays.js";
import * as calculus from "../../operators/library/inference/calculus.js";
import { Scores } from "./scores.js";
import { handBack } from "./slopes.js";
import { stepsOf, straightened, type Steps } from "./steps.js";
import { varyingIn } from "./structure.js";
import { Totals } from "./totals.js";
import { unlessUnsupported, Unsupported } from "./unsupported.js";

/** Undefined for a model with recursion, `try`, an effect, or a slope that goes through an operator which has none. */
export function gradientOf({ at, params, body }: Lambda): Lambda | undefined {
  return unlessUnsupported(() => {
    const varying = varyingIn(body);
    const steps = stepsOf(straightened(body, varying));
    return build.lambda(at, params, new Differentiator(params[0], varying).reverse(at, steps, undefined), true);
  });
}

const roleOf = (node: Node) => (node.kind === "call" ? node.operator.role : undefined);
const speaks = (root: Node): boolean => descendants(root).some(roleOf);
const chooses = (root: Node): boolean => descendants(root).some((node) => roleOf(node) === "choice");
const isCompound = (node: Node): node is If | Loop | Fold => node.kind === "if" || "sources" in node;

/** The variables that a loop gives its body, and what to do with their slopes. It gives the body's last node. */
interface Round {
  readonly given: readonly Binding[];
  readonly finish: (totals: Totals) => Node;
}

class Differentiator {
  private readonly scores: Scores;

  constructor(
    private readonly execution: Binding,
    private readonly varying: Set<Binding>,
  ) {
    this.scores = new Scores(execution, varying);
  }

  /** The node's value, with no weight added. Conditions stay, since what follows them may count on them. */
  private forward(node: Node): Node {
    if (node.kind !== "call" || !node.operator.role) return mapChildren(node, (child) => this.forward(child));
    if (node.operator.role === "weight") return build.literal(node.at, null);
    return node.operator.role === "condition" ? node : this.scores.value(node);
  }

  private cursor(at: Site, totals: Totals): Node {
    return totals.call(at, calculus.cursor, [build.ref(at, this.execution)], "cursor");
  }

  private moveCursor(to: Node | undefined, totals: Totals): void {
    if (to) totals.call(to.at, calculus.moveCursor, [build.ref(to.at, this.execution), to]);
  }

  /** Code that adds the weights of the steps, and hands back their slopes and that of the result. It leaves the cursor after their choices. */
  reverse(at: Site, { steps, result }: Steps, slope: Node | undefined, outer?: Totals, round?: Round): Node {
    const given = round?.given ?? [];
    const totals = new Totals(new Set([...given, ...steps.map(({ binding }) => binding)]), this.varying, outer);
    const needed = neededOf(steps, slope && result);

    const ahead = steps.map(({ binding, value }) => {
      totals.code = [];
      const isNeeded = needed.has(binding) || roleOf(value) === "choice";
      const start = isNeeded && chooses(value) ? this.cursor(value.at, totals) : undefined;
      // What no later step reads is finished with at once.
      if (isNeeded) totals.code.push({ binding, value: this.forward(value) });
      if (!isCompound(value) || !isNeeded) this.weigh(value, totals);
      return { code: totals.code, start, isNeeded };
    });

    totals.code = [];
    const rewinds = steps.some(({ value }, i) => ahead[i].start && isCompound(value));
    const end = rewinds && outer ? this.cursor(at, totals) : undefined;
    if (slope) totals.add(result, slope);
    for (const [i, { binding, value }] of [...steps.entries()].reverse()) {
      const { start, isNeeded } = ahead[i];
      const own = isNeeded ? totals.of(value.at, binding) : undefined;
      if (start && !isCompound(value)) this.scores.pull(value as Call, start, own, totals);
      else if (own && !isCompound(value)) handBack(value, build.ref(value.at, binding), own, totals);
      else if (isNeeded && isCompound(value) && (own ?? speaks(value))) {
        this.moveCursor(start, totals);
        this.compound(value, own, totals);
      }
    }
    this.moveCursor(end, totals);
    const last = round?.finish(totals) ?? build.literal(at, null);
    const forward = steps.flatMap(({ binding }, i) => [...ahead[i].code, ...totals.declaration(at, binding)]);
    return build.bind(
      at,
      [...given.flatMap((binding) => totals.declaration(at, binding)), ...forward, ...totals.code],
      last,
    );
  }

  private weigh(value: Node, totals: Totals): void {
    if (isCompound(value) && speaks(value)) this.compound(value, undefined, totals);
    else if (roleOf(value) === "weight") this.scores.weigh(value as Call, totals);
    else if (roleOf(value) === "condition") totals.name("step", value);
    else if (roleOf(value) && roleOf(value) !== "choice") throw new Unsupported();
  }

  private compound(node: If | Loop | Fold, slope: Node | undefined, totals: Totals): void {
    const { at } = node;
    if (node.kind === "if") {
      const branch = (body: Node): Node => this.reverse(at, stepsOf(body), slope, totals);
      const clauses = node.clauses.map(({ test, value }) => ({ test, value: branch(value) }));
      totals.name("step", build.branch(at, clauses, branch(node.otherwise)));
    } else if (node.kind === "loop") {
      if (node.action !== "map") throw new Unsupported();
      this.eachRound(node, stepsOf(node.body), slope && { each: slope }, totals);
    } else if (isSum(node)) {
      const [{ binding, value }] = node.state;
      const { steps, result } = stepsOf(node.body);
      this.eachRound(
        node,
        { steps: [{ binding, value: build.literal(at, 0) }, ...steps], result },
        slope && { same: slope },
        totals,
      );
      if (slope) totals.add(value, slope);
    } else this.backwards(node, slope, totals);
  }

  /** Adds the slope of each item to its place in the list that it came from. */
  private finishItems({ at, items, sources }: Loop | Fold, index: Binding, totals: Totals): void {
    for (const [i, item] of items.entries()) {
      const slope = totals.of(at, item);
      if (slope) totals.change(sources[i], calculus.addToItem, [build.ref(at, index), slope]);
    }
  }

  /** For rounds that do not depend on each other, and so can be gone through again in their own order. */
  private eachRound(
    node: Loop | Fold,
    steps: Steps,
    slopes: { each?: Node; same?: Node } | undefined,
    totals: Totals,
  ): void {
    const { at, items } = node;
    const index = node.index ?? { name: "i", type: FINITE };
    const own = { name: "slope", type: fits(steps.result.type, Kind.number) ? NUMBER : DATA };
    const finish = (inner: Totals): Node => (this.finishItems(node, index, inner), build.literal(at, null));
    const body = this.reverse(at, steps, slopes?.each ? build.ref(at, own) : slopes?.same, totals, {
      given: items,
      finish,
    });
    const parts = slopes?.each
      ? { sources: [...node.sources.slice(0, items.length), slopes.each], items: [...items, own] }
      : { sources: node.sources, items };
    totals.name("step", build.loop(at, { ...parts, index: items.length > 0 ? index : undefined, action: "map", body }));
  }

  /** Runs the loop once to keep the state and the cursor of each round, and then goes through those from the last. */
  private backwards(node: Fold, slope: Node | undefined, totals: Totals): void {
    const { at, sources, items } = node;
    const [{ binding: state, value: initial }] = node.state;
    const index = node.index ?? { name: "i", type: FINITE };
    const [stack, indices] = ["states", "rounds"].map((name) => totals.call(at, calculus.newStack, [], name));
    const cursor = (): Node => build.call(at, calculus.cursor, [build.ref(at, this.execution)]);
    const keeping = [
      build.call(at, calculus.push, [stack, build.ref(at, state), cursor()]),
      build.call(at, calculus.push, [indices, items.length > 0 ? build.ref(at, index) : build.literal(at, 0)]),
    ].map((step) => build.define("step", step));
    const body = build.bind(at, keeping, this.forward(node.body));
    const last = totals.name(
      state.name,
      build.fold(at, { ...node, index: items.length > 0 ? index : undefined, body }, () => node.result),
    );
    const end = this.cursor(at, totals);

    const carried = { name: `${state.name}Slope`, type: DATA };
    const start = build.define("cursor", build.call(at, calculus.pop(FINITE), [stack]));
    const restoring: Definition[] = [
      start,
      { binding: state, value: build.call(at, calculus.pop(state.type), [stack]) },
      { binding: index, value: build.call(at, calculus.pop(FINITE), [indices]) },
      ...items.map((binding, i) => ({ binding, value: build.call(at, itemOf, [sources[i], build.ref(at, index)]) })),
      build.define(
        "step",
        build.call(at, calculus.moveCursor, [build.ref(at, this.execution), build.ref(at, start.binding)]),
      ),
    ];
    const finish = (inner: Totals): Node => {
      this.finishItems(node, index, inner);
      const value = inner.of(at, state) ?? inner.call(at, calculus.noSlope, [build.ref(at, state)], "zero");
      return build.next(at, [{ binding: carried, value }]);
    };
    const round = this.reverse(at, stepsOf(node.body), build.ref(at, carried), totals, {
      given: [state, ...items],
      finish,
    });
    const first = slope ?? totals.call(at, calculus.noSlope, [last], "zero");
    const rounds = [totals.call(at, calculus.heightOf, [indices], "count")];
    const back = {
      sources: rounds,
      items: [],
      state: [{ binding: carried, value: first }],
      body: build.bind(at, restoring, round),
    };
    const before = totals.name(
      carried.name,
      build.fold(at, back, () => build.ref(at, carried)),
    );
    this.moveCursor(end, totals);
    totals.add(initial, before);
  }
}

/** The variables that a weight, a choice or the wanted result depends on. */
function neededOf(steps: readonly Definition[], result: Node | undefined): Set<Binding> {
  const needed = new Set<Binding>(result?.kind === "ref" ? [result.binding] : []);
  for (const { binding, value } of steps.toReversed()) {
    if (!needed.has(binding) && !speaks(value)) continue;
    for (const node of descendants(value)) if (node.kind === "ref") needed.add(node.binding);
  }
  return needed;
}

/** Whether each round only adds to the state. Every term then has the slope of the whole. */
function isSum({ state, body }: Fold): boolean {
  const { steps, result } = stepsOf(body);
  const nodes = descendants(body);
  for (let { binding } = state[0]; ;) {
    const uses = nodes.filter((node) => isRefTo(node, binding));
    if (uses.length !== 1) return false;
    if (uses[0] === result) return true;
    const step = steps.find(({ value }) => childrenOf(value).includes(uses[0]));
    if (
      step?.value.kind !== "call" ||
      !(step.value.operator.lifts === "+" || (step.value.operator.keeps ?? 0) & Kind.finite)
    )
      return false;
    binding = step.binding;
  }
}
