// Where the samples of a page run: a folder outside the checkout, like a user's project.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { ROOT, scratchFolder } from "../scratch.js";
import { FILES } from "./pages.js";

// Each desk finds the checkout's packages above it.
const scratch = scratchFolder(tmpdir());
symlinkSync(join(ROOT, "node_modules"), join(scratch.folder, "node_modules"));

// With the prefix that `npm test` sets, npm would work on the checkout.
const env = { ...process.env, npm_config_local_prefix: undefined, NO_COLOR: "1" };

/** Commands that a user has. The real npx would add a second to each, and could reach for the registry. */
const PRELUDE = 'sexpc() { "$NODE" "$CLI" "$@"; }; npx() { "$@"; }; exec 2>&1;';

/** The page's fixtures and the examples are in it. A page for contributors gets a copy of the sources, to edit and build. */
export function openDesk(page) {
  const name = page.path.replaceAll("/", "-");
  const folder = join(scratch.folder, name);
  const path = (file) => join(folder, file);
  const write = (file, content) => scratch.write(content, join(name, file));
  const copy = (pattern, rename = (file) => file) => {
    for (const file of FILES) if (pattern.test(file)) cpSync(join(ROOT, file), path(rename(file)));
  };
  const isClone = page.path === "ARCHITECTURE.md";
  mkdirSync(folder);
  if (isClone) {
    copy(/^(?!test\/|benchmarks\/)/);
    symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  } else {
    write("package.json", { type: "module" });
    mkdirSync(path("node_modules"));
    symlinkSync(ROOT, path("node_modules/sexpc"));
    if (page.blocks.some(({ text }) => text.includes("examples/"))) copy(/^examples\//);
    // A generated app is shell/, and its modules from a schema.
    if (page.blocks.some(({ file }) => file?.startsWith("custom/"))) copy(/^shell\//, (file) => file.slice(6));
    const fixtures = join(ROOT, "test/fixtures/docs", basename(page.path, ".md"));
    if (existsSync(fixtures)) cpSync(fixtures, folder, { recursive: true });
  }

  const variables = {
    ...env,
    NODE: process.execPath,
    CLI: join(isClone ? folder : ROOT, "dist/cli.cjs"),
    PATH: `${join(ROOT, "node_modules/.bin")}:${env.PATH}`,
  };
  /** Gives the exit code, and stdout and stderr as a terminal would show them. */
  function shell(line) {
    const options = { cwd: folder, env: variables, encoding: "utf8", input: "", timeout: 110_000 };
    const { status, stdout } = spawnSync("sh", ["-c", `${PRELUDE} ${line}`], options);
    return { status, output: stdout };
  }
  return { page, folder, path, write, shell };
}
