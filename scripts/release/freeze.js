// Keeps what this build compiles, for every later runtime to run: `npm run freeze -- [NAME]`. The name is by default the version.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { keptReleases, RELEASES } from "../../test/releases/kept.js";
import { apps } from "./apps.js";
import { fixtureOf, isSteady } from "./fixture.js";
import { models } from "./models.js";
import { operatorCases } from "./operators.js";
import { scripts } from "./scripts.js";
import { calledBy, EXPORTS, mentionedIn } from "./spy.js";
import { variationsOf } from "./variations.js";

/** Two fixtures with the same key test the same. */
const keyOf = ({ code, host, workers, calls }) =>
  JSON.stringify([code, host, workers, calls.map(({ method, args }) => [method, args])]);

/** The fixtures that no kept release has, and what stands in the way of keeping them. */
async function gather(folder) {
  const kept = keptReleases().flatMap(({ fixtures }) => fixtures);
  const keys = new Set(kept.map(keyOf));
  const [wanted, covered] = [new Set(EXPORTS), new Set()];
  const fresh = [];
  const faults = [];
  const cover = async (fixture) => {
    const called = await calledBy(fixture, folder);
    for (const name of called) covered.add(name);
    return called;
  };
  const keep = async (fixture) => {
    keys.add(keyOf(fixture));
    fresh.push(fixture);
    if (!(await isSteady(fixture, folder)))
      faults.push(`"${fixture.name}" depends on chance or on the engine's last digits. Give it a seed or a tolerance.`);
  };

  for (const fixture of kept) await cover(fixture);
  const operators = await operatorCases();
  const cases = [...operators, ...scripts, ...models, ...apps];
  for (const given of cases) {
    const fixture = await fixtureOf(given, folder);
    if (keys.has(keyOf(fixture))) continue;
    // Many operators are compiled to code that calls nothing, which no runtime can break.
    if ((await cover(fixture)).length > 0 || !operators.includes(given)) await keep(fixture);
  }
  // Variations are many, so one is kept only if it calls something new.
  for (const given of variationsOf(cases)) {
    const mentioned = mentionedIn(given.code);
    for (const name of mentioned) wanted.add(name);
    if (mentioned.every((name) => covered.has(name))) continue;
    const fixture = await fixtureOf(given, folder);
    const before = covered.size;
    await cover(fixture);
    if (covered.size > before) await keep(fixture);
  }
  const uncalled = [...wanted].filter((name) => !covered.has(name));
  if (uncalled.length > 0)
    faults.push(`No fixture calls ${uncalled.join(", ")}. Add a script that does to scripts/release/scripts.js.`);
  return { methods: covered.size - EXPORTS.length, fresh, faults };
}

async function freeze(name) {
  const file = relative(".", join(RELEASES, `${name}.jsonl`));
  if (!/^\w[\w.+-]*$/.test(name)) return [`A release is named like 1.2.0, and not ${JSON.stringify(name)}.`];
  if (existsSync(file)) return [`${file} is kept already. Raise the version, or give a name: npm run freeze -- NAME`];
  const folder = mkdtempSync(join(RELEASES, "../../.scratch-"));
  const { methods, fresh, faults } = await gather(folder).finally(() => rmSync(folder, { recursive: true }));
  if (faults.length > 0) return faults;
  if (fresh.length > 0)
    writeFileSync(file, fresh.map((fixture) => `${JSON.stringify(fixture)}\n`).join(""), { flag: "wx" });
  console.log(
    fresh.length > 0
      ? `Kept ${fresh.length} new fixtures in ${file}.`
      : "The kept releases have every fixture already.",
  );
  console.log(
    `Together, the releases call all ${EXPORTS.length} exports of the runtime, and ${methods} methods by name.`,
  );
  return [];
}

const faults = await freeze(process.argv[2] ?? JSON.parse(readFileSync("package.json", "utf8")).version);
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
