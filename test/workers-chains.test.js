import { pathToFileURL } from "node:url";
import { compile } from "sexpc";
import { createPool } from "sexpc/workers";
import { afterAll, describe, expect, test } from "vitest";
import { packed, unpacked } from "../dist/src/workers/worker/packing.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

const { write } = scratchFolder();
const pool = createPool({ size: 3 });
afterAll(() => pool.close());
let modules = 0;

/** A module whose `body` may call `infer(chains, resultsOf)`, which gives the results of all the chains. */
function chaining(body) {
  const from = (path) => JSON.stringify(`${pathToFileURL(ROOT).href.replace(/\/$/, "")}/dist/runtime/${path}.js`);
  const code = `
    import { threadId } from "node:worker_threads";
    import { ScriptError } from ${from("errors")};
    import { uncertain } from ${from("estimates/constructors")};
    import { drawOne } from ${from("estimates/draws")};
    import { askMean } from ${from("estimates/questions")};
    import { openWorld } from ${from("estimates/world")};
    import { beginInference } from ${from("inference/execution")};
    import { chainedPosterior } from ${from("inference/posterior")};
    import { normalLaw } from ${from("laws/normal")};
    export const create = (host) => (context) => {
      const world = openWorld(host);
      const normal = (mean) => uncertain(world, normalLaw, [mean, 1], "");
      const infer = (chains, resultsOf, nested = false) => {
        const inference = { ...beginInference("infer/mh", world, null, "/1"), nested };
        const run = (chain) => ({ results: resultsOf(chain), acceptRate: 1 });
        return chainedPosterior(inference, chains, 1, run)[Symbol.species].results;
      };
      ${body}
    };`;
  return write(code, `module-${modules++}.mjs`);
}

const run = (module, workers, options, context = {}) => pool.run(module, [context], { seed: 1, workers, ...options });

describe("chains", () => {
  test("run once each, on all the workers, unless they are nested", async () => {
    const module = chaining("return [false, true].map((nested) => infer(6, () => [threadId], nested));");
    expect((await run(module, 3)).map((threads) => new Set(threads).size)).toEqual([3, 1]);
  });

  test.each([2, 5])(
    "give the same on any number of workers, when %d of them make and sample distributions",
    async (chains) => {
      const module = chaining(`
      const outer = normal(normal(0));
      const asked = () => [drawOne(world, outer, ""), drawOne(world, outer, ""), askMean(world, normal(normal(0)), "")];
      return [asked(), infer(${chains}, asked), asked(), infer(2, () => [threadId]).map((id) => id === threadId)];`);
      const [alone, shared] = [await run(module, 1), await run(module, 3)];
      expect(shared.slice(0, 3)).toEqual(alone.slice(0, 3));
      expect(new Set(alone.slice(0, 3).flat()).size).toBe(3 * chains + 6);
      expect(shared[3]).toEqual([true, false]);
    },
  );

  test("are not shared out if they may change a network", async () => {
    const model = ["do", ["train/step", "@net", [1], [1], {}], ["prob/gaussian", 0, 1]];
    const script = [
      "let",
      { net: ["nn/linear", 1, 1] },
      ["do", ["infer/mh", model, { chains: 2, samples: 20 }], "@net"],
    ];
    const module = write(compile(JSON.stringify(script)).code, "training.mjs");
    expect(await run(module, 2)).toEqual(await run(module, 1));
  });

  test("may give more than the shared memory holds at once", async () => {
    const results = "Array.from({ length: 100000 }, (_, i) => [chain, i])";
    const module = chaining(`return infer(2, (chain) => ${results}).every(([a, b], i) => a * 100000 + b === i);`);
    expect(await run(module, 2)).toBe(true);
  });

  test.each([0, 1, 2])("fail as the first that does, chain %d", async (first) => {
    const fail = `if (chain >= ${first}) throw new ScriptError("RAISED", "chain " + chain, "/1/2");`;
    const module = chaining(`return infer(3, (chain) => { ${fail} return [1]; });`);
    await expect(run(module, 3)).rejects.toMatchObject({ code: "RAISED", message: `chain ${first}`, pointer: "/1/2" });
  });

  test("have their effects once and in order, and their writes", async () => {
    const seen = [];
    const effects = { emit: (chain) => seen.push(chain) };
    await run(chaining("infer(3, (chain) => [chain > 0 && host.effects.emit(chain)]);"), 3, { effects });
    const context = { entity: { total: 0 } };
    await run(chaining("infer(3, (chain) => [(context.entity.total += chain)]);"), 3, {}, context);
    expect([seen, context.entity.total]).toEqual([[1, 2], 3]);
  });

  test("report their progress", async () => {
    const reports = [];
    await run(chaining("infer(4, () => [1]);"), 2, { onProgress: (progress) => reports.push(progress) });
    expect(reports.at(-1)).toEqual({ pass: 1, done: 4, total: 4 });
  });
});

test("packing keeps any data", () => {
  const data = [
    [null, true, false, undefined, NaN, -Infinity, -0, 2n ** 70n, "", "\ud800é", "\ud800é", [], {}],
    [{ a: { b: 1 }, c: { d: "a" } }, { a: { b: 2 }, c: [{}] }, { c: 1, a: 2 }, JSON.parse('{"__proto__": [1]}')],
  ];
  const copy = unpacked(packed(data));
  expect(copy).toEqual(data);
  expect(copy[1].map(Object.keys)).toEqual(data[1].map(Object.keys));
});
