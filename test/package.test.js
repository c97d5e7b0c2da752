// The package as a user gets it. It is made from a copy of the sources, so the checkout's dist/ is left alone.
import { execFile } from "node:child_process";
import { hash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { CLI, node } from "./support/cli.js";
import { projects, SHOP } from "./support/projects.js";
import { ROOT } from "./support/scratch.js";

const INSTALL_TIME = 300_000;
const BUNDLERS = ["vite", "rollup", "esbuild", "webpack"];
const TSC_6 = join(ROOT, "node_modules/typescript/bin/tsc");
const project = projects();

// `npm test` and git's hooks set variables that would lead back to the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(GIT_(DIR|INDEX_FILE|WORK_TREE)|npm_config_local_prefix)$/.test(name),
  ),
);

async function run(cwd, command, ...args) {
  const own = command === "npm" ? { ...env, NODE_EXTRA_CA_CERTS: env.INSTALL_CA_CERTS } : env;
  const { stdout } = await promisify(execFile)(command, args, { cwd, env: own }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout;
}

const tool = (name) => join(ROOT, "node_modules/.bin", name);

/** A git repository of the checkout's present sources. */
async function repository() {
  const { root } = project({ ".gitignore": "" });
  const listed = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listed.split("\0"))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(root, file));
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((s) => ["-c", s]);
  await run(root, "git", "init");
  await run(root, "git", "add", ".");
  await run(root, "git", ...settings, "commit", "--no-verify", "-m", "Add the sources");
  return root;
}

async function installed(from) {
  const app = project({ ...SHOP, "package.json": { type: "module" }, "order.json": { net: 10, fee: 1 } });
  await run(app.root, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", from);
  return app;
}

/** The install from git builds from nothing. This has the checkout's build, which `prepare` takes if it is up to date. */
async function packed(source) {
  cpSync(join(ROOT, "dist"), join(source, "dist"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"));
  await run(source, "npm", "pack");
  const name = readdirSync(source).find((file) => file.endsWith(".tgz"));
  return join(source, name);
}

const apps = {};
let tarball;

beforeAll(async () => {
  const source = await repository();
  [apps["a git URL"], apps["npm pack"]] = await Promise.all([
    installed(`git+${pathToFileURL(source)}`),
    packed(source).then((path) => installed((tarball = path))),
  ]);
}, INSTALL_TIME);

test("npm pack and a git URL install the same files, and a command that runs", async () => {
  // V8's code cache is not the same twice.
  const filesOf = ({ path }) =>
    readdirSync(path("node_modules/sexpc"), { recursive: true })
      .map((name) => [name, path(`node_modules/sexpc/${name}`)])
      .filter(([name, file]) => statSync(file).isFile() && !name.endsWith(".cache"))
      .map(([name, file]) => `${name} ${hash("sha256", readFileSync(file))}`)
      .sort();
  expect(filesOf(apps["npm pack"])).toEqual(filesOf(apps["a git URL"]));
  for (const { root, path } of Object.values(apps))
    expect(await run(root, path("node_modules/.bin/sexpc"), "price.sexp.json", "order.json")).toBe("21\n");
});

test("prepare builds again only after a source has changed", async () => {
  const { root, write } = project({ "scripts/build.js": 'console.log("built")', "package.json": { type: "module" } });
  for (const name of ["prepare.js", "fingerprint.js"]) cpSync(join(ROOT, "scripts", name), join(root, "scripts", name));
  for (const folder of ["src", "runtime", "shell", "web", "examples"]) write(`${folder}/main.ts`, "");
  const prepare = () => run(root, process.execPath, "scripts/prepare.js");
  expect(await prepare()).toBe("built\n");
  const print = 'process.stdout.write(require("./scripts/fingerprint.js").fingerprint())';
  write("dist/.fingerprint", await run(root, process.execPath, "-e", print));
  expect(await prepare()).toBe("");
  write("runtime/main.ts", "export {};");
  expect(await prepare()).toBe("built\n");
});

describe("once installed", () => {
  const way = "a git URL";
  const sexpc = (...args) => run(apps[way].root, apps[way].path("node_modules/.bin/sexpc"), ...args);
  const output = (...args) => run(apps[way].root, process.execPath, ...args);

  test("the command runs a script, and compiles it to modules that run", async () => {
    expect(await sexpc("run", "price.sexp.json", "order.json")).toBe("21\n");
    await sexpc("compile", "price.sexp.json", "-o", "out/price.js");
    await sexpc("compile", "price.sexp.json", "-o", "out/price.cjs", "--format", "cjs");
    const call = "console.log(price({ net: 10, fee: 1 }))";
    expect(await output("--input-type=module", "-e", `import price from "./out/price.js"; ${call}`)).toBe("21\n");
    expect(await output("-e", `const price = require("./out/price.cjs"); ${call}`)).toBe("21\n");
  });

  test("the command writes the playground and a report, with none of their libraries installed", async () => {
    await sexpc("playground", "--build", "site");
    expect(readdirSync(apps[way].path("site"))).toEqual(readdirSync(join(ROOT, "dist/playground")));
    expect(await sexpc("estimate", join(ROOT, "examples/estimates/bednets.sexp.json"), "--html", "-")).toContain(
      "<svg",
    );
    expect(readdirSync(apps[way].path("node_modules")).join()).not.toMatch(/codemirror|observablehq|linkedom|markdown/);
  });

  test("the command writes the same app as the checkout's does, with std/List", async () => {
    const args = ["compile", join(ROOT, "examples/blog/blog.orb"), "--shell", "typescript", "-o"];
    await sexpc(...args, "blog");
    await output(CLI, ...args, "expected");
    const [files, expected] = ["blog", "expected"].map((folder) =>
      readdirSync(apps[way].path(folder), { recursive: true }).sort(),
    );
    expect(files).toEqual(expected);
    expect(files).toEqual(expect.arrayContaining([".gitignore", "client/main.tsx", "generated/app.js"]));
  });

  test("sexpc/register imports a script, and no bundler came with the package", async () => {
    expect(await output("--import", "sexpc/register", "main.js")).toBe("21\n");
    expect(BUNDLERS.filter((name) => existsSync(apps[way].path(`node_modules/${name}`)))).toEqual([]);
  });

  test("sexpc/workers runs a script in a worker", async () => {
    const script = `require("sexpc/workers").runInWorker("price.sexp.json", [{ net: 10, fee: 1 }]).then(console.log)`;
    expect(await output("--import", "sexpc/register", "-e", script)).toBe("21\n");
  });

  test("a script's error has one class, whether the script is loaded, imported or required", async () => {
    const script = `import { createRequire } from "node:module"; import { load, ScriptError } from "sexpc";
      import imported from "./price.sexp.json";
      for (const run of [load('["$input", "/fee"]'), imported, createRequire(import.meta.url)("./price.sexp.json")])
        try { run({}) } catch (error) { console.log(error instanceof ScriptError) }`;
    expect(await output("--import", "sexpc/register", "--input-type=module", "-e", script)).toBe("true\n".repeat(3));
  });

  test("a bundler gets the library's separate modules, and leaves out those that are not used", async () => {
    const stdin = { contents: 'export { CompileError } from "sexpc";', resolveDir: apps[way].root };
    const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
    expect(outputFiles[0].text).toContain("CompileError");
    expect(outputFiles[0].text.length).toBeLessThan(10_000);
  });

  test("require gives what import does, at every entry point", async () => {
    const script = `(async () => {
      for (const entry of ["sexpc", "sexpc/runtime/v1", "sexpc/workers"]) {
        const [required, imported] = [require(entry), await import(entry)];
        console.log(Object.keys(imported).filter((name) => required[name] !== imported[name]));
      }
      for (const name of ${JSON.stringify(BUNDLERS)}) {
        const [required, imported] = [require("sexpc/" + name), await import("sexpc/" + name)];
        console.log(Object.keys(imported), required === imported.default, typeof required());
      }
    })()`;
    expect(await output("-e", script)).toBe("[]\n".repeat(3) + "[ 'default' ] true object\n".repeat(4));
  });
});

test("publint and attw find nothing wrong", async () => {
  expect(await run(ROOT, tool("publint"), "run", tarball, "--strict")).toContain("All good");
  expect(await run(ROOT, tool("attw"), tarball)).toContain("No problems found");
});

test("the lockfile names no registry", () => {
  expect(readFileSync(join(ROOT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});

describe("tsc --strict", () => {
  /** Each line that ends in `// wrong` must be refused, and no other, in any file. */
  function expectRefusals(app, files, compilerOptions) {
    const wrong = Object.entries(files).flatMap(([file, text]) => {
      app.write(file, text);
      return text.split("\n").flatMap((line, index) => (line.endsWith("// wrong") ? [`${file}(${index + 1}`] : []));
    });
    const options = { strict: true, noEmit: true, module: "node16", target: "es2022", types: [], ...compilerOptions };
    app.write("tsconfig.json", { compilerOptions: options, files: Object.keys(files) });
    const { stdout } = node([TSC_6, "--pretty", "false", "--skipDefaultLibCheck"], { cwd: app.root });
    expect([...new Set(stdout.match(/^[^\s,]+/gm))].sort(), stdout).toEqual(wrong.sort());
  }

  test("accepts the declarations of the library and of sexpc/workers with no other package's, and refuses wrong calls", () => {
    const library = `import { compile, load, ScriptError, type Diagnostic } from "sexpc";
      export const warnings: Diagnostic[] = compile("1", { dialect: "computo" }).warnings;
      export const pointerOf = (error: unknown) => error instanceof ScriptError && error.pointer;
      load("1", { dialect: "almadar" })({ payload: 1 });
      compile(["+", 1, 2]); // wrong
      compile("1", { dialect: "lisp" }); // wrong`;
    const workers = `import { compile } from "sexpc";
      import { createPool, runInWorker, serve, WorkerError, type Pool } from "sexpc/workers";
      export const pool: Pool = createPool({ spawn: () => new Worker("worker.js") });
      export const one: Promise<number> = pool.run<number>(compile("1"), [], { signal: AbortSignal.timeout(1) });
      export const late = (error: unknown) => error instanceof WorkerError && error.code === "TIMED_OUT";
      serve({ create: (host?: { seed?: number }) => () => host });
      runInWorker("model.js", { net: 1 }); // wrong
      runInWorker("model.js", [], { random: Math.random }); // wrong`;
    expectRefusals(apps["npm pack"], {
      "library.mts": library,
      "library.cts": library,
      "workers.mts": workers,
      "workers.cts": workers,
    });
    // A bundler gets the workers of a browser.
    expectRefusals(apps["npm pack"], { "workers.mts": workers }, { module: "preserve" });
  });

  test("accepts the plugins in their bundlers' configurations, and types a script's import", async () => {
    const app = project({ "package.json": { type: "module" }, "double.sexp.json": ["*", ["$input"], 2] });
    cpSync(apps["npm pack"].path("node_modules"), app.path("node_modules"), { recursive: true });
    for (const name of [...BUNDLERS, "@types/node"])
      symlinkSync(join(ROOT, "node_modules", name), app.path(`node_modules/${name}`));
    const building = `require("webpack")({ mode: "none", entry: "./double.sexp.json", plugins: [require("sexpc/webpack")({ dts: true })] },
      (error, stats) => console.log(error, stats.hasErrors()))`;
    expect(await run(app.root, process.execPath, "-e", building)).toBe("null false\n");

    const plugins = `${BUNDLERS.map((name) => `import ${name} from "sexpc/${name}";`).join(" ")}
      export const a: import("vite").UserConfig = { plugins: [vite({ optionsFor: (path) => ({ strict: !path }) })] };
      export const b: import("rollup").RollupOptions = { plugins: [rollup()] };
      export const c: import("esbuild").BuildOptions = { plugins: [esbuild({ include: /rule$/ })] };
      export const d: import("webpack").Configuration = { plugins: [webpack({ dts: true })] };
      vite({ format: "cjs" }); // wrong`;
    const commonJs = `import sexpc = require("sexpc/webpack");
      export const d: import("webpack").Configuration = { plugins: [sexpc()] };
      sexpc({ include: "*.json" }); // wrong`;
    const script = `import double from "./double.sexp.json";
      export const number: number = double(21);
      export const text: string = double(21); // wrong`;
    expectRefusals(
      app,
      { "plugins.mts": plugins, "plugins.cts": commonJs, "script.mts": script },
      { module: "preserve", allowArbitraryExtensions: true, skipLibCheck: true, types: ["node"] },
    );
  });
});
