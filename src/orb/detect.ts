import { isObject } from "../../runtime/values.js";
import { CompileError } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import { checkOptions, type Options } from "../options.js";
import { isBinding } from "../parse/almadar/context.js";
import { Documents } from "../read/documents.js";

/** A schema is known by its file's name or by its key `orbitals`. A script may give an object with that key, if it computes the value or is said to be Computo. */
export function isSchema(text: string, options: Options): boolean {
  checkOptions(text, options);
  if (/\.orb$/i.test(options.filename ?? "")) return true;
  if (options.dialect === "computo" || !text.includes('"orbitals"')) return false;
  try {
    const { value } = new Documents(new Source("", text), undefined).root;
    if (!isObject(value) || !Object.hasOwn(value, "orbitals")) return false;
    return !isBinding(value.orbitals) && !(Array.isArray(value.orbitals) && typeof value.orbitals[0] === "string");
  } catch (error) {
    if (error instanceof CompileError || error instanceof RangeError) return false;
    throw error;
  }
}
