import type { Binding, Node } from "../core/ast.js";
import { definitionOf } from "../core/build.js";
import { ANYTHING, DATA, Kind, type Type } from "../core/types.js";

const HOPEFUL_ROUNDS = 3;

/**
 * Which parameters, accumulators and recursive results may hold more than data. Only those pay for distributions and tensors.
 * Their uses are typed before their values are seen, so the resolver first hopes that none does, and starts again when it learns otherwise.
 * Each is known by something of the syntax, which stays the same from round to round.
 */
export class Holders {
  private readonly holding = new Set<object>();
  private readonly recursive = new Map<Binding, object>();
  private anyParameter = false;
  private learnt = false;
  private rounds = 0;

  /** Without `hopes`, anything may be anywhere. */
  constructor(private hopes: boolean) {}

  typeOf(place: object): Type {
    return this.hopes && !this.holding.has(place) ? DATA : ANYTHING;
  }

  typeOfParameters(lambda: object): Type {
    return this.anyParameter ? ANYTHING : this.typeOf(lambda);
  }

  note(place: object, values: readonly Type[]): void {
    if (this.typeOf(place) === ANYTHING || !values.some(({ kinds }) => kinds & Kind.notData)) return;
    this.holding.add(place);
    this.learnt = true;
  }

  /** A `letrec` names its lambdas before it has them. */
  name(binding: Binding, lambda: object): void {
    this.recursive.set(binding, lambda);
  }

  noteCall(callee: Node, args: readonly Node[]): void {
    if (!this.hopes || this.anyParameter || !args.some(({ type }) => type.kinds & Kind.notData)) return;
    const definition = definitionOf(callee);
    const lambda =
      definition.kind === "ref"
        ? this.recursive.get(definition.binding)
        : definition.kind === "lambda" && definition.at;
    if (lambda) this.note(lambda, [ANYTHING]);
    else this.anyParameter = this.learnt = true;
  }

  /** Whether the round that has just ended went on a false hope. */
  mustRepeat(): boolean {
    const { learnt } = this;
    this.learnt = false;
    if (learnt && ++this.rounds >= HOPEFUL_ROUNDS) this.hopes = false;
    return learnt;
  }
}
