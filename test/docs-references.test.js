// What the Markdown pages name must exist: links, commands, flags, operators and source files.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { check } from "sexpc";
import { describe, expect, test } from "vitest";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
import { isInNamespace } from "../dist/src/parse/library/names.js";
import { sexpc } from "./support/cli.js";
import { NOT_RUN, TESTED_ELSEWHERE } from "./support/docs/exceptions.js";
import { commandsIn, FILES, PAGES, shellLines } from "./support/docs/pages.js";
import { ROOT } from "./support/scratch.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const exists = (path) => FILES.some((file) => `${file}/`.startsWith(path.replace(/\/?$/, "/")));
const flagsIn = (text) => text.match(/(?<![\w-])(--[a-z][a-z-]*|-[a-z]\b)/g) ?? [];
const unquoted = (command) => command.replace(/'[^']*'/g, "''");

const HELP = sexpc(["--help"]).stdout;
const FLAGS = new Map(
  HELP.match(/(?<=^ {2})\w\S*(?= \[options\])/gm).flatMap((names) => {
    const flags = flagsIn(sexpc([names.split("|")[0], "--help"]).stdout);
    return names.split("|").map((name) => [name, flags]);
  }),
);
const OWN_FLAGS = [...flagsIn(HELP), ...[...FLAGS.values()].flat()];

const SCRIPTS = Object.keys(JSON.parse(read("package.json")).scripts);
const FUZZ_FLAGS = flagsIn(read("test/fuzz/main.js"));
const APP_PAGES = ["docs/apps.md", "shell/README.md"];
const APP_SCRIPTS = read("src/orb/shell/package-file.ts").match(/(?<=^ {2})\w+(?=: ")/gm);
const APP_FLAGS = ["--port", "--host", "--allow-data-loss"];

/** Named on purpose, as what does not exist. */
const COUNTEREXAMPLES = ["--repl", "--debug", "--tojson", "math/abz", '["open", "held"]'];

const isNodeFlag = (flag) => process.allowedNodeEnvironmentFlags.has(flag) || flag === "--watch" || flag === "-e";

/** The words of a command that name nothing. */
function unknownWords(command, page) {
  const isApp = APP_PAGES.includes(page.path);
  const words = unquoted(command)
    .replace(/^(.* \| |(\w+=\S+ )+)/, "")
    .replace(/^npx /, "");
  const [program, first = "", second] = words.split(/ +/).filter((word) => word !== "--silent");
  const flags = flagsIn(words);
  const files = (words.match(/\b(examples|benchmarks|scripts|test)\/[\w./-]+/g) ?? []).filter((file) => !exists(file));
  const but = (known) => [...files, ...flags.filter((flag) => !known.includes(flag))];
  if (program === "sexpc")
    return /^[a-z]+$/.test(first) && !FLAGS.has(first) ? [first] : but(FLAGS.get(first) ?? flagsIn(HELP));
  if (program === "node") return but(flags.filter(isNodeFlag));
  if (program === "vitest")
    return second === "NAME" || FILES.some((file) => file.startsWith(`test/${second}`)) ? [] : [second];
  if (program === "npm") {
    const script = first === "run" ? second : ["start", "test"].includes(first) && first;
    if (script && !(isApp ? APP_SCRIPTS : SCRIPTS).includes(script)) return [script];
    if (script === "fuzz") return but(FUZZ_FLAGS);
    return isApp ? but(APP_FLAGS) : files;
  }
  if (!/^--[a-z]/.test(program)) return [];
  return but([...OWN_FLAGS, ...(isApp ? APP_FLAGS : []), ...flags.filter(isNodeFlag), ...COUNTEREXAMPLES]);
}

/** Whether a form in running text, with names that stand for its arguments, has a call that neither dialect knows. */
function isMiscalled(form) {
  const source = form.replace(/"[^"]*"|\b[a-z]\w*\??/gi, (word) => (word.startsWith('"') ? word : "0"));
  const isBadCall = ({ code }) => code === "UNKNOWN_OPERATOR" || code === "WRONG_ARITY";
  return ["computo", "almadar"].every((dialect) => check(source, { dialect }).some(isBadCall));
}

function isBroken(link, page) {
  const [path, anchor] = link.split("#");
  const target = path ? posix.join(posix.dirname(page.path), path) : page.path;
  return anchor ? !PAGES.find((other) => other.path === target)?.anchors.has(anchor) : !exists(target);
}

const blockCommands = ({ blocks }) => blocks.flatMap(shellLines).flatMap(({ commands }) => commands);

describe.each(PAGES)("$path", (page) => {
  test("links to files and headings that exist", () => {
    expect(page.links.filter((link) => !/^https?:/.test(link) && isBroken(link, page))).toEqual([]);
  });

  test("names commands and flags that exist", () => {
    const commands = [...page.codes.flatMap(commandsIn), ...blockCommands(page)];
    expect(commands.flatMap((command) => unknownWords(command, page))).toEqual([]);
  });

  test("names operators that exist, with as many arguments as they take", () => {
    const names = page.codes.flatMap((code) => code.match(/(?<=^|")[a-z]+\/[\w-]*\w(?=$|")/g) ?? []);
    const added = page.blocks.flatMap(({ text }) => text.match(/(?<=^ +name: ")[^"]+/m) ?? []);
    const known = (name) => almadarNames.has(name) || [...added, ...COUNTEREXAMPLES].includes(name);
    expect(names.filter((name) => isInNamespace(name) && !known(name))).toEqual([]);
    const forms = page.codes.filter((code) => /^\["(?!\/\w)/.test(code) && !COUNTEREXAMPLES.includes(code));
    expect(forms.filter(isMiscalled)).toEqual([]);
  });
});

test("ARCHITECTURE.md names files that exist, and every folder of src/ and runtime/", () => {
  const { codes } = PAGES.find(({ path }) => path === "ARCHITECTURE.md");
  const paths = codes.filter((code) => /^\w[\w./-]*(\/|\.(ts|js|wat))$/.test(code) && code !== "dist/");
  expect(paths.filter((path) => !FILES.some((file) => `/${file}`.includes(`/${path}`)))).toEqual([]);
  const folders = new Set(FILES.flatMap((file) => file.match(/^(src|runtime)\/[^/]+\//g) ?? []));
  expect([...folders].filter((folder) => !paths.includes(folder))).toEqual([]);
});

test("the manual's index links to every page of docs/", () => {
  const { links } = PAGES.find(({ path }) => path === "docs/README.md");
  const pages = PAGES.flatMap(({ path }) => path.match(/(?<=^docs\/)(?!README).*/) ?? []);
  expect(pages.filter((page) => !links.includes(page))).toEqual([]);
});

test("each exception is needed, and names a test that exists", () => {
  const commands = PAGES.flatMap(blockCommands);
  expect(NOT_RUN.filter(([pattern]) => !commands.some((command) => pattern.test(command)))).toEqual([]);
  const named = [...NOT_RUN.map(([, reason]) => reason), ...Object.entries(TESTED_ELSEWHERE).flat()];
  expect(named.filter((name) => !name.includes(" ") && !exists(name))).toEqual([]);
});
