// Notes. They are built from the parser's tokens, so nothing in one is ever read as HTML.
import markdownIt, { type Token } from "markdown-it";
import type { Child, Pen } from "./pen.js";

/** In characters and tokens, for all the notes of a page. A short table can make very many tokens. */
const ROOM = 100_000;

const MAX_DEPTH = 100;

const parser = markdownIt({ html: false });

const textOf = ({ children, content }: Token): string => children?.map(textOf).join("") ?? content;

function linkTo({ h }: Pen, href: string, ...children: Child[]): HTMLElement {
  if (!/^(https?:\/\/|mailto:)/i.test(href)) return h("span", "", ...children);
  return h("a", { href, rel: "noopener noreferrer", target: "_blank" }, ...children);
}

/** The node for a token that stands alone, or the element that it opens. */
function nodeFor(pen: Pen, token: Token): Node | string {
  const { h } = pen;
  const { type, tag, content } = token;
  const attribute = (name: string): string | undefined => token.attrGet(name)?.toString();
  if (type === "softbreak") return "\n";
  if (type === "code_inline") return h("code", "", content);
  if (type === "fence" || type === "code_block") return h("pre", "", h("code", "", content));
  if (type === "link_open") return linkTo(pen, attribute("href") ?? "");
  // An image would be fetched from outside.
  if (type === "image") return linkTo(pen, attribute("src") ?? "", textOf(token) || "image");
  const align = /center|right/.exec(attribute("style") ?? "")?.[0];
  return tag ? h(tag as "p", { start: attribute("start"), class: align }) : content;
}

/** Gives a function that draws the notes of one page. Once that is full, they are plain text. */
export function notesFor(pen: Pen): (markdown: string) => HTMLElement {
  let room = ROOM;
  return (markdown) => {
    const blocks = markdown.length <= room ? parser.parse(markdown, {}) : undefined;
    const tokens = blocks?.flatMap((token) => (token.type === "inline" ? (token.children ?? []) : token));
    if (!tokens || (room -= markdown.length + tokens.length) < 0) return pen.h("div", "note plain", markdown);
    const open: HTMLElement[] = [pen.h("div", "note")];
    for (const token of tokens.filter(({ hidden }) => !hidden)) {
      if (token.nesting < 0) {
        open.pop();
        continue;
      }
      // Emphasis may nest deeper than a browser can lay out.
      const parent = open[Math.min(open.length - 1, MAX_DEPTH)];
      const node = nodeFor(pen, token);
      parent.append(node);
      if (token.nesting > 0) open.push(node as HTMLElement);
    }
    return open[0];
  };
}
