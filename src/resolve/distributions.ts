// What becomes of an operator that may be given a distribution. Arithmetic is lifted, conversions to numbers let it through,
// the host gets it printed, lists and objects hold it, and all else refuses it. A script that has none never comes here.
import type { ScriptError } from "../../runtime/errors.js";
import { distributionOf, type Quantity } from "../../runtime/estimates/quantity.js";
import { reseed } from "../../runtime/random.js";
import type { Binding, Node, Operator } from "../core/ast.js";
import * as build from "../core/build.js";
import { isSureDistribution, mayBeDistribution, mayHoldDistribution } from "../core/distributions.js";
import { Effect } from "../core/effects.js";
import { paramAt, type Param } from "../core/signature.js";
import { fits, Kind } from "../core/types.js";
import { certainFailure } from "../diagnostics/catalogue.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { isLambda, kindName } from "../operators/common.js";
import { isTruthy, not } from "../operators/computo/compare.js";
import { toBoolean, toData } from "../operators/conversions.js";
import { domain, domainOfDistribution } from "../operators/library/meta.js";
import * as lifting from "../operators/lifting.js";
import { byKey, lookup, lookupOf } from "../operators/paths.js";
import { naming, showing, type Context } from "./context.js";

const TESTS = new Set([toBoolean, isTruthy, not]);

export type Plain = (args: readonly Node[], instead?: Operator) => Node;

/** The node, with a check if it may be a distribution. */
export function refusing(at: Site, node: Node, context: Context, refusal = lifting.notAValue): Node {
  if (!context.world || !mayBeDistribution(node.type)) return node;
  if (isSureDistribution(node.type)) context.report(at, certainFailure(messageOf(refusal)));
  return build.call(at, refusal, [node]);
}

function messageOf(refusal: Operator): string {
  try {
    return String((refusal.run as (value: unknown, at: string) => unknown)(distributionOf({} as Quantity), ""));
  } catch (error) {
    return (error as ScriptError).message;
  }
}

export const asTest = (at: Site, node: Node, context: Context): Node =>
  refusing(at, node, context, lifting.notACondition);

export const asPrinted = (node: Node, { world }: Context): Node =>
  world && mayHoldDistribution(node.type) ? build.call(node.at, lifting.printing, [node]) : node;

export const asSettled = (node: Node, { world }: Context): Node =>
  world && mayHoldDistribution(node.type) ? build.call(node.at, lifting.settling, [node]) : node;

/** `yes` if the value is a distribution, and else `no`. */
function unlessDistribution(at: Site, value: Node, yes: (value: Node) => Node, no: (value: Node) => Node): Node {
  return naming(value, (named) => {
    const given = yes(build.unconverted(build.call(at, lifting.asDistribution, [named()])));
    if (isSureDistribution(value.type)) return given;
    return build.branch(at, [{ test: build.call(at, lifting.isDistribution, [named()]), value: given }], no(named()));
  });
}

/** One key at a time, so that no step looks into a distribution, and a field that is sure to be there has its own type. */
function stepwise(at: Site, [target, ...keys]: readonly Node[], context: Context, plain: Plain): Node {
  return keys.reduce((node, key) => {
    const from = refusing(at, node, context);
    const known = lookupOf(at, from, [build.constantOf(key) as string]);
    return known.kind === "read" ? known : plain([from, key]);
  }, target);
}

/** The call as it must be in a script with distributions. `plain` makes it as in any other. */
export function withDistributions(
  at: Site,
  operator: Operator,
  args: readonly Node[],
  context: Context,
  plain: Plain,
): Node {
  const [first, ...others] = args;
  const { keeps = 0, effects = 0 } = operator;
  if (operator.run === reseed) {
    const world = build.ref(at, context.scope.find(context.world ?? "") as Binding);
    return naming(refusing(at, args[1], context), (seed) =>
      build.bind(
        at,
        [build.define("step", build.call(at, lifting.reseeding, [world, seed()]))],
        plain([first, seed()]),
      ),
    );
  }
  if (!args.some(({ type }) => mayHoldDistribution(type))) return plain(args);
  const mayBeOne = args.some(({ type }) => mayBeDistribution(type));

  if (operator.lifts && mayBeOne) return lifting.liftedCall(at, operator, args);
  if (operator === lookup) return stepwise(at, args, context, plain);
  if (operator === toData || operator === lifting.forHost) return plain([asPrinted(first, context)]);
  if (effects & Effect.host && operator.flow === "same") {
    return showing(at, first, (value) => plain([asPrinted(value, context)]));
  }
  if (effects & (Effect.host | Effect.traces)) return plain(args.map((arg) => asPrinted(arg, context)));
  if (operator.params[0].inspects === "path" && mayHoldDistribution(first.type)) {
    return naming(first, (target) =>
      naming(refusing(at, others[0], context), (path) =>
        plain([build.call(at, lifting.notOnPath, [target(), path()]), path(), ...others.slice(1)]),
      ),
    );
  }
  if (!mayBeOne || (operator === byKey && [null, ""].includes(build.constantOf(others[0]) as string | null)))
    return plain(args);

  if (TESTS.has(operator)) return plain([asTest(at, first, context)]);
  if (operator === kindName)
    return unlessDistribution(
      at,
      first,
      () => build.literal(at, "distribution"),
      (value) => plain([value]),
    );
  if (operator === isLambda)
    return unlessDistribution(
      at,
      first,
      () => build.literal(at, false),
      (value) => plain([value]),
    );
  if (operator === domain) {
    const [low, high] = args.slice(0, 2).map((arg) => refusing(at, arg, context));
    const check = (bounds: () => Node[]) =>
      unlessDistribution(
        at,
        args[2],
        (value) => plain([...bounds(), value], domainOfDistribution),
        (value) => plain([...bounds(), value]),
      );
    return naming(low, (least) => naming(high, (most) => check(() => [least(), most()])));
  }
  if (keeps & Kind.finite && !(keeps & Kind.distribution)) {
    if (fits(first.type, keeps | Kind.distribution)) return first;
    return unlessDistribution(
      at,
      first,
      (value) => value,
      (value) => plain([value, ...others]),
    );
  }
  const takes = ({ kinds, inspects }: Param): boolean => !!(kinds & Kind.distribution) && !inspects;
  return plain(args.map((arg, i) => (takes(paramAt(operator.params, i)) ? arg : refusing(at, arg, context))));
}
