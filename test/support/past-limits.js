// Goes far past each limit, and prints a line on how each case ended, with its CPU milliseconds. It is run as a process of its own, under a
// heap of 512 MB, by the tests and by the benchmarks.
import { check, compile, load } from "sexpc";
import { $, input, lambda, times } from "./forms.js";

const text = JSON.stringify;
const run = (script, payload) => load(text(script), { dialect: "almadar" })({ payload });
const repeated = (count, item) => `[${`${item},`.repeat(count)}0]`;
const rows = (count) => repeated(count, '{"id":7,"name":"Oslo","kg":2.5}');

/** In a branch that does not run. */
const unreached = (form) => compile(text(["if", "@payload", form, 0])).warnings;
const BACKTRACKING = ["matches", `${"a".repeat(60)}!`, "^(a+)+$"];

const trait = (name, effects, listens) => ({
  name,
  stateMachine: {
    states: [{ name: "on", isInitial: true }],
    events: [{ key: "GO" }],
    transitions: [{ from: "on", event: "GO", to: "on", effects }],
  },
  listens,
});
const schema = (traits, uses) =>
  text({ name: "S", orbitals: [{ name: "O", entity: { name: "E", fields: [] }, uses, traits, pages: [] }] });

const sharedLists = ["let*", [["a", 1], ...times(8, () => ["a", ["list", ...times(40, () => "@a")]])], "@a"];
const nestedFunctions = (levels) =>
  levels && [
    "letrec",
    [["f", ["fn", "x", ["if", "@x", ["list", ["invoke", "@f", 0]], nestedFunctions(levels - 1)]]]],
    ["invoke", "@f", "@payload"],
  ];

/** By how they should end. */
const CASES = {
  TOO_DEEP: {
    nesting: () => compile("[".repeat(5_000_000)),
    "nesting that exhausts the stack": () => compile(`${'["array/filter","@payload",'.repeat(999)}1${"]".repeat(999)}`),
  },
  TOO_LARGE: {
    "a long text": () => compile(`${"\n".repeat(200_000_000)}1`),
    "a large table": () => compile(rows(300_000)),
    "many calls": () => compile(repeated(400_000, text(input("price")))),
    "a long path": () => compile(text(input("a/".repeat(100_000)))),
    "calls under a long key": () =>
      compile(text({ ["k".repeat(1_000_000)]: times(10_000, () => ["+", "@payload", 1]) })),
    "large imports": () => compile(text(times(900, (i) => ["import", `./${i}.json`])), { resolve: () => rows(10_000) }),
    "copies of a large trait": () => {
      const copies = times(2000, (i) => ({ ref: "Big.traits.T", name: `T${i}` }));
      const resolve = () =>
        schema([
          trait(
            "T",
            times(2000, () => ["emit", "GO"]),
          ),
        ]);
      return compile(schema(copies, [{ from: "./big", as: "Big" }]), { resolve });
    },
  },
  INVALID_JSON: { "a long integer": () => compile("9".repeat(9_000_000)) },
  TOO_MANY_IMPORTS: {
    "many imports": () => compile(text(times(2000, (i) => ["import", `./${i}.json`])), { resolve: () => "1" }),
  },
  SCHEMA_STRUCTURE: {
    "many traits": () => compile(schema(times(5000, (i) => trait(`T${i}`)))),
  },
  MORE_FAULTS: {
    "many faults": () => check(text(times(5000, (i) => [`cuont${i}`, 1])), { dialect: "computo" }).slice(1000),
  },
  UNKNOWN_OPERATOR: {
    "an error among many warnings": () => compile(`[{${'"a":1,'.repeat(20_000)}}, ["cuont", ["$input"]]]`),
  },
  STACK_OVERFLOW: {
    recursion: () =>
      load(text(["letrec", { f: lambda("n", ["+", 1, ["invoke", $("f"), 1]]) }, ["invoke", $("f"), 0]]))(),
  },
  INVALID_ARGUMENT: {
    samples: () => run(["prob/sample", "@payload", 1], 1e10),
    "a tensor": () => run(["tensor/zeros", "@payload"], [1e5, 1e5]),
    "a network": () => run(["nn/linear", "@payload", 1e5], 1e5),
  },
  accepted: {
    "folding long texts": () => unreached(times(20, () => ["str/upper", ["str/repeat", "ab", 250_000_000]])),
    "folding long lists": () => unreached(times(200, (i) => ["array/range", i, 9_000_000])),
    "folding combinations": () => unreached(times(100, () => ["array/combinations", times(22, (i) => i), 9])),
    "folding a regular expression": () => unreached(BACKTRACKING),
    "folding many lists": () => unreached(times(3000, (i) => ["array/range", i, i + 1900])),
    "checking a regular expression": () => unreached(["matches", "@payload", `${"(|)".repeat(60)}x`]),
    "the type of a shared list": () => compile(text(sharedLists)).warnings,
    "the paths of nested functions": () => compile(text(nestedFunctions(80))).warnings,
    "a trial of a regular expression": () => check(text(["validate/pattern", ...BACKTRACKING.slice(1)])),
    "a trial of a long text": () => check(text(["str/upper", ["str/repeat", "é😀", 150_000_000]])),
  },
};

/** The code of the first error, or else of the first warning. */
function outcomeOf(work) {
  try {
    return work()[0]?.code ?? "accepted";
  } catch (error) {
    return error.diagnostics?.find(({ severity }) => severity === "error").code ?? error.code ?? `${error}`;
  }
}

for (const [expected, cases] of Object.entries(CASES)) {
  for (const [name, work] of Object.entries(cases)) {
    const before = process.cpuUsage();
    const outcome = outcomeOf(work);
    const { user, system } = process.cpuUsage(before);
    console.log(text({ name, expected, outcome, ms: Math.round((user + system) / 1000) }));
  }
}
