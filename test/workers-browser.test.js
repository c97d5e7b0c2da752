import { cpSync, existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { compile, load } from "sexpc";
import sexpcVite from "sexpc/vite";
import sexpcWebpack from "sexpc/webpack";
import { build, createServer as createDevServer } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { CHROMIUM, launchChromium } from "./support/chromium.js";
import { projects } from "./support/projects.js";
import { samplingModule } from "./support/sampling-module.js";
import { ROOT } from "./support/scratch.js";

const ISOLATED = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const STRICT = { "Content-Security-Policy": "script-src 'self'" };

const DOUBLE = '["*", ["$input"], 2]';
const standalone = (script, options) => ({ code: compile(script, { standalone: true, ...options }).code });

const app = projects()({
  "package.json": { type: "module" },
  "index.html": '<script type="module" src="./main.js"></script>',
  "main.js": `import * as workers from "sexpc/workers";
    const spawn = () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    const failure = (run) => run.then(() => "no failure", ({ name, code, pointer }) => [name, code, pointer].join(" ").trim());
    globalThis.app = { ...workers, spawn, failure };`,
  "worker.js": 'import { serve } from "sexpc/workers"; import * as model from "./double.sexp.json"; serve(model);',
  "double.sexp.json": DOUBLE,
  "public/double.js": standalone(DOUBLE).code,
  "webpack/index.html": '<script src="./main.js"></script>',
});
const vite = { root: app.root, configFile: false, logLevel: "silent" };
const plugins = { plugins: [sexpcVite()], worker: { plugins: () => [sexpcVite()] } };

describe.skipIf(!CHROMIUM)("sexpc/workers in Chromium", () => {
  let browser;
  beforeAll(async () => {
    for (const part of ["package.json", "dist/runtime", "dist/src/workers"])
      cpSync(join(ROOT, part), app.path(`node_modules/sexpc/${part}`), { recursive: true });
    [browser] = await Promise.all([launchChromium(), build({ ...vite, ...plugins })]);
  });
  afterAll(() => browser?.close());

  /** Gives a function that runs another in the page, with what main.js has set up. */
  async function open(url) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(url);
    return (action, data) => page.evaluate(`(${action})(app, ${JSON.stringify(data)})`);
  }

  async function visit(folder, headers) {
    const server = createServer(({ url }, response) => {
      const file = app.path(join(folder, url === "/" ? "index.html" : url));
      if (!existsSync(file)) return response.writeHead(404).end();
      response.writeHead(200, { ...headers, "Content-Type": file.endsWith(".js") ? "text/javascript" : "text/html" });
      response.end(readFileSync(file));
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    onTestFinished(() => void server.close());
    return open(`http://127.0.0.1:${server.address().port}/`);
  }

  describe.each([
    ["is cross-origin isolated", true],
    ["is not", false],
  ])("on a page that %s", (_, isolated) => {
    const headers = isolated ? ISOLATED : {};

    test("any number of workers gives the same samples, with progress", async () => {
      const inPage = await visit("dist", headers);
      const module = samplingModule("sample(noise); return { filled, d: distribution(noise) };");
      const [alone, shared] = await inPage(async ({ createPool }, module) => {
        const pool = createPool({ size: 2 });
        const run = async (workers) => {
          let progress;
          const { filled, d } = await pool.run(module, [], { seed: 1, workers, onProgress: (p) => (progress = p) });
          return { filled, progress, keys: Object.keys(d), samples: d.samples.join() };
        };
        return Promise.all([run(1), run(2)]);
      }, module);
      expect(alone).toMatchObject({ filled: 10, keys: ["mean"], progress: { pass: 2, done: 10_000 } });
      expect(shared).toEqual({ ...alone, filled: isolated ? 5 : 10 });
    });

    test("a model has the samples there that it has here", async () => {
      const inPage = await visit("dist", headers);
      const model = '["*", ["dist/uniform", 1, 2], ["dist/binomial", 9, 0.5]]';
      const there = await inPage(async ({ runInWorker }, module) => {
        const result = await runInWorker(module, [], { seed: 1, samples: 3000, workers: 2 });
        return [result, [...result.samples]];
      }, standalone(model));
      const here = load(model, { seed: 1, samples: 3000 })();
      expect(there).toEqual([here, [...here.samples]]);
    });

    test("effects reach the page, each failure has its code, and the pool goes on", async () => {
      const inPage = await visit("dist", headers);
      const written = (body) => ({ code: `export const create = () => () => { ${body} };` });
      const modules = {
        effects: standalone('["do", ["emit", "A"], ["set", "@entity.n", ["call", "n"]], ["emit", "B"]]'),
        commonJs: standalone(DOUBLE, { format: "cjs" }),
        failing: [
          { code: compile(DOUBLE).code },
          "absent.js",
          written("return [() => 1];"),
          written("setTimeout(() => null.a); return new Promise(() => {});"),
          standalone(DOUBLE),
        ],
        stuck: written("for (;;);"),
      };
      const log = await inPage(async ({ createPool, failure }, modules) => {
        const [pool, log, context] = [createPool({ size: 1 }), [], {}];
        await pool.run(modules.effects, [context], { effects: { emit: (event) => log.push(event), call: () => 7 } });
        log.push(context.entity.n);
        log.push(await failure(pool.run(modules.effects, [], { effects: { emit: () => null.a, call() {} } })));
        for (const module of modules.failing) log.push(await failure(pool.run(module)));
        log.push(await failure(pool.run(modules.stuck, [], { timeout: 20 })));
        log.push(await failure(pool.run(modules.stuck, [], { signal: AbortSignal.timeout(20) })));
        return [...log, await pool.run("double.js", [1]), await pool.run(modules.commonJs, [2])];
      }, modules);
      expect(log).toEqual([
        "A",
        "B",
        7,
        isolated ? "ScriptError EFFECT_FAILED /1" : "ScriptError EFFECT_FAILED",
        "WorkerError LOAD_FAILED",
        "WorkerError LOAD_FAILED",
        "WorkerError NOT_DATA /0",
        "WorkerError WORKER_DIED",
        "ScriptError WRONG_TYPE",
        "WorkerError TIMED_OUT",
        "WorkerError CANCELLED",
        2,
        4,
      ]);
    });
  });

  const bothWays = ({ createPool, runInWorker, spawn }, module) =>
    Promise.all([createPool({ spawn }).run(null, [1]), runInWorker(module, [2]).catch(({ code }) => code)]);

  test("under script-src 'self', only a worker of one's own starts", async () => {
    expect(await (await visit("dist", STRICT))(bothWays, standalone(DOUBLE))).toEqual([2, "WORKER_DIED"]);
  });

  test("both kinds of worker run in Vite's dev server", async () => {
    // Vite would reload the page on first meeting the script's import.
    const optimizeDeps = { include: ["sexpc/workers", "sexpc/runtime/v1"] };
    const server = await createDevServer({ ...vite, ...plugins, optimizeDeps, server: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    const inPage = await open((await server.listen()).resolvedUrls.local[0]);
    expect(await inPage(bothWays, standalone(DOUBLE))).toEqual([2, 4]);
  });

  test("both kinds of worker run from webpack's bundle", async () => {
    const stats = await promisify(webpack)({
      mode: "production",
      context: app.root,
      entry: "./main.js",
      output: { path: app.path("webpack") },
      optimization: { minimize: false },
      plugins: [sexpcWebpack()],
    });
    expect([...stats.compilation.errors, ...stats.compilation.warnings]).toEqual([]);
    expect(await (await visit("webpack"))(bothWays, standalone(DOUBLE))).toEqual([2, 4]);
  });
});
