// Runs the module that `npm run example` compiles from report.sexp.json. The orders are made up.
import { readFileSync } from "node:fs";
import report from "./out/report.js";

const orders = JSON.parse(readFileSync(new URL("orders.json", import.meta.url), "utf8"));
console.log(JSON.stringify(report(orders), null, 2));
