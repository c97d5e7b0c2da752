import { spawnSync } from "node:child_process";

const inScript = (command, cwd) =>
  spawnSync("script", ["-qec", command, "/dev/null"], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, TERM: "xterm" },
  });

export const hasTerminal = inScript("true").status === 0;

/** All that a shell command writes to a terminal. */
export const onTerminal = (command, cwd) => inScript(command, cwd).stdout;
