// To every operator but their own, a tensor is its nested arrays and a network is its saved form. Each is converted where such
// an operator gets it. Both pass through variables, branches and lambdas as they are. A network, which has an identity,
// also stays itself in a list or an object; a tensor is never in one. A script that makes neither never comes here.
import { parsePointer } from "../../runtime/pointer.js";
import { formatPath } from "../core/apply.js";
import type { Node, Operator } from "../core/ast.js";
import * as build from "../core/build.js";
import { Effect } from "../core/effects.js";
import { mayHoldNetwork } from "../core/held.js";
import { paramAt, wantsData, type Param } from "../core/signature.js";
import { Kind, memberOf } from "../core/types.js";
import type { Site } from "../diagnostics/diagnostic.js";
import {
  nesting,
  onlyNetworks,
  saving,
  savingAlong,
  savingWithin,
  takingNetworks,
  unsharing,
} from "../operators/holding.js";
import { MODEL } from "../operators/library/inference/methods.js";
import { forHost } from "../operators/lifting.js";
import { lookup } from "../operators/paths.js";
import { naming, showing, type Context } from "./context.js";
import type { Plain } from "./distributions.js";

/** The node as a list or an object may hold it. */
export const asMember = (node: Node, { held }: Context): Node =>
  node.type.kinds & held & Kind.tensor ? build.call(node.at, nesting, [node]) : node;

const asSaved = (node: Node, { held }: Context): Node =>
  node.type.kinds & held & Kind.network ? build.call(node.at, saving, [node]) : node;

/** The node as neither a tensor nor a network, though its members may be networks. */
export const asJson = (node: Node, context: Context): Node => asSaved(asMember(node, context), context);

export function asJsonThroughout(given: Node, context: Context): Node {
  const node = asMember(given, context);
  return context.held & Kind.network && mayHoldNetwork(node.type) ? build.call(node.at, savingWithin, [node]) : node;
}

/** The target of a path, with any network saved that the path may lead into. `path` makes a name or a literal. */
function asJsonAlong(given: Node, path: () => Node, isPointer: boolean, context: Context): Node {
  const target = asMember(given, context);
  const written = build.constantOf(path());
  const keys = typeof written !== "string" ? undefined : isPointer ? parsePointer(written) : written.split(".");
  let { type } = target;
  const staysOutside = keys?.slice(0, -1).every((key) => !((type = memberOf(type, key)).kinds & Kind.network));
  if (staysOutside) return keys?.length ? asSaved(target, context) : target;
  return build.call(target.at, savingAlong, [target, path(), build.literal(target.at, isPointer)]);
}

/** A distribution's outcomes are data. */
const isOfDistributions = ({ ambient, kinds }: Param): boolean => ambient === "world" || kinds === Kind.distribution;

/** Whether the call is an inference whose model may change a network. Were its chains shared out, each worker would see only some of the changes. */
const modelMayWrite = ({ role }: Operator, args: readonly Node[]): boolean =>
  role === "model" && !!((build.signatureOf(args[MODEL].type)?.effects ?? 0) & Effect.writes);

function asArgument(node: Node, index: number, operator: Operator, context: Context): Node {
  const param = paramAt(operator.params, index);
  const { shapes, keeps = 0, effects = 0 } = operator;
  const isForHost = effects & (Effect.host | Effect.traces) || operator === forHost;
  const wantsJson =
    wantsData(param) || param.reaches === "all" || (operator.params.some(isOfDistributions) && !param.ambient);
  if (isForHost || wantsJson) return asJsonThroughout(node, context);
  const takesTensors = shapes ? param.kinds & Kind.tensor : index === 0 && keeps & Kind.tensor;
  const member = takesTensors ? node : asMember(node, context);
  return param.kinds & Kind.network && !param.inspects ? member : asSaved(member, context);
}

/** The call as it must be in a script with tensors. `make` makes it from the converted arguments. */
export function withHeld(at: Site, operator: Operator, args: readonly Node[], context: Context, make: Plain): Node {
  const hasNetworks = context.held & Kind.network;
  if (hasNetworks && modelMayWrite(operator, args)) {
    const alone = build.define("step", build.call(at, unsharing, [{ ...args[0] }]));
    return build.bind(at, [alone], make(args.map((arg, i) => asArgument(arg, i, operator, context))));
  }
  if (hasNetworks && operator.keepsNetworks && args.some(({ type }) => mayHoldNetwork(type))) {
    const checked = (arg: Node): Node => (arg.type.kinds & Kind.notData ? build.call(at, onlyNetworks, [arg]) : arg);
    return make(
      args.map((arg) => checked(asMember(arg, context))),
      takingNetworks(operator),
    );
  }
  if (!args.some(({ type }) => type.kinds & (context.held | Kind.holdsLambda))) return make(args);
  const [first] = args;
  const converted = args.map((arg, i) => asArgument(arg, i, operator, context));
  if ((operator.effects ?? 0) & Effect.host && operator.flow === "same" && converted[0] !== first) {
    return showing(at, first, (value) => make([asJsonThroughout(value, context)]));
  }
  if (!hasNetworks || !mayHoldNetwork(first.type)) return make(converted);
  if (operator === lookup) {
    const pointer = () => build.literal(at, formatPath(args.slice(1).map(build.constantOf) as string[]));
    return make([asJsonAlong(first, pointer, true, context), ...args.slice(1)]);
  }
  const { reaches } = operator.params[0];
  if (reaches !== "path" && reaches !== "pointer") return make(converted);
  return naming(first, (target) =>
    naming(converted[1], (path) =>
      make([asJsonAlong(target(), path, reaches === "pointer", context), path(), ...converted.slice(2)]),
    ),
  );
}
