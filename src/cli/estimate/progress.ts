import type { Host } from "../../../runtime/host.js";
import type { Progress } from "../../workers/node/index.js";
import { isTerminal, writeStderr } from "../render.js";

const QUIET_MS = 400;
const EVERY_MS = 100;
const BAR = 24;

/** One line on a terminal, which shows only once a run has taken a while, and is wiped at its end. */
export class ProgressLine {
  private due = isTerminal() ? performance.now() + QUIET_MS : Infinity;
  private isShown = false;
  private passes = 0;

  readonly show = ({ pass, done, total }: Progress): void => {
    if (performance.now() < this.due) return;
    this.due = performance.now() + EVERY_MS;
    this.isShown = true;
    const bar = "#".repeat(Math.round((BAR * done) / total)).padEnd(BAR, ".");
    writeStderr(`\rsampling, pass ${pass} [${bar}] ${Math.floor((100 * done) / total)}%\x1b[K`);
  };

  /** For a run on this thread. */
  readonly spread: Host["spread"] = (fill, blocks) => {
    const pass = ++this.passes;
    for (let block = 0; block < blocks; block++) {
      fill(block);
      this.show({ pass, done: block + 1, total: blocks });
    }
  };

  readonly chains: Host["chains"] = (run, total) => {
    const pass = ++this.passes;
    return Array.from({ length: total }, (_, chain) => {
      const outcome = run(chain);
      this.show({ pass, done: chain + 1, total });
      return outcome;
    });
  };

  wipe(): void {
    if (this.isShown) writeStderr("\r\x1b[K");
    this.isShown = false;
  }
}
