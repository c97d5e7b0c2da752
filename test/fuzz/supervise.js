// Keeps a job's process going, and blames the case that it was at if it hangs or crashes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const JOB = fileURLToPath(new URL("job.js", import.meta.url));
const FLAGS = ["--max-old-space-size=768", "--max-semi-space-size=32"];

/** Runs one process, and gives the number of the case to go on from. */
async function runProcess(job, patience, record) {
  const child = spawn(process.execPath, [...FLAGS, JOB, JSON.stringify(job)], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  const stop = () => child.kill("SIGKILL");
  process.once("exit", stop);
  let [index, errors, hung, hasEnded, unshrunk] = [job.first, "", false, false, undefined];
  const watchdog = setTimeout(() => ((hung = true), stop()), patience * 1000);
  child.stderr.on("data", (chunk) => (errors = (errors + chunk).slice(0, 2000)));
  createInterface({ input: child.stdio[3] }).on("line", (line) => {
    const { outcome, fault, shrinking, ended } = JSON.parse(line);
    watchdog.refresh();
    [unshrunk, hasEnded] = [shrinking, ended];
    if (!outcome) return;
    record(index, outcome, fault);
    index += job.step;
  });
  const [code, signal] = await once(child, "close");
  clearTimeout(watchdog);
  process.off("exit", stop);
  if (hasEnded) return index;
  const title = hung ? `No answer in ${patience} s` : `The process ended with ${signal ?? code}`;
  record(index, "faulty", unshrunk ?? { title, message: `${title}\n${errors}`.trim(), isFatal: true });
  return index + job.step;
}

/** Calls `record(index, outcome, fault)` for each case of the job. One may take `patience` seconds. */
export async function supervise(job, patience, record) {
  for (let first = job.first; first < job.end;) first = await runProcess({ ...job, first }, patience, record);
}
