// The types of distributions, and of what they print as.
import {
  arrayOf,
  DATA,
  FINITE,
  fits,
  join,
  joinAll,
  Kind,
  narrow,
  NEVER,
  NULL,
  objectOf,
  ofKinds,
  STRING,
  type Type,
} from "./types.js";

export const ESTIMATE = ofKinds(Kind.estimate);
export const OUTCOMES = ofKinds(Kind.outcomes);
export const DISTRIBUTION = ofKinds(Kind.distribution);

export const mayBeDistribution = ({ kinds }: Type): boolean => !!(kinds & Kind.distribution);

export const mayHoldDistribution = ({ kinds }: Type): boolean => !!(kinds & (Kind.distribution | Kind.holdsLambda));

export const isSureDistribution = (type: Type): boolean => mayBeDistribution(type) && fits(type, Kind.distribution);

/** The type of a distribution whose outcomes are values, or come from distributions, of this type. */
export function distributionOver({ kinds }: Type): Type {
  const numeric = Kind.number | Kind.estimate;
  return kinds & ~numeric ? (kinds & numeric ? DISTRIBUTION : OUTCOMES) : ESTIMATE;
}

const figures = ["mean", "stdev", "p5", "p50", "p95"].map((name): [string, Type] => [name, join(FINITE, NULL)]);

export const summaryType = (): Type => objectOf(new Map([...figures, ["sparkline", STRING]]));

/** A summary that also has `samples`, which no script sees. */
export const PRINTED = summaryType();

const LISTED = arrayOf(objectOf(new Map(Object.entries({ value: DATA, probability: FINITE }))));

/** The type of a value once each distribution in it is printed. */
export function printedType(type: Type): Type {
  const { kinds, items, fields } = type;
  if (!mayHoldDistribution(type)) return type;
  const unknown = (kind: number): Type => ofKinds(kinds & (kind | Kind.holdsLambda));
  return joinAll([
    narrow(type, ~(Kind.container | Kind.distribution)),
    kinds & Kind.estimate ? PRINTED : NEVER,
    kinds & Kind.outcomes ? LISTED : NEVER,
    kinds & Kind.array ? (items ? arrayOf(printedType(items)) : unknown(Kind.array)) : NEVER,
    kinds & Kind.object
      ? fields
        ? objectOf(new Map([...fields].map(([key, field]) => [key, printedType(field)])))
        : unknown(Kind.object)
      : NEVER,
  ]);
}
