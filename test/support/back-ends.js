import { pathToFileURL } from "node:url";
import { compile, interpret, load } from "sexpc";
import { scratchFolder } from "./scratch.js";

const { write } = scratchFolder();
let modules = 0;

const textOf = (script) => (script instanceof String ? script.valueOf() : JSON.stringify(script));

/** A script as text, for what JSON.stringify cannot write. */
export const raw = (text) => new String(text);

async function fromFile(script, options) {
  const file = write(compile(textOf(script), options).code, `module-${modules++}.mjs`);
  return (await import(pathToFileURL(file).href)).create(options);
}

/** Every way to run a script, as pairs of a name and a function from script and options to `run`. */
export const BACK_ENDS = Object.entries({
  interpreted: async (script, options) => interpret(textOf(script), options),
  loaded: async (script, options) => load(textOf(script), options),
  compiled: fromFile,
  standalone: (script, options) => fromFile(script, { ...options, standalone: true }),
});

/** The error that a call throws. */
export function errorOf(call) {
  let result;
  try {
    result = call();
  } catch (error) {
    return error;
  }
  throw new Error(`Expected an error, but the result is ${JSON.stringify(result)}.`);
}

/** The same ways for Almadar, as functions from a script, a context and options to what a run gives. */
export const ALMADAR = BACK_ENDS.map(([name, build]) => {
  const create = (script, options) => build(script, { dialect: "almadar", ...options });
  return [name, { create, run: async (script, context, options) => (await create(script, options))(context) }];
});
