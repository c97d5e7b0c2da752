// What a list page costs over HTTP from a generated app's production server, with few rows and with many. The project is made
// in this folder, so it runs on the packages of the benchmarks and of the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Sqlite from "better-sqlite3";
import { listening, npm, succeeded } from "../test/support/app-server.js";
import { race } from "./measure.js";

export const LIST_SIZES = [1000, 100_000];

const PAGE_SIZE = 20;

const SCHEMA = {
  name: "Depot",
  orbitals: [
    {
      name: "Depot",
      uses: [{ from: "std/List", as: "List" }],
      entity: {
        name: "Crate",
        fields: [
          { name: "label", type: "string", required: true },
          { name: "weight", type: "number" },
          { name: "sealed", type: "boolean", default: false },
        ],
      },
      traits: [{ ref: "List.traits.ListManagement", config: { pageSize: PAGE_SIZE } }],
      pages: [{ name: "Crates", path: "/crates" }],
    },
  ],
};

const crate = (n) => ({ id: `crate-${n + 1e6}`, label: `Crate ${n + 1e6}`, weight: n % 97, sealed: n % 2 === 0 });

function fill(file, size) {
  const db = new Sqlite(file);
  const insert = db.prepare("INSERT INTO Crate (id, label, weight, sealed) VALUES (:id, :label, :weight, :sealed)");
  db.transaction(() => {
    for (let n = 0; n < size; n++) insert.run({ ...crate(n), sealed: Number(crate(n).sealed) });
  })();
  db.close();
}

/** For each thing that is measured, a function that asks for it and gives the rows, and how many rows come before them. */
async function requestsTo(url, size) {
  const json = async (path, init) => (await fetch(`${url}/api/sessions${path}`, init)).json();
  const listIn = ({ views }) => views[0].patterns.find(({ list }) => list).list;
  const screen = await json("", { method: "POST" });
  const { key, first } = listIn(screen);
  const page = (cursor) => json(`/${screen.session}/lists/${key}?cursor=${cursor}`);
  let middle = first.next;
  for (let before = PAGE_SIZE; before < size / 2; before += PAGE_SIZE) middle = (await page(middle)).next;
  return [
    ["the first page", () => page(""), 0],
    ["a page in the middle", () => page(middle), size / 2],
    ["the last page", () => page(first.last), size - PAGE_SIZE],
    // Last, since so many sessions push out the one that the others use.
    ["opening the page", async () => listIn(await json("", { method: "POST" })).first, 0],
  ];
}

/** For each kind of request, its milliseconds at each of `LIST_SIZES`. */
export async function listPages() {
  const scratch = mkdtempSync(fileURLToPath(new URL(".scratch-", import.meta.url)));
  process.on("exit", () => rmSync(scratch, { recursive: true }));
  const [schema, folder] = [join(scratch, "depot.orb"), join(scratch, "depot")];
  writeFileSync(schema, JSON.stringify(SCHEMA));
  const cli = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));
  execFileSync(process.execPath, [cli, "compile", schema, "--shell", "typescript", "-o", folder], { stdio: "pipe" });
  await succeeded(npm(folder, ["run", "build"]));

  const databases = LIST_SIZES.map((size) => join(folder, `${size}.db`));
  const servers = databases.map((DATABASE) => npm(folder, ["start"], { PORT: "0", DATABASE }));
  try {
    const running = await Promise.all(servers.map(listening));
    const requests = [];
    for (const [i, size] of LIST_SIZES.entries()) {
      fill(databases[i], size);
      requests.push(await requestsTo(running[i].url, size));
    }
    const results = [];
    for (const [kind, [name]] of requests[0].entries()) {
      const contenders = [];
      for (const [i, size] of LIST_SIZES.entries()) {
        const [, ask, before] = requests[i][kind];
        const rows = Array.from({ length: PAGE_SIZE }, (_, n) => crate(before + n));
        assert.deepEqual((await ask()).rows, rows);
        const run = async () => assert.equal((await ask()).total, size);
        // Else the server that has been paged through for longer would be the warmer one.
        for (let n = 0; n < 1000; n++) await run();
        contenders.push({ run, calls: [[null]], waits: true });
      }
      const [few, many] = await race(contenders);
      results.push({ name, few, many });
    }
    return results;
  } finally {
    await Promise.all(servers.map((server) => server.kill()));
  }
}
