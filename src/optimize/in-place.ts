// A loop that gives its accumulator to `append`, `cons`, `cdr` or `merge` each round would copy it each round. If nothing
// else can hold the accumulator, the loop takes one copy at the start and changes that in place instead.
//
// An array that grows or shrinks at the front is stored back to front where every use allows, since only the end is cheap.
import { copy } from "../../runtime/values.js";
import type { Binding, Call, Definition, Fold, Next, Node, Repeat } from "../core/ast.js";
import * as build from "../core/build.js";
import { ORDERED } from "../core/effects.js";
import { spineOf, tailsOf } from "../core/tails.js";
import { Kind } from "../core/types.js";
import { descendants, isProducer, isRefTo, mapChildren, mapTails, mentions } from "../core/walk.js";
import { turned } from "../operators/computo/arrays.js";
import { internal, t } from "../operators/define.js";
import { retention } from "./retention.js";

const copied = internal({ name: "copied", params: [t.any("value")], returns: ([value]) => value, run: copy });

/** Whether nothing else holds the node's value. */
const isFresh = (node: Node): boolean =>
  ["literal", "list", "struct"].includes(node.kind) ||
  !(node.type.kinds & Kind.container) ||
  isProducer(node) ||
  (node.kind === "call" && node.operator.shares === "members");

export function updateInPlace(loop: Fold | Repeat): Fold | Repeat {
  const owned: Binding[] = [];
  for (const { binding } of loop.state) {
    const changed = new Claim(binding, owned, true).apply(loop) ?? new Claim(binding, owned, false).apply(loop);
    if (changed) owned.push(binding);
    loop = changed ?? loop;
  }
  return loop;
}

/** One attempt to rewrite a loop so that it owns one accumulator. */
class Claim {
  private sound = true;
  private updates = 0;
  /** The mentions of the accumulator that take it as it is stored. */
  private readonly direct = new Set<Node>();

  constructor(
    private readonly binding: Binding,
    /** Accumulators of the same loop that are already changed in place. */
    private readonly owned: readonly Binding[],
    private readonly backwards: boolean,
  ) {}

  apply(loop: Fold | Repeat): Fold | Repeat | undefined {
    if (!descendants(loop.body).some((node) => node.kind === "call" && node.operator.update)) return undefined;
    this.refuseHolders(spineOf(loop.body));
    const claimed = mapTails(loop.body, (tail, guarded) =>
      tail.kind === "next" ? this.next(tail, guarded) : this.leave(tail),
    );
    const body = this.backwards ? this.readBackwards(claimed) : claimed;
    if (!this.sound || this.updates === 0) return undefined;

    const state = loop.state.map(({ binding, value }) => ({
      binding,
      value: binding === this.binding ? this.adopt(value) : value,
    }));
    if (loop.kind === "repeat") return build.repeat(loop.at, state, body);
    return build.fold(loop.at, { ...loop, state, body }, () => this.leave(loop.result));
  }

  /** Gives up if the value of any of these nodes might be, or hold, the accumulator. */
  private refuseHolders(nodes: readonly Node[]): void {
    if (nodes.some((node) => retention(node, "changing").get(this.binding) === 0)) this.sound = false;
  }

  private next(next: Next, guarded: boolean): Node {
    const mine = next.updates.find(({ binding }) => binding === this.binding);
    const others = next.updates.filter((update) => update !== mine);
    this.refuseHolders(build.valuesOf(others));
    if (!mine) return next;

    const before = this.updates;
    const claimed: Definition = { binding: this.binding, value: this.claim(mine.value, guarded) };
    const later = next.updates.slice(next.updates.indexOf(mine) + 1);
    const changes = this.updates > before;
    // After the change, nothing may read the old value: not a later update, nor the fallback of a `try` that one of them fails.
    if (changes && guarded && later.length > 0) this.sound = false;
    if (!changes || !later.some(({ value }) => mentions(value, this.binding))) {
      return build.next(
        next.at,
        next.updates.map((update) => (update === mine ? claimed : update)),
      );
    }
    if (next.effects & ORDERED || this.owned.some((other) => mentions(mine.value, other))) this.sound = false;
    return build.next(next.at, [...others, claimed]);
  }

  /** Rewrites a node so that its value is the loop's own. */
  private claim(value: Node, outerGuard: boolean): Node {
    this.refuseHolders(spineOf(value));
    const claimTail = (tail: Node, guarded: boolean): Node => {
      if (isRefTo(tail, this.binding)) {
        this.direct.add(tail);
        return tail;
      }
      const changed =
        tail.kind === "call" ? this.call(tail, guarded) : tail.kind === "fold" ? this.lend(tail, guarded) : undefined;
      if (changed) this.updates++;
      else this.refuseHolders([tail]);
      return changed ?? this.adopt(tail);
    };
    return mapTails(value, claimTail, outerGuard);
  }

  private call({ at, operator, args }: Call, guarded: boolean): Node | undefined {
    const position = operator.update?.target;
    if (position === undefined || !this.leadsBack(args[position])) return undefined;
    const others = args.filter((_, i) => i !== position);
    this.refuseHolders(others);
    // In a chain of updates, the inner one happens while the outer may still fail, or read the accumulator.
    const chained = args[position].kind !== "ref";
    if (chained && (guarded || others.some((arg) => mentions(arg, this.binding)))) this.sound = false;
    if (this.backwards && !operator.backwards) this.sound = false;
    const claimed = args.map((arg, i) => (i === position ? this.claim(arg, guarded) : arg));
    return build.call(at, (this.backwards && operator.backwards?.()) || operator, claimed, true);
  }

  /** Whether the node may be the accumulator, or an update of it. */
  private leadsBack(node: Node): boolean {
    return tailsOf(node).some(
      (tail) =>
        isRefTo(tail, this.binding) ||
        (tail.kind === "call" && !!tail.operator.update && this.leadsBack(tail.args[tail.operator.update.target])),
    );
  }

  /** An inner loop that starts from a copy of the accumulator, and changes that in place, can have the accumulator itself. */
  private lend(inner: Fold, guarded: boolean): Node | undefined {
    const [{ binding, value }] = inner.state;
    if (value.kind !== "call" || value.operator !== copied || !isRefTo(value.args[0], this.binding)) return undefined;
    if (guarded || this.backwards || !isRefTo(inner.result, binding)) return undefined;
    if ([...inner.sources, inner.body].some((part) => mentions(part, this.binding))) return undefined;
    return build.fold(inner.at, { ...inner, state: [{ binding, value: value.args[0] }] }, () => inner.result);
  }

  /** Makes a value from elsewhere the loop's own. */
  private adopt(value: Node): Node {
    const constant = build.constantOf(value);
    if (value.kind === "literal" && Array.isArray(constant) && constant.length < 2) return value;
    return this.backwards || !isFresh(value) ? build.call(value.at, this.backwards ? turned : copied, [value]) : value;
  }

  /** Code that runs after the last round sees the accumulator the right way round. */
  private leave(node: Node): Node {
    if (!this.backwards) return node;
    if (!isRefTo(node, this.binding)) return mapChildren(node, (child) => this.leave(child));
    this.direct.add(node);
    return build.call(node.at, turned, [node]);
  }

  private readBackwards(node: Node): Node {
    if (isRefTo(node, this.binding) && !this.direct.has(node)) this.sound = false;
    const reads =
      node.kind === "call" && !node.operator.update && node.args.length === 1 && isRefTo(node.args[0], this.binding);
    const operator = reads && node.operator.backwards?.();
    return operator
      ? build.call(node.at, operator, node.args)
      : mapChildren(node, (child) => this.readBackwards(child));
  }
}
