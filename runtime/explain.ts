// The record that `explain` keeps of a run. It is one flat list: a clause notes its length before it starts, and when it ends
// takes all that was added since as its own.
import { holdsLambda } from "./lambdas.js";
import type { Json, Value } from "./values.js";

/** An operand of `and` or `or`, a test of `if`, `cond` or `when`, or a comparison that gives the result. */
export interface Clause {
  pointer: string;
  /** Set if the clause is in an imported script. */
  file?: string;
  line: number;
  text: string;
  /** The variable that the clause is, or that it defines. */
  name?: string;
  value?: Json;
  /** Whether the value counts as true. It is absent for a skipped clause that could not be evaluated. */
  passed?: boolean;
  /** Whether the clause settled the form that it belongs to. */
  decided: boolean;
  /** An earlier clause settled the form, so this one had no part in the result. */
  skipped?: true;
  /** For a comparison or another test, the values of its arguments. */
  operands: (Json | undefined)[];
  clauses: Clause[];
}

export interface Explanation<Result = Json> {
  result: Result;
  clauses: Clause[];
  /** The innermost clause that settled the result, or null if no single one did. */
  decidedBy: Clause | null;
}

/** What the compiler knows of a clause. `literals` has a place for each operand. */
export type Written = Pick<Clause, "pointer" | "file" | "line" | "text" | "name"> & { literals?: Json[] };

interface Ended {
  readonly clause: Clause;
  /** The innermost clause that settled it: itself, if none inside did. */
  readonly cause: Clause;
  readonly size: number;
  /** It went into a part of the value around it, and did not choose that value. */
  readonly aside?: boolean;
  /** It belongs to the member of that value at this pointer. */
  readonly field?: string;
}

export interface Trace {
  readonly entries: (Ended | [index: number, operand: Value])[];
  /** The clauses of each variable's definition. */
  readonly named: Ended[][];
}

export function newTrace(): Trace {
  return { entries: [], named: [] };
}

function endedSince(trace: Trace, mark: number): Ended[] {
  return trace.entries.splice(mark).filter((entry): entry is Ended => !Array.isArray(entry));
}

function lastCause(all: Ended[]): Clause | undefined {
  return all.filter(({ clause, aside, field }) => clause.decided && !aside && !field).pop()?.cause;
}

function shown(value: Value): Value {
  return holdsLambda(value) ? undefined : value;
}

export function traceMark(trace: Trace): number {
  return trace.entries.length;
}

export function traceOperand(trace: Trace, index: number, value: Value): null {
  trace.entries.push([index, shown(value)]);
  return null;
}

export function traceClause(
  trace: Trace,
  mark: number,
  { literals = [], ...place }: Written,
  value: Value,
  passed: boolean,
  decided: boolean,
): null {
  const operands: Value[] = [...literals];
  for (const entry of trace.entries.slice(mark)) if (Array.isArray(entry)) operands[entry[0]] = entry[1];
  const inner = endedSince(trace, mark);
  const clauses = inner.map(({ clause }) => clause);
  const clause = { ...place, value: shown(value), passed, decided, operands, clauses };
  trace.entries.push({ clause, cause: lastCause(inner) ?? clause, size: inner.reduce((n, { size }) => n + size, 1) });
  return null;
}

/** Lists a clause that the run did not reach. `evaluate` is given if it can do no harm, and its failure is none of the run's. */
export function traceSkipped(trace: Trace, written: Omit<Written, "literals">, evaluate: (() => unknown) | null): null {
  const mark = trace.entries.length;
  let clause: Clause = { ...written, decided: false, operands: [], clauses: [] };
  let size = 1;
  try {
    evaluate?.();
    if (evaluate) ({ clause, size } = trace.entries[trace.entries.length - 1] as Ended);
  } catch {
    // The clauses before it are often there to keep it from failing.
  }
  clause = { ...clause, decided: false, skipped: true };
  trace.entries.splice(mark, Infinity, { clause, cause: clause, size });
  return null;
}

export function traceDrop(trace: Trace, mark: number): null {
  trace.entries.splice(mark);
  return null;
}

export function traceAside(trace: Trace, mark: number): null {
  for (const entry of endedSince(trace, mark)) trace.entries.push({ ...entry, aside: true });
  return null;
}

export function traceField(trace: Trace, mark: number, step: string): null {
  for (const entry of endedSince(trace, mark)) trace.entries.push({ ...entry, field: step + (entry.field ?? "") });
  return null;
}

/** Keeps a variable's clauses for where it is used. Names that repeat each other could multiply them, so few are kept. */
export function traceDefine(trace: Trace, mark: number, variable: number): null {
  const ended = endedSince(trace, mark);
  trace.named[variable] = ended.reduce((n, { size }) => n + size, 0) <= 1000 ? ended : [];
  return null;
}

/** Repeats the clauses of a variable, or of its member at `pointer`. */
export function traceRecall(trace: Trace, variable: number, pointer: string): null {
  for (const entry of trace.named[variable] ?? []) {
    const { field = "" } = entry;
    if (`${field}/`.startsWith(`${pointer}/`)) trace.entries.push({ ...entry, field: field.slice(pointer.length) });
    else if (pointer.startsWith(`${field}/`)) trace.entries.push({ ...entry, field: "", aside: true });
  }
  return null;
}

export function explanationOf(trace: Trace, result: Value): Explanation<Value> {
  const all = endedSince(trace, 0);
  const parts = all.filter(({ clause }) => clause.decided);
  // An object like `{ ok, total }` is put down to its first member that a clause settled. A sum of several choices has no one cause.
  const ofParts = parts.length === 1 || (parts[0]?.field && !parts[0].aside) ? parts[0]?.cause : undefined;
  const cause = all.every(({ aside, field }) => aside || field) ? ofParts : lastCause(all);
  return { result, clauses: all.map(({ clause }) => clause), decidedBy: cause ?? null };
}
