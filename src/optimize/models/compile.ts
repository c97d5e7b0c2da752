// Gives each model the plan that its method can use. Without one, a method takes a slower way to the same distribution.
import type { Call, Lambda, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { descendants, mapChildren } from "../../core/walk.js";
import {
  annealing,
  hamiltonian,
  metropolis,
  MODEL,
  particles,
  PLAN,
} from "../../operators/library/inference/methods.js";
import { returningEarly } from "./conditions.js";
import { Functions } from "./functions.js";
import { gradientOf } from "./gradient.js";
import { machineOf } from "./machine.js";
import { isFixed } from "./structure.js";

const isModel = (node: Node): node is Call => node.kind === "call" && node.operator.role === "model";

export function compileModels(root: Node): Node {
  if (!descendants(root).some(isModel)) return root;
  const functions = new Functions(root);
  const visit = (node: Node): Node => mapChildren(isModel(node) ? planned(node, functions) : node, visit);
  return visit(root);
}

function planned(call: Call, functions: Functions): Node {
  const { at, operator } = call;
  const model = call.args[MODEL] as Lambda;
  const args = call.args.with(MODEL, returningEarly(model));
  if (operator === metropolis || operator === annealing) args[PLAN] = build.literal(at, isFixed(model));
  if (operator === hamiltonian) args[PLAN] = gradientOf(model) ?? args[PLAN];
  const machine = operator === particles && machineOf(model, functions);
  if (machine) [args[MODEL], args[PLAN]] = [build.literal(at, null), machine];
  // The result keeps the type that it has from the model as it was written.
  return build.call(at, { ...operator, returns: call.type }, args);
}
