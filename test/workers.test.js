import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { compile, load, ScriptError } from "sexpc";
import { createPool, runInWorker, serve, WorkerError } from "sexpc/workers";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { node } from "./support/cli.js";
import { samplingModule } from "./support/sampling-module.js";
import { scratchFolder } from "./support/scratch.js";

const inside = scratchFolder();
const outside = scratchFolder(tmpdir());
const pool = createPool({ size: 3 });
afterAll(() => pool.close());

function ownPool(options) {
  const own = createPool({ size: 1, ...options });
  onTestFinished(() => own.close());
  return own;
}

const computo = (script, options) => compile(JSON.stringify(script), { dialect: "computo", ...options });
const almadar = (script) => compile(JSON.stringify(script), { dialect: "almadar" });
const written = (body) => ({ code: `export const create = (host) => (input) => { ${body} };` });
const failure = (promise) => promise.then(expect.unreachable, (error) => error);
const workerError = (code, more) => ({ name: "WorkerError", code, ...more });

const DOUBLE = ["*", ["$input"], 2];
const ECHO = written("return input;");
const STUCK = written("host.effects.emit?.(); for (;;);");

describe("a module", () => {
  test.each([
    ["esm", "mjs", true],
    ["cjs", "cjs", true],
    ["esm", "mjs", false],
    ["cjs", "cjs", false],
  ])("of format %s, as .%s, standalone %s, runs from its text, path and URL", async (format, extension, standalone) => {
    const compiled = computo(DOUBLE, { format, standalone });
    const path = (standalone ? outside : inside).write(compiled.code, `double #1.${extension}`);
    for (const module of [compiled, path, relative(".", path), pathToFileURL(path), pathToFileURL(path).href])
      expect(await pool.run(module, [21])).toBe(42);
  });

  test("runs from any folder, and an idle pool lets the process end", () => {
    const main = `import { createPool } from ${JSON.stringify(new URL("../dist/src/workers/node/index.js", import.meta.url))};
      const module = ${JSON.stringify({ code: computo(["display", DOUBLE]).code })};
      console.log(await createPool({ size: 2 }).run(module, [21], { workers: 2, timeout: 1e6 }));`;
    const outcome = node(["--input-type=module", "-e", main], { cwd: outside.folder, timeout: 60_000 });
    expect(outcome).toEqual({ status: 0, stdout: "42\n", stderr: "42\n" });
  });

  test("that cannot be loaded is an error, until it is there", async () => {
    const own = ownPool();
    const late = join(outside.folder, "late.mjs");
    for (const module of [{ code: "export default 1;" }, { code: "export {" }, null, late])
      expect(await failure(own.run(module))).toMatchObject(workerError("LOAD_FAILED"));
    outside.write(ECHO.code, "late.mjs");
    expect(await own.run(late, [1])).toBe(1);
  });

  test("may be served by a worker of one's own, which is replaced once it holds many", async () => {
    inside.write(computo(DOUBLE).code, "served.mjs");
    const main = `import { serve } from "sexpc/workers"; serve(await import("./served.mjs"));`;
    const spawn = vi.fn(() => new Worker(inside.write(main, "serving.mjs")));
    const own = ownPool({ spawn });
    expect(await own.run(null, [21])).toBe(42);
    for (let i = 0; i < 250; i++) expect(await own.run(written(`return ${i};`))).toBe(i);
    expect(spawn).toHaveBeenCalledTimes(2);
  });
});

describe("values", () => {
  test("BigInt, undefined, NaN, -0 and __proto__ pass both ways, and inputs are taken as they were at the call", async () => {
    const input = { ...JSON.parse('{"__proto__": {"a": 1}}'), list: [2n ** 70n, undefined, NaN, -0], samples: 1 };
    const running = runInWorker(ECHO, [input]);
    input.samples = 2;
    expect(Object.entries(await running)).toStrictEqual(Object.entries({ ...input, samples: 1 }));
  });

  test("a function is an error that says where it is", async () => {
    const notData = (pointer, what) => workerError("NOT_DATA", { pointer, message: expect.stringContaining(what) });
    expect(await failure(pool.run(ECHO, [1, { "a/b": [() => 1] }]))).toMatchObject(notData("/1/a~1b/0", "inputs"));
    const result = await failure(pool.run(written("return { a: [1, { f() {} }] };")));
    expect(result).toMatchObject(notData("/a/1/f", 'function at "/a/1/f" in the result'));
    expect(result).toBeInstanceOf(WorkerError);
    const effects = { "render-ui": vi.fn(), call: () => ({ f() {} }) };
    const rendering = almadar(["render-ui", "main", { item: ["fn", "x", 1] }]);
    expect(await failure(pool.run(rendering, [], { effects }))).toMatchObject(notData("/1/item", "render-ui"));
    expect(await failure(pool.run(almadar(["call", "x"]), [], { effects }))).toMatchObject(notData("/f", "call"));
  });

  test.each([5000, 50_000])("a result nested %i deep arrives, or is an error", async (depth) => {
    const deep = written("let list = []; while (input--) list = [list]; return list;");
    const outcome = await pool.run(deep, [depth]).then(Array.isArray, ({ code }) => code);
    expect([true, "NOT_DATA"]).toContain(outcome);
  });

  test("a ScriptError keeps its fields, and another error its name", async () => {
    const resolve = () => ({ filename: "lib.json", source: '["lambda", ["x"], ["/", 1, ["$", "/x"]]]' });
    const script = ["invoke", ["import", "./lib.json"], ["$input"]];
    const direct = await failure((async () => load(JSON.stringify(script), { resolve })(0))());
    const error = await failure(pool.run(computo(script, { resolve }), [0]));
    expect(error).toBeInstanceOf(ScriptError);
    expect({ ...error, message: error.message }).toEqual({ ...direct, message: direct.message, file: "lib.json" });
    expect(await failure(pool.run(written("null.a;")))).toMatchObject({ name: "TypeError" });
  });

  test("wrong arguments are TypeErrors", async () => {
    for (const options of [null, { size: 0 }, { size: 1.5 }, { spawn: "worker.js" }, { workers: 2 }])
      expect(() => createPool(options)).toThrow(TypeError);
    const wrong = {
      seed: NaN,
      samples: 0,
      effects: 1,
      timeout: -1,
      signal: {},
      workers: "2",
      onProgress: 1,
      random() {},
    };
    for (const [name, value] of Object.entries(wrong))
      await expect(pool.run(ECHO, [], { [name]: value })).rejects.toThrow(TypeError);
    for (const args of [[], [() => 1], [ECHO, { a: 1 }]]) await expect(runInWorker(...args)).rejects.toThrow(TypeError);
    expect(() => serve(() => 1)).toThrow(/create/);
    expect(() => serve()).toThrow(/in a worker/);
  });
});

describe("effects", () => {
  test("handlers are called in order, see the writes so far, and answer a call", async () => {
    const context = { entity: { kept: {}, n: 1 } };
    const { entity } = context;
    const { kept } = entity;
    class Effects {
      log = [];
      emit(...args) {
        this.log.push([...args, entity.n]);
      }
      async call(name, n) {
        this.emit(name);
        return n * 2;
      }
    }
    const effects = new Effects();
    const script = almadar([
      "do",
      ["emit", "A", { a: 1 }],
      ["increment", "@entity.n"],
      ["set", "@entity.deep.n", ["call", "double", 21]],
      ["async/delay", 1],
      ["emit", "B"],
      ["increment", "@entity.n"],
      "done",
    ]);
    expect(await pool.run(script, [context], { effects, workers: 2 })).toBe("done");
    expect(effects.log).toEqual([
      ["A", { a: 1 }, 1],
      ["double", 2],
      ["B", 2],
    ]);
    expect(entity).toEqual({ kept: {}, n: 3, deep: { n: 42 } });
    expect(entity.kept).toBe(kept);
  });

  test("writes outlast a failure, make an entity if there is none, and fail on a frozen one", async () => {
    const script = almadar(["do", ["set", "@entity.a", 1], ["error", "no"]]);
    const context = {};
    expect(await failure(pool.run(script, [context]))).toMatchObject({ code: "RAISED" });
    expect(context).toEqual({ entity: { a: 1 } });
    expect(await failure(pool.run(script, [{ entity: Object.freeze({}) }]))).toMatchObject({ code: "READ_ONLY" });
  });

  test.each(["emit", "call"])("a failing or missing %s handler fails as it does without a worker", async (name) => {
    const cause = new Error("refused");
    const effects = { [name]: vi.fn().mockThrow(cause), notify: vi.fn() };
    const script = almadar(["do", [name, "X"], ["notify", "too late"]]);
    const error = await failure(pool.run(script, [], { effects }));
    expect(error).toMatchObject({ name: "ScriptError", code: "EFFECT_FAILED", pointer: "/1" });
    expect([error.message, error.cause === cause]).toEqual([`The "${name}" handler failed: refused`, true]);
    expect(effects.notify).not.toHaveBeenCalled();
    expect(await pool.run(almadar(["try", [name, "X"], "caught"]), [], { effects })).toBe("caught");
    expect(await failure(pool.run(script))).toMatchObject({ code: "NO_HANDLER", pointer: "/1" });
  });

  test("timers end with the run, and one that fails before that fails the run", async () => {
    const own = ownPool();
    const effects = { emit: vi.fn() };
    await own.run(almadar(["async/interval", 1, ["emit", "TICK"]]), [], { effects });
    await own.run(almadar(["async/delay", 30]), [], { effects });
    expect(effects.emit).not.toHaveBeenCalled();
    const failing = almadar(["do", ["async/interval", 1, ["error", "no"]], ["async/delay", 1e6]]);
    expect(await failure(own.run(failing))).toMatchObject({ code: "RAISED" });
  });
});

describe("a pool", () => {
  test("ends a run that is out of time, and does not count the time in the queue", async () => {
    const own = ownPool();
    const [stuck, next] = [own.run(STUCK, [], { timeout: 600 }), own.run(ECHO, [1], { timeout: 500 })];
    expect(await failure(stuck)).toMatchObject(workerError("TIMED_OUT"));
    expect(await next).toBe(1);
  });

  test("gives up on a worker that never serves, if there is a timeout", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const own = ownPool({ spawn: () => new Worker("setInterval(() => {}, 1000)", { eval: true }) });
    const waiting = failure(own.run(ECHO, [], { timeout: 1 }));
    await vi.runAllTimersAsync();
    expect(await waiting).toMatchObject(workerError("TIMED_OUT"));
  });

  test("cancels a run that is running, queued or not yet made", async () => {
    const own = ownPool();
    const controller = new AbortController();
    const options = { signal: controller.signal, effects: { emit: () => controller.abort("enough") } };
    const runs = [own.run(STUCK, [], options), own.run(STUCK, [], options)].map(failure);
    expect(await own.run(ECHO, [1])).toBe(1);
    for (const run of [...runs, failure(own.run(STUCK, [], options))])
      expect(await run).toMatchObject(workerError("CANCELLED", { cause: "enough" }));
  });

  test.each([
    ["exits", "process.exit(3);", "code 3"],
    ["crashes", "setTimeout(() => { throw new Error('crash'); }); return new Promise(() => {});", "crash"],
    ["runs out of memory", "for (const all = []; ; ) all.push(new Array(1000).fill({}));", "memory"],
  ])("goes on after a worker %s", async (_, body, reason) => {
    const main = inside.write('import { serve } from "sexpc/workers"; serve();', "small.mjs");
    const own = ownPool({ spawn: () => new Worker(main, { resourceLimits: { maxOldGenerationSizeMb: 16 } }) });
    const [dying, next] = [failure(own.run(written(body))), own.run(ECHO, [1])];
    expect(await dying).toMatchObject(workerError("WORKER_DIED", { message: expect.stringContaining(reason) }));
    expect(await next).toBe(1);
  });

  test("fails each run whose worker cannot start", async () => {
    for (const spawn of [
      () => new Worker(join(outside.folder, "absent.js")),
      () => new Worker("relative"),
      () => ({}),
    ]) {
      const own = ownPool({ spawn });
      for (const error of await Promise.all([own.run(ECHO), own.run(ECHO)].map(failure)))
        expect(error).toMatchObject(workerError("WORKER_DIED"));
    }
  });

  test("when closed, fails the runs that it has, and later ones", async () => {
    const own = ownPool();
    const runs = [own.run(STUCK, [], { effects: { emit: () => own.close() } }), own.run(ECHO)].map(failure);
    for (const error of [...(await Promise.all(runs)), await failure(own.run(ECHO))])
      expect(error).toMatchObject(workerError("POOL_CLOSED"));
  });
});

describe("samples", () => {
  const alone = (module, options, inputs = []) => pool.run(module, inputs, { seed: 1, ...options });
  const shared = (module, options, inputs) => alone(module, { workers: 3, ...options }, inputs);

  test("arrive at any depth, moved and not enumerable, unless they are not wanted", async () => {
    const module = samplingModule(`
      const [twice, list] = [distribution((i) => i), distribution((i) => -i, [{ value: "a", probability: 1 }])];
      const left = globalThis.last?.samples.length;
      globalThis.last = twice;
      return { left, twice, deep: [{ twice, list }] };`);
    const own = ownPool();
    const result = await own.run(module, [], { samples: 2 });
    expect(JSON.stringify(result.deep)).toBe('[{"twice":{"mean":0},"list":[{"value":"a","probability":1}]}]');
    const { twice, list } = result.deep[0];
    expect([result.twice.samples, twice.samples, list.samples]).toEqual(
      [
        [0, 1],
        [0, 1],
        [-0, -1],
      ].map((samples) => Float64Array.from(samples)),
    );
    const bare = await own.run(module, [], { keepSamples: false });
    expect([bare.left, "samples" in bare.twice]).toEqual([0, false]);
  });

  test.each([1, 1025, 10_000, 270_001])("are the same for any number of workers, with %i of them", async (samples) => {
    const module = samplingModule(`
      const [a, b] = sample(noise, 2);
      sample(noise, 0);
      const mean = sum(b) / length;
      return [{ mean }, distribution((i) => a[length - 1 - i] + mean)];`);
    const bytes = ([{ mean }, { samples }]) => mean + Buffer.from(samples.buffer).toString("base64");
    const results = await Promise.all([1, 2, 3, 50].map((workers) => alone(module, { samples, workers })));
    expect(new Set(results.map(bytes)).size).toBe(1);
  });

  test("are split, also with no seed, with effects, and in a script that reads the clock", async () => {
    const module = samplingModule(`
      const now = Date.now();
      host.effects.emit(input);
      const [a] = sample((i) => now + noise(i));
      return { filled, right: a.every((value, i) => value === now + noise(i)) };`);
    const effects = { emit: vi.fn() };
    const result = await shared(module, { seed: undefined, samples: 9 * 1024, effects }, [{}]);
    expect([result, effects.emit.mock.calls]).toEqual([{ filled: 3, right: true }, [[{}]]]);
  });

  test("fail as the first failing block does, and are split again after a try", async () => {
    const failing = "sample((i) => { if (input.includes(i)) throw scriptError('at ' + i); return 0; })";
    for (const places of [[5, 9000], [4095, 4096], [5000, 9999], [9999]]) {
      const error = await failure(shared(samplingModule(failing), {}, [places]));
      expect(error).toMatchObject({ name: "ScriptError", message: `at ${places[0]}` });
    }
    const trying = samplingModule(`try { ${failing}; } catch (error) {
      filled = 0; sample((i) => error.message.length); return [error.message, filled]; }`);
    expect(await shared(trying, {}, [[5000, 9999]])).toEqual(["at 5000", 4]);
  });

  // Only the leader's handlers throw.
  const LEADS = "let leads = false; try { host.effects.emit(); } catch { leads = true; }";

  test.each([
    ["a handler throws for the leader alone", `${LEADS} return sum(sample((i) => +leads)[0]);`],
    ["the others never end", `${LEADS} while (!leads); return sum(sample(() => 1)[0]);`],
    ["each draws a number of its own", "const x = Math.random(); return sample(() => x)[0].every((y) => y === x);"],
    ["the script waits", "return Promise.resolve(host.effects.call()).then((x) => sum(sample(() => x)[0]));"],
    [
      "a block needs samples itself",
      "let b; return sum(sample((i) => (i < 9000 ? 0 : (b ??= sample(noise)[0])[i]))[0]);",
    ],
    ["a block has an effect", "return sum(sample((i) => (i % 3000 === 2999 && host.effects.notify(i), i))[0]);"],
  ])("are right if %s", async (_, body) => {
    const outcomes = [];
    for (const run of [alone, shared]) {
      const effects = { emit: vi.fn().mockThrow(new Error()), call: () => 2, notify: vi.fn() };
      outcomes.push([await run(samplingModule(body), { effects }), effects.notify.mock.calls]);
    }
    expect(outcomes[1]).toEqual(outcomes[0]);
  });

  describe("with a first worker that is unlike the others", () => {
    const main = 'import { serve } from "sexpc/workers"; globalThis.odd = process.argv[2] === "1"; serve();';
    function unevenPool() {
      let count = 0;
      const file = inside.write(main, "uneven.mjs");
      return ownPool({ size: 2, spawn: () => new Worker(file, { argv: [++count] }) });
    }

    test("are right if the others end early, make other passes, or fail", async () => {
      const own = unevenPool();
      for (const start of ["if (!odd) return;", "if (!odd) sample(noise, 2);", "if (!odd) sample(noise);", ""]) {
        const module = samplingModule(`${start} return sum(sample(() => (odd ? 1 : null.a))[0]);`);
        expect(await own.run(module, [], { workers: 2 })).toBe(10_000);
      }
    });

    test("are right if the others never come", async () => {
      const module = samplingModule("while (!odd); return sum(sample(() => 1)[0]);");
      expect(await unevenPool().run(module, [], { workers: 2 })).toBe(10_000);
    });

    test("the run fails if another dies, and the pool goes on", async () => {
      const own = unevenPool();
      const dying = samplingModule("sample(() => (odd ? 1 : process.exit()));");
      expect(await failure(own.run(dying, [], { workers: 2 }))).toMatchObject(workerError("WORKER_DIED"));
      expect(await own.run(samplingModule("sample(noise); return filled;"), [], { workers: 2 })).toBe(5);
    });
  });

  test.each([1, 3])("show progress that rises to the total, with %i workers", async (workers) => {
    const slow = "(i) => { if (i % 1024 === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15); }";
    const reports = [];
    await alone(samplingModule(`sample(${slow}); sample(${slow});`), { workers, onProgress: (p) => reports.push(p) });
    const positions = reports.map(({ pass, done, total }) => pass * total + done);
    expect(positions).toEqual([...new Set(positions)].sort((a, b) => a - b));
    expect([reports[0].pass, reports.at(-1)]).toEqual([1, { pass: 2, done: 10_000, total: 10_000 }]);
  });

  test("a shared run can be cancelled from its progress", async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const error = await failure(shared(samplingModule("for (;;) sample(noise);"), options));
    expect(error).toMatchObject(workerError("CANCELLED"));
    expect(await shared(ECHO, {}, [1])).toBe(1);
  });
});
