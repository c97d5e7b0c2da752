import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sexpc } from "./support/cli.js";
import { counter, FAULTY_SCHEMA, ODD_NAMES, schemaOf, traitOf, using } from "./support/orb-files.js";
import { scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
const graph = (...args) => sexpc(["graph", ...args], { cwd: folder });
const entity = { name: "Gate", fields: [] };

test("draws each trait, with its initial state, its events and its guards", () => {
  const gate = traitOf("Gate", [
    ["shut", "COIN", "open", { guard: [">", "@payload.value", 1] }],
    [["shut", "open"], "PUSH", "shut"],
    ["shut", "COIN", "shut"],
  ]);
  const { stdout } = graph(
    write(schemaOf(entity, [gate, traitOf("Lamp", [["shut", "SWITCH_ON", "lit"]])]), "gate.orb"),
  );
  expect(stdout).toBe(`stateDiagram-v2
  state "Gate" as t1 {
    state "shut" as t1s1
    state "open" as t1s2
    [*] --> t1s1
    t1s1 --> t1s2 : COIN [guard]
    t1s1 --> t1s1 : PUSH<br>COIN
    t1s2 --> t1s1 : PUSH
  }
  state "Lamp" as t2 {
    state "shut" as t2s1
    state "lit" as t2s2
    [*] --> t2s1
    t2s1 --> t2s2 : SWITCH_ON
  }
`);
});

test("any name stays text", () => {
  const traits = ODD_NAMES.map((name) => traitOf(name, [[name, name, name]]));
  const { stdout } = graph(write(schemaOf(entity, traits), "odd.orb"));
  const labels = [...stdout.matchAll(/^ +(?:state "(.*)" as t\w+(?: \{)?|t\w+ --> t\w+ : (.*))$/gm)].map(
    ([, state, event]) => state ?? event,
  );
  for (const label of labels) expect(label).toMatch(/^([\p{L}\p{N}_ -]|#\d+;)+$/u);
  expect(stdout).not.toMatch(/direction\s|__/);
  const decoded = labels.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)));
  expect(decoded).toEqual(ODD_NAMES.flatMap((name) => [name, name, name]));
});

test("-o writes a file, but never over an input", () => {
  const [part, app] = [write(counter(1), "lib/counter.orb"), write(using("counter"), "app.orb")];
  expect(graph(app, "--lib", "lib", "-o", "app.mmd")).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(`${folder}/app.mmd`, "utf8")).toContain('state "Counter"');
  expect(graph(app, "--lib", "lib", "-o", part).status).toBe(2);
});

test("a faulty schema, or a script, gives no diagram", () => {
  const refusal = (text) => ({ status: 1, stdout: "", stderr: expect.stringContaining(text) });
  expect(graph(write(FAULTY_SCHEMA, "faulty.orb"))).toEqual(refusal("UNKNOWN_STATE"));
  expect(graph(write(["+", 1, 2], "sum.sexp.json"))).toEqual(refusal("sum.sexp.json is not a schema"));
});
