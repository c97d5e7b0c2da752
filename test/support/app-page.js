// A generated app's page in Chromium, as its user works it.
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { CHROMIUM, launchChromium } from "./chromium.js";

// The pages share a context for the sake of its cache.
let browser, context;
beforeAll(async () => {
  browser = CHROMIUM && (await launchChromium());
  context = await browser?.newContext({ locale: "en-US", timezoneId: "America/New_York", reducedMotion: "reduce" });
});
afterAll(() => browser?.close());

export const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });

/** The test fails if the page throws, or logs an error other than a failed request, unless that matches `expected`. */
export async function visit(url, expected = /^$/) {
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(errors.filter((text) => !text.startsWith("Failed to load resource") && !expected.test(text))).toEqual([]);
  });
  await page.goto(url);

  const dialog = page.getByRole("dialog");
  const field = (label) => dialog.getByLabel(label, { exact: true });
  const click = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
  const app = {
    page,
    dialog,
    field,
    click,
    async fill(entries) {
      for (const [label, entry] of Object.entries(entries)) {
        if (typeof entry === "boolean") await field(label).setChecked(entry);
        else await (Array.isArray(entry) ? field(label).selectOption(entry) : field(label).fill(entry));
      }
    },
    /** Opens a dialog by one button, fills it in, and closes it by another. */
    async complete(opener, entries, closer) {
      await click(opener);
      await app.fill(entries);
      await click(closer, dialog);
      await dialog.waitFor({ state: "detached" });
    },
    rows: () =>
      page
        .locator("tbody tr")
        .evaluateAll((rows) =>
          rows.map((row) => [...row.querySelectorAll("[data-label]")].map((cell) => cell.textContent)),
        ),
    titles: async () => (await app.rows()).map(([title]) => title),
    notices: async () => (await page.getByRole("log").allTextContents()).join(),
    focused: () =>
      page
        .locator(":root")
        .evaluate(
          ({ ownerDocument: { activeElement: it } }) =>
            it.ariaLabel ?? (it.name || it.id.replace(/^_.*/, "") || it.textContent),
        ),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** The data of the next form that is sent. */
    sent: () => page.waitForRequest(/events$/).then((request) => request.postDataJSON().payload.data),
  };
  return app;
}
