import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { Module } from "./scripts.js";

/** A module's code with its map in a comment, for those who take no map beside it. They read its sources as URLs. */
export function withInlineMap({ code, map }: Module): string {
  const sources = map.sources.map((path) => (isAbsolute(path) ? pathToFileURL(path).href : path));
  const data = Buffer.from(JSON.stringify({ ...map, sources })).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}
