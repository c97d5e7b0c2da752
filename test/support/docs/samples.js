// How a block of Markdown is run. A page's blocks run in order, in one folder, which starts with test/fixtures/docs/PAGE/.
// The rule comes from what follows the opening fence:
//
//   jsonc              scripts, each of which may end in `// gives JSON`, `// gives about JSON` or `// fails with CODE`,
//                      with `on INPUT, ` before those words if it has an input
//   js                 a module. A statement may end in `// gives VALUE`, `// fails with CODE` or `// prints TEXT`
//   ts, tsx            type-checked
//   sh                 each line succeeds
//   console            each `$ command` prints what follows it, where a line `...` stands for any lines
//   ANY FILE           written to that file, which a later block must use unless it is code. A script is checked
//   ts FILE [LIST]     in ARCHITECTURE.md, added to the end of that source file, or to the list of that name in it
//   ANY from: COMMAND  a part of what the command prints
//
// What fits none of these needs an entry in exceptions.js.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parse } from "acorn";
import { createScanner } from "jsonc-parser";
import { check, interpret, load } from "sexpc";
import { expect } from "vitest";
import { tsc } from "../cli.js";
import { recorder } from "../host.js";
import { NOT_RUN } from "./exceptions.js";
import { shellLines } from "./pages.js";

/** Runs a line that must succeed, and gives what it printed. */
export function succeed(desk, line) {
  const { status, output } = desk.shell(line);
  expect(status, `${line}\n${output}`).toBe(0);
  return output;
}

/** The source of a regular expression for the text. */
function patternOf(shown) {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return shown
    .split(/^(?:\/\/ )?\.\.\.\n/m)
    .map((part) => part.split("...").map(literal).join(".*"))
    .join("(?:.*\\n)*");
}

function runShell(block, desk) {
  const moves = [];
  for (const { commands, output: shown } of shellLines(block)) {
    const runnable = commands.filter((command) => !NOT_RUN.some(([pattern]) => pattern.test(command)));
    if (runnable.length === 0) continue;
    const line = [...moves, ...runnable].join(" && ");
    moves.push(...runnable.filter((command) => command.startsWith("cd ")));
    if (shown === undefined) {
      expect(succeed(desk, line)).not.toMatch(/^warning/m);
      continue;
    }
    const { status, output } = desk.shell(line);
    if (!new RegExp(`^${patternOf(shown)}$`).test(output)) expect(output, line).toBe(shown);
    expect(status, line).toBe(/^(error|FAIL)/m.test(shown) ? 1 : 0);
  }
}

/** The JSON values of a text, each with the comments that follow it. */
function scriptsIn(text) {
  const scripts = [];
  const scanner = createScanner(text);
  let depth = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    const last = scripts.at(-1);
    if (token.startsWith("//") && depth === 0) {
      const isBeside = last && !text.slice(last.end, scanner.getTokenOffset()).includes("\n");
      if (last && (isBeside || /^\/\/ (on|gives|fails) /.test(token))) last.remark += token.slice(2);
    } else if (token.trim()) {
      if (depth === 0) scripts.push({ start: scanner.getTokenOffset(), remark: "" });
      if (token === "[" || token === "{") depth++;
      if (token === "]" || token === "}") depth--;
      scripts.at(-1).end = scanner.getPosition();
    }
  }
  return scripts.map(({ start, end, remark }) => ({ source: text.slice(start, end), remark: remark.trim() }));
}

const REMARK =
  /^(?:on (?<input>.*), )?(?:gives (?<about>about )?(?<result>.*)|fails with (?<code>[A-Z_]+)(?<early> at compile time)?)$/;

/** Reads a number as any within 2% of it. */
const roughly = (_, value) =>
  typeof value === "number" ? expect.toSatisfy((actual) => Math.abs(actual - value) <= Math.abs(value) / 50) : value;

async function runScripts({ text }) {
  for (const { source, remark } of scriptsIn(text)) {
    if (remark) expect(remark).toMatch(REMARK);
    const { input, about, result, code, early } = REMARK.exec(remark)?.groups ?? {};
    const found = check(source);
    if (early) expect(found).toMatchObject([{ severity: "error", code }]);
    else if (!code) expect(found).toEqual([]);
    for (const open of [load, interpret]) {
      const run = async () => open(source, { seed: 1, effects: recorder().effects })(...JSON.parse(`[${input ?? ""}]`));
      if (code) {
        const error = await run().catch((thrown) => thrown);
        expect(error?.diagnostics?.[0] ?? error, source).toMatchObject({ code });
        continue;
      }
      const value = JSON.parse(JSON.stringify((await run()) ?? null));
      if (result) expect(value, source).toEqual(JSON.parse(result, about && roughly));
    }
  }
}

/** The module with an assertion for each remark, and the texts that it should print. */
function asserting(text) {
  const comments = [];
  const { body } = parse(text, { ecmaVersion: "latest", sourceType: "module", onComment: comments });
  const printed = [];
  for (const comment of comments.reverse()) {
    const [, verb, wanted] = /^ (gives|fails with|prints) (.*)/.exec(comment.value) ?? [];
    if (verb === "prints") printed.push(wanted);
    if (!verb || verb === "prints") continue;
    const { start, end, expression } = body.findLast((statement) => statement.end <= comment.start);
    if (!expression) throw new Error(`"${verb} ${wanted}" must follow an expression.`);
    const actual = text.slice(expression.start, expression.end);
    const assertion =
      verb === "gives"
        ? `sampleAssert.deepEqual(await (${actual}), ${wanted});`
        : `await sampleAssert.rejects(async () => (${actual}), { code: "${wanted}" });`;
    text = text.slice(0, start) + assertion + text.slice(end);
  }
  return { code: `import sampleAssert from "node:assert/strict"; ${text}`, printed };
}

export function runModule({ text, line, file = `sample-${line}.js` }, desk) {
  const { code, printed } = asserting(text);
  desk.write(file, code);
  const loader = /from "[^"]*\.(sexp\.json|orb)"|new Worker/.test(text) ? "--import sexpc/register" : "";
  const lines = succeed(desk, `node ${loader} ${file}`).split("\n");
  expect(lines).toEqual(expect.arrayContaining(printed));
}

function checkTypes({ text, line, language, file = `sample-${line}.${language}` }, desk) {
  desk.write(file, text);
  const config = {
    extends: "./node_modules/sexpc/shell/tsconfig.json",
    compilerOptions: { allowJs: true },
    include: [file],
  };
  expect(tsc(["-p", desk.write("tsconfig.sample.json", config)])).toEqual({ status: 0, stdout: "", stderr: "" });
}

function addToSource({ text, file, list }, desk) {
  const source = readFileSync(desk.path(file), "utf8");
  const opening = `const ${list} = [\n`;
  if (list) expect(source).toContain(opening);
  desk.write(file, list ? source.replace(opening, () => opening + text) : source + text);
}

function saveFile(block, desk) {
  const { file, text } = block;
  desk.write(file, text);
  if (/\.(sexp\.json|orb)$/.test(file)) {
    const resolve = (specifier) => readFileSync(desk.path(specifier), "utf8");
    expect(check(text, { filename: file, resolve })).toEqual([]);
  }
  // `sexpc test` finds a file of cases from its script's name.
  const name = basename(file).replace(".test.", ".sexp.");
  const later = desk.page.blocks.filter(({ line }) => line > block.line);
  if (later.some((other) => `${other.from} ${other.text}`.includes(name))) return;
  if (block.language !== "js") throw new Error(`No later block uses ${file}.`);
  runModule(block, desk);
}

function compareExcerpt({ from, text }, desk) {
  const output = succeed(desk, from);
  if (!new RegExp(`^${patternOf(text)}`, "m").test(output)) expect(output).toContain(text);
}

const BY_LANGUAGE = {
  jsonc: runScripts,
  js: runModule,
  ts: checkTypes,
  tsx: checkTypes,
  sh: runShell,
  console: runShell,
};

export function runSample(block, desk) {
  if (block.from) return compareExcerpt(block, desk);
  if (block.file && desk.page.path === "ARCHITECTURE.md") return addToSource(block, desk);
  const rule = BY_LANGUAGE[block.language];
  if (block.file && rule !== checkTypes) return saveFile(block, desk);
  if (!rule) throw new Error("No rule runs this block: see test/support/docs/samples.js.");
  return rule(block, desk);
}
