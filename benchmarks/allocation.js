// Prints how many bytes a call of the compiled guard allocates. run.js starts it in a process of its own.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { almadarWorkloads } from "./almadar.js";
import { compiled } from "./throughput.js";

const [guard] = almadarWorkloads;
const run = await compiled(guard.script, guard.options, process.argv[2]);
const contexts = guard.calls().map(([context]) => context);

function pass(rounds) {
  let passed = 0;
  for (let n = 0; n < rounds; n++) for (let i = 0; i < contexts.length; i++) if (run(contexts[i])) passed++;
  return passed;
}

for (let warm = 0; warm < 200; warm++) pass(100);

const ROUNDS = 10_000;
const profiler = new GCProfiler();
profiler.start();
const before = getHeapStatistics().used_heap_size;
pass(ROUNDS);
const grown = getHeapStatistics().used_heap_size - before;
const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
const freed = profiler
  .stop()
  .statistics.reduce((sum, { beforeGC, afterGC }) => sum + used(beforeGC) - used(afterGC), 0);
console.log((grown + freed) / (ROUNDS * contexts.length));
