// How figures are printed: as the Markdown of docs/performance.md.
export const figure = (value) => (value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3));
export const duration = (ms) => (ms < 0.001 ? `${figure(ms * 1e6)} ns` : `${figure(ms * 1000)} µs`);
export const ratio = (value) => `${value < 1 ? value.toFixed(2) : figure(value)}×`;
export const target = (met, text) => console.log(`- ${met ? "Met" : "MISSED"}: ${text}`);

/** Prints a table's head, and gives a function that prints a row. */
export function table(titles, firstWidth, leastWidth) {
  const widths = titles.map((title, i) => Math.max(title.length, i ? leastWidth : firstWidth));
  const row = (cells) =>
    console.log(`| ${cells.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join(" | ")} |`);
  row(titles);
  row(widths.map((width, i) => (i ? ":".padStart(width, "-") : "-".repeat(width))));
  return row;
}
