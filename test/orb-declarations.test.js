import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { compile } from "sexpc";
import { expect, test } from "vitest";
import { tsc } from "./support/cli.js";
import { LISTING, ODD_NAMES, schemaOf, traitOf } from "./support/orb-files.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
const REAL = join(ROOT, "../shared/conformance/orb");

const LOAN = {
  name: "Loan",
  fields: [
    { name: "title", type: "string", required: true },
    { name: "days", type: "number", default: 14 },
    { name: "note", type: "string" },
    { name: "shelf", type: "enum", values: ["new", "old"], default: "new" },
    { name: "tags", type: "array", default: [] },
  ],
};

const desk = traitOf(
  "Desk",
  [
    ["free", "LEND", "lent"],
    ["lent", "RENEW", "lent"],
    ["lent", "RETURN", "free"],
  ],
  {
    LEND: [
      { name: "days", type: "float", required: true },
      { name: "to", type: "object", properties: [{ name: "card", type: "string", required: true }] },
      { name: "others", type: "[Loan]" },
      { name: "days", type: "string" },
      { name: "extra", type: "Unheard" },
      7,
    ],
    RENEW: [{ name: "row", type: "@entity" }],
  },
);
const bell = { ...traitOf("Bell", [["still", "RING", "ringing"]]), listens: [{ event: "WAVE", triggers: "RING" }] };
const LIBRARY = schemaOf(LOAN, [desk, bell]);

const ACCEPTED = `
  const { state, entity, emitted } = await app.send("Desk", "LEND", { days: 1, to: { card: "c" }, others: [{ title: "t" }], extra: 1 });
  same<typeof state, "free" | "lent">(true);
  same<typeof entity.days, number>(true);
  same<typeof entity.title, string | undefined>(true);
  same<typeof entity.shelf, "new" | "old">(true);
  same<typeof emitted, string[]>(true);
  await app.send("Desk", "RENEW");
  await app.send("Desk", "RETURN", "anything");
  await app.trigger("Desk", "WAVE", { any: 1 });
  (await app.store.list("Loan", 0, 10))[0].title.length;
  createApp({ store: app.store, now: () => 1, effects: { "call-service": (name: string) => name } });
  app.subscribe((change) => {
    if (change.type === "state" && change.trait === "Bell") same<typeof change.state, "still" | "ringing">(true);
  })();`;

const REFUSED = [
  'app.send("Dask", "RETURN")',
  'app.send("Desk", "RING")',
  'app.send("Desk", "WAVE")',
  'app.trigger("Bell", "WAVE")',
  'app.send("Desk", "LEND")',
  'app.trigger("Desk", "LEND", {})',
  'app.send("Desk", "LEND", { days: "1" })',
  'app.send("Desk", "LEND", { days: 1, dais: 2 })',
  'app.send("Desk", "LEND", { days: 1, to: {} })',
  'app.send("Desk", "LEND", { days: 1, others: [{ shelf: "top" }] })',
  'app.send("Desk", "RENEW", { row: { days: "1" } })',
  '(await app.send("Bell", "RING")).state === "lent"',
  "entity.missing",
  "createApp({ store: {} })",
];

const SAME = "declare function same<A, B>(is: 0 extends 1 & A ? never : [A, B] extends [B, A] ? true : false): void;";

/** The declarations repeat the runtime's types, and must keep up with them. */
const AS_THE_RUNTIME = `
  import type * as Runtime from "../dist/runtime/app/types.js";
  import type { App, Change, Host, Outcome, Store } from "./library.js";
  ${SAME}
  type Members<T> = T extends { type: infer Type } ? [Type, keyof T] : never;
  type Untyped<T> = T extends { type: "state" } ? Omit<T, "trait" | "state" | "entity"> : Omit<T, "trait">;
  same<keyof App, keyof Runtime.App>(true);
  same<Omit<App, "send" | "trigger" | "subscribe" | "store">, Omit<Runtime.App, "send" | "trigger" | "subscribe" | "store">>(true);
  same<Required<Host>, Required<Runtime.AppHost>>(true);
  same<Required<Store>, Required<Runtime.Store>>(true);
  same<keyof Outcome, keyof Runtime.Outcome>(true);
  same<Members<Change>, Members<Runtime.Change>>(true);
  same<Untyped<Change>, Untyped<Runtime.Change>>(true);
  export const untyped = (app: App): Runtime.App => app;`;

const refusing = (calls) => calls.map((call) => `// @ts-expect-error\n${call};\n`).join("");

function declare(name, schema, options) {
  const { dts } = compile(typeof schema === "string" ? schema : JSON.stringify(schema), options);
  return write(dts, `${name}.d.${options?.format === "cjs" ? "cts" : "ts"}`);
}

test("a trait passes on the events of those that embed it, and those that are listened to from it", () => {
  const listening = (name, event, source) => ({
    ...traitOf(name, [["on", "GO", "on"]]),
    listens: [{ event, triggers: "GO", source }],
  });
  const frame = { ...listening("Frame", "ANY"), config: { inside: "@trait.Inner" } };
  const traits = [frame, traitOf("Inner", [["on", "OWN", "on"]]), listening("Ear", "FRAMED", { trait: "Frame" })];
  declare("passing", schemaOf(LOAN, traits));
  const uses = `import type { Traits } from "./passing.js";
    ${SAME}
    same<Traits["Frame"]["passes"], "FRAMED">(true);
    same<Traits["Inner"]["passes"], "ANY" | "GO" | "FRAMED">(true);
    same<Traits["Ear"]["passes"], "ANY">(true);`;
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--types", ""];
  expect(tsc([...flags, write(uses, "passing-uses.ts")])).toMatchObject({ status: 0, stdout: "" });
});

function oddSchema() {
  const fields = ODD_NAMES.map((name) => ({ name, type: "enum", values: [name], default: name }));
  const orbitals = ODD_NAMES.map((name) => ({
    name,
    entity: { name, fields },
    traits: [traitOf(name, [[name, name, name]], { [name]: [{ name, type: name, required: true }] })],
    pages: [],
  }));
  return { name: ODD_NAMES.join(), orbitals };
}

function realFiles() {
  if (!existsSync(REAL)) return [];
  const resolve = (specifier) => {
    const filename = join(REAL, `${basename(specifier)}.orb`);
    return { source: readFileSync(filename, "utf8"), filename };
  };
  const names = readdirSync(REAL).filter((name) => name.endsWith(".orb"));
  return names.map((name) => declare(name, readFileSync(join(REAL, name), "utf8"), { filename: name, resolve }));
}

test("TypeScript takes the right calls, and refuses the wrong ones", { timeout: 60_000 }, () => {
  const body = `async function main() { const app = createApp(); ${ACCEPTED}\n${refusing(REFUSED)} }\n${SAME}`;
  const oddCalls = ODD_NAMES.map((name) => JSON.stringify(name)).map(
    (name) => `{
      const { state, entity } = await createApp().send(${name}, ${name}, { [${name}]: {} });
      same<[typeof state, (typeof entity)[${name}]], [${name}, ${name}]>(true);
    }`,
  );
  declare("library", LIBRARY);
  declare("library", LIBRARY, { format: "cjs" });
  declare("odd", oddSchema());
  const files = [
    write(`import createApp, { createApp as named } from "./library.js"; named(); ${body}`, "esm.ts"),
    write(
      `import createApp = require("./library.cjs"); const app: createApp.App = createApp.default(); createApp.createApp(); ${body}`,
      "cjs.cts",
    ),
    write(
      `import createApp from "./odd.js"; ${SAME} ${oddCalls.join("\n")}\n${refusing(['createApp().send("a-b", "a_b", { a_b: {} })'])}`,
      "odd-use.ts",
    ),
    write(AS_THE_RUNTIME, "runtime.ts"),
    declare("listing", LISTING),
    declare("empty", { name: "Empty", orbitals: [] }),
    ...realFiles(),
  ];
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", lib: ["es2020"], types: [] };
  write({ compilerOptions, files }, "tsconfig.json");
  expect(tsc(["-p", folder])).toEqual({ status: 0, stdout: "", stderr: "" });
});
