// Generated projects, outside the checkout so that they find none of its packages. They share one real `npm install` for each
// test run. For a quick run, APP_NODE_MODULES may name the node_modules of a project that is already installed.
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { renameSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll } from "vitest";
import { appEnv, listening, npm, succeeded } from "./app-server.js";
import { CLI, sexpc } from "./cli.js";

/** For a hook that may be the first to need the install. */
export const INSTALL_TIMEOUT = 300_000;

const INSTALLS = join(tmpdir(), `sexpc-installs-${userInfo().username}`);

const folders = [];
const runs = [];
afterAll(async () => {
  await Promise.all(runs.map((run) => run.kill()));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function tracked(run) {
  runs.push(run);
  return run;
}

/** Making the folder is the lock. Test files are children of one process, whose id tells the run. */
async function installedModules(packageFile) {
  const folder = join(INSTALLS, `${process.ppid}-${Math.round(statSync(CLI).mtimeMs)}`);
  const outcome = join(folder, "outcome");
  mkdirSync(INSTALLS, { recursive: true, mode: 0o700 });
  try {
    mkdirSync(folder);
    await install(folder, packageFile, outcome);
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
  }
  while (!existsSync(outcome)) await sleep(200);
  const failure = readFileSync(outcome, "utf8");
  if (failure) throw new Error(`npm install failed:\n${failure}`);
  return join(folder, "node_modules");
}

async function install(folder, packageFile, outcome) {
  for (const name of readdirSync(INSTALLS))
    if (!isRunning(parseInt(name))) rmSync(join(INSTALLS, name), { recursive: true, force: true });
  copyFileSync(packageFile, join(folder, "package.json"));
  // Where no prebuilt binary can be fetched, SQLite is compiled, which takes minutes with optimization.
  const env = { CFLAGS: "-O0", CXXFLAGS: "-O0", JOBS: "max", NODE_EXTRA_CA_CERTS: process.env.INSTALL_CA_CERTS };
  const run = tracked(npm(folder, ["install", "--prefer-offline"], env));
  writeFileSync(`${outcome}.draft`, (await run.ended) === 0 ? "" : run.output() || "It was stopped.");
  renameSync(`${outcome}.draft`, outcome);
}

/** A place for a project, with nothing in it yet. It is removed, and its servers are killed, after the test file. */
export function emptyProject() {
  const parent = mkdtempSync(join(tmpdir(), "sexpc-app-"));
  folders.push(parent);
  const folder = join(parent, "app");
  const path = (name) => join(folder, name);
  let isBuilt = false;

  const project = {
    folder,
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    write(name, text) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), text);
      isBuilt = false;
    },
    /** `schema` is the path of one, or one as an object. It gives `{ status, stdout, stderr }`. */
    compile(schema, ...flags) {
      const file = typeof schema === "string" ? schema : join(parent, "app.orb");
      if (file !== schema) writeFileSync(file, JSON.stringify(schema, null, 2));
      isBuilt = false;
      return sexpc(["compile", file, "--shell", "typescript", "-o", folder, ...flags], { env: appEnv() });
    },
    async install() {
      const reused = process.env.APP_NODE_MODULES;
      symlinkSync(reused ? resolve(reused) : await installedModules(path("package.json")), path("node_modules"), "dir");
    },
    npm: (args, env) => tracked(npm(folder, args, env)),
    /** `mode` is "dev" or "production", which builds first if need be. It gives `{ url, output, printed, kill }`. */
    async start(mode, { port = 0, args = [], env } = {}) {
      if (mode === "production" && !isBuilt) {
        await succeeded(project.npm(["run", "build"]));
        isBuilt = true;
      }
      const script = mode === "dev" ? "dev" : "start";
      return listening(project.npm(["run", script, "--", ...args], { PORT: `${port}`, ...env }));
    },
  };
  return project;
}

/** A project that is compiled and installed. */
export async function appProject(schema, ...flags) {
  const project = emptyProject();
  const { status, stderr } = project.compile(schema, ...flags);
  if (status !== 0) throw new Error(stderr);
  await project.install();
  return project;
}
