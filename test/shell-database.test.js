// The store of a generated project, called directly, with the project's own better-sqlite3.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { appProject, INSTALL_TIMEOUT } from "./support/app-project.js";
import { garden } from "./support/app-schemas.js";
import { ROOT } from "./support/scratch.js";

let project, openStore, pageOf, Sqlite;
beforeAll(async () => {
  project = await appProject(garden());
  ({ openStore } = await import(project.path("server/database/open.ts")));
  ({ pageOf } = await import(project.path("server/database/paging.ts")));
  Sqlite = createRequire(project.path("package.json"))("better-sqlite3");
}, INSTALL_TIMEOUT);

let files = 0;
const newFile = () => project.path(`${files++}.db`);

/** `fields` has each field's type, or all but its name. */
function entity(name, fields) {
  const described = Object.entries({ id: "string", ...fields }).map(([name, field]) => ({
    name,
    required: false,
    ...(typeof field === "string" ? { type: field } : field),
  }));
  return { name, fields: described };
}

function open(file, entities, allowDataLoss = false) {
  const store = openStore(file, entities, allowDataLoss);
  onTestFinished(() => store.db.close());
  return store;
}

const creation = (entity, row) => ({ entity, action: "create", id: row.id, row });

/** A closed database with one entity, T. */
function fileWith(fields, rows) {
  const store = open(newFile(), [entity("T", fields)]);
  store.write(rows.map((row, i) => creation("T", { id: i + 1, ...row })));
  store.db.close();
  return store.db.name;
}

const withoutIds = (store) => store.list("T").map((row) => ({ ...row, id: undefined }));

const EVERY_TYPE = {
  text: "string",
  number: "number",
  flag: "boolean",
  list: "array",
  object: "object",
  choice: { type: "enum", values: ["a", "b"] },
  word: { type: "string", values: ["x"] },
  one: { type: "relation", relation: { entity: "T", many: false } },
  many: { type: "relation", relation: { entity: "T", many: true } },
  day: "date",
  moment: "datetime",
  stamp: "timestamp",
};

const VARIED_ROWS = [
  {
    id: "1",
    text: "'); DROP TABLE T; --\0😀",
    number: 0.1 + 0.2,
    flag: false,
    list: [null, [1]],
    object: { a: "\ud800" },
  },
  { id: 1, text: "007", number: 2 ** 53 + 2, flag: true, choice: "b", word: "x", one: "1", many: [1, "1"] },
  { id: "dates", one: 1, day: "2028-02-29", moment: "2030-01-31T09:30", stamp: 1893456000000, text: "" },
  { id: "nulls", text: null, flag: null, object: null },
  { id: "absent" },
];

test("values come back exactly, in the order of creation, from a file in WAL mode", () => {
  const store = open(fileWith(EVERY_TYPE, VARIED_ROWS), [entity("T", EVERY_TYPE)]);
  expect(store.db.pragma("journal_mode", { simple: true })).toBe("wal");
  expect(store.list("T", 0, Infinity)).toStrictEqual(VARIED_ROWS);
  expect([store.get("T", 1), store.get("T", "1")]).toStrictEqual([VARIED_ROWS[1], VARIED_ROWS[0]]);
  store.write([{ entity: "T", action: "update", id: "1", row: { id: "1", number: null } }]);
  expect(store.list("T", 0, 1)).toStrictEqual([{ id: "1", number: null }]);
});

test("each field refuses what does not fit it", () => {
  const store = open(newFile(), [entity("T", { ...EVERY_TYPE, needed: { type: "string", required: true } })]);
  const wrong = {
    text: [1, "\ud800"],
    number: ["1", Infinity, 1n],
    flag: [0],
    list: [{}, [NaN]],
    object: [[], { f() {} }],
    choice: ["c", ""],
    word: ["y"],
    one: [true, ["1"]],
    many: ["1", [null]],
    day: ["2027-02-29", "soon"],
    moment: ["2030-01-31T25:00"],
    stamp: [1e20],
    needed: ["", null],
    stray: [1],
  };
  for (const [name, values] of Object.entries(wrong))
    for (const value of values)
      expect(Object.keys(store.check("T", { id: 1, needed: "x", [name]: value }).fields)).toEqual([name]);
});

test("any name will do for an entity or a field", () => {
  const names = ["a", "A", 'q"; --', "q'; --", "rowid", "_seq", "_nulls", "ID", "sqlite_master", "sexpc_entities"];
  names.push("json_each", "select", "", "\0", "名", "__proto__", "constructor");
  const fields = Object.fromEntries(names.map((name) => [name, "string"]));
  const entities = names.map((name) => entity(name, fields));
  const rowOf = (id) => Object.fromEntries([["id", `#${id}`], ...names.map((name) => [name, id + name])]);
  const file = newFile();
  open(file, entities).write(names.flatMap((name) => [creation(name, rowOf(name)), creation(name, { id: 2 })]));
  const store = open(file, entities.toReversed());
  for (const name of names) expect(JSON.stringify(store.list(name))).toBe(JSON.stringify([rowOf(name), { id: 2 }]));
});

test("writes are made together or not at all", () => {
  const store = open(fileWith({ n: "number" }, [{ n: 1 }]), [entity("T", { n: "number" })]);
  const deletion = (id) => ({ entity: "T", action: "delete", id, row: null });
  for (const last of [creation("T", { id: 2 }), creation("T", { id: 3, n: "x" }), deletion(9)])
    expect(() => store.write([deletion(1), creation("T", { id: 2 }), last])).toThrow();
  expect([store.list("T"), store.count("T")]).toEqual([[{ id: 1, n: 1 }], 1]);
});

test("pages run both ways, outlast deletions, and scan no table", () => {
  const store = open(fileWith({}, Array(8).fill({})), [entity("T", {})]);
  const page = (cursor) => pageOf(store.tables.get("T"), 3, cursor);
  const ids = (cursor) => page(cursor).rows.map(({ id }) => id);
  const { next, last, previous } = page();
  expect([previous, ids(), ids(next), ids(last)]).toEqual([undefined, [1, 2, 3], [4, 5, 6], [7, 8]]);
  expect(page(page(next).next)).toEqual(page(last));
  expect([page(last).next, ids(page(last).previous)]).toEqual([undefined, [4, 5, 6]]);

  const statements = [];
  const { prepare } = Sqlite.prototype;
  const spy = vi.spyOn(Sqlite.prototype, "prepare").mockImplementation(function (sql) {
    statements.push(sql);
    return prepare.call(this, sql);
  });
  open(store.db.name, [entity("T", {})]);
  spy.mockRestore();
  const plans = statements
    .filter((sql) => /_seq [<>]|SELECT total/.test(sql))
    .flatMap((sql) => store.db.prepare(`EXPLAIN QUERY PLAN ${sql.replaceAll("?", "1")}`).all());
  expect(plans.map(({ detail }) => detail.split(" ")[0])).toEqual(["SEARCH", "SEARCH", "SEARCH"]);

  store.db.exec("DELETE FROM T WHERE id > 2");
  expect(page(next)).toEqual({ rows: [{ id: 1 }, { id: 2 }], total: 2 });
});

describe("a new schema", () => {
  test("adds fields and entities, and old rows get the default", () => {
    const added = { flag: { type: "boolean", default: true }, list: { type: "array", default: [1] }, bare: "string" };
    const fields = { n: "number", ...added, nothing: { type: "string", default: null } };
    const store = open(fileWith({ n: "number" }, [{ n: 1 }]), [entity("T", fields), entity("U", {})]);
    expect(store.list("T")).toStrictEqual([{ id: 1, n: 1, flag: true, list: [1], nothing: null }]);
    expect(store.count("U")).toBe(0);
  });

  const CHOICE = { type: "enum", values: ["a", "b"] };

  test.each([
    ["text that is all among an enum's values", "string", CHOICE, "a"],
    ["text that is all dates", "string", "date", "2030-01-31"],
    ["an enum that loses an unused value", CHOICE, { ...CHOICE, values: ["a"] }, "a"],
    ["a type that no value has", "number", "object", null],
  ])("migrates %s", (_, before, after, value) => {
    const store = open(fileWith({ v: before }, [{ v: value }, {}]), [entity("T", { v: after })]);
    expect(withoutIds(store)).toEqual([{ v: value }, {}]);
  });

  test("drops a field and an entity that hold nothing", () => {
    const file = fileWith({ v: "string" }, [{ v: null }]);
    open(file, [entity("T", {}), entity("U", {})]);
    const store = open(file, [entity("T", { v: "number" })]);
    expect(store.list("T")).toStrictEqual([{ id: 1 }]);
    expect(() => store.db.exec("SELECT * FROM U")).toThrow("no such table");
  });

  test.each([
    ["a renamed field", [entity("T", { w: CHOICE })], /"v" of "T" is gone.*2 values/, [{}, {}]],
    ["a renamed entity", [entity("t", { v: CHOICE })], /"T" is gone.*2 rows/, undefined],
    ["a changed type", [entity("T", { v: { type: "number", default: 0 } })], /enum to number/, [{ v: 0 }, { v: 0 }]],
    ["an enum's value", [entity("T", { v: { ...CHOICE, values: ["a"] } })], /1 value .* "b"/, [{ v: "a" }, {}]],
  ])("stops for %s, or if allowed goes ahead with a backup", (_, entities, loss, left) => {
    const rows = [{ v: "a" }, { v: "b" }];
    const file = fileWith({ v: CHOICE }, rows);
    const bytes = readFileSync(file);
    expect(() => open(file, entities)).toThrow(loss);
    expect(readFileSync(file).equals(bytes)).toBe(true);

    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const store = open(file, entities, true);
    expect(store.tables.has("T") ? withoutIds(store) : undefined).toEqual(left);
    const backup = readdirSync(dirname(file)).find((name) => name.startsWith(`${basename(file)}.`));
    expect(log.mock.calls[0][0]).toContain(backup);
    expect(withoutIds(open(join(dirname(file), backup), [entity("T", { v: CHOICE })]))).toEqual(rows);
  });
});

describe("the stored format", () => {
  function fileFrom(sql) {
    const file = newFile();
    new Sqlite(file).exec(sql).close();
    return file;
  }
  const VERSION_1 = readFileSync(join(ROOT, "test/fixtures/database-v1.sql"), "utf8");

  test("of version 1 opens, and takes new fields and rows", () => {
    const store = open(fileFrom(VERSION_1), [entity("T", { ...EVERY_TYPE, Text: "string" })]);
    store.write([creation("T", { id: "new", Text: "x" })]);
    expect(store.list("T")).toStrictEqual([...VARIED_ROWS, { id: "new", Text: "x" }]);
    expect(store.count("T")).toBe(6);
  });

  test("of a newer version is refused, and so is any other file", () => {
    expect(() => open(fileFrom(`${VERSION_1} PRAGMA user_version = 2;`), [])).toThrow("newer sexpc");
    expect(() => open(fileFrom("CREATE TABLE theirs (x)"), [])).toThrow("another program's");
    const file = newFile();
    writeFileSync(file, "not a database ".repeat(20));
    expect(() => open(file, [])).toThrow(`Cannot open ${file}`);
  });
});
