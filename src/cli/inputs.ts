import type { Json } from "../../runtime/values.js";
import type { Source } from "../diagnostics/source.js";
import { UsageError } from "../files/failure.js";
import { onSource, readSource } from "../files/read-file.js";
import { readData } from "../read/data.js";

export function checkStdin(paths: readonly string[]): void {
  if (paths.filter((path) => path === "-").length > 1) throw new UsageError("Only one file can come from stdin.");
}

export function checkOneContext(paths: readonly string[]): void {
  if (paths.length > 1) throw new UsageError("An Almadar script takes one input: its context.");
}

/** With a hint, an input must be strict JSON. */
export const strictHintFor = ({ comments }: { comments?: boolean }): string | undefined =>
  comments ? undefined : "--comments allows comments and trailing commas in inputs.";

export function readInputs(paths: readonly string[], hints: Parameters<typeof readData>[1]): Json[] {
  return paths.map((path) => dataIn(readSource(path), hints));
}

export const dataIn = (source: Source, hints: Parameters<typeof readData>[1]): Json =>
  onSource(source, () => readData(source, hints));
