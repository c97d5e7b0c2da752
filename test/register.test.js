import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { node } from "./support/cli.js";
import { BUMP, counter, using } from "./support/orb-files.js";
import { afterChange, DOUBTFUL, eventually, FAULTY, projects, SHOP, taxLibrary } from "./support/projects.js";
import { ROOT } from "./support/scratch.js";

const project = projects();
const REGISTER = ["--import", pathToFileURL(join(ROOT, "dist/src/plugin/register.js")).href];

describe.each([
  [
    "import",
    "main.mjs",
    (name, file) => `import ${name} from "${file}"${name === "order" ? ' with { type: "json" }' : ""};`,
  ],
  ["require", "main.cjs", (name, file) => `const ${name} = require("${file}");`],
])("%s", (_, main, load) => {
  const shop = (order, files) =>
    project({
      ...SHOP,
      "order.json": order,
      [main]: `${load("price", "./price.sexp.json")} ${load("order", "./order.json")} console.log(price(order));`,
      ...files,
    });
  const run = ({ root }, options = "", flags = REGISTER) =>
    node(["--enable-source-maps", ...flags, main], { cwd: root, env: { ...process.env, SEXPC_OPTIONS: options } });

  test("loads scripts where sexpc is not installed, and other JSON as before", () => {
    expect(run(shop({ net: 10, fee: 1 }))).toEqual({ status: 0, stdout: "21\n", stderr: "" });
  });

  test("loads schemas, with the lib folders of SEXPC_OPTIONS", () => {
    const app = project({
      "app.orb": using("std/counter"),
      "parts/counter.orb": counter(2),
      [main]: `${load("createApp", "./app.orb")} ${BUMP}`,
    });
    expect(run(app, '{"lib": ["parts"]}')).toEqual({ status: 0, stdout: "2\n", stderr: "" });
    expect(run(app, '{"lib": "parts"}').stderr).toContain("lib must be a list");
  });

  test("works after --require too", () => {
    const flags = ["--require", createRequire(import.meta.url).resolve("sexpc/register")];
    expect(run(shop({ net: 10, fee: 1 }), "", flags)).toEqual({ status: 0, stdout: "21\n", stderr: "" });
  });

  test.each([
    [{ net: 1 }, "price.sexp.json:3:"],
    [{ fee: 1 }, "lib/tax.sexp.json:4:"],
  ])("the stack of a failure on %j names %s", (order, place) => {
    const app = shop(order);
    expect(run(app).stderr).toContain(app.path(place));
  });

  test("shows every fault at its place, without the compiler's stack", () => {
    const { status, stderr } = run(shop({}, { "price.sexp.json": FAULTY }));
    expect(status).toBe(1);
    expect(stderr).toMatch(/ price\.sexp\.json:2:3: .*"cuont".*\n\s*price\.sexp\.json:3:3: /);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("shows warnings, and runs", () => {
    const { stdout, stderr } = run(shop(true, { "price.sexp.json": DOUBTFUL }));
    expect([stdout, stderr]).toEqual(["1\n", expect.stringMatching(/^Warning: price\.sexp\.json:2:.*\n$/)]);
  });

  test("takes options from SEXPC_OPTIONS", () => {
    const app = shop({}, { "price.sexp.json": '["if", [], 1, 2]' });
    expect(run(app, '{"dialect": "almadar"}').stdout).toBe("1\n");
    expect(run(app, "dialect=almadar").stderr).toContain("SEXPC_OPTIONS must hold options as JSON");
    expect(run(app, '{"dialekt": 1}').stderr).toContain('no option "dialekt"');
  });

  test("node --watch follows a script's imports, through a fault", async () => {
    const app = shop({ net: 10, fee: 1 }, { "lib/tax.sexp.json": "?" });
    const child = spawn(process.execPath, ["--watch", ...REGISTER, main], { cwd: app.root });
    onTestFinished(() => (child.kill(), once(child, "exit")));
    let output = "";
    child.stdout.on("data", (chunk) => (output += chunk));

    await eventually(() => output).toContain("Failed running");
    for (const rate of [3, 4]) {
      const edit = () => app.write("lib/tax.sexp.json", taxLibrary(rate));
      await afterChange(edit, () => output).toMatch(new RegExp(`${rate}1\\n[^]*Completed running`));
    }
  });
});
