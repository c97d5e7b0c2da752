// The `slopes` that several entries share, and the longer ones.
import type { Formula, Operator } from "../core/ast.js";

type Slopes = NonNullable<Operator["slopes"]>;

const productOf = (factors: readonly Formula[]): Formula =>
  factors.length === 0 ? 1 : factors.reduce((product, factor) => ["*", product, factor]);

/** For a result that is flat between its jumps. */
export const ofSteps: Slopes = (args) => args.map(() => 0);

export const ofSum: Slopes = (terms) => terms.map(() => 1);

export const ofDifference: Slopes = (terms) => terms.map((_, i) => (i === 0 && terms.length > 1 ? 1 : -1));

export const ofProduct: Slopes = (factors) => factors.map((_, i) => productOf(factors.filter((_, k) => k !== i)));

export const ofQuotient: Slopes = (terms, quotient) =>
  terms.map((term, i) =>
    i === 0 && terms.length > 1 ? ["/", 1, productOf(terms.slice(1))] : ["/", ["-", quotient], term],
  );

/** The remainder is the dividend less a whole number of divisors. */
export const ofRemainder: Slopes = ([dividend, divisor], rest) => [1, ["round", ["/", ["-", rest, dividend], divisor]]];

/** For a result that is one of the arguments. Of several that are equal to it, the first counts. */
export const ofSelection: Slopes = (args, result) =>
  args.map((arg, i) =>
    args
      .slice(0, i)
      .reduce<Formula>(
        (slope, earlier) => ["?", ["===", earlier, result], 0, slope],
        ["?", ["===", arg, result], 1, 0],
      ),
  );

export const ofRescaling: Slopes = ([x, inMin, inMax, outMin, outMax]) => {
  const share: Formula = ["/", ["-", x, inMin], ["-", inMax, inMin]];
  const scale: Formula = ["/", ["-", outMax, outMin], ["-", inMax, inMin]];
  return [scale, ["*", scale, ["-", share, 1]], ["*", scale, ["-", share]], ["-", 1, share], share];
};
