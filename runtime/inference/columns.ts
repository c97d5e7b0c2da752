// A posterior as a quantity. It has one value for each execution, and so has each part of it if those values have one shape.
// Only the whole draws random numbers, and the parts follow it, which keeps them correlated.
import { enumeratedLaw } from "../estimates/enumeration.js";
import { booleanOutcomes, Outcomes } from "../estimates/outcomes.js";
import type { Fill, Joint, Quantity, World } from "../estimates/quantity.js";
import { drawInto } from "../estimates/sampling.js";
import type { Law } from "../laws/law.js";
import { PooledLaw } from "../laws/pooled.js";
import { isObject, type Json, type JsonObject } from "../values.js";
import { groupingOf, type Grouping } from "./grouping.js";
import type { Pool } from "./pool.js";

function areAllNumbers(values: readonly Json[]): values is number[] {
  for (let i = 0; i < values.length; i++) if (typeof values[i] !== "number") return false;
  return true;
}

/** The values as 0 and 1, if all are booleans. */
function truthsIn(values: readonly Json[]): number[] | undefined {
  if (typeof values[0] !== "boolean") return undefined;
  const truths = new Array<number>(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== "boolean") return undefined;
    truths[i] = +value;
  }
  return truths;
}

function membersAt(values: readonly Json[], place: string | number): Json[] {
  const members = new Array<Json>(values.length);
  for (let i = 0; i < values.length; i++) members[i] = (values[i] as JsonObject)[place];
  return members;
}

function hasJustKeys(value: Json, keys: readonly string[]): boolean {
  if (!isObject(value)) return false;
  let count = 0;
  for (const key in value) if (key !== keys[count++] && !keys.includes(key)) return false;
  return count === keys.length;
}

class ColumnParts implements Joint {
  private made: Column[] | undefined = undefined;

  constructor(
    private readonly whole: Column,
    readonly keys: string[] | undefined,
  ) {}

  get parts(): Column[] {
    const { world, at, pool, results } = this.whole;
    return (this.made ??= (this.keys ?? [...(results[0] as Json[]).keys()]).map(
      (place) => new Column(world, at, pool, membersAt(results, place), this.whole),
    ));
  }
}

/** Its parts, if its values are all lists of one length, or all objects with the same keys. */
function partsOfColumn(column: Column): Joint | undefined {
  const { results } = column;
  const [first] = results;
  const keys = isObject(first) ? Object.keys(first) : undefined;
  const length = keys?.length ?? (Array.isArray(first) ? first.length : 0);
  const fits = (result: Json) => (keys ? hasJustKeys(result, keys) : Array.isArray(result) && result.length === length);
  return length > 0 && results.every(fits) ? new ColumnParts(column, keys) : undefined;
}

export class Column implements Quantity {
  readonly serial: number;
  readonly parents: Column[];
  readonly stream: Quantity["stream"];
  readonly outcomes: Outcomes | undefined;
  solve: Quantity["solve"] = enumeratedLaw;
  private numbers: number[] | undefined = undefined;
  private grouped: Grouping | undefined = undefined;
  private pooled: Law | undefined = undefined;

  constructor(
    readonly world: World,
    readonly at: string,
    readonly pool: Pool,
    readonly results: readonly Json[],
    whole?: Column,
  ) {
    // A part is made when it is first asked for, but is as old as the whole.
    this.serial = whole?.serial ?? world.made++;
    this.parents = whole ? [whole] : [];
    this.stream = whole ? undefined : [world.key, ++world.streams];
    if (areAllNumbers(results)) this.numbers = results;
    else if ((this.numbers = truthsIn(results))) this.outcomes = booleanOutcomes();
    else this.outcomes = new Outcomes(() => this.grouping.firsts.map((i) => results[i]), false, partsOfColumn(this));
  }

  private get grouping(): Grouping {
    return (this.grouped ??= groupingOf(this.results));
  }

  /** The number that stands for each execution's value. Equal values have one. */
  get codes(): readonly number[] {
    return this.numbers ?? this.grouping.groups;
  }

  get law(): Law {
    if (this.pooled) return this.pooled;
    const { codes, pool } = this;
    const isSpaced = !!pool.smooth && !pool.weights && !this.outcomes && !codes.every(Number.isInteger);
    return (this.pooled = new PooledLaw(codes, pool.weights, pool.total, isSpaced));
  }

  fill(...[out, inputs, rng]: Parameters<Fill>): void {
    if (this.stream) return drawInto(out, this.law, rng);
    const [{ codes }, { firsts }, [given]] = [this, this.parents[0].grouping, inputs];
    for (let i = 0; i < out.length; i++) out[i] = codes[firsts[given[i]]];
  }
}
