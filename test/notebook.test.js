import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "sexpc";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { sheetOf } from "../dist/src/sheet.js";
import { NOTEBOOKS } from "./support/notebook.js";
import { ROOT } from "./support/scratch.js";

const note = (text) => ["meta/note", text];
const outline = ({ cells }) =>
  cells.map((cell) => cell.note ?? [cell.name, cell.described.value ?? cell.described.tag]);
const over = (low, high, body) => ["fn", "t", ["let", { t: ["meta/domain", low, high, "@t"] }, body]];

describe.each(NOTEBOOKS)("a notebook, %s,", (_, notebook) => {
  test.each(["let", "let*"])("has the notes, displays and bindings of %s in source order", (form) => {
    const inner = [
      "do",
      note("three"),
      ["display", "@a"],
      ["let", { z: 9 }, ["do", note(["str/concat", "z is ", "@z"]), 0]],
    ];
    const script = [
      form,
      {
        n: note("one"),
        a: 1,
        b: ["+", ["display", 2], 3],
        m: note("two"),
        c: ["display", 4],
        h: ["meta/tag", { hide: true }, 5],
      },
      inner,
    ];
    expect(outline(notebook(script))).toEqual([
      "one",
      ["a", 1],
      ["", 2],
      ["b", 5],
      "two",
      ["c", 4],
      "three",
      ["a", 1],
      ["z", 9],
      "z is 9",
    ]);
  });

  test("does so in Computo, with letrec and imports", () => {
    const f = ["lambda", ["x"], ["display", ["$", "/x"]]];
    const script = [
      "letrec",
      { f },
      [
        "let",
        [
          ["n", ["import", "./n"]],
          ["m", note("mine")],
          ["y", ["invoke", ["$", "/f"], 7]],
        ],
        0,
      ],
    ];
    const resolve = () => JSON.stringify(["let", [["n", note("imported")]], 1]);
    expect(outline(notebook(script, { dialect: "computo", resolve }))).toEqual([
      ["f", "Function"],
      "imported",
      ["n", 1],
      "mine",
      ["x", 7],
      ["y", 7],
    ]);
  });

  test("shows a value as it was when it was displayed, and a tensor as its numbers", () => {
    const grown = ["array/reduce", [1, 2], [], ["array/append", ["display", "@acc"], "@item"]];
    expect(outline(notebook(["do", grown, ["display", ["tensor/ones", [2]]], 0]))).toEqual([
      ["acc", []],
      ["acc", [1]],
      ["", [1, 1]],
    ]);
  });

  test("gives a displayed variable its binding's tag, unless the name may mean another", () => {
    const labels = (shown) =>
      notebook(["let", { x: ["meta/tag", { name: "Rate" }, 1] }, ["do", shown, 0]]).cells.map(({ label }) => label);
    expect(labels(["display", "@x"])).toEqual(["Rate", "Rate"]);
    expect(labels(["array/map", [3], ["fn", "x", ["display", "@x"]]])).toEqual(["Rate", undefined]);
  });

  test("gives up on a function's plot when its time is over", () => {
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    expect(notebook(["let", { f: over(0, 1, "@t") }, 0]).cells[0].described).toEqual({ tag: "Function", isSlow: true });
  });

  test("keeps 200 notes and displays, and counts the rest", () => {
    const { cells, omitted } = notebook(["array/map", ["array/make", 450, 0], ["display", 1]]);
    expect([cells.length, omitted]).toEqual([200, 250]);
  });

  test("draws a plot wherever it is, but no data that looks like one", () => {
    const plot = ["plot/scatter", [1], [2]];
    const { cells } = notebook(["let*", { a: plot, b: [1, "@a"], c: ["object/merge", "@a", {}] }, 0]);
    expect(cells.map(({ described }) => described.tag)).toEqual(["Plot", "Array", "Object"]);
    expect(cells[1].described.parts.map(([, { tag }]) => tag)).toEqual(["Number", "Plot"]);
  });

  test.each([
    ["its parameter's domain", over(0, 4, ["*", 2, "@t"])],
    ["a domain inside a formula", ["fn", "t", ["*", 2, ["meta/domain", 0, 4, "@t"]]]],
    ["a domain around it", ["meta/tag", { name: "F" }, ["meta/domain", 0, 4, ["fn", "t", ["*", 2, "@t"]]]]],
    ["bounds that are worked out", over("@payload.from", ["+", "@end", 1], ["*", 2, "@t"])],
  ])("plots a function over %s", (_, f) => {
    const { cells } = notebook(
      [
        "let*",
        [
          ["end", 3],
          ["f", f],
          ["end", 100],
        ],
        0,
      ],
      { inputs: [{ payload: { from: 0 } }] },
    );
    const { x, points } = cells[1].described.value;
    expect([x.min, x.max]).toEqual([0, 4]);
    expect(points.every(([t, y]) => y === 2 * t)).toBe(true);
  });

  test("plots a result that is a function, as a band where it is uncertain and a gap where it fails", () => {
    const { points } = notebook(over(0, 2, ["dist/uniform", 0, "@t"])).result.described.value;
    expect([points[0], points.at(-1)]).toEqual([
      [0, null],
      [2, [0.1, 0.5, 1, 1.5, 1.9]],
    ]);
  });

  test.each([
    ["has effects", over(0, 1, ["do", ["emit", "X"], 1])],
    ["writes", over(0, 1, ["do", ["set", "@entity.x", 1], 1])],
    ["may never end", over(0, 1, ["letrec", { g: ["fn", "n", ["invoke", "@g", "@n"]] }, ["invoke", "@g", 1]])],
    ["has an open domain", over(0, null, "@t")],
    ["bounds its parameter by itself", over(0, "@t", "@t")],
    ["checks another variable of that name", ["fn", "t", ["let", { t: 1 }, ["meta/domain", 0, 9, "@t"]]]],
    ["has a domain in only one branch", ["fn", "t", ["if", ["<", "@t", 0], ["meta/domain", -9, -1, "@t"], 1]]],
    ["gives no number", over(0, 1, "text")],
  ])("does not plot a function that %s", (_, f) => {
    expect(outline(notebook(["let", { f }, 0], { effects: {}, inputs: [{ entity: Object.freeze({}) }] }))).toEqual([
      ["f", "Function"],
    ]);
  });

  test("has each chain's own path", () => {
    const model = ["let", { x: ["prob/gaussian", 0, 1] }, { x: "@x", far: ["+", "@x", 100], word: "a" }];
    const [traces] = notebook(["infer/mh", model, { samples: 1000, chains: 3 }]).traces;
    expect(traces.map(({ path, stride, chains }) => [path, stride, chains.length, chains[0].length])).toEqual([
      [".x", 4, 3, 250],
      [".far", 4, 3, 250],
    ]);
    expect(traces[1].chains).toEqual(traces[0].chains.map((chain) => chain.map((x) => x + 100)));
    expect(traces[0].chains[0]).not.toEqual(traces[0].chains[1]);
  });
});

const [[, notebook]] = NOTEBOOKS;

test("a notebook's numbers are those of a plain run, though it calls a function that draws", () => {
  const f = over(0, 1, ["+", ["prob/gaussian", 0, 1], ["dist/normal", "@t", 1]]);
  const script = [
    "let*",
    { a: ["dist/to", 1, 2], f, b: ["display", ["math/sin", "@a"]] },
    ["*", "@b", ["invoke", "@f", 1]],
  ];
  const plain = load(JSON.stringify(script), { seed: 1, effects: { display() {} } })();
  const { cells, result } = notebook(script);
  expect(cells[1].described.tag).toBe("Plot");
  expect(result.described.summary).toEqual({ ...plain });
});

test("the sheet of a huge notebook is small, and says what it leaves out", () => {
  const rows = (cell) => ["array/make", 1000, { cell }];
  const script = [
    "let*",
    {
      text: ["str/repeat", "x", 3e6],
      inner: ["plot/table", rows(1)],
      outer: ["plot/table", rows("@inner"), { title: "@text" }],
    },
    ["array/make", 60, ["dist/normal", 0, 1]],
  ];
  const sheet = sheetOf(notebook(script, { samples: 10 }));
  expect(JSON.stringify(sheet).length).toBeLessThan(1e6);
  expect(sheet.cells[0].figure).toMatchObject({ size: "3000000 characters", cut: 2_800_002 });
  expect(sheet.cells[2].figure.others).toBeGreaterThan(900);
  expect(sheet.result.figure.others).toBe(10);
});

test("the scripts in the manual run", () => {
  const [, example] = /```jsonc\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/plots.md"), "utf8"));
  expect(notebook(JSON.parse(example)).cells.map((cell) => cell.described?.tag)).toEqual([undefined, "Dist", "Plot"]);
});
