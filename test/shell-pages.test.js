// What reaches across a generated app's pages: parameters in paths, relations between entities, and the server's own ticks.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { soon, visit } from "./support/app-page.js";
import { appProject, INSTALL_TIMEOUT } from "./support/app-project.js";
import { draw, trait } from "./support/app-schemas.js";
import { CHROMIUM } from "./support/chromium.js";

const page = (path, ref) => ({ name: ref, path, traits: [{ ref }] });
const heading = (content) => draw({ type: "typography", variant: "h1", content });
const goTo = (name, path) => trait(name, { INIT: [["navigate", path]] });
const relation = (name, cardinality) => ({ name, type: "relation", relation: { entity: "Author", cardinality } });

const authors = {
  name: "Authors",
  entity: { name: "Author", fields: ["passwordName", "penName"].map((name) => ({ name, type: "string" })) },
  traits: [
    trait("Portrait", {
      INIT: [["fetch", "Author", { id: "@payload.id", emit: { success: "FOUND" } }]],
      FOUND: heading("@payload.data.penName"),
    }),
    trait("Echo", { INIT: heading(["str/concat", "Shelf ", "@payload.label"]) }),
    goTo("Moved", "/authors/2"),
    goTo("Ping", "/pong"),
    goTo("Pong", "/ping"),
  ],
  pages: [
    page("/authors/:id", "Portrait"),
    page("/shelves/:label", "Echo"),
    page("/moved", "Moved"),
    page("/ping", "Ping"),
    page("/pong", "Pong"),
  ],
};

const books = {
  name: "Books",
  uses: [{ from: "std/List", as: "List" }],
  entity: {
    name: "Book",
    fields: [{ name: "title", type: "string" }, relation("author"), relation("editors", "many")],
  },
  traits: [{ ref: "List.traits.ListManagement" }],
  pages: [page("/books", "ListManagement")],
};

const stamp = ["persist", "create", "Stamp", { at: "@now" }];
const stamps = {
  name: "Stamps",
  entity: { name: "Stamp", fields: [{ name: "at", type: "number" }] },
  traits: [trait("Clock", { INIT: [] }, { ticks: [{ name: "stamp", interval: "* * * * * *", effects: [stamp] }] })],
  pages: [],
};

const HOOKS = `import type { Hooks } from "../../server/hooks";

export const hooks: Hooks = {
  routes(app, store) {
    const row = (id: number) => ({ id, passwordName: "hidden", penName: id === 60 ? " " : "Writer " + id });
    store.write(Array.from({ length: 60 }, (_, i) => ({ action: "create", entity: "Author", id: i + 1, row: row(i + 1) })));
    app.get("/stamps", (c) => c.json(store.list("Stamp", 0, 1000)));
  },
};
`;

describe.skipIf(!CHROMIUM)("a library's app", () => {
  let server;
  beforeAll(async () => {
    const project = await appProject({ name: "Library", orbitals: [books, authors, stamps] });
    project.write("custom/server/hooks.ts", HOOKS);
    server = await project.start("production");
  }, INSTALL_TIMEOUT);
  afterAll(() => server?.kill());

  const headingOf = (page) => () => page.getByRole("heading").textContent();

  test("a cron tick of a trait that draws nothing runs with no page open, and once however many are", async () => {
    const seconds = async () =>
      (await (await fetch(`${server.url}/stamps`)).json()).map(({ at }) => Math.round(at / 1000));
    await soon(seconds).not.toEqual([]);
    for (let i = 0; i < 3; i++) await fetch(`${server.url}/api/sessions`, { method: "POST" });
    const before = (await seconds()).length;
    await soon(async () => (await seconds()).length).toBeGreaterThan(before + 1);
    const last = (await seconds()).slice(before);
    expect(last.length).toBeLessThanOrEqual(last.at(-1) - last[0] + 2);
  });

  test("a path's parameters are the payload of INIT, and a number where a row has that id", async () => {
    const { page } = await visit(`${server.url}/authors/7`);
    await soon(headingOf(page)).toBe("Writer 7");
    await page.goto(`${server.url}/shelves/${encodeURIComponent("007 <b>/é")}`);
    await soon(headingOf(page)).toBe("Shelf 007 <b>/é");
  });

  test("a row that is missing is said to be, and the last one does not stay in its place", async () => {
    const { page } = await visit(`${server.url}/authors/7`);
    await soon(headingOf(page)).toBe("Writer 7");
    await page.evaluate(`history.pushState(null, "", "/authors/99"); dispatchEvent(new PopStateEvent("popstate"))`);
    expect(await page.getByRole("alert").textContent()).toContain("99");
    expect(await page.getByText("Writer 7").count()).toBe(0);
    await page.goBack();
    await soon(headingOf(page)).toBe("Writer 7");
  });

  test("a page that sends its visitor on leaves no step in the history, and a circle of them ends", async () => {
    const { page, notices } = await visit(`${server.url}/books`);
    await page.getByRole("link", { name: "Moved" }).click();
    await soon(headingOf(page)).toBe("Writer 2");
    await page.goBack();
    await soon(headingOf(page)).toBe("Books");
    await page.getByRole("link", { name: "Ping" }).click();
    await soon(notices).toContain("without end");
  });

  test("a relation is chosen among labelled rows, searched for past the newest 50, and listed by its label", async () => {
    const { dialog, field, click, fill, rows, sent } = await visit(`${server.url}/books`);
    const options = () => field("Author").locator("option").allTextContents();
    await click("New Book");
    await soon(options).toHaveLength(51);
    expect((await options()).slice(0, 3)).toEqual(["None", "60", "Writer 59"]);
    await fill({ Title: "Tides", "Search Author": "WRITER 3" });
    await soon(options).toHaveLength(12);
    await field("Author").selectOption({ label: "Writer 3" });
    await fill({ "Search Author": "%" });
    await soon(options).toEqual(["None", "Writer 3"]);
    await fill({ "Writer 59": true, "Writer 12": true });
    const [data] = await Promise.all([sent(), click("Create", dialog)]);
    expect(data).toEqual({ title: "Tides", author: 3, editors: [59, 12] });
    await soon(rows).toEqual([["Tides", "Writer 3", "Writer 59, Writer 12"]]);

    await click("Edit Tides");
    expect(await field("Author").locator("option:checked").textContent()).toBe("Writer 3");
    await fill({ Author: [""], "Writer 59": false });
    await click("Save", dialog);
    await soon(rows).toEqual([["Tides", "—", "Writer 12"]]);
  });
});
