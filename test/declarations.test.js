import { compile } from "sexpc";
import { expect, test } from "vitest";
import { tsc } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const { write } = scratchFolder();

const input = (pointer) => ["$input", pointer];
const each = (body) => ["lambda", ["x"], body];
const person = { $ref: "#/$defs/person" };

/** A script, the calls that TypeScript must accept, those that it must refuse, and options. */
const CASES = [
  [
    ["reduce", ["cdr", ["$inputs"]], ["lambda", ["a", "b"], ["patch", ["$", "/a"], ["$", "/b"]]], ["car", ["$inputs"]]],
    ["run({ a: 1 }, [], [])"],
    ["run({ a: 1 }, [], {})"],
  ],
  [["patch", ["car", ["$inputs"]], ["car", ["cdr", ["$inputs"]]]], ["run({ a: 1 }, [])"], ["run({ a: 1 }, {})"]],
  [
    ["obj", ["n", ["car", input("/row")]], ["twice", ["*", ["car", input("/row")], 2]]],
    ["run({ row: [1, 'x'] }).n.toFixed()", "run({ row: [] as number[] })"],
    ["run({ row: ['x'] })", "run({ row: 'x' })"],
  ],
  [
    {
      id: "@entity.id",
      late: [">", "@now", 1],
      note: "@entity.note",
      heavy: ["array/filter", "@entity.rows", [">", "@item.kg", 1]],
    },
    [
      "const result = run({ entity: { id: 'a' }, now: 1 })",
      "result.id.length + result.heavy.map((row) => row.kg.toFixed()).length + (result.note?.length ?? 0)",
    ],
    ["result.note.length", "run()"],
    {
      inputSchema: {
        type: "object",
        required: ["entity"],
        additionalProperties: false,
        properties: {
          entity: {
            type: "object",
            required: ["id"],
            properties: {
              id: { type: "string" },
              note: { type: "string" },
              rows: {
                type: "array",
                items: { type: "object", properties: { kg: { type: "number" } }, required: ["kg"] },
              },
            },
          },
        },
      },
    },
  ],
  [
    ["obj", ["total", ["*", input("/price"), input("/qty")]]],
    [
      "run({ price: 1, qty: 2, note: 'x' }).total.toFixed()",
      "run({} as Order)",
      "const i: Input = { price: 1, qty: 1 }",
    ],
    ["run({ price: '1', qty: 2 })", "run({ price: 1 })", "run()", "run(5)", "const r: Result = { total: '' }"],
  ],
  [
    ["map", ["filter", input("/lines"), each(["$", "/x/taxed"])], each(["-", ["$", "/x/price"]])],
    ["run({ lines: [{ taxed: 0 }, { taxed: true, price: 1 }] as const })[0].toFixed()"],
    ["run({ lines: [{ price: 1 }] })", "run({ lines: [{ taxed: true, price: '1' }] })", "run({ lines: {} })"],
  ],
  [
    ["if", ["==", input("/limit"), "none"], 0, ["+", input("/limit"), ["try", input("/extra/n"), 0]]],
    ["run({ limit: 'none' })", "run({ limit: 1, extra: null })", "run({ limit: 1, extra: { n: 1 } })"],
    ["run({ limit: true })"],
  ],
  [["if", ["==", ["type-of", ["$input"]], "number"], ["-", ["$input"]], 0], ["run('x')", "run([])", "run()"], []],
  [
    ["+", ["$inputs", "/0/1"], ["$inputs", "/1/n"]],
    ["run(['a', 1], { n: 1 })", "run([] as number[], { n: 1 }, 3)"],
    ["run([1, 'a'], { n: 1 })", "run([1, 1])"],
  ],
  [
    ["str_concat", ["-", input("/a b")], input('/*~1"\n\u2028'), ["try", ["-", input("/constructor")], 0]],
    ["run({ 'a b': 1, '*/\"\\n\\u2028': 1 })"],
    ["run({ 'a b': 1 })"],
  ],
  [
    [
      "and",
      [">", "@entity.stock", 0],
      ["array/includes", "@user.roles", "clerk"],
      ["sum", "@payload.rows", ["-", "@item.n"]],
    ],
    [
      "const ok: boolean = run()",
      "run({ user: {} as Order })",
      "run({ entity: null, state: 1 })",
      "run({ entity: { stock: 1, id: 2 }, payload: { rows: { n: 1 } } })",
    ],
    ["run({ entity: { stock: '1' } })", "run({ user: { roles: 'clerk' } })", "run({ payload: { rows: [{ n: '' }] } })"],
  ],
  [
    [">", "@entity.n", 1],
    ["const line: number | undefined = explain({}).decidedBy?.line", "const ok: boolean = create().explain().result"],
    ["explain(1)"],
    { explain: true },
  ],
  [
    [">", input("/n"), 1],
    [
      "type Same<A, B> = [A, B] extends [B, A] ? true : false",
      'type Own = ReturnType<typeof explain>["clauses"][0]',
      'const agrees: Same<Required<Own>, Required<import("sexpc").Clause>> = true',
    ],
    [],
    { explain: true },
  ],
  [
    input("/kind"),
    ["run({ kind: 'a', owner: { name: 'x', parent: { name: 'y' }, age: 3 }, rates: { vat: 1 }, tags: [null] })"],
    [
      "run({ kind: 'c' })",
      "run({})",
      "run({ kind: 'a', more: 1 })",
      "run({ kind: 'a', owner: {} })",
      "run({ kind: 'a', rates: { vat: '' } })",
    ],
    {
      inputSchema: {
        type: "object",
        properties: {
          kind: { enum: ["a", "b"] },
          owner: person,
          rates: { type: "object", additionalProperties: { type: "number" } },
          tags: { type: "array", items: { type: ["string", "null"] } },
        },
        required: ["kind"],
        additionalProperties: false,
        $defs: { person: { properties: { name: { type: "string" }, parent: person }, required: ["name"] } },
      },
    },
  ],
];

test("tsc --strict accepts the right calls and refuses the wrong ones, in both formats", () => {
  const files = CASES.flatMap(([script, right, wrong, options], i) =>
    ["esm", "cjs"].map((format) => {
      const kind = format === "esm" ? "m" : "c";
      write(compile(JSON.stringify(script), { ...options, format }).dts, `script${i}.d.${kind}ts`);
      const lines = [
        `import run, { ${options?.explain ? "explain, " : ""}create, type Input, type Result } from "./script${i}.${kind}js";`,
        "interface Order { price: number; qty: number; id: string }",
        ...right,
        ...wrong.map((call) => `// @ts-expect-error\n${call}`),
      ];
      return write(lines.join(";\n"), `use${i}${kind}.mts`);
    }),
  );
  const { status, stdout } = tsc(["--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext", ...files]);
  expect([stdout, status]).toEqual(["", 0]);
});
