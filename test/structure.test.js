// The shape of the source. Which folder may import from which is for the linter: see eslint.config.js.
import { expect, test } from "vitest";
import { modulesIn } from "./support/modules.js";

const source = modulesIn(["runtime", "src", "web", "shell"]);
const all = new Map([...source, ...modulesIn(["scripts", "benchmarks", "test"])]);
const imports = [...all.values()].flatMap((module) => module.imports);

/** Files that the package, a bundle or a generated app starts from, or that stand in for another. */
const ENTRIES = [
  /\.d\.ts$/,
  /\/(index|main|launch)\.\w+$/,
  /^src\/plugin\/(commonjs\/.*|register\.ts|node\/import-hooks\.ts)$/,
  /^shell\/(vite\.config|client\/kit|server\/(dev|start|database\/preview))\.ts$/,
  /^web\/playground\/entities\.ts$/,
];
const inner = [...source].filter(([path]) => !ENTRIES.some((entry) => entry.test(path)));

function cyclesIn(modules) {
  const [cycles, done] = [[], new Set()];
  const visit = (path, trail) => {
    if (trail.includes(path)) cycles.push([...trail.slice(trail.indexOf(path)), path].join(" -> "));
    else if (!done.has(path)) {
      for (const { from } of modules.get(path)?.imports ?? []) visit(from, [...trail, path]);
      done.add(path);
    }
  };
  for (const path of modules.keys()) visit(path, []);
  return cycles;
}

test("no imports form a cycle, even of types", () => {
  expect(cyclesIn(all)).toEqual([]);
});

test("every file is imported", () => {
  const imported = new Set(imports.map(({ from }) => from));
  expect(inner.map(([path]) => path).filter((path) => !imported.has(path))).toEqual([]);
});

test("every export is imported", () => {
  const taken = new Set(imports.flatMap(({ from, names }) => names.map((name) => `${from}: ${name}`)));
  const given = inner.flatMap(([path, { exports }]) => exports.map((name) => `${path}: ${name}`));
  expect(given.filter((name) => !taken.has(name))).toEqual([]);
});
