// Small constructors for ESTree. astring prints what it is given, so the care over odd values is here.
import type * as es from "estree";
import type { Expression, Identifier, Statement } from "estree";
import type { Json } from "../../runtime/values.js";

export const id = (name: string): Identifier => ({ type: "Identifier", name });

export const UNDEFINED = id("undefined");

const isIdentifierName = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key);

/** Escaped so that a module can be pasted into a page, and reads the same in every tool. */
const UNSAFE = /<(?=\/?script|!--)|[\u2028-\u202e\u2066-\u2069]/i;

function escaped(text: string): string {
  const escape = (found: string) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(new RegExp(UNSAFE, "gi"), escape);
}

export function literal(value: Json): Expression {
  if (typeof value === "string") {
    return { type: "Literal", value, raw: UNSAFE.test(value) ? escaped(value) : undefined };
  }
  if (typeof value === "number" || typeof value === "bigint") {
    if (value < 0 || Object.is(value, -0)) return unary("-", literal(-value));
    if (typeof value === "bigint") return { type: "Literal", value, bigint: `${value}` };
    return Number.isFinite(value) ? { type: "Literal", value } : id(`${value}`);
  }
  if (value === null || typeof value === "boolean") return { type: "Literal", value };
  if (Array.isArray(value)) return array(value.map(literal));
  return object(Object.keys(value).map((key) => property(literal(key), literal(value[key]))));
}

export const isAtom = (code: Expression): boolean =>
  code.type === "Identifier" ||
  code.type === "Literal" ||
  (code.type === "UnaryExpression" && code.operator === "-" && code.argument.type === "Literal");

export const isSame = (a: es.Node, b: es.Node): boolean =>
  a.type === "Identifier" && b.type === "Identifier" && a.name === b.name;

const stringIn = (code: es.Node): string | undefined =>
  code.type === "Literal" && typeof code.value === "string" ? code.value : undefined;

export const array = (elements: (Expression | es.SpreadElement)[]): Expression => ({
  type: "ArrayExpression",
  elements,
});

/** The items of an array literal, if that is what the code is. */
export const itemsIn = (code: Expression): Expression[] | undefined =>
  code.type === "ArrayExpression" && code.elements.every((item) => item?.type !== "SpreadElement")
    ? (code.elements as Expression[])
    : undefined;

export const spread = (argument: Expression): es.SpreadElement => ({ type: "SpreadElement", argument });

export function object(properties: (es.Property | es.SpreadElement)[]): Expression {
  // After a spread or a computed key, V8 puts a repeated key in its last place, not its first. It does not if that is computed.
  const seen = new Set<string | undefined>();
  const inPlace = properties.map((part) => {
    const name = part.type === "Property" && !part.computed ? stringIn(keyOf(part)) : undefined;
    const repeats = name !== undefined && seen.has(name);
    seen.add(name);
    return repeats ? { ...(part as es.Property), key: literal(name), computed: true, shorthand: false } : part;
  });
  return { type: "ObjectExpression", properties: inPlace };
}

export function property(key: Expression, value: Expression): es.Property {
  const name = stringIn(key);
  // Even in quotes, a `__proto__` key would set the prototype.
  const computed = name === undefined || name === "__proto__";
  const written = !computed && isIdentifierName(name) ? id(name) : key;
  const shorthand = !computed && isSame(written, value);
  return { type: "Property", kind: "init", key: written, value, computed, shorthand, method: false };
}

/** The key of a property, as a value. */
export const keyOf = ({ key, computed }: es.Property): Expression =>
  !computed && key.type === "Identifier" ? literal(key.name) : key;

export function member(target: Expression, key: string | Expression, optional = false): es.MemberExpression {
  const name = typeof key === "string" ? key : stringIn(key);
  const computed = name === undefined || !isIdentifierName(name);
  const written = !computed ? id(name) : typeof key === "string" ? literal(key) : key;
  // `5.x` is no JavaScript; astring adds no parentheses to a literal.
  const bare = target.type === "Literal" && typeof target.value !== "string";
  const wrapped: Expression = bare ? { type: "SequenceExpression", expressions: [target] } : target;
  return { type: "MemberExpression", object: wrapped, property: written, computed, optional };
}

export const call = (callee: Expression, ...args: Expression[]): Expression => callWith(callee, args);

export const callWith = (callee: Expression, args: Expression[]): Expression => ({
  type: "CallExpression",
  callee,
  arguments: args,
  optional: false,
});

export const construct = (name: string | Expression, ...args: Expression[]): Expression => ({
  type: "NewExpression",
  callee: typeof name === "string" ? id(name) : name,
  arguments: args,
});

export const method = (target: Expression, name: string, ...args: Expression[]): Expression =>
  callWith(member(target, name), args);

export const math = (name: string, ...args: Expression[]): Expression => method(id("Math"), name, ...args);

export const isArray = (value: Expression): Expression => method(id("Array"), "isArray", value);

export const unary = (operator: es.UnaryOperator, argument: Expression): Expression => ({
  type: "UnaryExpression",
  operator,
  argument,
  prefix: true,
});

export const update = (operator: es.UpdateOperator, argument: Expression, prefix = false): Expression => ({
  type: "UpdateExpression",
  operator,
  argument,
  prefix,
});

export const binary = (left: Expression, operator: es.BinaryOperator, right: Expression): Expression => ({
  type: "BinaryExpression",
  operator,
  left,
  right,
});

export function logical(left: Expression, operator: "&&" | "||" | "??", right: Expression): Expression {
  if (right.type === "LogicalExpression" && right.operator === operator) {
    return logical(logical(left, operator, right.left), operator, right.right);
  }
  return { type: "LogicalExpression", operator, left, right };
}

/** One test or more, joined by the operator. */
export const junction = (operator: "&&" | "||", tests: Expression[]): Expression =>
  tests.reduce((left, right) => logical(left, operator, right));

export const typeofIs = (value: Expression, name: string): Expression =>
  binary(unary("typeof", value), "===", literal(name));

const OPPOSITES: Partial<Record<es.BinaryOperator, es.BinaryOperator>> = { "===": "!==", "!==": "===" };

const booleanIn = (code: Expression): boolean | undefined =>
  code.type === "Literal" && typeof code.value === "boolean" ? code.value : undefined;

/** The `!` nodes whose argument may be any value, so that two of them do not cancel. */
const coercing = new WeakSet<Expression>();

/** `!!value`. */
export function truthy(value: Expression): Expression {
  const falsy = unary("!", value);
  coercing.add(falsy);
  return unary("!", falsy);
}

/** A boolean as it is written where JavaScript tests it anyway: without the `!!` of `truthy`. */
export function asTest(test: Expression): Expression {
  if (test.type === "LogicalExpression" && test.operator !== "??") {
    return { ...test, left: asTest(test.left), right: asTest(test.right) };
  }
  if (test.type !== "UnaryExpression" || test.operator !== "!") return test;
  const { argument } = test;
  return coercing.has(argument) ? (argument as es.UnaryExpression).argument : unary("!", asTest(argument));
}

/** The negation of a boolean. */
export function not(test: Expression): Expression {
  if (test.type === "UnaryExpression" && test.operator === "!" && !coercing.has(test)) return test.argument;
  if (booleanIn(test) !== undefined) return literal(!booleanIn(test));
  if (test.type !== "BinaryExpression") return unary("!", test);
  const operator = OPPOSITES[test.operator];
  return operator ? { ...test, operator } : unary("!", test);
}

/** `test ? yes : no`, or the `&&` or `||` that a person would write. `test` is a boolean. */
export function conditional(test: Expression, yes: Expression, no: Expression): Expression {
  const [first, second] = [booleanIn(yes), booleanIn(no)];
  if (first !== undefined && second === !first) return first ? test : not(test);
  if (first !== undefined) return first ? logical(test, "||", no) : logical(not(test), "&&", no);
  if (second !== undefined) return second ? logical(not(test), "||", yes) : logical(test, "&&", yes);
  return ternary(test, yes, no);
}

export const ternary = (test: Expression, consequent: Expression, alternate: Expression): Expression => ({
  type: "ConditionalExpression",
  test,
  consequent,
  alternate,
});

export const delegate = (argument: Expression): Expression => ({ type: "YieldExpression", delegate: true, argument });

export const run = (expression: Expression): Statement => ({ type: "ExpressionStatement", expression });

export const assign = (
  left: Identifier | es.MemberExpression,
  right: Expression,
  operator: "=" | "+=" = "=",
): Statement => run({ type: "AssignmentExpression", operator, left, right });

export const declare = (kind: "const" | "let", name: es.Pattern, init?: Expression): es.VariableDeclaration => ({
  type: "VariableDeclaration",
  kind,
  declarations: [{ type: "VariableDeclarator", id: name, init }],
});

export const block = (body: Statement[]): es.BlockStatement => ({ type: "BlockStatement", body });

export const isJump = ({ type }: Statement): boolean => /^(Return|Throw|Break|Continue)Statement$/.test(type);

/** A lone jump stays on the line of its `if`. */
export function when(test: Expression, yes: Statement[], no: Statement[] = []): Statement {
  if (yes.length === 0 && no.length > 0) return when(not(test), no);
  const consequent = no.length === 0 && yes.length === 1 && isJump(yes[0]) ? yes[0] : block(yes);
  const alternate = no.length === 0 ? null : no.length === 1 && no[0].type === "IfStatement" ? no[0] : block(no);
  return { type: "IfStatement", test, consequent, alternate };
}

export const returns = (argument: Expression): Statement => ({ type: "ReturnStatement", argument });
export const throws = (argument: Expression): Statement => ({ type: "ThrowStatement", argument });
export const breaks = (label?: Identifier): Statement => ({ type: "BreakStatement", label });
export const continues = (): Statement => ({ type: "ContinueStatement" });
export const labelled = (label: Identifier, body: Statement): Statement => ({ type: "LabeledStatement", label, body });

export const tryCatch = (body: Statement[], error: Identifier, handler: Statement[]): Statement => ({
  type: "TryStatement",
  block: block(body),
  handler: { type: "CatchClause", param: error, body: block(handler) },
});

export const countUp = (index: Identifier, from: Expression, to: Expression, body: Statement[]): Statement => ({
  type: "ForStatement",
  init: declare("let", index, from),
  test: binary(index, "<", to),
  update: update("++", index),
  body: block(body),
});

export function func(name: Identifier, params: es.Pattern[], body: Statement[], generator = false) {
  return { type: "FunctionDeclaration", id: name, params, body: block(body), generator } as es.FunctionDeclaration;
}

/** A function as a value: an arrow, unless it is a generator. */
export function arrow(params: es.Pattern[], body: Statement[], generator = false): Expression {
  if (generator) return { type: "FunctionExpression", params, body: block(body), generator };
  const value = body.length === 1 && body[0].type === "ReturnStatement" ? body[0].argument : undefined;
  return { type: "ArrowFunctionExpression", params, body: value ?? block(body), expression: !!value };
}

type Place = { start: number; imported?: { index: number } };

/** A place in a script, as the script's number and an offset. The source map makes a file, a line and a column of those. */
export function locationOf({ start, imported }: Place): es.SourceLocation {
  const position = { line: imported?.index ?? 0, column: start };
  return { start: position, end: position };
}

export const located = ({ name }: Identifier, at: Place): Identifier => ({
  type: "Identifier",
  name,
  loc: locationOf(at),
});
