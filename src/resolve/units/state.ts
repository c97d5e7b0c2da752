// The state that a loop or a recursion carries. It often starts as bare numbers, which get their units only from the sums in its rounds.
import type { Context } from "./context.js";
import { isExact, list, mapLeaves, struct, UNKNOWN, type Shape } from "./shape.js";

const MAX_PROBES = 8;

export type State = readonly Shape[];

/** `start`, in which each number without a unit has the one that stands in its place in `later`. */
function adopt(start: Shape, later: Shape | undefined): Shape {
  if (later?.kind === "quantity" && (start.kind === "bare" || start === UNKNOWN)) return later;
  if (start.kind === "struct" && later?.kind === "struct") {
    const fields = [...start.fields].map(([key, field]) => [key, adopt(field, later.fields.get(key))] as const);
    return struct(fields, start.others);
  }
  if (!later || !isExact(start) || !isExact(later) || start.items.length !== later.items.length) return start;
  const items = start.items.map((item, i) => adopt(item, later.items[i]));
  return list(items, true);
}

const adoptAll = (start: State, later: State): State => start.map((shape, i) => adopt(shape, later[i]));

/** Text and booleans get no unit, and may be keys or tests. */
const doubt = (leaf: Shape): Shape =>
  leaf.kind === "bare" && typeof leaf.constant !== "string" && typeof leaf.constant !== "boolean" ? UNKNOWN : leaf;

/**
 * The first state with the units that it will come to have. Else a speed that starts at 0 would have none in the first
 * round's `speed * time`. `step` gives the states that may follow one.
 */
export function withLaterUnits(start: State, step: (state: State) => readonly State[], context: Context): State {
  const { identities } = context;
  let state: State = start.map((shape) => mapLeaves(shape, doubt));
  if (identities.ofAll(state) === identities.ofAll(start)) return start;
  for (let i = 0; i < MAX_PROBES && context.effort() !== "once"; i++) {
    const before = identities.ofAll(state);
    state = step(state).reduce(adoptAll, state);
    if (identities.ofAll(state) === before) break;
  }
  return adoptAll(start, state);
}
