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
  return (
    !INHERITED_BY_DATA.has(key) && !(type.kinds & Kind.function) && !(type.kinds & Kind.string && /^\d+$/.test(key))
  );
}

const keyCode = (key: string): Expression => b.literal(isIndex(key) ? Number(key) : key);

/** Tests, any of which shows that a value is null or missing. `== null` is shorter, but in a loop its slight cost shows. */
function isNullish(value: Expression, context: Context): Expression[] {
  if (!context.inLoop) return [b.binary(value, "==", b.literal(null))];
  return [b.literal(null), b.UNDEFINED].map((nothing) => b.binary(value, "===", nothing));
}

export function emitRead(node: Read, context: Context, name?: string, expectation?: Expectation): Operand {
  const { block } = context;
  const { at, path } = node;
  const error = () => context.call(at, missing, b.literal(formatPath(path)), pointerOf(at));
  let value = context.value(node.target);
  let maybeMissing = false;
  for (const [i, key] of path.entries()) {
    const from = block.save(value);
    const known = block.recall(from, `.${key}`);
    if (known) {
      [value, maybeMissing] = [known, false];
      continue;
    }
    // A string has indices of its own, and is refused first. Then an index is a plain read too.
    const refusesString = isIndex(key) && from.type.kinds & Kind.string && !(from.type.kinds & Kind.function);
    const plain = refusesString || isPlain(from.type, key);
    if (plain) {
      const tests = maybeMissing || from.type.kinds & Kind.nullish ? isNullish(from.code, context) : [];
      if (refusesString) tests.push(b.typeofIs(from.code, "string"));
      if (tests.length > 0) block.fail(b.junction("||", tests), error);
    }
    const code = plain ? b.member(from.code, keyCode(key)) : context.call(at, member, from.code, b.literal(key));
    maybeMissing = !hasField(from.type, key);
    const variable = block.define((i === path.length - 1 && name) || (isIndex(key) ? "item" : key), code);
    value = { code: variable, type: memberOf(from.type, key) };
    // Nothing consults these facts until the read has succeeded as a whole.
    block.learn(from, Kind.container);
    block.remember(from, `.${key}`, value);
  }
  if (expectation && isSelective(expectation.param)) return check(value, expectation, node, context, maybeMissing);
  if (maybeMissing) block.fail(b.binary(value.code, "===", b.UNDEFINED), error);
  return expectation ? check(value, expectation, node, context) : value;
}

/**
 * The value, or a frozen empty object in place of null and undefined. That comes from a call because V8 leaves a call that
 * has never run out of optimized code, which makes a guard a fifth faster than a constant would.
 */
export function orEmpty(value: Expression, context: Context): Expression {
  const empty = context.constant("empty", "", b.method(b.id("Object"), "freeze", b.object([])));
  return b.logical(value, "??", b.call(context.constant("noFields", "", b.arrow([], [b.returns(empty)]))));
}

/**
 * The value at `path`, or undefined. A step that may be null gives way to an empty object. `?.` would be shorter, but V8 then boxes
 * every fraction that it reads, and several lookups could not share their first steps.
 */
export function emitLookup(target: Operand, path: readonly string[], at: Site, context: Context): Expression {
  const { block } = context;
  let { code, type } = block.known(target);
  let name = code.type === "Identifier" ? `${code.name}Fields` : "fields";
  let maybeMissing = false;
  for (const [i, key] of path.entries()) {
    // Past a key that is certain to be missing, nothing is known.
    if (type.kinds === 0) type = DATA;
    // All that data inherits is a method, and data holds no functions. So one test tells, where `member` would ask `hasOwn`.
    const mayBeMethod = !isPlain(type, key) && INHERITED_BY_DATA.has(key) && !/^(length|__proto__)$/.test(key);
    if (!isPlain(type, key) && (!mayBeMethod || type.kinds & Kind.notData)) {
      code = context.call(at, member, code, b.literal(key));
    } else {
      if (maybeMissing || type.kinds & Kind.nullish) {
        const place = `?${formatPath(path.slice(0, i))}`;
        code = block.recall(target, place)?.code ?? block.define(name, orEmpty(code, context));
        block.remember(target, place, { code, type });
      }
      code = b.member(code, keyCode(key));
      if (mayBeMethod) {
        const found = block.define(`${key}OrMethod`, code);
        code = b.ternary(b.typeofIs(found, "function"), b.UNDEFINED, found);
      }
    }
    maybeMissing ||= !hasField(type, key);
    [type, name] = [memberOf(type, key), key];
  }
  return code;
}
