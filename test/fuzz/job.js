// One process of a long run. It checks the cases `first`, `first + step` and so on, and writes a line about each to
// descriptor 3. The write is synchronous, so the parent knows which case was running if this hangs or crashes.
import { writeSync } from "node:fs";
import { getHeapStatistics } from "node:v8";
import { caseAt, faultOf, shrunk, textOf } from "./search.js";
import { suiteAt } from "./suites.js";

/** Shrinking is slow, and a fault that is met often is most likely the same one. */
const MOST_SHRUNK = 8;

const { seed, first, step, end, only } = JSON.parse(process.argv[2]);
const tell = (news) => writeSync(3, `${JSON.stringify(news)}\n`);
const met = new Map();

async function faultIn(suite, found, thrown) {
  Error.stackTraceLimit = 10;
  const title = faultOf(thrown);
  met.set(title, (met.get(title) ?? 0) + 1);
  if (met.get(title) > MOST_SHRUNK) return { title };
  const described = ({ made, error }) => ({ title, message: error.message ?? title, made: textOf(made) });
  tell({ shrinking: described({ ...found, error: thrown }) });
  return described(await shrunk(suite, found, thrown));
}

/** Node never frees an ES module, so in time a process must make way for a new one. */
function isFull() {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > 0.6 * limit;
}

for (let index = first; index < end; index += step) {
  // Scripts fail often, and most of what that costs is the stack. A fault gets one when it is shrunk.
  Error.stackTraceLimit = 0;
  const suite = suiteAt(index, only);
  const found = caseAt(suite, seed, index);
  try {
    tell({ outcome: await suite.check(found.made) });
  } catch (error) {
    tell({ outcome: "faulty", fault: await faultIn(suite, found, error) });
  }
  if (index % 101 === 0 && isFull()) break;
}
tell({ ended: true });
process.exit();
