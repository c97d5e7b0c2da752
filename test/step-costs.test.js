// Holds each operator's `cost` against what it does with large arguments, so that a new one which amplifies is noticed.
// Work is counted, not timed: the members that it reads, and the size of what it makes.
import { expect, test } from "vitest";
import { openWorld } from "../dist/runtime/estimates/world.js";
import { Meter } from "../dist/runtime/meter/meter.js";
import { openStream } from "../dist/runtime/random.js";
import * as runtime from "../dist/runtime/v1.js";
import { apply } from "../dist/src/core/apply.js";
import { CONSTANT } from "../dist/src/core/costs.js";
import { Effect } from "../dist/src/core/effects.js";
import { kindOf, STRING } from "../dist/src/core/types.js";
import { paidCall } from "../dist/src/interpret/charges.js";
import { operator, t } from "../dist/src/operators/define.js";
import { PARTS } from "../dist/src/reference.js";
import { times } from "./support/forms.js";

const SIZE = 300;
const STEPS = 500;
let reads = 0;

function counting(value) {
  return new Proxy(value, {
    get: (target, key) => (reads++, target[key]),
    ownKeys: (target) => ((reads += SIZE), Reflect.ownKeys(target)),
  });
}

const numbers = times(SIZE, (i) => i);
const VALUES = [
  2,
  20000,
  "a",
  "a{k1}".repeat(SIZE),
  [SIZE, SIZE],
  numbers.slice(0, 14),
  counting(numbers),
  counting(Array(SIZE).fill(counting(numbers))),
  counting(Object.fromEntries(numbers.map((i) => [`k${i}`, "b".repeat(SIZE)]))),
];
const AMBIENT = {
  stream: () => openStream({ seed: 1 }),
  sideStream: () => openStream({ seed: 1 }),
  world: () => openWorld({ seed: 1, samples: 10 }),
  now: () => 0,
  execution: () => null,
};

/** A part that stands in several places counts once, and so does what was there before. */
function sizeOf(value, seen) {
  if (seen.has(value)) return 0;
  if (typeof value === "string") return (seen.add(value), value.length / 4);
  if (typeof value === "function") return new Meter(Infinity, 0).deep(value, "");
  if (typeof value !== "object" || value === null) return 0;
  seen.add(value);
  return Object.values(value).reduce((size, member) => size + 1 + sizeOf(member, seen), 0);
}

const GIVEN = new Set();
sizeOf(VALUES, GIVEN);

function argumentLists(entry) {
  const params = entry.options ? entry.params.slice(0, -1) : entry.params;
  const slots = params.flatMap((param) =>
    param.repeats ? Array(Math.min(2, param.repeats.max)).fill(param) : [param],
  );
  const lists = slots.reduce(
    (before, { ambient, kinds }, i) => {
      const fitting = ambient ? [AMBIENT[ambient]()] : VALUES.filter((value) => kindOf(value) & kinds);
      return before.flatMap((list) => fitting.slice(i < 3 ? 0 : -2).map((value) => [...list, value]));
    },
    [[]],
  );
  return entry.options ? lists.map((list) => [...list, entry.options([], null, { interpolation: true })]) : lists;
}

/** The first call whose work is far more than was paid before it began. */
function underpaid(entry) {
  for (const values of argumentLists(entry)) {
    const meter = new Meter(STEPS, 0);
    const call = { operator: entry, args: values.map(() => ({})), at: { pointer: "" }, type: { kinds: 0 } };
    let [paid, work] = [0, 0];
    try {
      paidCall(meter, call, values, false, () => {
        [paid, reads] = [16 * (STEPS - meter.left), 0];
        const result = apply(call, values, false);
        work = reads + sizeOf(result, new Set(GIVEN));
      });
    } catch (error) {
      if (error.name !== "ScriptError") throw error;
    }
    // A part of an argument may be made first, and paid for later.
    if (work > 16 * paid + (entry.cost?.makes ? 4 : 1.5) * SIZE) return { name: entry.name, paid, work };
  }
}

const entries = [...new Set(PARTS.flatMap(({ sections }) => Object.values(sections).flat()))].filter(({ run }) => run);

test("no operator does far more than it has paid for", () => {
  const outward = Effect.host | Effect.waits;
  const plain = entries.filter(({ effects = 0, params }) => !(effects & outward) && !params.some(({ lazy }) => lazy));
  expect(plain.length).toBeGreaterThan(250);
  expect(plain.map(underpaid).filter(Boolean)).toEqual([]);
});

test("that check notices an operator that amplifies, and one that is wrongly said to take constant time", () => {
  const filling = { name: "filling", params: [t.number("count")], returns: STRING, run: (count) => "-".repeat(count) };
  const joining = {
    name: "joining",
    params: [t.dataArray("items")],
    returns: STRING,
    run: (items) => `${items.at(0)}`,
  };
  expect(underpaid(operator(filling))).toMatchObject({ name: "filling" });
  expect(underpaid(operator(joining))).toBeUndefined();
  expect(underpaid(operator({ ...joining, cost: CONSTANT }))).toMatchObject({ name: "joining" });
});

test("the runtime exports every price", () => {
  const exported = Object.values(runtime);
  expect(entries.filter(({ cost }) => cost?.price && !exported.includes(cost.price))).toEqual([]);
});
