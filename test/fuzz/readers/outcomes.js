// What a reader may do with its input: give a result, or refuse it with one of our errors.
import assert from "node:assert/strict";
import { compile, interpret, load } from "sexpc";

export const REFUSED = Symbol("refused");

/** The result, or `REFUSED` for a failure with one of the codes. */
export function resultOf(work, ...codes) {
  try {
    return work();
  } catch (error) {
    if (error.name !== "ScriptError" || !codes.includes(error.code)) throw error;
    return REFUSED;
  }
}

export const wordFor = (result) => (result === REFUSED ? "refused" : "read");

/** Each diagnostic has words, and a place within the text. */
export function checkDiagnostics(diagnostics, text) {
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  for (const { code, message, file, line, column, endLine, endColumn } of diagnostics) {
    assert.match(code, /^[A-Z_]+$/);
    assert.ok(message.length > 0 && !message.includes("[object "), "a message has no words");
    if (file.startsWith("std/")) continue;
    assert.ok(column >= 1 && column <= lines[line - 1]?.length + 1, "a diagnostic starts outside the text");
    assert.ok(endColumn <= lines[endLine - 1]?.length + 1, "a diagnostic ends outside the text");
    assert.ok(endLine > line || (endLine === line && endColumn >= column), "a diagnostic ends before it starts");
  }
}

/** What the work gives, or `REFUSED` for a `CompileError` that is well placed in the text. */
export function readingOf(text, work) {
  try {
    return work();
  } catch (error) {
    if (error.name !== "CompileError") throw error;
    assert.ok(
      error.diagnostics.some(({ severity }) => severity === "error"),
      "a refusal has no error",
    );
    checkDiagnostics(error.diagnostics, text);
    return REFUSED;
  }
}

/** Compiles a script or a schema. What comes out must be JavaScript. */
export function compiling(text, options) {
  const compiled = readingOf(text, () => compile(text, { ...options, format: "cjs" }));
  if (compiled !== REFUSED) {
    checkDiagnostics(compiled.warnings, text);
    new Function(compiled.code);
  }
  return wordFor(compiled);
}

export const loaded = (script, options) => load(JSON.stringify(script), { dialect: "computo", ...options });
export const interpreted = (script, options) => interpret(JSON.stringify(script), { dialect: "computo", ...options });

/** An operator as a function of its arguments, so that the runtime reads them and not the compiler. */
export function operator(name, count, options) {
  const args = Array.from({ length: count }, (_, i) => ["$inputs", `/${i}`]);
  return loaded([name, ...args], options);
}
