// Which traits get INIT, and with what.
import { pageAt, paramsOf } from "../../shared/pages";
import type { Manifest, Row, TraitInfo } from "../../shared/protocol";
import type { SqliteStore } from "../database/store";
import type { Table } from "../database/table";

export interface Init {
  trait: TraitInfo;
  payload: Row;
}

/** In the schema's order. */
function withEmbedded(names: string[], { traits }: Manifest): TraitInfo[] {
  const found = new Set(names);
  for (const name of found) traits.find((trait) => trait.name === name)?.embeds.forEach((inner) => found.add(inner));
  return traits.filter(({ name }) => found.has(name));
}

/** The traits that no visit starts. */
export function pageless(manifest: Manifest): string[] {
  const listed = manifest.pages.flatMap(({ traits }) => traits);
  const paged = new Set(withEmbedded(listed, manifest));
  return manifest.traits.filter((trait) => !paged.has(trait)).map(({ name }) => name);
}

/** Those whose row a parameter may name, the likeliest first. */
function tablesFor(param: string, own: Table | undefined, { tables }: SqliteStore): (Table | undefined)[] {
  const relation = own?.entity.fields.find(({ name }) => name === param)?.relation;
  if (relation) return [tables.get(relation.entity)];
  const stem = param.replace(/(^id|Id|ID|_id)$/, "");
  const named = [...tables.values()].filter(({ entity }) => entity.name.toLowerCase() === stem.toLowerCase());
  return named.length > 0 || stem === param ? named : [own, ...tables.values()];
}

/** A path has only text, so "7" stands for 7 where that is the id of the row that it names. */
function valueOf(text: string, tables: (Table | undefined)[]): string | number {
  const number = Number(text);
  if (!Number.isFinite(number) || String(number) !== text) return text;
  for (const table of tables) {
    const row = table?.get(text) ?? table?.get(number);
    if (row) return row.id;
  }
  return text;
}

export function initsAt(path: string, manifest: Manifest, store: SqliteStore): Init[] {
  const page = pageAt(path, manifest.pages);
  if (!page) return [];
  const params = paramsOf(path, page);
  return withEmbedded(page.traits, manifest).map((trait) => {
    const own = store.tables.get(trait.entity);
    const values = params.map(([name, text]) => [name, valueOf(text, tablesFor(name, own, store))] as const);
    return { trait, payload: Object.fromEntries(values) };
  });
}

export const isServerTick = ({ traits }: Manifest, trait: string, isCron: boolean): boolean =>
  isCron && traits.some(({ name, isJob }) => isJob && name === trait);
