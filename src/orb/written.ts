// Looks through expressions as they are written, for what is known without parsing them.
import type { Located } from "../read/located.js";
import type { Trait } from "./model.js";

export function expressionsOf({
  transitions,
  ticks,
  listens,
}: Pick<Trait, "transitions" | "ticks" | "listens">): Located[] {
  const guarded = [...transitions, ...ticks].flatMap(({ guard, effects }) => [guard, ...effects]);
  return [...guarded, ...listens.flatMap(({ guard, mapping }) => [guard, mapping])].filter((at) => at !== undefined);
}

/** The values themselves, and all that is inside them. */
export function partsOf(values: readonly Located[]): Located[] {
  const parts = [...values];
  for (const part of parts) for (const child of part.children) parts.push(child);
  return parts;
}

export const headOf = ({ value }: Located): string | undefined =>
  Array.isArray(value) && typeof value[0] === "string" ? value[0] : undefined;

/** The trait whose view a value embeds. */
export const embeddedBy = ({ value }: Located): string | undefined =>
  typeof value === "string" && value.startsWith("@trait.") ? value.slice("@trait.".length) : undefined;
