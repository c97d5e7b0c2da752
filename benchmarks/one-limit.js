// One job of limit-jobs.js in a process of its own. Given a multiple of its usual size, it does the job once, for the sake of its peak
// memory. Otherwise it prints the CPU milliseconds at the usual size and at ten times that, both with the engine warm.
import { JOBS } from "./limit-jobs.js";

const LEAST_MILLISECONDS = 200;

function timeOf(work) {
  const start = process.cpuUsage();
  for (let rounds = 1; ; rounds++) {
    work();
    const { user, system } = process.cpuUsage(start);
    if ((user + system) / 1000 >= LEAST_MILLISECONDS) return (user + system) / 1000 / rounds;
  }
}

const [name, multiple] = process.argv.slice(2);
const [usual, make] = JOBS[name];
if (multiple) make(usual * Number(multiple))();
else {
  const sizes = [make(usual), make(10 * usual)];
  sizes.forEach(timeOf);
  console.log(JSON.stringify(sizes.map(timeOf)));
}
