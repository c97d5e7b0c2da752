import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launchChromium } from "./support/chromium.js";
import { afterChange, eventually } from "./support/projects.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

if (!CHROMIUM) process.stderr.write("Skipping the browser tests: put chromium on PATH, or its path in CHROMIUM.\n");

const scratch = scratchFolder();
const LOCAL = { host: "127.0.0.1", port: 0 };

/** A copy of the example, which a test may build in and edit. */
function copyOfExample(name) {
  const root = join(scratch.folder, name);
  cpSync(join(ROOT, "examples/checkout"), root, { recursive: true });
  const edit = (file, from, to) => {
    const text = readFileSync(join(ROOT, "examples/checkout", file), "utf8");
    expect(text).toContain(from);
    return () => scratch.write(text.replace(from, to), join(name, file));
  };
  return { config: { root, cacheDir: join(root, ".vite"), configLoader: "native", logLevel: "silent" }, edit };
}

describe.skipIf(!CHROMIUM)("the checkout example in Chromium", () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  async function visit(server) {
    const page = await browser.newPage();
    onTestFinished(() => page.close().then(() => server.close()));
    const errors = [];
    page.on("pageerror", ({ message }) => errors.push(message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(server.resolvedUrls.local[0]);
    // Reading fails while the page reloads.
    const texts = (selector) => () => page.locator(selector).allTextContents().catch(String);
    return { page, errors, texts };
  }

  test("built, it runs under script-src 'self' and gives every reason for a refusal, as text", async () => {
    const { config, edit } = copyOfExample("built");
    edit("rules/accept.sexp.json", '"card"', '"<b>card</b>"')();
    await build(config);
    const { page, errors, texts } = await visit(await preview({ ...config, preview: LOCAL }));
    await eventually(texts("#total, #verdict, li")).toEqual(["€22.90", "We can take this order"]);

    await page.getByLabel("Plum wine").fill("10");
    await page.getByLabel("Your age").fill("17");
    await page.getByLabel("Payment").selectOption("invoice");
    await eventually(texts("#total, #verdict")).toEqual(["€228.00", "We cannot take this order"]);
    expect(await texts("li p")()).toEqual(["18", "10 kg", "€150"].map((words) => expect.stringContaining(words)));
    expect(await texts(".decided p")()).toEqual(["You must be 18 to buy wine."]);
    const [age, , credit] = await texts("li code")();
    expect(age).toBe('line 9: [">=", "@user.age", "@minimumAge"] on 17 and 18');
    expect(credit).toContain("<b>card</b>");
    expect(errors).toEqual([]);

    // The policy is in force: it stops code that is made from text.
    await page.evaluate('setTimeout("document.title = 1")');
    await eventually(() => errors.join()).toContain("Content Security Policy");
    expect(await page.title()).toBe("Checkout");
  });

  test("in the dev server, an edit to a script or to its import reloads, and a fault is shown until it is mended", async () => {
    const { config, edit } = copyOfExample("dev");
    const { texts } = await visit(await (await createServer({ ...config, server: LOCAL })).listen());
    const [total, overlay] = [texts("#total"), texts("vite-error-overlay .file")];
    await eventually(total).toEqual(["€22.90"]);

    await afterChange(edit("rules/totals.sexp.json", "490", "500"), total).toEqual(["€23.00"]);
    await afterChange(edit("rules/basket.sexp.json", "900", "1000"), total).toEqual(["€25.00"]);
    await afterChange(edit("rules/basket.sexp.json", "900", "?"), overlay).toEqual([
      expect.stringContaining("basket.sexp.json:4:"),
    ]);
    await afterChange(edit("rules/basket.sexp.json", "900", "1100"), total).toEqual(["€27.00"]);
    expect(await overlay()).toEqual([]);
  });
});
