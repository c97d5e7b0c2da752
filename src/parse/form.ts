import type { Entry, Param } from "../core/signature.js";
import type { LoopOperator, Operator, Settings } from "../core/ast.js";
import type { Report } from "../diagnostics/diagnostic.js";
import type { Located } from "../read/located.js";
import type { Carried } from "./carried.js";
import type { Hidden, Pair, Syntax } from "./syntax.js";

/** What a dialect offers to the forms that it reads. */
export interface Parser {
  readonly report: Report;
  /** Under `annotated`, units stay in the syntax. */
  readonly settings: Settings & { readonly annotated?: boolean };
  readonly carried: Carried;
  /** `place` says what may stand there besides a call, in a dialect where that depends on the place. */
  readonly expression: (source: Located, place?: Param["place"]) => Syntax;
  /** An expression whose value may become that of the form being read. */
  readonly branch: (source: Located) => Syntax;
  /** A value as a boolean, by the dialect's truthiness. */
  readonly truth: (value: Syntax) => Syntax;
  /** The function that an operator is given, as the body of a loop. `roles` are what it may take, in order. */
  readonly callback: (source: Located, roles: readonly string[]) => Callback;
  /** How sure it is, from 0 for not at all to `WRITTEN_LAMBDA`, that `source` and not `other` is a reducer. */
  readonly rankAsReducer: (source: Located, other: Located) => number;
  readonly isOperator: (name: unknown) => boolean;
  /** In a dialect that has an entity, how to write the field that `source` is a binding to, unless a local is named "entity". */
  readonly fieldWriter?: (source: Located, at: Located) => ((value: Syntax) => Syntax) | undefined;
}

export const WRITTEN_LAMBDA = 4;

export interface Callback {
  /** A variable for each role, which the loop must bind. */
  readonly params: readonly Hidden[];
  /** What to evaluate once, before the loop. */
  readonly setup: readonly Pair[];
  readonly body: Syntax;
}

/** A name whose arguments are not simply evaluated, and which so has a shape of its own. Its arity is checked first. */
export interface Form extends Entry {
  readonly parse: (args: readonly Located[], at: Located, parser: Parser) => Syntax;
}

export type Callable = Form | Operator | LoopOperator;

/** Entries under the headings of the reference. */
export type Sections = Record<string, readonly Callable[]>;

export function byName(...tables: Sections[]): ReadonlyMap<string, Callable> {
  const names = new Map<string, Callable>();
  for (const entry of tables.flatMap((sections) => Object.values(sections).flat())) {
    for (const name of [entry.name, ...(entry.aliases ?? [])]) names.set(name, entry);
  }
  return names;
}

export const isPair = ({ value }: Located): boolean => Array.isArray(value) && value.length === 2;

export const parseTest = (source: Located, parser: Parser): Syntax => parser.truth(parser.expression(source));
