import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check, interpret, load } from "sexpc";
import { describe, expect, test } from "vitest";
import { PATTERNS } from "../dist/src/orb/patterns/table.js";
import { sexpc } from "./support/cli.js";
import { ROOT } from "./support/scratch.js";
import { trait, WORKBENCH } from "./support/workbench.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

function schemaOf(traits, name = "Lamp") {
  const entity = { name, fields: [{ name: "title", type: "string", required: true }] };
  const orbital = { name: "Room", uses: [{ from: "std/List", as: "List" }], entity, traits, pages: [] };
  return JSON.stringify({ name: "House", orbitals: [orbital] });
}

/** The warnings of one effect, each as its code and its place within the effect. */
function warningsOf(effect, config) {
  const found = check(schemaOf([trait("Switch", [["on", "INIT", "on", [effect]]], { config })]));
  expect(found.filter(({ severity }) => severity === "error")).toEqual([]);
  return found.map(({ code, pointer }) => `${code} ${pointer.replace(/.*\/effects\/0/, "")}`);
}

const drawing = (...args) => ["render-ui", "main", ...args];
const ODD = { type: "odd" };

describe("the check of patterns", () => {
  test.each([
    ["at the top", drawing(ODD), ["/2/type"]],
    ["by its name", drawing("odd", {}), ["/2"]],
    ["in a list", drawing([{ type: "divider" }, ODD]), ["/2/1/type"]],
    ["in an effect's branch", ["when", "@entity.title", drawing(ODD)], ["/2/2/type"]],
    ["in both branches", drawing(["if", "@entity.title", ODD, ODD]), ["/2/2/type", "/2/3/type"]],
    ["in a cond", drawing(["cond", ["@entity.title", ODD], null]), ["/2/1/1/type"]],
    ["after text", drawing({ type: "box", children: ["Hello", ODD] }), ["/2/children/1/type"]],
    ["in one that is unknown", drawing({ ...ODD, children: [ODD] }), ["/2/type", "/2/children/0/type"]],
    [
      "in a map",
      drawing({ type: "box", children: ["array/map", "@payload.rows", ["fn", "row", ODD]] }),
      ["/2/children/2/2/type"],
    ],
    [
      "in a fn",
      drawing({ type: "data-grid", entity: "Lamp", renderItem: ["fn", "row", ODD] }),
      ["/2/renderItem/2/type"],
    ],
  ])("finds an unknown pattern %s", (_, effect, places) => {
    expect(warningsOf(effect)).toEqual(places.map((place) => `UNKNOWN_PATTERN ${place}`));
  });

  test.each([
    ["an unknown property", { type: "badge", label: "A", colour: "red" }, "/colour"],
    ["a missing one", { type: "badge" }, ""],
    ["a missing type", { type: "box", children: [{ label: "A" }] }, "/children/0"],
    ["a literal of the wrong kind", { type: "checkbox", checked: "yes" }, "/checked"],
    ["a pattern where text belongs", { type: "typography", content: { type: "divider" } }, "/content"],
    ["a wrong choice in a branch", { type: "stack", gap: ["if", "@entity.title", "sm", "huge"] }, "/gap/3"],
    ["an action that does nothing", { type: "page-header", title: "A", actions: [{ label: "B" }] }, "/actions/0"],
    ["an item of the wrong kind", { type: "menu", items: [{ label: "A", subMenu: [3] }] }, "/items/0/subMenu/0"],
    [
      "a column that the entity lacks",
      { type: "entity-table", entity: "Lamp", columns: ["id", "watts"] },
      "/columns/1",
    ],
    [
      "such a form field",
      { type: "form-section", entity: "Lamp", submitEvent: "INIT", fields: [{ name: "watts" }] },
      "/fields/0/name",
    ],
    ["a property of every object", { type: "divider", constructor: 1 }, "/constructor"],
  ])("finds %s", (_, pattern, place) => {
    expect(warningsOf(drawing(pattern))).toEqual([`PATTERN_PROPERTY /2${place}`]);
  });

  test.each([
    ["null", drawing(null)],
    ["what is computed", drawing({ type: "@payload.type", any: 1 })],
    ["a computed property", drawing({ type: "stack", gap: ["str/lower", "MD"], wrap: "@payload.wrap", align: null })],
    ["properties that are given apart", drawing("badge", { label: "A" })],
    ["or computed apart", drawing("badge", "@payload.properties")],
    ["rows", drawing({ type: "data-grid", entity: [ODD], columns: ["watts"] })],
    ["a payload", drawing({ type: "button", label: "A", actionPayload: ODD })],
    ["data in a menu's item", drawing({ type: "menu", items: [{ label: "A", format: ODD }] })],
    ["what a map goes over", drawing({ type: "box", children: ["array/map", [ODD], "@item.type"] })],
  ])("lets %s be", (_, effect) => {
    expect(warningsOf(effect)).toEqual([]);
  });

  test("looks into the config", () => {
    const config = { shape: { type: "pattern", default: "badge" }, look: { type: "string", default: "loud" } };
    expect(warningsOf(drawing({ type: "@config.shape", variant: "@config.look" }), config)).toEqual([
      "PATTERN_PROPERTY /2",
      "PATTERN_PROPERTY /orbitals/0/traits/0/config/look/default",
    ]);
  });

  test("says what was likely meant", () => {
    const effects = [drawing({ type: "buton" }), drawing({ type: "stack", direction: "verticle", chidren: [] })];
    const hints = check(schemaOf([trait("Switch", [["on", "INIT", "on", effects]])])).map(({ hint }) => hint);
    expect(hints).toEqual(["button", "vertical", "children"].map((name) => `Did you mean "${name}"?`));
  });

  test("finds only the patterns that are the user's own in a schema that has all of ours", () => {
    const found = check(JSON.stringify(WORKBENCH)).filter(({ code }) => code.includes("PATTERN"));
    expect(found.map(({ message }) => /"(.*)"/.exec(message)[1])).toEqual(["star-chart", "greeting", "broken"]);
  });

  const REAL = join(ROOT, "../shared/conformance/orb");
  test.skipIf(!existsSync(REAL))("finds only one pattern that we lack in Almadar's own schemas", () => {
    const files = readdirSync(REAL).flatMap((name) => (name.endsWith(".orb") ? [join(REAL, name)] : []));
    const { stdout, stderr } = sexpc(["validate", ...files]);
    expect((stdout + stderr).match(/\w*PATTERN\w*\]: .*/g)).toEqual([expect.stringMatching(/^UNKNOWN.*"cta-banner"/)]);
  });
});

test("the table, the client and the manual have the same patterns, and the manual has every property", () => {
  const types = [...PATTERNS.keys()].sort();
  const drawn = read("shell/client/patterns/built-in.tsx").matchAll(/^ {2}"?([a-z-]+)"?: \w+,$/gm);
  expect([...drawn].map(([, type]) => type).sort()).toEqual(types);

  const sections = [...read("docs/patterns.md").matchAll(/^### (.*)\n([^]*?)(?=^##)/gm)].flatMap(([, heading, text]) =>
    heading.match(/[a-z-]+/g).map((type) => [type, text]),
  );
  expect(sections.map(([type]) => type).sort()).toEqual(types);
  for (const [type, text] of sections)
    expect(
      Object.keys(PATTERNS.get(type).properties).filter((name) => !text.includes(`\`${name}\``)),
      type,
    ).toEqual([]);
});

describe("std/List", () => {
  const listOf = (name, config) => schemaOf([{ ref: "List.traits.ListManagement", config }], name);

  async function open(source, backEnd = load) {
    const app = backEnd(source)();
    const slots = {};
    app.subscribe((change) => change.type === "ui" && (slots[change.slot] = change.patterns));
    const send = (event, payload) => app.send("ListManagement", event, payload);
    await send("INIT");
    return { send, slots, rows: () => app.store.list("Post", 0, Infinity) };
  }

  test("checks with no warning, but for a column that the entity lacks", () => {
    expect(check(read("examples/blog/blog.orb"))).toEqual([]);
    expect(check(listOf("Post", { columns: ["titel"] }))).toMatchObject([{ code: "PATTERN_PROPERTY" }]);
  });

  test.each([
    ["BlogPost", {}, "Blog Posts", "New Blog Post"],
    ["Category", {}, "Categories", "New Category"],
    ["Day", {}, "Days", "New Day"],
    ["Address", {}, "Addresses", "New Address"],
    ["Person", { title: "People", noun: "member" }, "People", "New Member"],
  ])("names the rows of %s", async (name, config, title, label) => {
    const { slots } = await open(listOf(name, config));
    expect(slots.main).toMatchObject([{ title, actions: [{ label }] }, { entity: name }]);
  });

  test.each([load, interpret])(
    "creates, edits and deletes, and stays in a form that is refused (%#)",
    async (backEnd) => {
      const { send, slots, rows } = await open(listOf("Post"), backEnd);
      await send("CREATE");
      await expect(send("SAVE", { data: {} })).rejects.toMatchObject({ code: "INVALID_ROW" });
      expect(slots.modal).toHaveLength(1);
      await send("SAVE", { data: { title: "One" } });
      const [row] = rows();
      await send("EDIT", { id: row.id, row });
      await send("SAVE", { data: { title: "Two" } });
      await send("DELETE", { id: row.id, row });
      await send("CANCEL");
      await send("CONFIRM");
      expect(rows()).toEqual([{ id: row.id, title: "Two" }]);
      await send("DELETE", { id: row.id, row });
      await send("CONFIRM");
      expect([rows(), slots.modal]).toEqual([[], []]);
    },
  );
});
