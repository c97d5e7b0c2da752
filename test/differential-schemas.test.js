import fc from "fast-check";
import { check, interpret, load } from "sexpc";
import { expect, test } from "vitest";
import { numRuns, seed } from "./fuzz/search.js";
import { contexts, scripts } from "./support/generate-almadar.js";
import { handlers, schemaOf, trait } from "./support/schemas.js";
import { canonical, freeze } from "./support/values.js";

/** An entity with every field that the text names. The first payload fills them. */
function entityFor(text) {
  const names = new Set([
    "n",
    "k",
    "xs",
    "on",
    "o",
    "rows",
    "odd",
    ...[...text.matchAll(/@entity\.(\w+)/g)].map(([, name]) => name),
  ]);
  return { name: "Crate", fields: [...names].map((name) => ({ name, type: "object" })) };
}

async function history(backEnd, text, given) {
  const seen = [];
  const note = (...args) => void seen.push(args);
  const effects = { "call-service": note, spawn: note, despawn: note, display: note, call: (_, value) => value };
  const app = backEnd(text)({ seed: 7, now: 0, effects });
  app.subscribe(note);
  for (const { entity = {}, payload } of given) {
    for (const [event, data] of [["FILL", entity], ["GO", payload], ["LOOK"]]) {
      const failed = (error) => (error.name === "ScriptError" ? "fails" : Promise.reject(error));
      seen.push(await app.send("A", event, data).catch(failed));
    }
  }
  return seen;
}

test("the back ends agree on what a schema's guards and effects do", { timeout: 0 }, async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(
    scripts,
    scripts,
    scripts,
    fc.tuple(contexts, contexts),
    async (guard, first, second, given) => {
      const entity = entityFor(JSON.stringify([guard, first, second]));
      const fill = entity.fields.map(({ name }) => ["set", `@entity.${name}`, `@payload.${name}`]);
      const told = (script) => [["emit", "GAVE", ["list", script]]];
      const machine = trait("A", [
        [["a", "b"], "FILL", "a", fill],
        ["a", "GO", "b", told(first), guard],
        ["a", "GO", "a", told(second)],
      ]);
      const text = JSON.stringify(schemaOf([machine], { entity }));
      fc.pre(check(text).every(({ severity }) => severity !== "error"));
      const reference = await history(interpret, text, freeze(given));
      expect(canonical(await history(load, text, given), "in order")).toBe(canonical(reference, "in order"));
      outcomes.add(reference.includes("fails"));
    },
  );
  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 16), endOnFailure: true });
  expect(outcomes.size).toBe(2);
});

test("a transition sees its own writes, as if each had been made at once", async () => {
  const told = { emit: { success: "OK", failure: "FAILED" } };
  const step = [
    "if",
    ["==", "@item.action", "fetch"],
    ["fetch", "Crate", { offset: "@item.offset", limit: "@item.limit", ...told }],
    ["persist", "@item.action", "Crate", { id: "@item.id", label: "x", kg: "@item.offset" }, told],
  ];
  const createApp = load(JSON.stringify(schemaOf([handlers("A", { GO: [["array/map", "@payload", step]] })])));
  const action = fc.constantFrom("create", "create", "update", "delete", "fetch");
  const steps = fc.array(fc.record({ action, id: fc.nat(5), offset: fc.nat(3), limit: fc.nat(4) }), {
    maxLength: 15,
    size: "max",
  });

  async function answers(batches, isSlow) {
    const { store } = createApp();
    const later = (name) => [name, async (...args) => store[name](...args)];
    const app = createApp({ store: isSlow ? Object.fromEntries(["get", "list", "count", "write"].map(later)) : store });
    const events = [];
    app.subscribe((change) => change.type === "event" && events.push(change));
    for (const batch of batches) await app.send("A", "GO", batch);
    return [events, store.list("Crate", 0, Infinity)];
  }
  const property = fc.asyncProperty(fc.tuple(steps, steps), fc.boolean(), async (batches, isSlow) => {
    const apart = batches.flat().map((one) => [one]);
    expect(await answers(batches, isSlow)).toEqual(await answers(apart, false));
  });
  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 8) });
});
