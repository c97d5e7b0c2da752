// Runs a generated project by its own npm scripts. It needs no test runner, so the benchmark uses it too.
import { spawn } from "node:child_process";
import { once } from "node:events";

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
  let isOver = false;
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const ended = once(child, "close").then(([code]) => ((isOver = true), code));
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
      try {
        if (!isOver) process.kill(-child.pid, signal);
      } catch (error) {
        if (error.code !== "ESRCH") throw error;
      }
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
