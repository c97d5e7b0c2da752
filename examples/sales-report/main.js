// Runs the module that `npm run example` compiles from report.sexp.json. The orders are made up.
import { readFileSync } from "node:fs";
import report from "./out/report.js";

const orders = JSON.parse(readFileSync(new URL("orders.json", import.meta.url), "utf8"));

// JSON with a line for each row, so that it fits on a screen.
const rows = (list) => `[\n${list.map((row) => `    ${JSON.stringify(row)}`).join(",\n")}\n  ]`;
const members = Object.entries(report(orders)).map(
  ([key, value]) => `  "${key}": ${Array.isArray(value) ? rows(value) : JSON.stringify(value)}`,
);
console.log(`{\n${members.join(",\n")}\n}`);
