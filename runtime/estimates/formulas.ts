import { exactLaw } from "./knowledge.js";
import {
  distributionOf,
  isDistribution,
  newQuantity,
  quantityIn,
  solverOf,
  type Distribution,
  type Fill,
  type Quantity,
} from "./quantity.js";
import { sampleTogether } from "./sampling.js";

/** The numeric quantities in some operands, of which at least one should be a distribution. */
export function operandsOf(operands: readonly unknown[], at: string): Quantity[] {
  const first = operands.find(isDistribution)?.[Symbol.species];
  // Without a distribution among them, one of them is a lambda, and is refused.
  const world = first?.world ?? ({ made: 0 } as Quantity["world"]);
  const parents = operands.map((operand) => quantityIn(world, operand, at));
  // The operand is at fault, and only so do the back ends agree on where, however much of a chain is one formula.
  for (const parent of parents) parent.outcomes?.demandNumbers(parent.at);
  return parents;
}

/** Arithmetic on distributions and numbers. `loop` does it sample by sample. */
export function formula(
  operands: readonly unknown[],
  loop: Fill,
  at: string,
  closed?: Quantity["closed"],
): Distribution {
  const parents = operandsOf(operands, at);
  return distributionOf(newQuantity(parents[0].world, at, { parents, fill: loop, closed, solve: solverOf(parents) }));
}

/** Samples now each distribution in the value that will have to be, so that a `try` around it sees any failure. */
export function settled<T>(value: T): T {
  const pending: Quantity[] = [];
  const add = (quantity: Quantity): void => {
    const parts = quantity.outcomes?.joint?.parts;
    if (parts) parts.forEach(add);
    else if (!exactLaw(quantity)) pending.push(quantity);
  };
  const visit = (part: unknown): void => {
    if (isDistribution(part)) add(part[Symbol.species]);
    else if (typeof part === "object" && part !== null) Object.values(part).forEach(visit);
  };
  visit(value);
  sampleTogether(pending);
  return value;
}
