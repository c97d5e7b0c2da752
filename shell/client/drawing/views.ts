// Finding patterns in a screen. Only properties that hold content are entered, so a row is never taken for a pattern.
import type { List, Pattern, Screen } from "../../shared/protocol";
import { isRecord, textOf } from "../values";

export type View = Screen["views"][number];

interface Drawn {
  trait: string;
  pattern: Pattern;
}

export const isPattern = (value: unknown): value is Pattern => isRecord(value) && typeof value.type === "string";

export const mainOf = (trait: string, views: View[]): Pattern[] =>
  views.find((view) => view.trait === trait && view.slot === "main")?.patterns ?? [];

/** Every pattern in `content`, with those of the views that it embeds. `traits` begins with the one that drew it. */
export function drawnIn(content: unknown, traits: string[], views: View[]): Drawn[] {
  if (Array.isArray(content)) return content.flatMap((item) => drawnIn(item, traits, views));
  if (!isPattern(content)) return [];
  const { type, name, children, trigger, header, footer, list } = content;
  const inner =
    type === "trait" && !traits.includes(textOf(name))
      ? drawnIn(mainOf(textOf(name), views), [textOf(name), ...traits], views)
      : drawnIn([children, trigger, header, footer, (list as List | undefined)?.first?.items], traits, views);
  return [{ trait: traits[0], pattern: content }, ...inner];
}

export const drawnBy = (trait: string, views: View[]): Drawn[] =>
  views.flatMap((view) => (view.trait === trait ? drawnIn(view.patterns, [trait], views) : []));

function embeddedBy(trait: string, views: View[]): Set<string> {
  const found = new Set([trait]);
  for (const next of found)
    for (const { pattern } of drawnBy(next, views)) if (pattern.type === "trait") found.add(textOf(pattern.name));
  found.delete(trait);
  return found;
}

/** What a page of these traits shows. The `main` of an embedded trait is drawn where it is embedded, and only there. */
export function viewsOfPage(traits: string[], views: View[]): View[] {
  const embeds = new Map(traits.map((trait) => [trait, embeddedBy(trait, views)]));
  const isOuter = (trait: string) =>
    embeds.has(trait) && !traits.some((other) => embeds.get(other)!.has(trait) && !embeds.get(trait)!.has(other));
  const all = new Set([...traits, ...[...embeds.values()].flatMap((names) => [...names])]);
  return [...all].flatMap((trait) =>
    views.filter((view) => view.trait === trait && (view.slot !== "main" || isOuter(trait))),
  );
}
