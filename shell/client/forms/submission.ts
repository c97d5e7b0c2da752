// What a form sends, and what it makes of the answer.
import type { Json, Row, Screen } from "../../shared/protocol";
import { NOT_TAKEN } from "../drawing/sending";
import { drawnBy } from "../drawing/views";
import type { Answer } from "../session/session";
import { own, type Properties } from "../values";
import type { Draft } from "./draft";
import { readEntry, unreadable, type Reading } from "./entries";
import type { Input } from "./inputs";

export interface Faults {
  fields: Record<string, string>;
  /** What is wrong that no one field shows. */
  message?: string;
}

interface Filled {
  inputs: Input[];
  initial: Properties;
  draft: Draft;
  isEditing: boolean;
}

function readInput({ field: { name }, control }: Input, { initial, draft }: Filled, form: HTMLFormElement): Reading {
  // A browser gives a half-typed number or date as blank.
  if ((form.elements.namedItem(name) as HTMLInputElement | null)?.validity?.badInput) return unreadable(control);
  const entry = own(draft, name);
  if (entry !== undefined) return readEntry(entry, control);
  // What was not touched goes back as it came, with the seconds that its control does not show.
  return { value: (own(initial, name) ?? (control === "boolean" ? false : null)) as Json };
}

export function readForm(filled: Filled, form: HTMLFormElement): { data: Row; faults?: Faults } {
  const data = new Map<string, Json>();
  const faults = new Map<string, string>();
  for (const input of filled.inputs) {
    const { name } = input.field;
    const reading = readInput(input, filled, form);
    if (reading.fault !== undefined) faults.set(name, reading.fault);
    else if (input.isRequired && (reading.value ?? "") === "") faults.set(name, "This is required.");
    else if (reading.value !== null || filled.isEditing) data.set(name, reading.value);
  }
  return { data: Object.fromEntries(data), ...(faults.size > 0 && { faults: { fields: Object.fromEntries(faults) } }) };
}

export function faultsOf({ screen, problem }: Answer, inputs: Input[]): Faults | undefined {
  if (screen) return screen.ignored ? { fields: {}, message: NOT_TAKEN } : undefined;
  const fields = problem.fields ?? {};
  const names = Object.keys(fields);
  const isAllShown = names.length > 0 && names.every((name) => inputs.some(({ field }) => field.name === name));
  return { fields, message: isAllShown ? undefined : problem.message };
}

/** A trait may also take the event only to say, in its own way, that it failed. */
export const isTaken = ({ ignored, notices, views }: Screen, trait: string): boolean =>
  !ignored &&
  !notices.some(({ level }) => level === "error" || level === "warning") &&
  !drawnBy(trait, views).some(({ pattern }) => pattern.type === "alert" && pattern.variant === "error");
