import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { load } from "sexpc";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { workspaceIn } from "../dist/src/share/link.js";
import { optionsOf } from "../dist/src/share/workspace.js";
import { sexpc } from "./support/cli.js";
import { startPlayground } from "./support/playground.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
const HEAT_PUMP = ["heat-pump.sexp.json", "house.json"].map((name) => join(ROOT, "examples/notebook", name));
const startOf = (html) => JSON.parse(/id="start">(.*?)<\/script>/s.exec(html)[1]);

describe("the server", () => {
  const script = write('["+", 1, "</script>$&"]', "served/a.sexp.json");
  let server;
  beforeAll(async () => void (server = await startPlayground(script, write("{}"), "--seed", "x")));
  afterAll(() => server?.stop());

  const ask = (path, options) =>
    new Promise((resolve, reject) => {
      request(server.url, { path, ...options }, async (response) => {
        resolve({ status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() });
      })
        .on("error", reject)
        .end();
    });

  test("is on loopback, and gives the script as it is at each request", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(startOf((await ask("/")).body)).toEqual({
      name: "a.sexp.json",
      script: '["+", 1, "</script>$&"]',
      inputs: ["{}"],
      imports: [],
      seed: "x",
    });
    write("[not even JSON", "served/a.sexp.json");
    expect(startOf((await ask("/?again")).body).script).toBe("[not even JSON");
  });

  test("has only its own files, and only for this machine's names", async () => {
    expect((await ask("/engine.js")).status).toBe(200);
    for (const path of [
      "/../cli.cjs",
      "/%2e%2e/cli.cjs",
      "/..\\cli.cjs",
      "/a.sexp.json",
      "//etc/passwd",
      "/constructor",
      "/%",
    ])
      expect(await ask(path), path).toMatchObject({ status: 404 });
    expect((await ask("/", { method: "POST" })).status).toBe(405);
    expect((await ask("/", { headers: { host: "localhost.example.invalid" } })).status).toBe(403);
  });

  test("says so if its port is taken", () => {
    const { status, stderr } = sexpc(["playground", "--port", new URL(server.url).port], { timeout: 60_000 });
    expect([status, stderr]).toEqual([1, expect.stringContaining("another program has it")]);
  });
});

describe("--build", () => {
  test("writes a site, again over its own, but not over another's", () => {
    const site = join(folder, "site");
    expect(sexpc(["playground", "--build", site]).status).toBe(0);
    expect(sexpc(["playground", ...HEAT_PUMP, "--build", site]).status).toBe(0);
    expect(readdirSync(site)).toEqual(readdirSync(join(ROOT, "dist/playground")));
    expect(startOf(readFileSync(join(site, "index.html"), "utf8")).name).toBe("heat-pump.sexp.json");
    write("mine", "taken/index.html");
    expect(sexpc(["playground", "--build", join(folder, "taken")])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("would be replaced"),
    });
    expect(readdirSync(join(folder, "taken"))).toEqual(["index.html"]);
  });

  test.each([
    [["missing.json"], /no such file/],
    [[join(ROOT, "examples/blog/blog.orb")], /is a schema/],
  ])("refuses %j, and writes nothing", (args, message) => {
    expect(sexpc(["playground", ...args, "--build", join(folder, "none")])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(join(folder, "none"))).toBe(false);
  });
});

describe("estimate --url", () => {
  test("prints a link that holds the imports and the flags, and no path of this machine", async () => {
    write(["*", ["import", "./rate.json"], ["prob/uniform", 1, 2]], "linked/real/fee.json");
    write(3, "linked/real/rate.json");
    symlinkSync(join(folder, "linked/real/fee.json"), join(folder, "linked/fee.json"));
    const args = [
      write(["+", ["import", "../fee.json"], "@payload"], "linked/main/a.json"),
      write({ payload: 10 }),
      "--strict",
    ];
    const { stdout } = sexpc(["estimate", ...args, "--url", "https://example.invalid/play/?a#old"]);
    expect(stdout).toMatch(/^https:\/\/example\.invalid\/play\/\?a#v1=[\w-]+\n$/);
    const workspace = await workspaceIn(new URL(stdout).hash.slice(1));
    expect(workspace.strict).toBe(true);
    expect(JSON.stringify(workspace)).not.toContain("linked");
    const { seed, script, inputs } = workspace;
    const { result, url } = JSON.parse(
      sexpc(["estimate", ...args, "--json", "--seed", `${seed}`, "--url", "https://example.invalid/play/?a"]).stdout,
    );
    expect(load(script, { ...optionsOf(workspace), seed })(JSON.parse(inputs[0]))).toBe(result.value);
    expect(`${url}\n`).toBe(stdout);
  });

  test("refuses what is no page's address, and a model that no link can hold", () => {
    expect(sexpc(["estimate", HEAT_PUMP[0], "--url", "localhost:4680"]).status).toBe(2);
    const large = sexpc([
      "estimate",
      write(["$input"]),
      write(JSON.stringify("a".repeat(5e6))),
      "--url",
      "http://localhost/",
    ]);
    expect(large).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("too large for a link") });
  });
});

describe("estimate --html", () => {
  test("changes no figure, and writes the same page on workers", () => {
    const args = ["estimate", ...HEAT_PUMP, "--seed", "1", "--samples", "2000"];
    const page = join(folder, "new/report.html");
    expect(sexpc([...args, "--json", "--html", page]).stdout).toBe(sexpc([...args, "--json"]).stdout);
    expect(sexpc([...args, "--html", "-", "--workers", "2"]).stdout).toBe(readFileSync(page, "utf8"));
    expect(readFileSync(page, "utf8")).not.toMatch(/<script|NaN|undefined|\bsrc=|url\(/);
  });

  test("draws numbers at the ends of the doubles, a clipped line, and a rare outcome", () => {
    const values = [
      ["dist/point", 1e-320],
      ["dist/normal", 0, 1e-310],
      ["dist/uniform", -1e307, 1e307],
      ["plot/dist", 1, { x: { min: 0, max: 1e-320 } }],
      ["plot/function", ["*", 1000, "@item"], 0, 100, { y: { min: 500, max: 600 } }],
      [">", ["dist/normal", 0, 1], 3.5],
    ];
    const { status, stdout } = sexpc(["estimate", write(values), "--html", "-", "--dialect", "almadar"]);
    expect([status, stdout.match(/cannot be drawn|NaN/g)]).toEqual([0, null]);
    expect(stdout).toMatch(/<clipPath.*false 99\.977%, true 0\.023%/is);
  });

  test("leaves the old page if the model fails, and never replaces the model", () => {
    const [model, page] = [write(["error", "no"]), write("old", "old.html")];
    expect(sexpc(["estimate", model, "--html", page]).status).toBe(1);
    expect(sexpc(["estimate", model, "--html", model]).status).toBe(2);
    expect([page, model].map((path) => readFileSync(path, "utf8"))).toEqual(["old", '["error","no"]']);
  });
});
