import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { load } from "sexpc";
import { expect, test } from "vitest";
import { fragmentOf, LinkError, workspaceIn } from "../dist/src/share/link.js";
import { optionsOf } from "../dist/src/share/workspace.js";
import { ROOT } from "./support/scratch.js";

const PLAIN = { name: "a.sexp.json", script: '["+", 1, 2]', inputs: [], imports: [], seed: 1 };
const packed = (text, version = 1) => `v${version}=${deflateSync(text).toString("base64url")}`;
const refusal = (promise) =>
  promise.then(JSON.stringify, (error) => (error instanceof LinkError ? error.message : Promise.reject(error)));

test("a link of version 1 opens whole", async () => {
  const { fragment, workspace, result } = JSON.parse(readFileSync(join(ROOT, "test/fixtures/link-v1.json"), "utf8"));
  const opened = await workspaceIn(fragment);
  expect(opened).toEqual(workspace);
  expect(load(opened.script, optionsOf(opened))(...opened.inputs.map((text) => JSON.parse(text)))).toEqual(result);
});

test("any text comes back from a link, which is what the manual says", async () => {
  const text = fc.array(fc.nat(0xffff)).map((units) => String.fromCharCode(...units));
  const property = fc.asyncProperty(
    text,
    fc.array(text),
    fc.oneof(text, fc.integer()),
    async (script, inputs, seed) => {
      const workspace = { ...PLAIN, script, inputs, seed };
      const fragment = await fragmentOf(workspace);
      expect(fragment).toMatch(/^v1=[\w-]+$/);
      expect(JSON.parse(inflateSync(Buffer.from(fragment.slice(3), "base64url")))).toEqual(workspace);
      expect(await workspaceIn(fragment)).toEqual(workspace);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a link that is cut or changed anywhere is refused, or says just the same", async () => {
  const fragment = await fragmentOf(PLAIN);
  for (let i = 0; i < fragment.length; i++) {
    expect(await refusal(workspaceIn(fragment.slice(0, i)))).toMatch(/damaged/);
    const changed = fragment.slice(0, i) + (fragment[i] === "A" ? "B" : "A") + fragment.slice(i + 1);
    expect([JSON.stringify(PLAIN), "This link is damaged. It may have been cut short when it was copied."]).toContain(
      await refusal(workspaceIn(changed)),
    );
  }
});

test.each([
  ["no JSON", packed("{"), /damaged/],
  ["no object", packed("null"), /damaged/],
  ["a script that is no text", packed(JSON.stringify({ ...PLAIN, script: [] })), /damaged/],
  ["too many samples", packed(JSON.stringify({ ...PLAIN, samples: 1e12 })), /damaged/],
  ["a later version", packed("{}", 2), /version 2/],
  ["over a million characters", `v1=${"A".repeat(1e6)}`, /too large/],
  ["100 MB of spaces", packed(Buffer.alloc(1e8, 32)), /too large/],
])("a link with %s is refused", async (_, fragment, message) => {
  expect(await refusal(workspaceIn(fragment))).toMatch(message);
});

test("a link brings no member that a workspace lacks", async () => {
  const json = JSON.stringify(PLAIN).replace("{", '{"__proto__": {"x": 1}, "standalone": true,');
  expect(Object.keys(await workspaceIn(packed(json)))).toEqual(Object.keys(PLAIN));
});

test("no link is made that would be refused", async () => {
  for (const script of [" ".repeat(4e6), randomBytes(8e5).toString("base64")])
    expect(await refusal(fragmentOf({ ...PLAIN, script }))).toMatch(/too large for a link/);
});
