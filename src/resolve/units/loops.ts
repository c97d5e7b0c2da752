// A loop over a short list that is written out is followed item by item. Any other gets a round for each kind of item.
import type { Fold, Iteration, Loop, Repeat } from "../../core/ast.js";
import { frameOf, type Context, type Frame } from "./context.js";
import { either, widen } from "./join.js";
import { BARE, bare, constantIn, itemsIn, list, LOST, NEVER, UNKNOWN, withoutConstants, type Shape } from "./shape.js";
import { withLaterUnits, type State } from "./state.js";
import { flatten, rowsOf } from "./structures.js";

const MAX_ROWS = 200;
const MAX_PASSES = 4;
const MAX_ROUNDS = 20;

interface Rounds {
  /** For each round, its items and then its index. */
  readonly rows: readonly (readonly Shape[])[];
  /** They are the loop's own rounds, in order. */
  readonly exact: boolean;
  /** The items have lost the constants that a test might tell them apart by. */
  readonly coarse?: boolean;
}

function roundsOf({ sources, items }: Iteration, frame: Frame, context: Context): Rounds {
  const lists = sources.map((source) => context.infer(source, frame));
  const some = (rows: Shape[][]): Rounds => ({ rows: rows.map((row) => [...row, BARE]), exact: false });
  const effort = context.effort();
  if (items.length === 0 || effort === "once") return some([items.map(() => LOST)]);
  const rows = rowsOf(lists);
  if (rows?.length && rows.length <= MAX_ROWS && effort === "values")
    return { rows: rows.map((row, i) => [...row, bare(i)]), exact: true };
  const coarse = effort !== "values" || itemsIn(lists[0]).length > MAX_ROWS;
  const [first, ...others] = lists.map((source) => itemsIn(coarse ? withoutConstants(source) : source));
  // The body of a loop over nothing is still checked.
  const kinds = first.length > 0 ? context.identities.distinct(first) : [UNKNOWN];
  return { ...some(kinds.map((item) => [item, ...others.map(either)])), coarse };
}

const variablesOf = ({ items, index }: Iteration) => (index ? [...items, index] : items);

export function inferLoop(loop: Loop, frame: Frame, context: Context): Shape {
  const { rows, exact, coarse } = roundsOf(loop, frame, context);
  const values = rows.map((row) => context.infer(loop.body, frameOf(variablesOf(loop), row, frame)));
  const tests = values.map(constantIn);
  const isDecided = exact && !tests.includes(undefined);
  const unless = (outcome: boolean): Shape[] => {
    const items = rows.flatMap(([item], i) => (tests[i] === outcome ? [] : item));
    return coarse ? [either(items)] : items;
  };
  switch (loop.action) {
    case "map":
      return list(values, exact);
    case "flatMap":
      return flatten(list(values, exact));
    case "filter":
      return list(unless(false), isDecided);
    case "partition":
      return list([list(unless(false), isDecided), list(unless(true), isDecided)], true);
    case "find":
    case "findOrUndefined":
      return either(unless(false).slice(0, isDecided ? 1 : undefined));
    default:
      return BARE;
  }
}

export function inferFold(fold: Fold, frame: Frame, context: Context): Shape {
  const { infer, identities } = context;
  const { rows, exact } = roundsOf(fold, frame, context);
  const bindings = fold.state.map(({ binding }) => binding);
  const step = (state: State, row: readonly Shape[]): State => {
    const round = frameOf([...bindings, ...variablesOf(fold)], [...state, ...row], frame);
    infer(fold.body, round);
    return state.map((_, i) => either(round.nexts.map((next) => next[i])));
  };
  const anyRow = rows[0].map((_, i) => either(rows.map((row) => row[i])));
  const start = fold.state.map(({ value }) => infer(value, frame));
  let state = withLaterUnits(start, (before) => [step(before, anyRow)], context);

  if (exact) state = rows.reduce(step, state);
  else {
    // The loop may end after any round.
    const history = [state];
    const seen = new Set<string>();
    while (seen.size < MAX_PASSES && !seen.has(identities.ofAll(state))) {
      seen.add(identities.ofAll(state));
      for (const row of rows) history.push((state = step(state, row).map(withoutConstants)));
      if (context.effort() === "once") return LOST;
    }
    state = state.map((_, i) => either(history.map((past) => past[i])));
  }
  return infer(fold.result, frameOf(bindings, state, frame));
}

export function inferRepeat(repeat: Repeat, frame: Frame, context: Context): Shape {
  const { infer, identities } = context;
  const bindings = repeat.state.map(({ binding }) => binding);
  const run = (state: State) => {
    const round = frameOf(bindings, state, frame);
    return { value: infer(repeat.body, round), nexts: round.nexts };
  };
  const start = repeat.state.map(({ value }) => infer(value, frame));
  let state = withLaterUnits(start, (before) => run(before).nexts, context);
  let result = NEVER;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { value, nexts } = run(state);
    result = either([result, value]);
    const before = identities.ofAll(state);
    state = state.map((shape, i) => widen(shape, either(nexts.map((next) => next[i]))));
    if (identities.ofAll(state) === before) return result;
    if (context.effort() === "once") break;
  }
  return LOST;
}
