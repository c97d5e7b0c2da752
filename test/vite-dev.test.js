import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import sexpc from "sexpc/vite";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { node } from "./support/cli.js";
import { afterChange, eventually, FAULTY, PRICE, projects, SHOP, taxLibrary } from "./support/projects.js";
import { ROOT } from "./support/scratch.js";

const project = projects();
const ORDER = { net: 10, fee: 1 };

async function serve(root, options) {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [sexpc()],
    server: { host: "127.0.0.1", port: 0, ...options },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const get = async (url) => (await fetch(new URL(url, server.resolvedUrls.local[0]))).text();
  const watches = (folder, file) => eventually(() => server.watcher.getWatched()[folder]).toContain(file);
  return { server, get, watches };
}

const importsOf = (code) => [...code.matchAll(/from "(.*?)"/g)].map(([, url]) => url);

test("a browser gets a script as a module whose import it can fetch, and the file when it asks for that", async () => {
  const { get } = await serve(project(SHOP).root);
  const [script] = importsOf(await get("/main.js"));
  const [runtime] = importsOf(await get(script));
  expect(runtime).toMatch(/^\//);
  expect(await get(runtime)).toContain("wrongType");
  expect(await get("/price.sexp.json")).toBe(PRICE);
  expect(await get("/price.sexp.json?import&raw")).toContain(JSON.stringify(PRICE));
});

test("a script outside the allowed folders is served only if the app imports it", async () => {
  const app = project({
    "site/main.js": 'import run from "../shared.sexp.json"; run();',
    "shared.sexp.json": ["str_concat", "for all", ["$input"]],
    "private.sexp.json": ["str_concat", "not for all", ["$input"]],
  });
  const { get } = await serve(app.path("site"), { fs: { allow: [app.path("site")] } });
  expect(await get(importsOf(await get("/main.js"))[0])).toContain("for all");
  for (const ending of ["?import", ".js"])
    expect(await get(`/@fs${app.path("private.sexp.json")}${ending}`)).not.toContain("not for all");
});

test("SSR sees an edit to an import outside the root, also after a fault and without HMR", async () => {
  const app = project({ "site/price.sexp.json": PRICE.replace("./lib", "../lib"), "lib/tax.sexp.json": taxLibrary(2) });
  const { server, watches } = await serve(app.path("site"), { hmr: false });
  const price = () =>
    server.ssrLoadModule("/price.sexp.json").then(
      (module) => module.default(ORDER),
      (error) => error.loc,
    );
  expect(await price()).toBe(21);
  await watches(app.path("lib"), "tax.sexp.json");

  const edit = (text) => () => app.write("lib/tax.sexp.json", text);
  await afterChange(edit(FAULTY), price).toEqual({ file: app.path("lib/tax.sexp.json"), line: 2, column: 2 });
  await afterChange(edit(taxLibrary(3)), price).toBe(31);
});

test("Vitest imports scripts, and maps their failures", () => {
  const app = project({
    ...SHOP,
    "vitest.config.mjs": `import sexpc from "${pathToFileURL(join(ROOT, "dist/src/plugin/vite.js"))}";
      export default { plugins: [sexpc()], test: { globals: true } };`,
    "price.test.js": `import price from "./price.sexp.json";
      test("passes", () => expect(price({ net: 10, fee: 1 })).toBe(21));
      test("fails", () => price({ fee: 1 }));`,
  });
  const vitest = join(dirname(createRequire(import.meta.url).resolve("vitest/package.json")), "vitest.mjs");
  const { stdout, stderr } = node([vitest, "run"], { cwd: app.root, env: { PATH: process.env.PATH, NO_COLOR: "1" } });
  expect(stdout).toContain("1 failed | 1 passed");
  expect(stderr).toContain("lib/tax.sexp.json:4:");
});
