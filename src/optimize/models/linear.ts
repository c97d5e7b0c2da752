// Rewrites an expression that is linear in what it takes from a row of data, so that it reads a condensed row instead.
import type { Binding, Call, Definition, Fold, Loop, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import { arrayOf, FINITE, fits, Kind, NUMBER } from "../../core/types.js";
import { descendants, isRefTo, withChildren } from "../../core/walk.js";
import { minus, plus, times } from "../../operators/almadar/arithmetic.js";
import { add } from "../../operators/computo/arithmetic.js";
import { count } from "../../operators/computo/arrays.js";
import { blanks } from "../../operators/library/inference/condensing.js";
import { knownMember } from "../../operators/library/inference/frames.js";
import { Unsupported } from "./unsupported.js";

/** What a variable depends on. One that depends on both has been rewritten, and is linear in the row. */
export const On = { nothing: 0, row: 1, choices: 2, both: 3 } as const;

/** A variable that is not `known` depends on nothing: it is from outside the model, or the node binds it itself. */
export function dependenceOf(root: Node, known: ReadonlyMap<Binding, number>): number {
  if (root.effects & ~Effect.fails) return On.both;
  return descendants(root).reduce((bits, node) => bits | (node.kind === "ref" ? (known.get(node.binding) ?? 0) : 0), 0);
}

/** An inner loop. `positions` is a list as long as it, which can be had before the model runs. */
interface Inner {
  readonly positions: Node;
  readonly item: Binding;
  readonly index: Binding;
  readonly steps: Definition[];
}

export class Linear {
  /** What the columns of a row are worked out with, and the columns. */
  readonly steps: Definition[] = [];
  readonly columns: Node[] = [];
  readonly row: Binding = { name: "row", type: arrayOf(NUMBER) };
  private inner: Inner | undefined;

  constructor(private readonly dependence: Map<Binding, number>) {}

  on(root: Node): number {
    return dependenceOf(root, this.dependence);
  }

  /** Sorts definitions into those that the columns need and those that the model does, and gives the second. */
  define(definitions: readonly Definition[]): Definition[] {
    return definitions.flatMap(({ binding, value }) => {
      const on = this.on(value);
      const step = { binding, value: on === On.both ? this.rewrite(value) : value };
      this.dependence.set(binding, on);
      if (!(on & On.choices)) (this.inner ?? this).steps.push(step);
      return on === On.row ? [] : step;
    });
  }

  /** A new column, as the condensed row has it. */
  private column(datum: Node): Node {
    const { at } = datum;
    const { inner } = this;
    const member = (list: Node, position: Node, type = NUMBER): Node =>
      build.call(at, knownMember(type), [list, position]);
    const place = [build.ref(at, this.row), build.literal(at, this.columns.length)] as const;
    if (!inner) return (this.columns.push(datum), member(...place));
    const body = build.bind(at, [...inner.steps], datum);
    this.columns.push(
      build.loop(at, { action: "map", sources: [inner.positions], items: [inner.item], index: inner.index, body }),
    );
    return member(member(...place, arrayOf(NUMBER)), build.ref(at, inner.index));
  }

  rewrite(node: Node): Node {
    const { at } = node;
    const on = this.on(node);
    if (node.kind === "literal" && node.value === 0) return node;
    if (!(on & On.choices)) return this.column(asNumber(node));
    if (on === On.choices) return build.call(at, times, [asNumber(node), this.column(build.literal(at, 1))]);
    if (node.kind === "ref") return node;
    if (node.kind === "let" && !node.recursive)
      return build.bind(at, this.define(node.definitions), this.rewrite(node.body));
    if (node.kind === "fold") return this.loop(node);
    if (node.kind === "next") return withChildren(node, [this.rewrite(node.updates[0].value)]);
    if (node.kind !== "call") throw new Unsupported();
    return this.call(node);
  }

  private call(node: Call): Node {
    const { at, operator, args } = node;
    const { lifts, keeps = 0 } = operator;
    if (operator.base) throw new Unsupported();
    if (lifts === "+" || lifts === "-") {
      const [first, ...rest] = args.map((arg) => this.rewrite(arg));
      if (lifts === "+") return build.call(at, plus, [first, ...rest]);
      return build.call(at, minus, rest.length === 0 ? [first] : [first, build.call(at, plus, rest)]);
    }
    if (keeps & Kind.finite && args.slice(1).every(({ kind }) => kind === "literal")) return this.rewrite(args[0]);
    if (lifts !== "*") throw new Unsupported();
    const [data, others] = [true, false].map((isData) => args.filter((arg) => !!(this.on(arg) & On.row) === isData));
    if (data.length > 1 && data.some((arg) => this.on(arg) !== On.row)) throw new Unsupported();
    return build.call(at, times, [
      ...others.map(asNumber),
      this.rewrite(data.length > 1 ? build.call(at, operator, data) : data[0]),
    ]);
  }

  private loop(node: Loop | Fold): Node {
    const { at, items, sources } = node;
    if (sources.length !== 1 || items.length !== 1 || this.inner) throw new Unsupported();
    const [[item], [source]] = [items, sources];
    const on = this.on(source);
    const index = node.index ?? { name: "j", type: FINITE };
    const state = (node.kind === "fold" ? node.state : []).map(({ binding, value }) => ({
      binding,
      value: this.rewrite(value),
    }));
    for (const { binding } of state) this.dependence.set(binding, On.both);
    let walked = source;
    if (on === On.both) {
      // A list of terms, which only the loop that makes it can give.
      if (source.kind !== "loop" || source.action !== "map" || node.kind !== "fold" || !isSumOfItems(node))
        throw new Unsupported();
      walked = this.loop(source);
      this.dependence.set(item, On.both);
    } else {
      this.dependence.set(item, on);
      this.inner = { positions: on === On.choices ? this.positionsOf(source) : source, item, index, steps: [] };
    }
    const first = this.columns.length;
    const body = this.rewrite(node.body);
    this.inner = undefined;
    // Rows may differ in length. The zeros that fill a short one must then add nothing, and change nothing.
    if (on === On.row && (this.columns.length === first || (node.kind === "fold" && !termsOf(node))))
      throw new Unsupported();
    if (on === On.row)
      walked = build.call(at, knownMember(arrayOf(NUMBER)), [build.ref(at, this.row), build.literal(at, first)]);
    const parts = { sources: [walked], items, index, body };
    return node.kind === "fold"
      ? build.fold(at, { ...parts, state }, () => node.result)
      : build.loop(at, { ...parts, action: "map" });
  }

  /** For a list of choices. */
  private positionsOf(list: Node): Node {
    const { at } = list;
    const made = build.definitionOf(list);
    if (made.kind === "list") return build.call(at, blanks, [build.literal(at, made.items.length)]);
    if (
      made.kind !== "loop" ||
      made.action !== "map" ||
      made.sources.length !== 1 ||
      this.on(made.sources[0]) !== On.nothing
    )
      throw new Unsupported();
    return build.call(at, blanks, [made.items.length === 0 ? made.sources[0] : build.call(at, count, made.sources)]);
  }
}

/** Computo's sum of one term checks that it is a number. */
const asNumber = (node: Node): Node => (fits(node.type, Kind.number) ? node : build.call(node.at, add, [node]));

const unconverted = (node: Node): Node =>
  node.kind === "call" && node.operator.keeps !== undefined ? unconverted(node.args[0]) : node;

/** What each round adds to the total, if it does nothing else with that. */
function termsOf({ state: [{ binding }], body }: Fold): Node[] | undefined {
  let sum = body;
  while (sum.kind === "let" || sum.kind === "next") sum = sum.kind === "let" ? sum.body : sum.updates[0].value;
  if (sum.kind !== "call" || sum.operator.lifts !== "+") return undefined;
  const terms = sum.args.map(unconverted).filter((arg) => !isRefTo(arg, binding));
  const isOnlyUse = descendants(body).filter((node) => isRefTo(node, binding)).length === 1;
  return isOnlyUse && terms.length < sum.args.length ? terms : undefined;
}

const isSumOfItems = (node: Fold): boolean => !!termsOf(node)?.every((term) => isRefTo(term, node.items[0]));
