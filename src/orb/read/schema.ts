import type { Json } from "../../../runtime/values.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Entity, Page, Schema, Trait } from "../model.js";
import { expressionsOf, partsOf } from "../written.js";
import { resolveConfigs } from "./config.js";
import type { Orbitals, WrittenPage } from "./orbitals.js";

export function schemaOf(orbitals: Orbitals, report: Report): Schema {
  const traits = resolveConfigs(orbitals, report);
  const named = new Set<Json | undefined>(traits.flatMap(namesIn));
  const isWanted = (entity: Entity) => orbitals.own.includes(entity) || named.has(entity.name);
  return {
    name: orbitals.name,
    entities: [...orbitals.entities.values()].filter(isWanted),
    traits,
    pages: orbitals.pages.map((page) => pageOf(page, traits)),
  };
}

/** All that may be the name of an entity. */
function namesIn(trait: Trait): (Json | undefined)[] {
  return [trait.entity.name, ...trait.config.values(), ...partsOf(expressionsOf(trait)).map(({ value }) => value)];
}

function pageOf({ at, name, path, orbital, traits: listed }: WrittenPage, traits: readonly Trait[]): Page {
  const shown =
    listed.length > 0 ? listed : traits.filter((trait) => trait.orbital === orbital && trait.embedder === undefined);
  return { at, name, path: path.name, traits: [...new Set(shown.map((trait) => trait.name))] };
}
