import type { Binding, Invoke, Lambda, Node } from "../../core/ast.js";
import { signatureOf } from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import { childrenOf, descendants } from "../../core/walk.js";
import { openEntity } from "../../operators/records.js";

const isWeight = (node: Node): boolean =>
  node.kind === "call" && (node.operator.role === "weight" || node.operator.role === "condition");

/** The node and all that is evaluated with it, which leaves out the bodies of lambdas. */
export function evaluatedIn(root: Node): Node[] {
  const all = [root];
  for (const node of all) if (node.kind !== "lambda") for (const child of childrenOf(node)) all.push(child);
  return all;
}

/** The script's named lambdas, and which of them may weigh an execution. */
export class Functions {
  private readonly named = new Map<Binding, Lambda>();
  /** By their parameters, which a lambda keeps when its body is rewritten. */
  private readonly weighing = new Set<Lambda["params"]>();
  /** Whether a lambda that weighs is a value, and so may be what any call of an unknown lambda runs. */
  private escapes = false;
  /** Whether some lambda changes a record, which two particles could then not share. */
  readonly write: boolean;

  constructor(root: Node) {
    const nodes = descendants(root);
    const lambdas = nodes.filter((node) => node.kind === "lambda");
    for (const node of nodes) {
      for (const { binding, value } of node.kind === "let" ? node.definitions : [])
        if (value.kind === "lambda") this.named.set(binding, value);
    }
    const callees = new Set(nodes.flatMap((node) => (node.kind === "invoke" ? node.callee : [])));
    const anonymous = new Set(lambdas.filter(({ sealed }) => !sealed));
    for (const lambda of this.named.values()) anonymous.delete(lambda);
    const values = [
      ...anonymous,
      ...nodes.flatMap((node) => (node.kind === "ref" && !callees.has(node) && this.named.get(node.binding)) || []),
    ];
    const bodies = new Map(lambdas.map((lambda) => [lambda, evaluatedIn(lambda.body)]));
    for (let before = -1; before < this.weighing.size;) {
      before = this.weighing.size;
      for (const [lambda, body] of bodies) if (body.some((node) => this.weighs(node))) this.weighing.add(lambda.params);
      this.escapes = values.some((lambda) => this.mayWeigh(lambda));
    }
    this.write = [...bodies.values()]
      .flat()
      .some(
        (node) => node.kind === "call" && node.operator !== openEntity && (node.operator.effects ?? 0) & Effect.writes,
      );
  }

  /** The lambda that the call is sure to run. */
  calledBy({ callee, args }: Invoke): Lambda | undefined {
    const lambda = callee.kind === "ref" ? this.named.get(callee.binding) : undefined;
    return lambda?.params.length === args.length ? lambda : undefined;
  }

  mayWeigh({ params }: Lambda): boolean {
    return this.weighing.has(params);
  }

  /** Whether the node itself, its operands aside, may weigh. */
  weighs(node: Node): boolean {
    if (node.kind !== "invoke") return isWeight(node);
    if (!((signatureOf(node.callee.type)?.effects ?? Effect.draws) & Effect.draws)) return false;
    const lambda = this.calledBy(node);
    return lambda ? this.mayWeigh(lambda) : this.escapes;
  }
}
