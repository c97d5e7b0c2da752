// The playground's files, which scripts/bundle-web.js has built.
import { readdirSync, readFileSync } from "node:fs";
import type { Settings, Workspace } from "../../share/workspace.js";
import { shipped } from "../shipped.js";

/** The text of each file, by its name. */
export type Site = ReadonlyMap<string, string>;

export const INDEX = "index.html";

const START = '<script type="application/json" id="start">';

export const isOwnPage = (html: string): boolean => html.includes('<meta name="generator" content="sexpc playground"');

export function shippedSite(): Site {
  const names = readdirSync(shipped("playground"));
  return new Map(names.map((name) => [name, readFileSync(shipped("playground", name), "utf8")]));
}

/** The page, with what its editors start with. With no `<` in it, the JSON cannot end its element. */
export function startingWith(site: Site, start: Workspace | Settings): string {
  const json = JSON.stringify(start).replaceAll("<", "\\u003c");
  return (site.get(INDEX) as string).replace(START, () => START + json);
}
