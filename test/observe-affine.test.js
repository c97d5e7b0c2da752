import { interpret, load } from "sexpc";
import { expect, test } from "vitest";

const [s, m] = ["@payload.s", "@payload.m"].map((path) => ["+", path, 0]);
const normal = ["dist/normal", 0, 1];
const exponential = ["dist/exponential", 1];

/** The chance of the branch that observes, against one that does not: 0.5 for a log weight of 0. */
function chances(distribution) {
  const model = ["let", { b: ["prob/flip"] }, ["do", ["if", "@b", ["prob/observe", distribution, "@payload.v"]], "@b"]];
  const script = JSON.stringify(["dist/mean", ["infer/enumerate", model]]);
  const runs = [load, interpret].map((backEnd) => backEnd(script, { dialect: "almadar", seed: 1, samples: 100 }));
  return (s, m, v) =>
    runs.map((run) => {
      try {
        return +run({ payload: { s, m, v } }).toPrecision(9);
      } catch (error) {
        return error.code;
      }
    });
}

test("a family that is scaled by 0 is a point mass", () => {
  const shifted = chances(["+", m, ["*", s, normal]]);
  expect(shifted(0, 3, 3)).toEqual([0.5, 0.5]);
  expect(shifted(0, 3, 0)).toEqual([0, 0]);
  // The outer scale moves the point, and does not thin it.
  expect(chances(["*", 2, ["+", m, ["*", s, exponential]]])(0, 3, 6)).toEqual([0.5, 0.5]);
  expect(chances(["*", s, ["dist/normal", 0, m]])(0, -1, 0)).toEqual(["INVALID_ARGUMENT", "INVALID_ARGUMENT"]);
});

test.each([
  [["*", s, normal]],
  [["+", m, normal]],
  [["+", m, ["*", s, exponential], 0.2]],
  [["*", s, ["+", m, ["dist/lognormal", 0, 1]], 3]],
  [["*", s, ["*", s, exponential]]],
  [["+", m, ["*", s, ["dist/poisson", 2]]]],
])("observing %j weighs as the interpreter does", (distribution) => {
  const both = chances(distribution);
  for (const s of [0, 2, -0.5, Infinity, NaN])
    for (const m of [0.1, -1, Infinity])
      for (const v of [0, 0.1 + 0.2, 4.1, Infinity]) {
        const [compiled, interpreted] = both(s, m, v);
        expect(compiled, `${[s, m, v]}`).toBe(interpreted);
      }
});

test.each([[["dist/normal", 0, "@payload"]], [["dist/categorical", ["a"], ["list", "@payload"]]]])(
  "bad parameters of %j fail before the observed value has its effects",
  (distribution) => {
    const script = JSON.stringify(["prob/observe", distribution, ["do", ["set", "@entity.seen", true], 1]]);
    for (const backEnd of [load, interpret]) {
      const entity = {};
      expect(() => backEnd(script)({ entity, payload: -1 })).toThrow(expect.objectContaining({ pointer: "/1" }));
      expect(entity).toEqual({});
    }
  },
);
