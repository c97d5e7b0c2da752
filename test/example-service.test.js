import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { eventually } from "./support/projects.js";
import { ROOT } from "./support/scratch.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

let service;
let address;
let log = "";

beforeAll(async () => {
  const [, ...args] = JSON.parse(read("package.json")).scripts["example:service"].split(" ");
  service = spawn(process.execPath, args, { cwd: ROOT, env: { ...process.env, PORT: "0" } });
  service.stderr.on("data", (chunk) => (log += chunk));
  address = await new Promise((resolve, reject) => {
    service.stdout.once("data", (line) => resolve(/http:\S+/.exec(line)[0]));
    service.once("close", () => reject(new Error(log)));
  });
});

afterAll(async () => {
  if (service.kill()) await once(service, "exit");
});

async function post(body, path = "/quote") {
  const response = await fetch(address + path, { method: "POST", body });
  return { status: response.status, text: await response.text() };
}

test("the request in its README gets the answer shown there", async () => {
  const [, request, text] = /-d '(.*?)'.*```json\n(.*?)```/s.exec(read("examples/quote-service/README.md"));
  expect(await post(request)).toEqual({ status: 200, text });
});

test("a missing field is named in the answer, and its line of the script in the log", async () => {
  const line = read("examples/quote-service/rules/quote.sexp.json").split("/parcel/litres")[0].split("\n").length;
  const answer = await post('{"zone": "city", "parcels": [{"kg": 1}]}');
  expect(answer).toEqual({ status: 422, text: expect.stringContaining("litres") });
  await eventually(() => log).toContain(`quote.sexp.json:${line}:`);
});

test.each([
  ["an unknown zone", '{"zone": "moon", "parcels": []}', 422, "the zone moon"],
  ["a heavy parcel", '{"zone": "city", "parcels": [{"kg": 40, "litres": 1}]}', 422, "31.5 kg"],
  ["text that is not JSON", "{", 400, "not JSON"],
  ["a huge request", " ".repeat(200_000), 413, "too large"],
  ["another path", "{}", 404, "/quote", "/"],
])("it refuses %s", async (_, body, status, words, path) => {
  expect(await post(body, path)).toEqual({ status, text: expect.stringContaining(words) });
});
