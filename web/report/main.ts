// A notebook as one page, which has no script and fetches nothing.
import { parseHTML } from "linkedom";
import { runText } from "../../src/present/wording.js";
import type { ReportPage } from "../../src/sheet.js";
import { makerIn, type Pen, type Size } from "../draw/pen.js";
import { drawSheet } from "../draw/sheet.js";
import { markup } from "./markup.js";

/** scripts/bundle-web.js puts the style sheet here. */
declare const REPORT_STYLE: string;

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

/** A drawing that is scaled far has unreadable text, so a whole row gets one for a phone and one for all else. */
const WIDTHS: Record<Size, Record<string, number>> = {
  small: { always: 220 },
  medium: { always: 320 },
  normal: { roomy: 680, narrow: 330 },
  large: { roomy: 680, narrow: 330 },
};

export function reportHtml({ sheet, name, url, ...run }: ReportPage): string {
  const { document } = parseHTML("<!doctype html><html></html>");
  const h = makerIn(document);
  const frame: Pen["frame"] = (size, _, draw) =>
    h("div", `frame ${size}`, ...Object.entries(WIDTHS[size]).map(([when, width]) => h("div", when, draw(width))));
  const content = drawSheet({ document, h, frame }, sheet, false);
  const heading = content.querySelector(".note h1")?.textContent;
  const title = heading || name.replace(/(\.sexp)?\.jsonc?$/, "");
  const link = url && h("a", { href: url }, "Open in the playground");
  const footer = h("footer", "", h("span", "", `${name} · ${runText(run)} · sexpc`), link);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${markup(h("title", "", title))}
<style>${REPORT_STYLE}</style>
</head>
${markup(h("body", "report", h("main", "", !heading && h("h1", "", title), content), footer))}
</html>
`;
}
