// Numbers as reports write them.
import { formatLocale } from "d3-format";

const LOCALE = formatLocale({ decimal: ".", thousands: ",", grouping: [3], currency: ["$", ""], minus: "-" });

export const formatOf = (specifier: string): ((x: number) => string) => LOCALE.format(specifier);

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Without a format, a number gets so many digits, but never loses one before its point. */
export function numberWriter(format: string | undefined, digits: number): (x: number | null) => string {
  return (x) => {
    if (x === null || !Number.isFinite(x)) return x === null ? "none" : `${x}`;
    const size = Math.abs(x);
    const usual =
      size >= 1e15 || (size < 1e-4 && size > 0) ? `.${digits - 1}~e` : size >= 10 ** digits ? ",.0f" : `,.${digits}~r`;
    return formatOf(format ?? usual)(x);
  };
}

/** Enough digits that the ends of the interval differ. */
export function digitsFor(low: number | null, high: number | null): number {
  const narrowness = low === null || high === null || low === high ? 0 : Math.log10(Math.abs(high) / (high - low));
  return Math.min(12, Math.max(3, Math.ceil(narrowness) + 2));
}

/** Like `percent`, but what is unlikely does not read as impossible. */
export function chance(probability: number): string {
  const rarer = Math.min(probability, 1 - probability);
  if (rarer >= 0.001 || rarer < 1e-12) return probability > 0 && probability < 1e-12 ? "<1e-10%" : percent(probability);
  return `${(100 * probability).toFixed(1 - Math.floor(Math.log10(100 * rarer)))}%`;
}
