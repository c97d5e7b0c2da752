// Measures one schema in a process of its own, and prints the milliseconds an event as JSON. run.js starts it.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "../dist/src/index.js";
import { race } from "./measure.js";
import { xstateWays } from "./schemas-xstate.js";
import { schemaRows } from "./schemas.js";

const [name, scratch] = process.argv.slice(2);
const { orbitals, events } = schemaRows.find((row) => row.name === name);

const file = join(scratch, "schema.js");
const text = JSON.stringify({ name: "Shop", orbitals }, (key, value) => (key === "byHand" ? undefined : value));
writeFileSync(file, compile(text).code);
const app = (await import(pathToFileURL(file))).createApp();
const ways = Object.entries(xstateWays(orbitals));
const theirEvents = events.map(([trait, type, payload]) => [trait, { type, ...payload }]);

// After every event, every trait must have the same state and fields in each.
for (const [i, event] of events.entries()) {
  await app.send(...event);
  for (const [, { send }] of ways) send(...theirEvents[i]);
  for (const { entity, traits } of orbitals) {
    const ours = await app.send(traits[0].name, "an event that it ignores");
    const fieldsIn = (frame) => entity.fields.map((field) => frame[field.name]);
    for (const [way, { read }] of ways) {
      const { value, context } = read(traits[0].name);
      assert.deepEqual([value, fieldsIn(context)], [ours.state, fieldsIn(ours.entity)], `${way}, after event ${i}`);
    }
  }
}

const [sexpc, ...times] = await race([
  { run: app.send, calls: events, waits: true },
  ...ways.map(([, { send }]) => ({ run: send, calls: theirEvents })),
]);
console.log(JSON.stringify({ sexpc, ...Object.fromEntries(ways.map(([way], i) => [way, times[i]])) }));
