// Gathers, for each variable of one run of steps, the slope of the log density by it.
import type { Binding, Definition, Formula, Node, Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { fits, Kind } from "../../core/types.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import * as calculus from "../../operators/library/inference/calculus.js";

const isFlat = ({ type }: Binding): boolean => !(type.kinds & Kind.container);

export class Totals {
  /** The code that is being written. */
  code: Definition[] = [];
  /** What steps of this very run add. These need no variable to be added up in. */
  private readonly terms = new Map<Binding, Formula[]>();
  private readonly variables = new Map<Binding, Binding>();

  constructor(
    private readonly own: ReadonlySet<Binding>,
    private readonly varying: ReadonlySet<Binding>,
    private readonly outer?: Totals,
  ) {}

  /** Writes a step, and gives its value. */
  name(name: string, value: Node): Node {
    if (value.kind === "ref" || value.kind === "literal") return value;
    return build.ref(value.at, this.code[this.code.push(build.define(name, value)) - 1].binding);
  }

  call(at: Site, operator: Operator, args: readonly Node[], name = "step"): Node {
    return this.name(name, build.call(at, operator, args));
  }

  /** Whether the operand has a slope. */
  counts(operand: Node): operand is Node & { kind: "ref" } {
    return (
      operand.kind === "ref" &&
      this.varying.has(operand.binding) &&
      !fits(operand.type, ~(Kind.number | Kind.container | Kind.distribution))
    );
  }

  private variable(binding: Binding): Binding {
    if (!this.own.has(binding)) return (this.outer as Totals).variable(binding);
    const variable = this.variables.get(binding) ?? {
      name: `${binding.name}Total`,
      type: calculus.total.returns as Binding["type"],
    };
    this.variables.set(binding, variable);
    return variable;
  }

  addNumber(operand: Node, slope: Formula): void {
    if (!this.counts(operand) || slope === 0) return;
    const { at, binding } = operand;
    if (this.own.has(binding)) this.terms.set(binding, [...(this.terms.get(binding) ?? []), slope]);
    else this.call(at, calculus.addNumber, [build.ref(at, this.variable(binding)), calculus.nodeOf(at, slope)]);
  }

  /** Adds a slope that has the operand's shape. */
  add(operand: Node, slope: Node): void {
    if (!this.counts(operand)) return;
    if (isFlat(operand.binding) || fits(slope.type, Kind.number)) this.addNumber(operand, slope);
    else this.change(operand, calculus.addAnything, [slope]);
  }

  /** Calls an operator that adds to the operand's total. */
  change(operand: Node, operator: Operator, args: readonly Node[]): void {
    if (this.counts(operand))
      this.call(operand.at, operator, [build.ref(operand.at, this.variable(operand.binding)), ...args]);
  }

  /** The variable that holds the total, to be defined right after the one that it is of. */
  declaration(at: Site, binding: Binding): Definition[] {
    const variable = this.variables.get(binding);
    if (!variable) return [];
    const start = isFlat(binding) ? build.literal(at, 0) : build.call(at, calculus.noSlope, [build.ref(at, binding)]);
    return [{ binding: variable, value: build.call(at, calculus.total, [start]) }];
  }

  /** The whole slope, once every use has added its part. Undefined if none has. */
  of(at: Site, binding: Binding): Node | undefined {
    const variable = this.variables.get(binding);
    const name = `${binding.name}Slope`;
    const soFar =
      variable &&
      this.call(at, isFlat(binding) ? calculus.numberSoFar : calculus.totalSoFar, [build.ref(at, variable)], name);
    const terms = this.terms.get(binding) ?? [];
    if (terms.length === 0) return soFar;
    return this.name(
      name,
      calculus.nodeOf(
        at,
        [...(soFar ? [soFar] : []), ...terms].reduce((sum, term) => ["+", sum, term]),
      ),
    );
  }
}
