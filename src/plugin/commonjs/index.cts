// The files of this folder give `require` the ES modules themselves, under types that a CommonJS project can read.
import type * as Library from "../../index.js" with { "resolution-mode": "import" };

export type * from "../../index.js" with { "resolution-mode": "import" };

const library = require("../../index.js") as typeof Library;

export const check: typeof Library.check = library.check;
export const compile: typeof Library.compile = library.compile;
export const interpret: typeof Library.interpret = library.interpret;
export const load: typeof Library.load = library.load;
export const CompileError: typeof Library.CompileError = library.CompileError;
export type CompileError = Library.CompileError;
export const ScriptError: typeof Library.ScriptError = library.ScriptError;
export type ScriptError = Library.ScriptError;
