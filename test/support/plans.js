// What a compiled module hands to a method of inference, so that a test can run it in a way of its own.
import { pathToFileURL } from "node:url";
import { compile } from "sexpc";
import { scratchFolder } from "./scratch.js";

const { write } = scratchFolder();
let modules = 0;

const METHODS = ["inferMh", "inferNuts", "inferSmc"];
const spy = write(
  `export * from "sexpc/runtime/v1";\n` +
    METHODS.map(
      (name) => `export function ${name}(world, outer, model, options, plan) { throw { world, model, plan }; }\n`,
    ).join(""),
  "spy.mjs",
);

/** The `world`, `model` and `plan` of the script's first `infer/mh`, `infer/nuts` or `infer/smc`. */
export async function planOf(script, input, options = { dialect: "almadar" }) {
  const code = compile(JSON.stringify(script), options).code.replace("sexpc/runtime/v1", pathToFileURL(spy).href);
  const { create } = await import(pathToFileURL(write(code, `plan-${modules++}.mjs`)).href);
  try {
    create({ seed: 1 })(input);
  } catch (thrown) {
    if (thrown.world) return thrown;
    throw thrown;
  }
  throw new Error("The script ran no such inference.");
}
