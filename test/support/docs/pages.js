// The project's Markdown pages, taken apart.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { ROOT } from "../scratch.js";

/** The checkout's files, but for those that git ignores. */
export const FILES = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
  cwd: ROOT,
  encoding: "utf8",
})
  .split("\0")
  .filter((file) => file && existsSync(join(ROOT, file)));

/** As GitHub makes them. */
function anchorsOf(headings) {
  const anchors = new Set();
  for (const { children } of headings) {
    const words = children.map(({ content }) => content).join("");
    const slug = words
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
    anchors.add(anchor);
  }
  return anchors;
}

function blockOf({ info, content, map }) {
  const [head, from] = info.split(" from: ");
  const [language, file, list] = head.split(" ");
  return { line: map[0] + 1, language, file, list, from, text: content };
}

function readPage(path) {
  const tokens = new MarkdownIt().parse(readFileSync(join(ROOT, path), "utf8"), {});
  const spans = tokens.flatMap(({ children }) => children ?? []);
  return {
    path,
    blocks: tokens.filter(({ type }) => type === "fence" || type === "code_block").map(blockOf),
    codes: spans.filter(({ type }) => type === "code_inline").map(({ content }) => content),
    links: spans.flatMap((span) => span.attrGet("href") ?? span.attrGet("src") ?? []),
    anchors: anchorsOf(tokens.filter((_, i) => tokens[i - 1]?.type === "heading_open")),
  };
}

// Not just any Markdown: the commands in someone's own notes must not be run.
const PAGE = /^(README|ARCHITECTURE|docs\/.*|(examples|shell)\/(.*\/)?README)\.md$/;

export const PAGES = FILES.filter((file) => PAGE.test(file)).map(readPage);

/** The commands of a line of shell, without its comment. */
export const commandsIn = (line) => line.replace(/\s+# .*/, "").split(" && ");

/** Each line of an `sh` or a `console` block, and for the latter what it prints. */
export function shellLines({ language, text }) {
  if (language === "sh") return text.match(/.+/g).map((line) => ({ commands: commandsIn(line) }));
  if (language !== "console") return [];
  if (!text.startsWith("$ ")) throw new Error("A console block starts with a command.");
  return [...text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, line, output]) => ({
    commands: commandsIn(line),
    output,
  }));
}
