// Notes. micromark writes HTML in a note as text, and empties a link that is not to the web or for mail.
import { micromark } from "micromark";
import { gfmTable, gfmTableHtml } from "micromark-extension-gfm-table";
import type { Pen } from "./pen.js";

/** The parser's time can grow with the square of the length. */
const MAX_NOTE = 10_000;

const OPTIONS = {
  // An image would be fetched from outside. It stays a link.
  extensions: [gfmTable(), { disable: { null: ["labelStartImage"] } }],
  htmlExtensions: [gfmTableHtml()],
};

export function noteOf({ h }: Pen, markdown: string): HTMLElement {
  if (markdown.length > MAX_NOTE) return h("div", "note plain", markdown);
  const note = h("div", "note");
  note.innerHTML = micromark(markdown, OPTIONS);
  for (const link of note.querySelectorAll("a")) {
    if (/^(https?:\/\/|mailto:)/i.test(link.getAttribute("href") ?? "")) {
      link.setAttribute("rel", "noopener noreferrer");
      link.setAttribute("target", "_blank");
    } else link.replaceWith(...link.childNodes);
  }
  return note;
}
