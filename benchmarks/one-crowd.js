// Runs the crowd's scripts and every workload in one process, and prints each one's time over hand-written as JSON. run.js starts it.
import assert from "node:assert/strict";
import { crowd } from "./crowd.js";
import { parsed } from "./data.js";
import { race } from "./measure.js";
import { allWorkloads } from "./rows.js";
import { compiled } from "./throughput.js";

const WARM_MILLISECONDS = 100;

const [scratch] = process.argv.slice(2);
const members = crowd();
for (const member of members) member.run = await compiled(member.script, member.options, scratch);

/** The members that do one job, as a workload that calls each in turn. */
function inTurn(job) {
  const some = members.filter((member) => member.job === job);
  const calls = some.map(({ input }, i) => [i, input]);
  return { name: job, calls, hand: (i, input) => some[i].hand(input), run: (i, input) => some[i].run(input) };
}

const rows = [...new Set(members.map(({ job }) => job))].map(inTurn);
for (const { script, options, calls, ...rest } of allWorkloads)
  rows.push({ ...rest, calls: calls(), run: await compiled(script, options, scratch) });

for (const { name, calls, hand, run, comparable = (result) => result } of rows) {
  for (const args of calls)
    assert.deepEqual(comparable(parsed(run(...args))), comparable(parsed(hand(...args))), `"${name}" differs`);
  for (const end = performance.now() + WARM_MILLISECONDS; performance.now() < end;)
    for (const args of calls) run(...args);
}

const ratios = {};
for (const { name, calls, hand, run } of rows) {
  const [byHand, sexpc] = await race([hand, run].map((run) => ({ run, calls })));
  ratios[name] = sexpc / byHand;
}
console.log(JSON.stringify(ratios));
