// Measures one workload in a process of its own, and prints the times as JSON. run.js starts it.
import { almadarWorkloads } from "./almadar.js";
import { measureWorkload } from "./throughput.js";
import { workloads } from "./workloads.js";

const [name, scratch] = process.argv.slice(2);
const workload = [...workloads, ...almadarWorkloads].find((candidate) => candidate.name === name);
console.log(JSON.stringify(await measureWorkload(workload, scratch)));
