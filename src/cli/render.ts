import { fstatSync } from "node:fs";
import { STDERR, writeText } from "../files/descriptors.js";
import type { Shown } from "../files/failure.js";

/** How much of a long line is shown before the fault, and in all. */
const LEAD = 40;
const WIDTH = 120;

const COLOURS = { error: "1;31", warning: "1;33", frame: "1;34", strong: "1" };

// A file's own control characters must not reach the terminal.
// eslint-disable-next-line no-control-regex
const CONTROL = /[\0-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

export const printable = (text: string): string => text.replace(/\t/g, "    ").replace(CONTROL, "\uFFFD");
export const widthOf = (text: string): number => [...text.replace(WIDE, "  ").replace(/[\u0300-\u036f]/g, "")].length;

/** Whether stderr is a terminal that takes control codes. */
export const isTerminal = (): boolean =>
  process.env.TERM !== "dumb" && fstatSync(STDERR).isCharacterDevice() && process.stderr.isTTY;

const usesColour = (): boolean => !process.env.NO_COLOR && isTerminal();

function render({ diagnostic, lineText, note }: Shown, colour: boolean): string {
  const { severity, code, message, file, line, column, endLine, endColumn, hint } = diagnostic;
  const paint = (style: keyof typeof COLOURS, text: string) =>
    colour ? `\x1b[${COLOURS[style]}m${text}\x1b[0m` : text;
  const margin = " ".repeat(`${line}`.length);
  const rows = [
    paint(severity, `${severity}[${code}]`) + paint("strong", `: ${message.split("\n").map(printable).join("\n")}`),
  ];
  if (lineText !== undefined) {
    const from = lineText.length > WIDTH ? Math.max(0, column - 1 - LEAD) : 0;
    const to = from + WIDTH;
    const end = Math.min(to, endLine === line ? endColumn - 1 : lineText.length);
    const before = (from > 0 ? "..." : "") + printable(lineText.slice(from, column - 1));
    const form = printable(lineText.slice(column - 1, end));
    const after = printable(lineText.slice(Math.max(end, column - 1), to)) + (to < lineText.length ? "..." : "");
    rows.push(
      `${margin}${paint("frame", "-->")} ${printable(file)}:${line}:${column}`,
      paint("frame", `${margin} |`),
      `${paint("frame", `${line} |`)} ${before}${form}${after}`,
      `${paint("frame", `${margin} |`)} ${" ".repeat(widthOf(before))}${paint(severity, "^".repeat(Math.max(1, widthOf(form))))}`,
    );
  }
  if (note) rows.push(`${margin} ${paint("frame", "=")} note: ${printable(note)}`);
  if (hint) rows.push(`${margin} ${paint("frame", "=")} help: ${printable(hint)}`);
  return `${rows.join("\n")}\n`;
}

export function writeStderr(text: string): void {
  try {
    writeText(STDERR, text);
  } catch {
    // There is nowhere left to say so. The exit code still tells.
  }
}

export function show(faults: readonly Shown[]): void {
  if (faults.length === 0) return;
  const colour = usesColour();
  writeStderr(faults.map((fault) => `${render(fault, colour)}\n`).join(""));
}
