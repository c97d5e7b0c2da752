// Preloaded into a process, this writes its peak resident kilobytes to stderr as it ends.
const { existsSync, readFileSync, writeSync } = require("node:fs");

// On Linux, `maxRSS` starts from that of the parent process.
const STATUS = "/proc/self/status";
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1] : process.resourceUsage().maxRSS;

process.on("exit", () => writeSync(2, `${peak()}`));
