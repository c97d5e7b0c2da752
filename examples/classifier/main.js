// Trains on bearings.json, which is made up, or on a file like it: npm run example:classifier -- my-bearings.json
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { create } from "./train.sexp.json";

const BAR = 30;
const file = process.argv[2] ?? fileURLToPath(new URL("bearings.json", import.meta.url));
const redraw = (line) => process.stderr.isTTY && process.stderr.write(`\r${line}\x1b[K`);

function showEpoch(_, { epoch, epochs, loss }) {
  const bar = "#".repeat(Math.round((BAR * epoch) / epochs)).padEnd(BAR, ".");
  redraw(`epoch ${epoch} of ${epochs} [${bar}] loss ${loss.toFixed(3)}`);
}

try {
  const context = JSON.parse(new TextDecoder().decode(readFileSync(file)));
  const { states, trainedOn, testedOn, finalLoss, accuracy } = create({ seed: 1, effects: { emit: showEpoch } })(
    context,
  );
  redraw("");
  console.log(`Trained on ${trainedOn} rows to tell ${JSON.stringify(states)} apart, to a loss of ${finalLoss}.`);
  console.log(`Right about ${(100 * accuracy).toFixed(1)}% of the ${testedOn} rows that it had not seen.`);
} catch (error) {
  redraw("");
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
