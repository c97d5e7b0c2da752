// The types of distributions, and of what they print as.
import {
  arrayOf,
  DATA,
  FINITE,
  fits,
  join,
  Kind,
  NEVER,
  NULL,
  objectOf,
  ofKinds,
  replacedIn,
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
export const printedType = (type: Type): Type =>
  replacedIn(type, Kind.distribution, (kinds) =>
    join(kinds & Kind.estimate ? PRINTED : NEVER, kinds & Kind.outcomes ? LISTED : NEVER),
  );
