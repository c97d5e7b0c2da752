// The files that one script is compiled to.
import { existsSync, lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isGenerated, type Compiled } from "../../compile.js";
import { isOwnFile } from "../../files/output.js";
import type { ScriptFile } from "../../files/script-file.js";

export interface Extras {
  readonly map: boolean;
  readonly dts: boolean;
}

/** The real path that a file has, or will have. */
export function realPathOf(path: string): string {
  const whole = resolve(path);
  return existsSync(whole) ? realpathSync.native(whole) : join(realPathOf(dirname(whole)), basename(whole));
}

/** A file's text, or undefined if there is none to be read. */
export function textAt(path: string): string | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}

export const declarationsFor = (module: string): string | undefined =>
  /\.[cm]?js$/.test(module) ? module.replace(/\.([cm]?)js$/, ".d.$1ts") : undefined;

const asUrl = (path: string): string =>
  path
    .split(sep)
    .join("/")
    .replace(/[%#?\\\0- \u2028\u2029]/g, encodeURIComponent);

/** Each file's path and text. `foreign` is told of declarations that someone else wrote, which are left alone. */
export function outputsOf(
  compiled: Compiled,
  script: ScriptFile,
  target: string | undefined,
  extras: Extras,
  foreign: (path: string) => void,
): [string | undefined, string][] {
  const { code, map, dts } = compiled;
  if (!isOwnFile(target)) return [[target, code]];
  // Node and TypeScript look beside the file that a link leads to.
  const module = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() ? realPathOf(target) : target;
  const outputs: [string, string][] = [];
  const declarations = extras.dts ? declarationsFor(module) : undefined;
  if (declarations && isGenerated(textAt(declarations) ?? dts)) outputs.push([declarations, dts]);
  else if (declarations) foreign(declarations);
  if (!extras.map) return [...outputs, [target, code]];

  const folder = realPathOf(dirname(module));
  const sources = map.sources.map((name) => {
    const path = script.pathOf(name);
    return name === "<stdin>" || !isAbsolute(path) ? name : asUrl(relative(folder, path));
  });
  outputs.push([`${module}.map`, `${JSON.stringify({ ...map, file: basename(module), sources })}\n`]);
  return [...outputs, [target, `${code}//# sourceMappingURL=${asUrl(basename(module))}.map\n`]];
}
