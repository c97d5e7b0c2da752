import type { Json } from "../../runtime/values.js";
import type { Source } from "../diagnostics/source.js";
import { UsageError } from "../files/failure.js";
import { onSource } from "../files/read-file.js";
import { readData, type Hints } from "../read/data.js";

export function checkStdin(paths: readonly string[]): void {
  if (paths.filter((path) => path === "-").length > 1) throw new UsageError("Only one file can come from stdin.");
}

export function checkOneContext(paths: readonly string[]): void {
  if (paths.length > 1) throw new UsageError("An Almadar script takes one input: its context.");
}

export const dataIn = (source: Source, hints?: Hints): Json => onSource(source, () => readData(source, hints));
