// From a path on the command line to test files, each with its script.
import { statSync } from "node:fs";
import { join } from "node:path";
import { isObject, type Json } from "../../../runtime/values.js";
import { CompileError } from "../../diagnostics/diagnostic.js";
import { Failure, onFile } from "../../files/failure.js";
import { identityOf } from "../../files/output.js";
import { readSource } from "../../files/read-file.js";
import { ScriptFile } from "../../files/script-file.js";
import { readData } from "../../read/data.js";
import { filesUnder, isFolder } from "../folders.js";
import { refuseSchema } from "../open-script.js";
import { stemOf } from "../scripts.js";
import { CHECK_KEYS, INPUT_KEYS } from "./keys.js";
import { noScript, noTestFile, noTestsIn } from "./wording.js";

const TEST_ENDING = /\.test\.jsonc?$/;
const SCRIPT_ENDINGS = [".sexp.json", ".sexp.jsonc", ".json", ".jsonc", ""];

/** A test file. `script` is there if the command line named it. */
export interface Found {
  readonly tests: string;
  readonly script?: string;
}

const exists = (path: string): boolean => identityOf(path) !== undefined;

/** At least one, or it fails. */
export function testFilesAt(path: string): Found[] {
  if (isFolder(path)) {
    const found = filesUnder(path, TEST_ENDING)
      .map((name) => join(path, name))
      .filter(isOurs);
    if (found.length === 0) throw noTestsIn(path);
    return found.map((tests) => ({ tests }));
  }
  onFile("read", path, () => statSync(path));
  if (TEST_ENDING.test(path)) return [{ tests: path }];
  const stems = new Set([stemOf(path), path.replace(/\.jsonc?$/, "")]);
  const names = [...stems].flatMap((stem) => [`${stem}.test.json`, `${stem}.test.jsonc`]);
  const found = names.filter(exists);
  if (found.length > 0) return found.map((tests) => ({ tests, script: path }));
  refuseSchema(new ScriptFile(path), {});
  throw noTestFile(path, names[0]);
}

const scriptNamesFor = (tests: string): string[] => SCRIPT_ENDINGS.map((end) => tests.replace(TEST_ENDING, end));

export function scriptFor(tests: string): string {
  const names = scriptNamesFor(tests);
  const script = names.find(exists);
  if (script === undefined) throw noScript(tests, names[0]);
  return script;
}

/** Other tools keep files like `tsconfig.test.json`. Unless a `.sexp.json` script is beside it, the content decides. */
function isOurs(tests: string): boolean {
  if (scriptNamesFor(tests).some((name) => /\.sexp\.jsonc?$/.test(name) && exists(name))) return true;
  try {
    return holdsCases(readData(readSource(tests), {}));
  } catch (error) {
    // What cannot be read is not known to be another tool's, so its fault is shown in its turn.
    if (error instanceof CompileError || error instanceof Failure) return true;
    throw error;
  }
}

function holdsCases(value: Json): boolean {
  const has = (item: Json, keys: object) => isObject(item) && Object.keys(keys).some((key) => Object.hasOwn(item, key));
  const list = isObject(value) ? value.cases : value;
  if (Array.isArray(list)) return list.some((item) => has(item, CHECK_KEYS) || has(item, INPUT_KEYS));
  return has(value, CHECK_KEYS) && has(value, INPUT_KEYS);
}
