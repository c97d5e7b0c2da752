// Gathers, for each variable of one run of steps, the slope of the log density by it.
import type { Binding, Definition, Formula, Node, Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { DATA, fits, Kind } from "../../core/types.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import * as calculus from "../../operators/library/inference/calculus.js";

const isFlat = ({ type }: Binding): boolean => !(type.kinds & Kind.container);

export class Totals {
  /** The code that is being written. */
  code: Definition[] = [];
  /** What steps of this very run add. These need no variable to be added up in. */
  private readonly terms = new Map<Binding, Formula[]>();
  private readonly totals = new Map<Binding, Node>();
  private readonly places: { used: number };

  constructor(
    private readonly own: ReadonlySet<Binding>,
    private readonly varying: ReadonlySet<Binding>,
    private readonly outer?: Totals,
  ) {
    this.places = outer?.places ?? { used: 0 };
  }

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

  /** Where the total is kept: the number of a place, or a variable. */
  private totalOf(at: Site, binding: Binding): Node {
    if (!this.own.has(binding)) return (this.outer as Totals).totalOf(at, binding);
    const isPlaced = isFlat(binding) && this.places.used < calculus.MAX_TOTALS;
    const total =
      this.totals.get(binding) ??
      (isPlaced ? build.literal(at, this.places.used++) : build.ref(at, { name: `${binding.name}Total`, type: DATA }));
    this.totals.set(binding, total);
    return { ...total };
  }

  addNumber(operand: Node, slope: Formula): void {
    if (!this.counts(operand) || slope === 0) return;
    const { at, binding } = operand;
    if (this.own.has(binding)) return void this.terms.set(binding, [...(this.terms.get(binding) ?? []), slope]);
    const total = this.totalOf(at, binding);
    this.call(at, total.kind === "literal" ? calculus.addNumber : calculus.addAnything, [
      total,
      calculus.nodeOf(at, slope),
    ]);
  }

  /** Adds a slope that has the operand's shape. */
  add(operand: Node, slope: Node): void {
    if (!this.counts(operand)) return;
    if (isFlat(operand.binding) || fits(slope.type, Kind.number)) this.addNumber(operand, slope);
    else this.change(operand, calculus.addAnything, [slope]);
  }

  /** Calls an operator that adds to the total of a list or an object. */
  change(operand: Node, operator: Operator, args: readonly Node[]): void {
    if (this.counts(operand) && !isFlat(operand.binding))
      this.call(operand.at, operator, [this.totalOf(operand.at, operand.binding), ...args]);
  }

  /** Starts the total, right after the variable that it is of is defined. */
  declaration(at: Site, binding: Binding): Definition[] {
    const total = this.totals.get(binding);
    if (!total) return [];
    if (total.kind !== "ref") return [build.define("step", build.call(at, calculus.clearNumber, [total]))];
    const start = build.call(at, calculus.noSlope, [build.ref(at, binding)]);
    return [{ binding: total.binding, value: build.call(at, calculus.total, [start]) }];
  }

  /** The whole slope, once every use has added its part. Undefined if none has. */
  of(at: Site, binding: Binding): Node | undefined {
    const total = this.totals.get(binding);
    const name = `${binding.name}Slope`;
    const soFar =
      total &&
      this.call(at, total.kind === "literal" ? calculus.numberSoFar : calculus.totalSoFar, [{ ...total }], name);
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
