import type { Expression } from "estree";
import { wrongField, wrongType } from "../../runtime/errors.js";
import { holdsLambda, notData } from "../../runtime/lambdas.js";
import { formatPath } from "../core/apply.js";
import type { Node } from "../core/ast.js";
import type { Operand } from "../core/emitter.js";
import { wantsData, type Param } from "../core/signature.js";
import { fits, Kind, ofKinds } from "../core/types.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import { measured } from "./charges.js";
import { pointerOf, type Context } from "./context.js";

/** A parameter, and the form that fails if a value does not suit it. */
export interface Expectation {
  readonly param: Param;
  readonly at: Site;
}

const TYPEOF_NAMES: [number, string][] = [
  [Kind.number, "number"],
  [Kind.bigint, "bigint"],
  [Kind.string, "string"],
  [Kind.boolean, "boolean"],
  [Kind.function, "function"],
];

/** Whether the parameter refuses some kind of data, so that its test also refuses a missing value. */
export const isSelective = ({ kinds }: Param): boolean => (kinds & Kind.data) !== Kind.data;

/** A test that the value is none of `kinds`. Undefined if that is certain. */
function isNoneOf(value: Expression, kinds: number): Expression | undefined {
  const tests = TYPEOF_NAMES.filter(([kind]) => kinds & kind).map(([, name]) => b.not(b.typeofIs(value, name)));
  if (kinds & Kind.array) tests.push(b.not(b.isArray(value)));
  if (kinds & Kind.object) {
    const isScalar = b.logical(b.not(b.typeofIs(value, "object")), "||", b.binary(value, "===", b.literal(null)));
    tests.push(b.logical(isScalar, "||", b.isArray(value)));
  }
  if ((kinds & Kind.nullish) === Kind.nullish) tests.push(b.binary(value, "!=", b.literal(null)));
  else if (kinds & Kind.nullish) tests.push(b.binary(value, "!==", kinds & Kind.null ? b.literal(null) : b.UNDEFINED));
  return tests.length === 0 ? undefined : b.junction("&&", tests);
}

/**
 * Writes what checks the operand's type leaves to do, and gives it with the type that it then has. `from` is the node that
 * gave it. If that is a read and `maybeMissing`, the same test finds a missing value.
 */
export function check(
  operand: Operand,
  { param, at }: Expectation,
  from: Node,
  context: Context,
  maybeMissing = false,
): Operand {
  const { block } = context;
  let value = block.known(operand);
  if (isSelective(param) && (maybeMissing || !fits(value.type, param.kinds))) {
    value = block.save(value, param.name);
    const { code } = value;
    const expected = [b.literal(param.expected), pointerOf(at)];
    const allowed = param.kinds & (maybeMissing ? ~Kind.undefined : Kind.any);
    block.fail(isNoneOf(code, allowed & value.type.kinds), () =>
      from.kind === "read"
        ? context.call(from.at, wrongField, code, b.literal(formatPath(from.path)), pointerOf(from.at), ...expected)
        : context.call(at, wrongType, code, ...expected),
    );
    value = block.learn(value, allowed);
  }
  if (wantsData(param) && value.type.kinds & Kind.notData) {
    value = measured(block.save(value, param.name), from, "inner", at, context);
    block.fail(context.call(at, holdsLambda, value.code), () => context.call(at, notData, pointerOf(at)));
    value = { ...value, type: ofKinds(value.type.kinds & Kind.data) };
  }
  return value;
}
