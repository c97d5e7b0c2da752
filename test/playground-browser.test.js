/* global document, innerWidth, location -- some functions here run in the page */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { compile } from "sexpc";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { fragmentOf } from "../dist/src/share/link.js";
import { CHROMIUM, launchChromium } from "./support/chromium.js";
import { sexpc } from "./support/cli.js";
import { MARKUP, startPlayground } from "./support/playground.js";
import { eventually } from "./support/projects.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
const example = (path) => join(ROOT, "examples", path);
const BEDNETS = example("estimates/bednets.sexp.json");
const ENDLESS =
  '["letrec", {"f": ["fn", "n", ["invoke", "@f", "@n"]]}, ["do", ["emit", "GOING"], ["invoke", "@f", 0]]]';
const PHONE = { viewport: { width: 360, height: 700 } };

// test/browser.test.js says when there is no browser.
describe.skipIf(!CHROMIUM)("in Chromium", () => {
  let browser, server;
  beforeAll(async () => void ([browser, server] = await Promise.all([launchChromium(), startPlayground()])));
  afterAll(() => (server?.stop(), browser?.close()));

  /** The test fails if the page has an error, or asks for anything from elsewhere. */
  async function visit(url, options) {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(60_000);
    const [errors, responses] = [[], []];
    page.on("pageerror", ({ message }) => errors.push(message));
    page.on(
      "request",
      (request) =>
        /^(file|blob):/.test(request.url()) || request.url().startsWith(server.url) || errors.push(request.url()),
    );
    page.on("response", (response) => responses.push(response));
    onTestFinished(() => page.close().then(() => expect(errors).toEqual([])));
    await page.goto(url);
    const texts = (selector) => () => page.locator(selector).allTextContents();
    const lines = (pane) => async () => (await texts(`#${pane} .cm-line`)()).join("\n");
    const replace = async (pane, text) => {
      await page.click(`#${pane} .cm-content`);
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    };
    const tab = (name) => page.getByRole("tab", { name }).click();
    return {
      page,
      responses,
      texts,
      lines,
      replace,
      tab,
      result: texts(".result > .figure"),
      figures: texts(".result dd"),
    };
  }

  async function opened(script, { inputs = [], ...more } = {}, options = undefined) {
    const text = typeof script === "string" ? script : JSON.stringify(script);
    const workspace = { name: "a.json", script: text, inputs, imports: [], seed: 1, ...more };
    return visit(`${server.url}#${await fragmentOf(workspace)}`, options);
  }

  test("the first load is under 500 kB gzipped, and plots the bednet estimate as the command reports it", async () => {
    const { page, responses, texts, figures } = await visit(server.url);
    await eventually(figures).toEqual(["119", "68.8", "12 to 358"]);
    await eventually(() => page.locator(".sheet svg").count()).toBe(6);
    expect(await texts(".result svg text")()).toEqual(expect.arrayContaining(["10", "50", "100", "log scale"]));
    const { sensitivity } = JSON.parse(sexpc(["estimate", BEDNETS, "--seed", "1", "--json"]).stdout);
    expect(await page.getAttribute(".sensitivity svg", "aria-label")).toContain(
      sensitivity.map(({ name, share }) => `${name} ${(100 * share).toFixed(1)}%`).join(", "),
    );
    const fetched = responses.filter((response) => response.url().startsWith("http"));
    const sizes = await Promise.all(fetched.map(async (response) => gzipSync(await response.body()).length));
    expect(fetched.map((response) => response.url())).toContain(`${server.url}engine.js`);
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(500_000);
  });

  test("type, see a diagnostic, fix it by completion, and see the result, its module and the docs", async () => {
    const { page, texts, lines, replace, tab, result } = await opened("0");
    await page.click("#scripts .cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type('["math/clmp", "@payload.n", 0, 10]');
    await eventually(texts("#problems .error")).toEqual([
      expect.stringMatching(/a\.json:1:1 .*"math\/clmp".*Did you mean "math\/clamp"/),
    ]);
    expect(await page.locator("#scripts .cm-lintRange-error").count()).toBeGreaterThan(0);
    expect(await result()).toEqual([]);

    await page.click("#problems .error");
    for (let i = 0; i < 9; i++) await page.keyboard.press("ArrowRight");
    await page.keyboard.type("a");
    await page.locator(".cm-completionLabel", { hasText: "math/clamp" }).click();
    await replace("inputs", '{"payload": {"n": 12,');
    await eventually(texts("#problems .error")).toEqual([expect.stringMatching(/^Input:1:/)]);
    await replace("inputs", '{"payload": {"n": 12}} // a comment');
    await eventually(result).toEqual(["10"]);
    const script = await lines("scripts")();
    expect([script, await texts("#problems *")()]).toEqual(['["math/clamp", "@payload.n", 0, 10]', []]);

    await page.hover("#scripts .token-operator");
    await eventually(texts(".operator-card .usage")).toEqual([expect.stringContaining('["math/clamp", ')]);
    await tab("JavaScript");
    const { code } = compile(script);
    await eventually(lines("code")).toBe(code);
    expect(await page.textContent("#size")).toContain(`${code.length} bytes`);
  });

  test("an endless script leaves the page alive, and ends on Stop or at an edit", async () => {
    const { page, texts, replace, result } = await opened(ENDLESS);
    const going = () => eventually(texts("#effects:not(.outdated) li")).toEqual(['emit"GOING"']);
    await going();
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await page.textContent("#status")).toBe("Stopped.");
    await page.getByRole("button", { name: "Run" }).click();
    await going();
    await replace("scripts", '["+", 1, 2]');
    await eventually(result).toEqual(["3"]);
    await eventually(() => page.workers().length).toBe(1);
  });

  test("a rule shows its effects, its entity, its explanation and the place of its failure", async () => {
    const script = [
      "if",
      ["and", [">", "@entity.n", 1], ["<", "@entity.n", 5]],
      ["error", "small"],
      ["do", ["emit", "BIG", 1], ["set", "@entity.n", 0]],
    ];
    const { page, texts, replace, tab } = await opened(script, { inputs: ['{"entity": {"n": 7}}'] });
    await tab("Effects");
    await eventually(texts("#effects li, #effects pre")).toEqual(['emit"BIG", 1', '{\n  "n": 0\n}']);
    await tab("Explanation");
    await eventually(texts(".decisive.failed > .clause")).toEqual([
      expect.stringMatching(/\["<", "@entity.n", 5\]decided7, 5/),
    ]);
    await replace("inputs", '{"entity": {"n": 3}}');
    await eventually(texts("#problems .error")).toEqual([expect.stringMatching(/^a\.json:1:\d+ small/)]);
    expect(await page.locator(".clause").count()).toBe(0);
  });

  test("a calculator's controls write into the script and the input", async () => {
    const tag = (name, value, more) => ["meta/tag", { name, ...more }, value];
    const input = (key) => ["$input", `/${key}`];
    const script = [
      tag("Size", ["meta/domain", 0, 10, 4]),
      tag("Town", input("town")),
      tag("Fast", input("list/0")),
      tag("Kind", input("new/kind"), { options: [1, "b"] }),
      tag("Unseen", 1, { hide: true }),
    ];
    const { page, lines, texts, replace, result } = await opened(script, {
      inputs: ['{"town": "Oslo", /* kept */ "list": [true]}'],
    });
    await page.getByRole("combobox", { name: "Kind" }).selectOption("b");
    await eventually(result).toEqual(['[4,"Oslo",true,"b",1]']);
    expect(await page.locator(".control").count()).toBe(4);
    await page.getByRole("slider", { name: "Size" }).press("End");
    await page.getByRole("checkbox", { name: "Fast" }).uncheck();
    await page.getByRole("textbox", { name: "Town" }).press("End");
    await page.keyboard.type(' "S"', { delay: 60 });
    await eventually(result).toEqual(['[10,"Oslo \\"S\\"",false,"b",1]']);
    expect(await lines("scripts")()).toContain('["meta/domain",0,10,10]');
    expect(await lines("inputs")()).toContain('/* kept */ "list": [false]');

    await page.getByRole("spinbutton", { name: "Size" }).fill("350");
    await page.getByRole("spinbutton", { name: "Size" }).blur();
    expect(await page.getByRole("spinbutton", { name: "Size" }).inputValue()).toBe("10");
    // While the script cannot be read, nothing shows where a control's value stands.
    await replace("scripts", "[[1, 2, 3");
    await eventually(texts("#problems .error")).toHaveLength(1);
    expect(await page.locator("#calculator[inert]").count()).toBe(1);
    await replace("scripts", '["let", {"user": ["meta/domain", 0, 9, "@user.age"]}, ["meta/domain", 0, 5, "@user"]]');
    await eventually(texts("#calculator:not([inert]) .label")).toEqual(["user"]);
  });

  test("a share link gives the same numbers in a new page, and a bad one keeps the editor's text", async () => {
    const first = await opened(["*", ["import", "./k.json"], ["math/sin", ["dist/normal", "@payload", 1]]], {
      inputs: ['{"payload": 1}'],
      imports: [{ name: "k.json", text: "1e4" }],
    });
    await eventually(first.figures).toHaveLength(3);
    const before = await first.figures();
    await first.page.getByRole("button", { name: "Settings" }).click();
    await first.page.getByLabel("Seed").fill("tulip");
    await eventually(first.texts("#status")).toEqual([expect.stringContaining("seed tulip")]);
    expect(await first.figures()).not.toEqual(before);
    await first.page.getByRole("button", { name: "Share" }).click();
    const link = await first.page.locator("#link:visible").inputValue();

    const { page, figures, texts, lines } = await visit(link);
    await eventually(figures).toEqual(await first.figures());
    const script = await lines("scripts")();
    for (const [hash, message] of [
      [new URL(link).hash.slice(0, -9), /damaged/],
      [`#v1=${"A".repeat(1e6)}`, /too large/],
    ]) {
      await page.evaluate((hash) => (location.hash = hash), hash);
      await eventually(texts("#message:visible span")).toEqual([expect.stringMatching(message)]);
      expect(await lines("scripts")()).toBe(script);
    }
    await eventually(() => page.url()).toBe(link);
  });

  test("every example runs at phone width, and Back returns to what was there", async () => {
    const { page, texts, replace, result } = await opened("0", {}, PHONE);
    await replace("scripts", "42");
    const gallery = JSON.parse(readFileSync(example("gallery.json"), "utf8"));
    for (const { title, script } of gallery) {
      const url = page.url();
      await page.getByLabel("Examples").selectOption({ label: title });
      await eventually(() => page.url()).not.toBe(url);
      await eventually(texts("#scripts [aria-selected=true]")).toEqual([script.split("/").at(-1)]);
      await eventually(texts("#status")).toEqual([expect.stringMatching(/^Ran/)]);
      await eventually(() => page.locator(".frame:empty").count()).toBe(0);
      expect(await texts("#problems *")(), title).toEqual([]);
      expect((await page.locator(".inference svg").count()) > 0, title).toBe(
        /test|Regression|Hierarchical/.test(title),
      );
      expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), title).toBe(true);
    }
    await page.evaluate(`history.go(-${gallery.length})`);
    await eventually(result).toEqual(["42"]);
  });

  test("a static site works from disk, and its worker may connect to nothing", async () => {
    sexpc(["playground", write(["*", 6, 7]), "--build", join(folder, "site")]);
    const { page, result } = await visit(pathToFileURL(join(folder, "site/index.html")).href);
    await eventually(result).toEqual(["42"]);
    const refused = (url) =>
      new Promise((resolve) => {
        globalThis.addEventListener("securitypolicyviolation", ({ effectiveDirective }) => resolve(effectiveDirective));
        fetch(url, { mode: "no-cors" }).then(
          () => resolve("connected"),
          () => {},
        );
      });
    expect(await page.workers()[0].evaluate(refused, server.url)).toBe("connect-src");
  });

  test.each([
    ["the playground", () => opened(MARKUP.script)],
    [
      "a report",
      () => (
        sexpc(["estimate", write(MARKUP.script), "--html", join(folder, "markup.html")]),
        visit(pathToFileURL(join(folder, "markup.html")).href)
      ),
    ],
  ])("in %s, a script's text stays text", async (_, open) => {
    const { page, texts, result } = await open();
    await eventually(result).toEqual([expect.stringContaining(JSON.stringify(MARKUP.text))]);
    expect(await page.locator(":is(#output, .report) :is(img, script)").count()).toBe(0);
    for (const place of [".title", ".name", ".sheet .doc", ".key", "th", "td", ".path", "svg text"])
      await eventually(texts(place)).toContainEqual(expect.stringContaining(MARKUP.text));
    expect(await texts(".note h1")()).toEqual([MARKUP.text.replace("&amp;", "&")]);
    expect(await page.textContent(".note")).toContain("&notit; ©");
    const links = await page.locator(".note a").evaluateAll((all) => all.map(({ href }) => href));
    expect(links).toEqual(["https://example.invalid/e.png", "https://example.invalid/?a&lt;"]);
  });

  test("a report opens from disk with scripts off, in source order, and fits a phone", async () => {
    const file = join(folder, "report.html");
    sexpc([
      "estimate",
      example("notebook/heat-pump.sexp.json"),
      example("notebook/house.json"),
      "--seed",
      "1",
      "--html",
      file,
    ]);
    const { page, responses, texts } = await visit(pathToFileURL(file).href, { javaScriptEnabled: false, ...PHONE });
    expect(await page.title()).toBe("Does a heat pump pay?");
    expect((await texts("h1, h2, .title")()).slice(5, 10)).toEqual([
      "Heat for each unit of power",
      "Extra outlay",
      "Running costs",
      "A year's bill",
      "Money ahead, by year",
    ]);
    const boxes = await Promise.all((await page.locator("svg:visible").all()).map((svg) => svg.boundingBox()));
    expect(boxes).toHaveLength(7);
    for (const { x, width } of boxes) expect([width > 280, x + width <= 360]).toEqual([true, true]);
    expect(responses).toHaveLength(1);
  });
});
