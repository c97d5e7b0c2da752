// Runs every block of the Markdown pages. support/docs/samples.js has the rules.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { check, load } from "sexpc";
import { beforeAll, describe, expect, test } from "vitest";
import { tsc } from "./support/cli.js";
import { openDesk } from "./support/docs/desk.js";
import { TESTED_ELSEWHERE } from "./support/docs/exceptions.js";
import { PAGES } from "./support/docs/pages.js";
import { runModule, runSample, succeed } from "./support/docs/samples.js";
import { ROOT } from "./support/scratch.js";

/** A value with each string, number and boolean replaced by its kind. An empty object stands for any. */
function shapeOf(value) {
  if (Array.isArray(value)) return value.map(shapeOf);
  if (typeof value !== "object") return expect.any(value.constructor);
  const members = Object.entries(value).map(([key, member]) => [key, shapeOf(member)]);
  return members.length > 0 ? Object.fromEntries(members) : expect.any(Object);
}

const estimateOf = (desk, model) => JSON.parse(succeed(desk, `sexpc estimate ${model} --json --seed 1`));

function checkInOrbital(members, desk) {
  const fields = ["title", "date"].map((name) => ({ name, type: "string" }));
  const orbital = { name: "Blog", entity: { name: "Post", fields }, pages: [], ...members };
  desk.write("blog.orb", { name: "Blog", orbitals: [orbital] });
  expect(succeed(desk, "sexpc check blog.orb")).toBe("");
}

/** Blocks that fit no rule, by their page and their first words. */
const OWN_CHECKS = {
  "ARCHITECTURE.md": {
    "text ─ read"({ text }) {
      const stages = text.match(/(?<=─ )\w+(?= ─|\n)/g);
      expect(stages).toHaveLength(6);
      expect(stages.filter((stage) => !existsSync(join(ROOT, "src", stage)))).toEqual([]);
    },
  },
  "docs/bundlers.md": {
    '{ "compilerOptions"'({ text, file }, desk) {
      desk.write(file, text);
      desk.write("main.ts", 'import price from "./price.sexp.json";\nexport const cost: number = price({});');
      succeed(desk, `SEXPC_OPTIONS='{"dts": true}' node --import sexpc/register server.js`);
      expect(tsc(["-p", desk.folder, "--noEmit"])).toMatchObject({ status: 0, stdout: "" });
    },
  },
  "docs/cli.md": {
    "sexpc [run]"({ text }, desk) {
      const offered = succeed(desk, "sexpc --help").match(/(?<=^ {2})\w+(?=\S* \[options\])/gm);
      expect(text.match(/(?<=^sexpc \[?)\w+/gm).sort()).toEqual(offered.sort());
    },
    '{\n  "ok"': ({ text }, desk) => expect(estimateOf(desk, "cost.sexp.json")).toEqual(shapeOf(parse(text))),
    '"inferences"'({ text }, desk) {
      const [inference] = estimateOf(desk, "fit.sexp.json").inferences;
      expect([{ ...inference, warnings: inference.warnings.slice(0, 1) }]).toEqual(
        shapeOf(parse(`{${text}}`).inferences),
      );
    },
  },
  "docs/editors.md": {
    '{\n  "files.associations"'({ text }, desk) {
      const found = JSON.parse(text)["json.schemas"].map(({ url }) => existsSync(desk.path(url)));
      expect(found).toEqual([true, true]);
    },
  },
  "docs/namespaces.md": {
    "2031-08-17"({ text }) {
      const [dates, times] = text.split("\n").map((line) => line.split(/ {2,}/));
      const read = (payload) => load('["time/parse", "@payload"]')({ payload });
      const day = Date.UTC(2031, 7, 17);
      expect(dates.map(read)).toEqual(dates.map(() => day));
      const minutes = times.map((time) => read(dates[0] + (time.startsWith("T") ? "" : " ") + time) - day);
      expect(minutes.map((ms) => Math.floor(ms / 60_000))).toEqual([405, 1125, 285, 405, 405]);
    },
  },
  "docs/patterns.md": { '"uses"': ({ text }, desk) => checkInOrbital(JSON.parse(`{${text}}`), desk) },
  "docs/playground.md": {
    '["meta/domain"'({ text }) {
      const input = { payload: { crates: 5, size: "M" }, express: true };
      const lines = text.match(/.+/g);
      expect(lines.flatMap((line) => check(line))).toEqual([]);
      expect(lines.map((line) => load(line)(input))).toEqual([12, 5, "M", true, "Tartu"]);
    },
  },
  "docs/schemas.md": { '{\n  "uses"': ({ text }, desk) => checkInOrbital(JSON.parse(text), desk) },
  "docs/workers.md": {
    // Node's Worker stands in for the browser's.
    'import { createPool } from "sexpc/workers";\n\nconst pool = createPool({ spawn': (block, desk) =>
      runModule({ ...block, text: `import { Worker } from "node:worker_threads";\n${block.text}` }, desk),
  },
};

describe.each(PAGES.filter(({ path, blocks }) => blocks.length > 0 && !TESTED_ELSEWHERE[path]))("$path", (page) => {
  let desk;
  beforeAll(() => void (desk = openDesk(page)));

  test.each(page.blocks)("the $language at line $line", (block) => {
    const own = Object.entries(OWN_CHECKS[page.path] ?? {}).find(([start]) => block.text.startsWith(start));
    return (own?.[1] ?? runSample)(block, desk);
  });
});

describe("a sample fails", () => {
  const page = { path: "faulty.md", blocks: [] };
  let desk;
  beforeAll(() => void (desk = openDesk(page)));

  test.each([
    ["that fits no rule", { language: "text", text: "words\n" }, /No rule/],
    ["whose file nothing uses", { language: "json", file: "a.json", text: "1\n" }, /No later block/],
    ["whose script gives something else", { language: "jsonc", text: '["+", 1, 1] // gives about 3\n' }, /expected 2/],
    ["whose script does not fail", { language: "jsonc", text: '["+", 1, 1] // fails with WRONG_TYPE\n' }, /expected 2/],
    ["whose remark is not understood", { language: "jsonc", text: '["+", 1, 1] // 3\n' }, /to match/],
    ["whose module gives something else", { language: "js", text: "1 + 1; // gives 3\n" }, /2 !== 3/],
    ["whose command fails", { language: "sh", text: "true\nfalse\n" }, /expected 1/],
    ["whose command prints more", { language: "console", text: "$ seq 3\n...\n2\n" }, /seq 3/],
    ["that its command does not print", { language: "js", from: "seq 3", text: "1\n3\n" }, /to contain/],
  ])("%s", (_, block, message) => expect(async () => runSample({ line: 1, ...block }, desk)).rejects.toThrow(message));
});
