// Measures one workload in a process of its own, and prints the times as JSON. run.js starts it.
import { allWorkloads } from "./rows.js";
import { measureWorkload } from "./throughput.js";

const [name, scratch] = process.argv.slice(2);
const workload = allWorkloads.find((candidate) => candidate.name === name);
console.log(JSON.stringify(await measureWorkload(workload, scratch)));
