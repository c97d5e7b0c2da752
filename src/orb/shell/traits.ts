// What a generated server must know of a trait to start it at the right time, and in the right place.
import { isObject } from "../../../runtime/values.js";
import type { Trait } from "../model.js";
import { expressionsOf, headOf, partsOf } from "../written.js";

export interface TraitInfo {
  readonly name: string;
  readonly entity: string;
  readonly embeds: readonly string[];
  readonly readsPath: boolean;
  readonly isJob: boolean;
}

export function traitInfo(trait: Trait): TraitInfo {
  const parts = partsOf(expressionsOf(trait));
  const spelledOut = parts.flatMap(({ value }) =>
    isObject(value) && value.type === "trait" && typeof value.name === "string" ? [value.name] : [],
  );
  const transitions = trait.transitions.filter(({ event }) => event.name === "INIT");
  const ofInit = partsOf(expressionsOf({ transitions, ticks: [], listens: [] }));
  const draws = parts.some((part) => headOf(part) === "render-ui");
  return {
    name: trait.name,
    entity: trait.entity.name,
    embeds: [...new Set([...trait.embeds, ...spelledOut])],
    readsPath: ofInit.some(({ value }) => typeof value === "string" && /^@payload\b/.test(value)),
    isJob: !draws && trait.ticks.some(({ schedule }) => typeof schedule !== "number"),
  };
}
