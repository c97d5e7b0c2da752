import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { PATTERNS } from "../dist/src/orb/patterns/table.js";
import { soon, visit } from "./support/app-page.js";
import { appProject, INSTALL_TIMEOUT } from "./support/app-project.js";
import { CHROMIUM } from "./support/chromium.js";
import { ROOT } from "./support/scratch.js";
import { CUSTOM_PATTERNS, WORKBENCH } from "./support/workbench.js";

const SHARED = join(ROOT, "../shared");
const DOCUMENTS = join(SHARED, "sources/almadar-schemas.txt");
const present = existsSync(DOCUMENTS);
if (!CHROMIUM)
  process.stderr.write("Skipping the apps' browser tests: put chromium on PATH, or its path in CHROMIUM.\n");
else if (!present)
  process.stderr.write("The documents' apps are skipped: there is no ../shared folder beside the checkout.\n");

describe.skipIf(!CHROMIUM)("the blog example, served for production", () => {
  let project, server;
  beforeAll(async () => {
    project = await appProject(join(ROOT, "examples/blog/blog.orb"));
    server = await project.start("production");
  }, INSTALL_TIMEOUT);
  afterAll(() => server?.kill());

  test("posts are created, edited and deleted, and they and what was being typed outlive the server", async () => {
    const { page, dialog, field, click, fill, complete, rows, titles, notices } = await visit(server.url);
    await page.getByText("Nothing here yet.").waitFor();
    expect(page.url()).toBe(`${server.url}/posts`);
    await complete("New Post", { Title: "Leeks", Body: "Sow early.", Topic: ["garden"], Date: "2031-03-01" }, "Create");
    expect(await notices()).toBe("Post created.");
    await complete("New Post", { Title: "Ferries", Body: "Book late." }, "Create");
    await complete("Edit Leeks", { Title: "Leeks again", Topic: [""], Published: true }, "Save");
    await complete("Delete Ferries", {}, "Cancel");
    expect(await titles()).toEqual(["Leeks again", "Ferries"]);
    await complete("Delete Ferries", {}, "Delete");
    const kept = ["Leeks again", "Sow early.", "—", "Mar 1, 2031", "Yes"];
    expect(await rows()).toEqual([kept]);

    await click("New Post");
    await fill({ Title: "Soup", Body: "Half written" });
    await server.kill("SIGKILL");
    await click("Create", dialog);
    await dialog.getByRole("alert").getByText("cannot be reached").waitFor();
    await soon(notices).toContain("connection to the server is lost");
    expect(await field("Body").inputValue()).toBe("Half written");

    server = await project.start("production", { port: new URL(server.url).port });
    await soon(notices).toContain("The server restarted");
    expect(await rows()).toEqual([kept]);
    await click("New Post");
    await dialog.getByText("What you had typed is restored.").waitFor();
    await click("Create", dialog);
    await dialog.waitFor({ state: "detached" });
    expect(await rows()).toEqual([kept, ["Soup", "Half written", "—", "—", "No"]]);
    for (const title of await titles()) await complete(`Delete ${title}`, {}, "Delete");
  });

  test("it works by keyboard alone", async () => {
    const { page, dialog, field, titles, focused, press } = await visit(server.url);
    await page.getByText("Nothing here yet.").waitFor();
    await press("Tab");
    expect(await focused()).toBe("Skip to content");
    await press("Enter", "Tab", "Enter");
    await page.getByRole("dialog", { name: "New Post" }).waitFor();
    await page.keyboard.type("Dropped");
    await press("Escape");
    await soon(focused).toBe("New Post");

    await press("Enter");
    await soon(focused).toBe("title");
    expect(await field("Title").inputValue()).toBe("");
    await page.keyboard.type("Typed");
    await press("Enter");
    await soon(focused).toBe("body");
    expect(await field("Body").getAttribute("aria-invalid")).toBe("true");
    await page.keyboard.type("By hand.");
    await press("Shift+Tab", "Enter");
    await soon(titles).toEqual(["Typed"]);

    await press("Tab", "Tab");
    expect(await focused()).toBe("Delete Typed");
    await press("Enter");
    await soon(focused).toBe("Cancel");
    await press("Tab", "Enter");
    await dialog.waitFor({ state: "detached" });
    expect(await titles()).toEqual([]);
    await soon(focused).toBe("Post list");
  });

  test("markup in a title stays text", async () => {
    const { page, dialog, click, complete, titles } = await visit(server.url);
    const title = '<img src=x onerror="alert(1)"><b>@entity.id</b>';
    await complete("New Post", { Title: title, Body: "<script>alert(2)</script>" }, "Create");
    expect(await titles()).toContain(title);
    await click(`Delete ${title}`);
    expect(await dialog.textContent()).toContain(title);
    expect(await page.locator("#root :is(img, b, script)").count()).toBe(0);
  });

  test("another page's writes show at once and leave a form alone, but not while the tab is hidden", async () => {
    const [mine, theirs] = [await visit(server.url), await visit(server.url)];
    await mine.click("New Post");
    await mine.fill({ Title: "Mine" });
    await theirs.complete("New Post", { Title: "Theirs", Body: "First." }, "Create");
    await soon(mine.titles).toContain("Theirs");
    expect(await mine.field("Title").inputValue()).toBe("Mine");

    const setHidden = (value) =>
      mine.page.evaluate(`Object.defineProperty(document, "hidden", { value: ${value}, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"))`);
    const [closed] = await Promise.all([mine.page.waitForEvent("requestfailed"), setHidden(true)]);
    expect(closed.url()).toMatch(/updates$/);
    await theirs.complete("Delete Theirs", {}, "Delete");
    await setHidden(false);
    await soon(mine.titles).not.toContain("Theirs");
  });
});

describe.skipIf(!CHROMIUM)("a schema with every pattern", () => {
  let project, server;
  beforeAll(async () => {
    project = await appProject(WORKBENCH);
    project.write("custom/patterns.tsx", CUSTOM_PATTERNS);
    project.write("custom/styles.css", "h1 { font-size: 41px; }");
    server = await project.start("production");
  }, INSTALL_TIMEOUT);
  afterAll(() => server?.kill());

  const visitGallery = ({ url }) => visit(`${url}/gallery`, /Broken on purpose/);

  test("a form sends each type of field, once, and an edit sends what was cleared as null", async () => {
    const { page, dialog, field, click, fill, rows, sent } = await visit(`${server.url}/tasks`);
    await click("Add");
    await fill({ Title: "Paint", Hours: "1.5", Due: "2031-01-31", "Starts at": "2031-01-30T09:30", Tags: "red" });
    await fill({ "Seen at": "1970-01-01T00:00", Extra: '{"coats":2}' });
    await click("Save");
    await dialog.getByText("This must be a JSON list").waitFor();
    await fill({ Tags: '["red", "wet"]' });
    const created = sent();
    await field("Title").evaluate(({ form }) => [form.requestSubmit(), form.requestSubmit()]);
    const task = {
      title: "Paint",
      stage: "open",
      hours: 1.5,
      urgent: false,
      due: "2031-01-31",
      startsAt: "2031-01-30T14:30:00.000Z",
      seenAt: 5 * 3_600_000,
      tags: ["red", "wet"],
      extra: { coats: 2 },
    };
    expect(await created).toEqual(task);
    await soon(rows).toEqual([["Paint", "Open", "1.5", "red, wet", '{"coats":2}']]);

    await click("Change Paint");
    expect(await field("Starts at").inputValue()).toBe("2031-01-30T09:30");
    await fill({ Hours: "", Urgent: true });
    const [data] = await Promise.all([sent(), click("Save")]);
    expect(data).toEqual({ ...task, hours: null, urgent: true, parent: null });
    await click("Remove Paint");
    await page.getByText("No tasks.").waitFor();
  });

  test("a refused form keeps what was typed, and a cancel event that nothing handles traps nobody", async () => {
    const { page, dialog, field, click, fill, press } = await visit(`${server.url}/tasks`);
    await click("Add");
    await fill({ Title: "Forbidden" });
    await click("Save");
    await dialog.getByRole("alert").getByText("not possible").waitFor();
    // A browser takes a year of five digits, and the server does not.
    await fill({ Title: "Far off", Due: "20310-01-31" });
    await click("Save");
    await dialog.locator("[name=due][aria-invalid=true] + p").getByText("This must be a date").waitFor();
    expect(await field("Title").inputValue()).toBe("Far off");
    await click("Cancel");
    await dialog.waitFor({ state: "detached" });
    await click("Add");
    expect(await field("Title").inputValue()).toBe("");
    await press("Escape");
    await dialog.waitFor({ state: "detached" });
    expect(await page.getByText("No tasks.").count()).toBe(1);
  });

  test("a table turns to the row that was just created, and keeps its page as rows change", async () => {
    const { page, click, complete, titles } = await visit(`${server.url}/tasks`);
    const range = () => page.getByRole("navigation", { name: "Pages of rows" }).textContent();
    for (const Title of ["A", "B", "C", "D", "E"]) await complete("Add", { Title }, "Save");
    await soon(titles).toEqual(["E"]);
    expect(await range()).toBe("5–5 of 5");
    await click("Previous page");
    await soon(titles).toEqual(["C", "D"]);
    expect(await range()).toBe("3–4 of 5");
    await complete("Change D", { Title: "D2" }, "Save");
    await soon(titles).toEqual(["C", "D2"]);
    await click("Next page");
    await click("Remove E");
    await soon(titles).toEqual(["C", "D2"]);
    await click("First page");
    await soon(titles).toEqual(["A", "B"]);

    await page.getByRole("link", { name: "Open B" }).click();
    expect(await page.getByRole("heading").textContent()).toBe("One task");
    expect(page.url()).toMatch(/\/tasks\/[\w-]{36}$/);
    await page.goBack();
    await soon(titles).toEqual(["A", "B"]);
  });

  test("every pattern draws, one that is unknown or throws is a placeholder, and a row is no pattern", async () => {
    const written = JSON.stringify(WORKBENCH).replace("@trait.", '"type":"trait"');
    expect([...PATTERNS.keys()].filter((type) => !written.includes(`"type":"${type}"`))).toEqual([]);
    const { page } = await visitGallery(server);
    const main = page.getByRole("main");
    expect(
      await main
        .getByRole("heading", { name: "Gallery" })
        .evaluate((it) => it.computedStyleMap().get("font-size").value),
    ).toBe(41);
    const tree = await main.ariaSnapshot();
    for (const line of [
      'button "Locked" [disabled]',
      "strong: Mind the gap",
      "Fresh",
      'img "Loved"',
      'img "Unheard of"',
      "status: Brewing",
      'separator "Crew"',
      "definition: pilot",
      'checkbox "Bo"',
      'button "Hello, visitor"',
    ])
      expect(tree).toContain(line);
    expect(tree).toMatch(/paragraph: Under it all$/);
    expect(await page.getByRole("complementary").textContent()).toBe("BesidePeek");
    expect(await page.locator(".ui-placeholder code").allTextContents()).toEqual(["star-chart", "broken"]);
    expect(await main.getByRole("definition").getByText('"label":"Smuggled"').count()).toBe(1);
    expect(await page.getByText("Trap").getAttribute("href")).toBeNull();
  });

  test("menus, checkboxes, embedded views and the user's own patterns send their events, in development", async () => {
    const dev = await project.start("dev", { env: { DATABASE: project.path("other.db") } });
    onTestFinished(() => dev.kill());
    const { page, dialog, click, notices, focused, press } = await visitGallery(dev);
    await page.getByRole("button", { name: "Export" }).focus();
    await press("ArrowDown", "ArrowDown", "Enter");
    expect(await focused()).toBe("Slides");
    await press("Escape");
    expect([await focused(), await page.getByRole("menu").count()]).toEqual(["Export", 0]);
    await press("Enter", "ArrowUp", "Enter");
    await soon(notices).toBe("Exported as pdf");

    await page.getByRole("checkbox", { name: "Bo" }).check();
    await soon(notices).toContain("Bo is true");
    await click("Hello, visitor");
    await soon(notices).toContain("Waved back");
    await click("Toast");
    await soon(notices).toContain("Drawn in a toast");
    await click("Peek");
    await page.getByRole("dialog", { name: "Inside" }).waitFor();
    await press("Escape");
    await dialog.waitFor({ state: "detached" });

    await click("Leave");
    await soon(() => page.title()).toBe("Tasks · Workbench");
  });

  test("a form that stays on the page is emptied once it is taken, and not if the trait complains", async () => {
    const { page, click, notices } = await visitGallery(server);
    const name = page.getByRole("textbox", { name: "Name" });
    await name.fill("X");
    await click("Sign");
    await soon(notices).toBe("Too short");
    expect(await name.inputValue()).toBe("X");
    await name.fill("Xi");
    await click("Sign");
    await soon(notices).toContain("Signed by Xi");
    await soon(() => name.inputValue()).toBe("");
  });

  test("an address that no page has says so", async () => {
    const { page } = await visit(`${server.url}/no/such/page`);
    expect(await page.getByRole("heading").textContent()).toBe("Page not found");
  });
});

describe.skipIf(!CHROMIUM || !present)("Almadar's own schemas", { timeout: INSTALL_TIMEOUT }, () => {
  /** The documents print a schema with no indent, so it ends where its brackets do. */
  function documented(name) {
    const text = readFileSync(DOCUMENTS, "utf8");
    const start = text.indexOf(`{\n"name": "${name}"`);
    let [end, depth] = [start, 0];
    do depth += { "{": 1, "}": -1 }[text[end++]] ?? 0;
    while (depth > 0 && end < text.length);
    return JSON.parse(text.slice(start, end));
  }

  async function serve(schema, mode) {
    const project = await appProject(schema);
    const server = await project.start(mode);
    onTestFinished(() => server.kill());
    return { project, server };
  }

  test("the documents' blog lists, creates, edits and deletes posts, which outlive the server", async () => {
    const { project, server } = await serve(documented("Blog"), "dev");
    const { page, complete } = await visit(server.url);
    await complete("New Post", { Title: "One", Content: "First." }, "Create");
    await complete("New Post", { Title: "Two", Content: "Second." }, "Create");
    await complete("Edit Two", { Published: true }, "Save");
    await complete("Delete One", {}, "Delete");
    await page.close();
    await server.kill("SIGKILL");
    const { rows } = await visit((await project.start("production")).url);
    await soon(rows).toEqual([["Two", "Second.", "Yes"]]);
  });

  test("the documents' task app creates and lists tasks, and lets its form be cancelled", async () => {
    const { complete, rows } = await visit((await serve(documented("TaskApp"), "production")).server.url);
    await complete("New Task", { Title: "Dropped" }, "Cancel");
    await complete("New Task", { Title: "Sweep", Status: ["in-progress"] }, "Save");
    expect(await rows()).toEqual([["Sweep", "In progress"]]);
  });

  test("std-list creates, edits and deletes", async () => {
    const { server } = await serve(join(SHARED, "conformance/orb/std-list.orb"), "production");
    const { page, complete } = await visit(server.url);
    await complete("Create", { Name: "Rope" }, "Save");
    await complete("Create", { Name: "Tar" }, "Save");
    await complete("Edit Rope", { Description: "Ten metres.", Status: ["pending"] }, "Save");
    await complete("Delete Tar", {}, "Delete");
    expect(await page.getByRole("definition").allTextContents()).toEqual(["Rope", "Ten metres.", "Pending"]);
  });
});
