import { createServer } from "node:http";
import { compile, load } from "sexpc";
import { describe, expect, onTestFinished, test } from "vitest";
import { blockedProduct } from "../dist/runtime/tensors/blocked.js";
import { simdProduct } from "../dist/runtime/tensors/simd.js";
import { CHROMIUM, launchChromium } from "./support/chromium.js";
import { node } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";
import { expectNear, tensorSource } from "./support/tensors.js";

const { write } = scratchFolder();
const { nested, below } = tensorSource(9);

function factorsOf(m, n, k, aTransposed, bTransposed) {
  const [a, b] = [m * k, k * n].map((size) => Float32Array.from(nested([size])));
  const [[aRow, aStep], [bStep, bColumn]] = [aTransposed ? [1, m] : [k, 1], bTransposed ? [1, k] : [n, 1]];
  return { a, aRow, aStep, b, bStep, bColumn, m, n, k };
}

function byDefinition({ a, aRow, aStep, b, bStep, bColumn, m, n, k }) {
  return Array.from({ length: m * n }, (_, at) => {
    let sum = 0;
    for (let p = 0; p < k; p++) sum += a[Math.floor(at / n) * aRow + p * aStep] * b[p * bStep + (at % n) * bColumn];
    return sum;
  });
}

describe.each(Object.entries({ simdProduct, blockedProduct }))("%s", (_, kernel) => {
  function expectProduct(factors) {
    const { m, n, k, aStep, bStep } = factors;
    const out = new Float32Array(m * n);
    expect(kernel(out, factors)).not.toBe(false);
    expectNear([...out], byDefinition(factors), 1e-4, JSON.stringify({ m, n, k, aStep, bStep }));
  }

  test("is right at every edge of a tile, with either factor transposed", () => {
    for (let m = 1; m <= 9; m++) {
      for (let n = 1; n <= 17; n++) {
        for (const layout of [0, 1, 2, 3]) expectProduct(factorsOf(m, n, 1 + below(12), layout & 1, layout & 2));
      }
    }
  });

  test("is right for long sums, and for factors too large for the memory that is kept", () => {
    for (const [m, n] of [
      [1, 5],
      [5, 1],
      [6, 19],
    ])
      for (const layout of [0, 3, 2]) expectProduct(factorsOf(m, n, 2051, layout & 1, layout & 2));
    const k = 2 ** 21 + 5;
    const out = new Float32Array(1);
    const [a, b] = [0.1, 1].map((x) => new Float32Array(k).fill(x));
    kernel(out, { a, aRow: k, aStep: 1, b, bStep: 1, bColumn: 1, m: 1, n: 1, k });
    expectNear(out[0], 0.1 * k, 1e-5);
  });

  test("keeps a NaN to its own row and column, and out of the next product", () => {
    const factors = factorsOf(7, 11, 6, false, true);
    factors.a[6 * 6] = factors.b[10 * 6] = NaN;
    const out = new Float32Array(77);
    kernel(out, factors);
    expect([...out].map(Number.isNaN)).toEqual(byDefinition(factors).map(Number.isNaN));
    expectProduct(factorsOf(3, 10, 5, false, true));
  });
});

const script = JSON.stringify([
  "let",
  { net: ["nn/sequential", ["nn/linear", 20, 30], ["nn/tanh"], ["nn/linear", 30, 3]], x: ["tensor/randn", [40, 20]] },
  [
    "do",
    ["train/step", "@net", "@x", ["tensor/randn", [40, 3]], { optimizer: "sgd", lr: 0.1 }],
    ["nn/forward", "@net", "@x"],
  ],
]);
const options = { dialect: "almadar", seed: 2 };
const { code } = compile(script, { ...options, standalone: true });
const withKernel = load(script, options)();

function expectFallback(result) {
  expectNear(result, withKernel, 1e-5);
  expect(result).not.toEqual(withKernel);
}

test("an engine without WebAssembly gives the same, to rounding", () => {
  const file = write(`${code}\nconsole.log(JSON.stringify(create({ seed: 2 })()));`, "main.mjs");
  expectFallback(JSON.parse(node(["--jitless", file]).stdout));
});

test.skipIf(!CHROMIUM)("so does a page whose policy forbids it, and one that allows it uses the kernel", async () => {
  const server = createServer(({ url }, response) => {
    const policy = `script-src 'self'${url === "/allowed" ? " 'wasm-unsafe-eval'" : ""}`;
    const isScript = url === "/main.js";
    response.writeHead(200, {
      "Content-Type": isScript ? "text/javascript" : "text/html",
      "Content-Security-Policy": policy,
    });
    response.end(
      isScript
        ? `${code}\ndocument.body.textContent = JSON.stringify(create({ seed: 2 })());`
        : '<body><script type="module" src="/main.js"></script>',
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await launchChromium();
  onTestFinished(() => browser.close().then(() => server.close()));
  const page = await browser.newPage();
  const resultAt = async (path) => {
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    return JSON.parse(await page.textContent("body"));
  };
  const [forbidden, allowed] = [await resultAt("/forbidden"), await resultAt("/allowed")];
  expectFallback(forbidden);
  expectNear(allowed, withKernel, 1e-5);
  expect(allowed).not.toEqual(forbidden);
});
