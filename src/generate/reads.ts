// Literal keys become plain property reads. JSON has no undefined, so one comparison tells a missing value, and a number or
// a string needs no test of its own: it lacks the key as well. Only keys that such a value does have go through `member`.
import type { Expression } from "estree";
import { missing } from "../../runtime/errors.js";
import { member } from "../../runtime/pointer.js";
import { formatPath } from "../core/apply.js";
import type { Read } from "../core/ast.js";
import type { Operand } from "../core/emitter.js";
import { DATA, hasField, isIndex, Kind, memberOf, type Type } from "../core/types.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import { check, isSelective, type Expectation } from "./checks.js";
import { pointerOf, type Context } from "./context.js";
import { INHERITED_BY_DATA } from "./inherited.js";

/** Whether a property read gives undefined just when the key is missing, null aside. */
function isPlain(type: Type, key: string): boolean {
  if (hasField(type, key)) return true;
  return !INHERITED_BY_DATA.has(key) && !(type.kinds & Kind.lambda) && !(type.kinds & Kind.string && /^\d+$/.test(key));
}

const keyCode = (key: string): Expression => b.literal(isIndex(key) ? Number(key) : key);

export function emitRead(node: Read, context: Context, name?: string, expectation?: Expectation): Operand {
  const { block } = context;
  const { at, path } = node;
  const error = () => context.call(at, missing, b.literal(formatPath(path)), pointerOf(at));
  let value = context.value(node.target);
  let maybeMissing = false;
  for (const [i, key] of path.entries()) {
    const from = block.save(value);
    const known = block.recall(from, key);
    if (known) {
      [value, maybeMissing] = [known, false];
      continue;
    }
    // A string has indices of its own, and is refused first. Then an index is a plain read too.
    const refusesString = isIndex(key) && from.type.kinds & Kind.string && !(from.type.kinds & Kind.lambda);
    const plain = refusesString || isPlain(from.type, key);
    if (plain) {
      const tests = maybeMissing || from.type.kinds & Kind.null ? [b.binary(from.code, "==", b.literal(null))] : [];
      if (refusesString) tests.push(b.typeofIs(from.code, "string"));
      if (tests.length > 0)
        block.fail(
          tests.reduce((left, right) => b.logical(left, "||", right)),
          error,
        );
    }
    const code = plain ? b.member(from.code, keyCode(key)) : context.call(at, member, from.code, b.literal(key));
    maybeMissing = !hasField(from.type, key);
    const variable = block.define((i === path.length - 1 && name) || (isIndex(key) ? "item" : key), code);
    value = { code: variable, type: memberOf(from.type, key) };
    // Nothing consults these facts until the read has succeeded as a whole.
    block.learn(from, Kind.container);
    block.remember(from, key, value);
  }
  if (expectation && isSelective(expectation.param)) return check(value, expectation, node, context, maybeMissing);
  if (maybeMissing) block.fail(b.binary(value.code, "===", b.UNDEFINED), error);
  return expectation ? check(value, expectation, node, context) : value;
}

/** The value at `path`, or undefined. The target may be undefined too, if its type allows null. */
export function emitLookup(target: Operand, path: readonly string[], at: Site, context: Context): Expression {
  let { code, type } = context.block.known(target);
  let optional = !!(type.kinds & Kind.null) || code.type !== "Identifier";
  let chained = false;
  const close = (): Expression =>
    chained && code.type === "MemberExpression" ? { type: "ChainExpression", expression: code } : code;
  for (const key of path) {
    const plain = isPlain(type, key);
    code = plain ? b.member(code, keyCode(key), optional) : context.call(at, member, close(), b.literal(key));
    chained = plain && (chained || optional);
    const present: boolean = !optional && hasField(type, key);
    type = memberOf(type, key);
    // Past a key that is certain to be missing, nothing is known.
    if (type.kinds === 0) type = DATA;
    optional = !present || !!(type.kinds & Kind.null);
  }
  return close();
}
