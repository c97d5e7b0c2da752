import type { Lambda, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { tailsOf } from "../../core/tails.js";
import { mapTails } from "../../core/walk.js";
import { abandoned, admits } from "../../operators/library/inference/frames.js";
import { condition } from "../../operators/library/inference/weights.js";

const isCondition = (node: Node): boolean => node.kind === "call" && node.operator === condition;

/** A condition that fails must end the execution. Where the model can return, that spares an exception, which costs a hundred choices. */
export function returningEarly({ at, params, body }: Lambda): Lambda {
  return build.lambda(at, params, visit(body), true);
}

function visit(node: Node): Node {
  if (node.kind === "if") {
    const clauses = node.clauses.map(({ test, value }) => ({ test, value: visit(value) }));
    return build.branch(node.at, clauses, visit(node.otherwise));
  }
  if (node.kind !== "let") return node;
  const { at, definitions, body, recursive } = node;
  const index = definitions.findIndex(({ value }) => mayReject(value));
  if (index < 0) return build.bind(at, definitions, visit(body), recursive);
  const { binding, value } = definitions[index];
  const test = mapTails(value, (tail) =>
    tail.kind === "call" && isCondition(tail) ? build.call(tail.at, admits, tail.args) : build.literal(at, true),
  );
  const rest = build.bind(
    at,
    [{ binding, value: build.literal(at, null) }],
    visit(build.bind(at, definitions.slice(index + 1), body)),
  );
  return build.bind(
    at,
    definitions.slice(0, index),
    build.branch(at, [{ test, value: rest }], build.call(at, abandoned, [])),
  );
}

/** Whether the node ends in a condition, or in null beside one. */
function mayReject(node: Node): boolean {
  const tails = tailsOf(node);
  return (
    tails.some(isCondition) &&
    tails.every((tail) => isCondition(tail) || (tail.kind === "literal" && tail.value === null))
  );
}
