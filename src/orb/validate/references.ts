// The names by which one part of a schema points to another.
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Documents } from "../../read/documents.js";
import { duplicateName, repeatedEntity, unknownRelation, unknownTrait } from "../findings.js";
import { isSource } from "../model.js";
import type { Orbitals } from "../read/orbitals.js";
import { repeatsIn } from "../read/shape.js";

export function checkReferences(orbitals: Orbitals, documents: Documents, report: Report): void {
  const { own, entities, drafts, pages, lacksTraits } = orbitals;
  const readable = own.filter(({ fields }) => fields.length > 0);
  for (const { at, name } of repeatsIn(readable, ({ name }) => name)) report(at, repeatedEntity(name));
  for (const { at, relation } of readable.flatMap(({ fields }) => fields))
    if (relation && !entities.has(relation.entity)) report(at, unknownRelation(relation.entity));
  for (const { path } of repeatsIn(pages, ({ path }) => path.name))
    report(path.at, duplicateName("pages have the path", path.name));
  if (lacksTraits) return;

  const names = new Set(drafts.map(({ name }) => name));
  for (const { at, name } of pages.flatMap(({ traits }) => traits))
    if (!names.has(name)) report(at, unknownTrait(name, names));
  for (const { source } of drafts.flatMap(({ listens }) => listens)) {
    if (!source) continue;
    const heard = drafts.filter((draft) => isSource(draft, source));
    // The module lists them all.
    documents.grow(source.at, heard.length);
    if (heard.length > 0) continue;
    const near = drafts.filter(({ orbital }) => (source.orbital ?? orbital) === orbital).map(({ name }) => name);
    report(source.at, unknownTrait(source.trait ?? "", near, source.orbital));
  }
}
