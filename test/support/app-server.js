// Runs a generated project by its own npm scripts. It needs no test runner, so the benchmark uses it too.
import { spawn } from "node:child_process";
import { once } from "node:events";

/** Each npm has a process group of its own, which an interrupt from the terminal does not reach. */
const groups = new Set();

function killGroup(pid, signal) {
  try {
    process.kill(-pid, signal);
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => {
    for (const pid of groups) killGroup(pid, "SIGKILL");
    process.kill(process.pid, signal);
  });
}

/** What the test run or the machine has set must not reach the app. */
export function appEnv(more) {
  const isOurs = (name) => /^(PORT|HOST|ALLOWED_HOSTS|DATABASE|NODE_ENV|NODE_OPTIONS|NODE_PATH|VITEST.*)$/.test(name);
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name))), ...more };
}

/** `ended` gives the exit code. `kill` ends npm and all that it has started. */
export function npm(folder, args, env) {
  const child = spawn("npm", args, {
    cwd: folder,
    env: appEnv(env),
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  groups.add(child.pid);
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const ended = once(child, "close").then(([code]) => (groups.delete(child.pid), code));
  return {
    ended,
    output: () => output,
    /** Gives the match, once the output has one. */
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(output) && resolve(pattern.exec(output));
        for (const stream of [child.stdout, child.stderr]) stream.on("data", look);
        look();
        ended.then((code) => reject(new Error(`npm ${args.join(" ")} ended with ${code}:\n${output}`)), reject);
      }),
    async kill(signal = "SIGKILL") {
      if (groups.has(child.pid)) killGroup(child.pid, signal);
      await ended;
    },
  };
}

export async function succeeded({ ended, output }) {
  if ((await ended) !== 0) throw new Error(output());
}

/** Adds its `url`, with no slash at the end. It rejects, with the output, if the server ends first. */
export async function listening(run) {
  const [, url] = await run.printed(/ is at (http:\S+)\/\n/);
  return { ...run, url };
}
