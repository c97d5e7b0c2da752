// What sexpc has written into a project: a stored format, which every later release must be able to read.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { isObject, type Json } from "../../../runtime/values.js";
import { fileFailure } from "../../files/failure.js";
import { onSource, readSource } from "../../files/read-file.js";
import type { EntityInfo } from "../../orb/shell/manifest.js";
import { SECTIONS, type Entries } from "../../orb/shell/package-file.js";
import { readData } from "../../read/data.js";

export const RECORD = ".sexpc.json";
const VERSION = 1;

export interface ProjectRecord {
  /** The hash of each generated file, by its path. */
  readonly files: Readonly<Record<string, string>>;
  readonly package: Entries;
  readonly entities: readonly EntityInfo[];
}

/** Git may change a file's line ends, which is no edit. */
export const hashOf = (text: string): string =>
  createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex");

export const recordText = (record: ProjectRecord): string =>
  `${JSON.stringify({ version: VERSION, ...record }, null, 2)}\n`;

const holdsTexts = (value: Json | undefined): value is Record<string, string> =>
  isObject(value) && Object.values(value).every((item) => typeof item === "string");

/** The record says what may be removed, so it must name nothing outside the project. */
const isInside = (path: string): boolean => path.split("/").every((part) => !/^\.{0,2}$|[\\:\0]/.test(part));

const isNamed = (value: Json): boolean => isObject(value) && typeof value.name === "string";

function isWhole({ files, package: entries, entities }: Record<string, Json>): boolean {
  const isEntity = (entity: Json) =>
    isObject(entity) && isNamed(entity) && Array.isArray(entity.fields) && entity.fields.every(isNamed);
  if (!holdsTexts(files) || !Object.keys(files).every(isInside)) return false;
  if (!isObject(entries) || !SECTIONS.every((section) => holdsTexts(entries[section]))) return false;
  return Array.isArray(entities) && entities.every(isEntity);
}

export function readJsonFile(path: string): Json {
  const source = readSource(path);
  return onSource(source, () => readData(source, {}));
}

export function readRecord(path: string): ProjectRecord | undefined {
  if (!existsSync(path)) return undefined;
  const record = readJsonFile(path);
  if (isObject(record) && typeof record.version === "number" && record.version > VERSION) {
    const message = `${path} has version ${record.version}, from a newer sexpc, and this one knows version ${VERSION}.`;
    throw fileFailure(path, message, "Upgrade sexpc.");
  }
  if (isObject(record) && record.version === VERSION && isWhole(record)) return record as unknown as ProjectRecord;
  throw fileFailure(path, `${path} is not a record that sexpc wrote.`, "Restore it from version control.");
}
