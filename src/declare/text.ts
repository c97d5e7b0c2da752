// Pieces of TypeScript's type syntax. A script's text enters only as a JSON string, which TypeScript reads alike.
import { Kind } from "../core/types.js";

const SCALARS: [number, string][] = [
  [Kind.string, "string"],
  [Kind.number, "number"],
  [Kind.bigint, "bigint"],
  [Kind.boolean, "boolean"],
  [Kind.null, "null"],
  [Kind.undefined, "undefined"],
];

export const scalarsIn = (kinds: number): string[] => SCALARS.flatMap(([kind, name]) => (kinds & kind ? [name] : []));

export function union(options: readonly string[]): string {
  return options.includes("unknown") ? "unknown" : [...new Set(options)].join(" | ") || "never";
}

export const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);

export function member(key: string, type: string, optional = false): string {
  const name = /^[a-z_$][\w$]*$/i.test(key) ? key : quoted(key);
  if (!optional) return `${name}: ${type}`;
  // Every object inherits these, so a narrower type would refuse each one that has no key of the name.
  return `${name}?: ${key in Object.prototype ? "unknown" : union([type, "undefined"])}`;
}

/** On one line if it is short. */
export function objectType(members: readonly string[]): string {
  const line = `{ ${members.join("; ")} }`;
  if (line.length <= 80 && !line.includes("\n")) return line;
  return `{\n${members.map((one) => `  ${one.replaceAll("\n", "\n  ")};\n`).join("")}}`;
}

/** An object that may have more keys than those named. */
export const openType = (members: readonly string[]): string =>
  members.length === 0 ? "object" : `Open<${objectType(members)}>`;
