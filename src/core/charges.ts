// What a script pays under `maxSteps`, for both back ends.
import { Meter, type Price, type Watcher } from "../../runtime/meter/meter.js";
import type { Call, Node, Operator } from "./ast.js";
import { CONSTANT, HANDED_OVER, MEASURES, type Measure } from "./costs.js";
import { Effect } from "./effects.js";
import { paramAt, wantsData, type Param } from "./signature.js";
import { isSureDistribution } from "./distributions.js";
import { Kind, type Type } from "./types.js";
import { childrenOf, descendants, repeatedIn } from "./walk.js";

export interface Charges {
  readonly measures: readonly { readonly index: number; readonly measure: Measure; readonly times: number }[];
  readonly watchers: readonly { readonly index: number; readonly watcher: Watcher }[];
  readonly price: Price | undefined;
  readonly makes: boolean;
  readonly makesDistribution: boolean;
}

function measureOf(param: Param): Measure | "none" {
  if (param.lazy || !(param.kinds & ~(Kind.number | Kind.bigint | Kind.boolean | Kind.nullish))) return "none";
  return wantsData(param) || param.kinds & Kind.function || param.reaches === "all" ? "deep" : "top";
}

/** Whether the measure may find anything in the node's value that the weight of the code does not already cover. */
export function needsMeasure(node: Node, measure: Measure, kinds = node.type.kinds): boolean {
  if (node.kind === "literal" && typeof node.value === "string" && node.value.length <= 32) return false;
  const isWrittenOut = node.kind === "list" || node.kind === "struct";
  return !!(kinds & MEASURES[measure]) && !(isWrittenOut && (measure === "top" || measure === "keys"));
}

export function chargesOf({ operator, args, inPlace, type }: Call): Charges {
  const { params, effects = 0, update, options } = operator;
  const {
    reads,
    price,
    makes,
    times = effects & Effect.host ? HANDED_OVER : 1,
  } = (inPlace ? update?.cost : operator.cost) ?? {};
  const [measures, watchers]: [Charges["measures"][number][], Charges["watchers"][number][]] = [[], []];
  let position = 0;
  for (let index = 0; index < args.length; index++) {
    const param = paramAt(params, index);
    if (param.ambient || (options && index >= params.length - 1)) continue;
    const read = reads?.[Math.min(position, reads.length - 1)] ?? measureOf(param);
    position++;
    if (typeof read === "function") watchers.push({ index, watcher: read });
    else if (read !== "none") measures.push({ index, measure: read, times });
  }
  const isPlain = !reads && !price && position > 0 && !(effects & (Effect.waits | Effect.host));
  return { measures, watchers, price, makes: makes ?? isPlain, makesDistribution: isSureDistribution(type) };
}

/** How many steps of plain arithmetic the operator counts for, in each sample of a formula. */
export const stepsOfFormula = ({ cost }: Operator): number => 1 + 4 * (cost?.fixed ?? 0);

const sizeOf = (value: unknown): number => new Meter(Infinity, 0, undefined).deep(value, "");

/** The size of the data that is written in a script. */
export const writtenSize = (nodes: readonly Node[]): number =>
  Math.ceil(
    nodes.flatMap(descendants).reduce((size, node) => size + (node.kind === "literal" ? sizeOf(node.value) : 0), 0),
  );

function leastSizeOf({ kinds }: Type): number {
  if (kinds & Kind.held) return 48;
  return kinds & Kind.container ? 4 : kinds & Kind.string ? 1 : 0;
}

function callWeight({ operator, args, type }: Call): number {
  const { effects = 0, cost } = operator;
  const made = cost === CONSTANT ? 0 : leastSizeOf(type);
  const outward = effects & (Effect.waits | Effect.schedules) ? 64 : effects & Effect.host ? 8 : 0;
  const keys = args.reduce(
    (sum, arg) => sum + (arg.kind === "literal" && typeof arg.value === "string" ? arg.value.length / 64 : 0),
    0,
  );
  return 0.5 + made + outward + keys + (effects & Effect.draws ? 1 : 0) + (cost?.fixed ?? 0);
}

function ownWeight(node: Node): number {
  switch (node.kind) {
    case "literal":
      return typeof node.value === "object" ? sizeOf(node.value) : 0.25;
    case "list":
      return 4 + node.items.length;
    case "struct":
      return 4 + node.entries.length;
    case "read":
      return node.path.reduce((sum, key) => sum + 0.25 + key.length / 64, 0);
    case "call":
      return callWeight(node);
    case "let":
      return node.definitions.length / 2;
    case "lambda":
      return 20;
    case "try":
    case "loop":
      return 4;
    default:
      return 0.25;
  }
}

/** The most items that evaluating the node takes, apart from the rounds, calls and operands that pay for themselves. */
export function weightOf(node: Node): number {
  if (node.kind === "if") {
    let [tests, longest] = [0, 0];
    for (const { test, value } of node.clauses)
      longest = Math.max(longest, (tests += weightOf(test)) + weightOf(value));
    return Math.max(longest, tests + weightOf(node.otherwise));
  }
  const body = repeatedIn(node);
  return childrenOf(node).reduce((sum, child) => sum + (child === body ? 0 : weightOf(child)), ownWeight(node));
}
