// Gives each model the plan that its method can use. Without one, a method takes a slower way to the same distribution.
import type { Call, Lambda, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { descendants, mapChildren } from "../../core/walk.js";
import {
  annealing,
  hamiltonian,
  importance,
  metropolis,
  MODEL,
  particles,
  PLAN,
  rejection,
} from "../../operators/library/inference/methods.js";
import { withCondensedData } from "./condense.js";
import { returningEarly } from "./conditions.js";
import { evaluatedIn, Functions } from "./functions.js";
import { gradientOf } from "./gradient.js";
import { machineOf } from "./machine.js";
import { withResumableFunctions } from "./resumable.js";
import { isFixed } from "./structure.js";

/** The methods that need only the sum of the weights, and run a model often. */
const CONDENSING = new Set([rejection, importance, metropolis, hamiltonian, annealing]);

const isModel = (node: Node): node is Call => node.kind === "call" && node.operator.role === "model";

export function compileModels(root: Node): Node {
  const models = descendants(root).filter(isModel);
  if (models.length === 0) return root;
  const functions = new Functions(root);
  const callsWeighing = ({ body }: Lambda) =>
    evaluatedIn(body).some((node) => node.kind === "invoke" && functions.weighs(node));
  // Particles that come from one would share a record, so a script that changes one gets no machines.
  const suspended = functions.write ? [] : models.filter(({ operator }) => operator === particles).map(modelOf);
  const resumable = suspended.some(callsWeighing) ? withResumableFunctions(root, functions) : undefined;
  const cut = (model: Lambda) =>
    functions.write || (!resumable && callsWeighing(model)) ? undefined : machineOf(model, functions);
  const visit = (old: Node): Node => {
    const node = mapChildren(old, visit);
    return isModel(node) ? planned(node, cut) : node;
  };
  return visit(resumable ?? root);
}

const modelOf = ({ args }: Call): Lambda => args[MODEL] as Lambda;

function planned(call: Call, cut: (model: Lambda) => Lambda | undefined): Node {
  const { at, operator } = call;
  const [model, tables] = CONDENSING.has(operator) ? withCondensedData(modelOf(call)) : [modelOf(call), []];
  const args = call.args.with(MODEL, returningEarly(model));
  if (operator === metropolis || operator === annealing) args[PLAN] = build.literal(at, isFixed(model));
  if (operator === hamiltonian) args[PLAN] = gradientOf(model) ?? args[PLAN];
  const machine = operator === particles && cut(model);
  if (machine) [args[MODEL], args[PLAN]] = [build.literal(at, null), machine];
  // The result keeps the type that it has from the model as it was written.
  return build.bind(at, tables, build.call(at, { ...operator, returns: call.type }, args));
}
