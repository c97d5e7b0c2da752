// The part of a gradient that choices and weights make.
import { observeIn, sampleIn } from "../../../runtime/inference/choices.js";
import type { Binding, Call, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { fits, Kind } from "../../core/types.js";
import { isRefTo } from "../../core/walk.js";
import * as calculus from "../../operators/library/inference/calculus.js";
import { allThree } from "../../operators/library/inference/speaking.js";
import { factor } from "../../operators/library/inference/weights.js";
import type { Totals } from "./totals.js";
import { Unsupported } from "./unsupported.js";

export class Scores {
  constructor(
    private readonly execution: Binding,
    private readonly varying: ReadonlySet<Binding>,
  ) {}

  /** The execution, the kernel and its three parameters. A distribution of no family will do if no choice goes into it. */
  private kernelOf({ at, operator: { kernel, run }, args }: Call): Node[] {
    const [world, given] = args;
    const execution = args[args.length - 1];
    if (!isRefTo(execution, this.execution)) throw new Unsupported();
    const parameters = allThree(args.slice(1, 1 + (kernel?.parameters ?? 0)), build.literal(at, 0));
    if (kernel) return [execution, build.call(at, calculus.kernelOfFamily(kernel), []), ...parameters];
    const isSteady = given?.kind === "ref" && !this.varying.has(given.binding) && fits(given.type, Kind.estimate);
    if (run !== sampleIn || !isSteady) throw new Unsupported();
    return [execution, build.call(at, calculus.kernelOfLaw, [world, given]), ...parameters];
  }

  value(choice: Call): Node {
    return build.call(choice.at, calculus.place, this.kernelOf(choice));
  }

  /** Adds the score of the choice at `index`, and sets its part of the gradient. */
  pull(choice: Call, index: Node, slope: Node | undefined, totals: Totals): void {
    const { at } = choice;
    const [execution, kernel, ...parameters] = this.kernelOf(choice);
    totals.call(at, calculus.pull, [execution, kernel, index, slope ?? build.literal(at, 0), ...parameters]);
    this.handBack([build.literal(at, 0), ...parameters], totals);
  }

  weigh(weight: Call, totals: Totals): void {
    const { at, operator, args } = weight;
    if (operator === factor || (operator.run === observeIn && !args.some((arg) => totals.counts(arg)))) {
      totals.name("step", weight);
      if (operator === factor) totals.addNumber(args[0], 1);
      return;
    }
    const [execution, kernel, ...parameters] = this.kernelOf(weight);
    const operands = [args[args.length - 2], ...parameters];
    totals.call(at, calculus.observe, [execution, kernel, ...operands]);
    this.handBack(operands, totals);
  }

  /** A kernel leaves the slopes by its value and its parameters in the execution. */
  private handBack(operands: readonly Node[], totals: Totals): void {
    for (const [i, operand] of operands.entries()) {
      const { at } = operand;
      if (totals.counts(operand))
        totals.addNumber(
          operand,
          totals.call(at, calculus.slopeOfScore, [build.ref(at, this.execution), build.literal(at, i)], "slope"),
        );
    }
  }
}
