// Numbers go through `Intl`. Its list, ordinal and relative-time formats, which give the same English, measured 4 to 25 times slower.
import { stringOf } from "./coerce.js";
import { ScriptError } from "./errors.js";
import type { Value } from "./values.js";

/** Formatters whose settings are computed. Making one costs as much as using it thirty times, and no result can tell. */
let numberFormats: Map<string, Intl.NumberFormat> | undefined;

/** A locale that the engine lacks gives way to en-US, not to the machine's own. */
export function localesFor(locale: Value): string[] {
  return locale === undefined || locale === null || locale === "en-US" ? ["en-US"] : [stringOf(locale), "en-US"];
}

/** `detail` is the code of a currency, or else the number of decimals. */
export function formatOptions(style: "decimal" | "percent" | "currency", detail: Value): Intl.NumberFormatOptions {
  if (style === "currency") return { style, currency: stringOf(detail) };
  if (detail === undefined || detail === null) return { style };
  const decimals = Number(stringOf(detail));
  // Newer engines go up to 100, and a script should not depend on which one runs it.
  if (!(decimals >= 0 && decimals <= 20)) throw new RangeError("The number of decimals must be from 0 to 20.");
  return { style, minimumFractionDigits: decimals, maximumFractionDigits: decimals };
}

export function formatNumber(
  n: number,
  style: "decimal" | "percent" | "currency",
  detail: Value,
  locale: Value,
  at: string,
): string {
  const key = `${style} ${detail === undefined || detail === null ? "" : `=${stringOf(detail)}`}\n${localesFor(locale)[0]}`;
  let format = numberFormats?.get(key);
  if (!format) {
    try {
      format = new Intl.NumberFormat(localesFor(locale), formatOptions(style, detail));
    } catch (error) {
      throw new ScriptError("INVALID_ARGUMENT", `Cannot format the number. ${(error as Error).message}`, at);
    }
    if (!numberFormats || numberFormats.size >= 256) numberFormats = new Map();
    numberFormats.set(key, format);
  }
  return format.format(n);
}

export function formatBytes(bytes: number): string {
  let [size, unit] = [bytes, 0];
  for (; Math.abs(size) >= 1024 && unit < 5; unit++) size /= 1024;
  const decimals = Math.abs(size) >= 10 || Number.isInteger(size) ? 0 : 1;
  return `${size.toFixed(decimals)} ${["B", "KB", "MB", "GB", "TB", "PB"][unit]}`;
}

export function formatOrdinal(n: number): string {
  const last = Math.abs(n) % 100;
  const digit = last >= 11 && last <= 13 ? 0 : last % 10;
  return n + (digit === 1 ? "st" : digit === 2 ? "nd" : digit === 3 ? "rd" : "th");
}

export function formatPlural(count: number, one: string, other: string): string {
  return `${count} ${Math.abs(count) === 1 ? one : other}`;
}

export function formatList(items: Value[], style: Value): string {
  const words = items.map(stringOf);
  const conjunction = style === "or" ? "or" : "and";
  if (words.length <= 2) return words.join(` ${conjunction} `);
  return `${words.slice(0, -1).join(", ")}, ${conjunction} ${words[words.length - 1]}`;
}

/** Only North American numbers have a layout here. Any other stays as it is written. */
export function formatPhone(written: string, style: Value): string {
  const parts = /^(1?)(\d{3})(\d{3})(\d{4})$/.exec(written.replace(/\D/g, ""));
  if (!parts || /^\s*\+(?!1)/.test(written)) return written;
  const [, country, area, exchange, line] = parts;
  return (country && "+1 ") + (style === "US" ? `(${area}) ` : `${area}-`) + `${exchange}-${line}`;
}

export function maskCardNumber(written: string): string {
  const digits = written.replace(/\D/g, "");
  if (digits.length < 4) return written;
  return ("•".repeat(digits.length - 4) + digits.slice(-4)).replace(/.{4}(?!$)/g, "$& ");
}
