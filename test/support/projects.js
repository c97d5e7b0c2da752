import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { scratchFolder } from "./scratch.js";

/** Makes projects from objects of file names and contents. By default they lie where "sexpc" does not resolve. */
export function projects(parent = tmpdir()) {
  const scratch = scratchFolder(parent);
  let count = 0;
  return (files) => {
    const name = `project-${count++}`;
    const write = (file, content) => scratch.write(content, join(name, file));
    for (const [file, content] of Object.entries(files)) write(file, content);
    return { root: join(scratch.folder, name), write, path: (file) => join(scratch.folder, name, file) };
  };
}

/** An assertion that is tried until a watcher has caught up. */
export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 50 });

/**
 * An assertion about what follows a change to a file. The change is repeated every few seconds, since a watcher may
 * report a build before it listens again, and may drop a change that follows another at once. The pause doubles, since
 * each change reloads a page, which on a busy machine might otherwise never finish loading.
 */
export function afterChange(change, read) {
  let [due, pause] = [0, 2000];
  return eventually(() => {
    if (performance.now() > due) {
      change();
      due = performance.now() + pause;
      pause *= 2;
    }
    return read();
  });
}

/** A library whose `tax` multiplies `net` by `rate`. It fails on line 4 if there is no `net`. */
export const taxLibrary = (rate) => `["obj", ["tax",
  ["lambda", ["order"],
    // A comment, which no JSON reader would accept.
    ["*", ["$", "/order/net"], ${rate}]]]]`;

/** A script that imports lib/tax.sexp.json. It fails on line 3 if there is no `fee`. */
export const PRICE = `["let", [["lib", ["import", "./lib/tax.sexp.json"]]],
  ["+", ["invoke", ["$", "/lib/tax"], ["$input"]],
    ["$input", "/fee"]]]`;

/** A project that prints 21. */
export const SHOP = {
  "main.js": 'import price from "./price.sexp.json"; console.log(price({ net: 10, fee: 1 }));',
  "price.sexp.json": PRICE,
  "lib/tax.sexp.json": taxLibrary(2),
};

/** Has two errors, at 2:3 and 3:3. */
export const FAULTY = '["+",\n  ["cuont", ["$input"]],\n  ["$", "/nobody"]]';

/** Has a warning on line 2. */
export const DOUBTFUL = '["if", ["$input"], 1,\n  ["+", "one", 1]]';
