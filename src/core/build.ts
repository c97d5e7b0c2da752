// Node constructors. All inference is here, so a tree that the optimizer rebuilds has its types and effects up to date.
import type { Json } from "../../runtime/values.js";
import type { Site } from "../diagnostics/diagnostic.js";
import type * as ast from "./ast.js";
import type { Binding, Definition, Node } from "./ast.js";
import { Effect, effectsOf, UNKNOWN_CALL } from "./effects.js";
import { paramAt, wantsData, type Param } from "./signature.js";
import { tailsOf } from "./tails.js";
import * as types from "./types.js";
import { arrayOf, fits, join, joinAll, Kind, narrow, type Type } from "./types.js";

export const valuesOf = (definitions: readonly Definition[]): Node[] => definitions.map(({ value }) => value);
const failsUnless = (safe: boolean): number => (safe ? 0 : Effect.fails);

/** What a node stands for: the definition of a variable, or else the node itself. */
export function definitionOf(node: Node): Node {
  while (node.kind === "ref" && node.binding.value) node = node.binding.value;
  return node;
}

export function constantOf(node: Node): Json | undefined {
  const definition = definitionOf(node);
  return definition.kind === "literal" ? definition.value : undefined;
}

export function define(name: string, value: Node): Definition {
  return { binding: { name, type: value.type, value }, value };
}

export function literal(at: Site, value: Json): ast.Literal {
  return { kind: "literal", at, value, type: types.typeOfValue(value), effects: 0 };
}

export function list(at: Site, items: readonly Node[]): ast.List | ast.Literal {
  if (items.every((item) => item.kind === "literal"))
    return literal(
      at,
      items.map(({ value }) => value),
    );
  return { kind: "list", at, items, type: arrayOf(joinAll(items.map((item) => item.type))), effects: effectsOf(items) };
}

export function struct(at: Site, entries: ast.Struct["entries"]): ast.Struct {
  let effects = 0;
  for (const { key, value } of entries)
    effects |= key.effects | value.effects | failsUnless(fits(key.type, Kind.string));
  const type = structType(entries.map(({ key, value }) => [constantOf(key), value.type]));
  return { kind: "struct", at, entries, type, effects };
}

export function structType(entries: [key: Json | undefined, value: Type][]): Type {
  const known = entries.every((entry): entry is [string, Type] => typeof entry[0] === "string");
  return known ? types.objectOf(new Map(entries)) : types.objectFrom(entries.map(([, type]) => type));
}

export function input(at: Site, which: ast.Input["which"]): ast.Input {
  return { kind: "input", at, which, type: which === "all" ? arrayOf(types.DATA) : types.DATA, effects: 0 };
}

export function ref(at: Site, binding: Binding): ast.Ref {
  return { kind: "ref", at, binding, type: binding.type, effects: 0 };
}

export function read(at: Site, target: Node, path: readonly string[]): Node {
  let { type, effects } = target;
  for (const key of path) {
    effects |= failsUnless(types.hasField(type, key));
    type = types.memberOf(type, key);
  }
  return path.length === 0 ? target : { kind: "read", at, target, path, type, effects };
}

/** Whether a value of this type needs no check to stand for the parameter. */
export function passes(type: Type, param: Param): boolean {
  return fits(type, param.kinds) && !(wantsData(param) && type.kinds & Kind.notData);
}

export function resultType({ returns, params }: ast.Operator, args: readonly Type[]): Type {
  return typeof returns === "function"
    ? returns(args.map((type, i) => narrow(type, paramAt(params, i).kinds)))
    : returns;
}

export function call(at: Site, operator: ast.Operator, args: readonly Node[], inPlace = false): ast.Call {
  const checked = args.every((arg, i) => passes(arg.type, paramAt(operator.params, i)));
  const effects = (operator.effects ?? 0) | effectsOf(args) | failsUnless(checked) | (inPlace ? Effect.mutates : 0);
  const type = resultType(
    operator,
    args.map((arg) => arg.type),
  );
  return { kind: "call", at, operator, args, inPlace, type, effects };
}

/** The call, or its argument if it is a conversion that has nothing to do. */
export function unconverted(node: ast.Call): Node {
  const { keeps } = node.operator;
  return keeps !== undefined && fits(node.args[0].type, keeps) ? node.args[0] : node;
}

export function branch(at: Site, clauses: ast.If["clauses"], otherwise: Node): Node {
  if (clauses.length === 0) return otherwise;
  if (otherwise.kind === "if") return branch(at, [...clauses, ...otherwise.clauses], otherwise.otherwise);
  let { type, effects } = otherwise;
  for (const { test, value } of clauses) {
    type = join(type, value.type);
    effects |= test.effects | value.effects;
  }
  return { kind: "if", at, clauses, otherwise, type, effects };
}

export function bind(at: Site, definitions: readonly Definition[], body: Node, recursive = false): Node {
  if (definitions.length === 0) return body;
  const effects = effectsOf(valuesOf(definitions)) | body.effects;
  return { kind: "let", at, definitions, recursive, body, type: body.type, effects };
}

export function lambda(at: Site, params: readonly Binding[], body: Node, sealed = false): ast.Lambda {
  const type = types.lambdaOf({ arity: params.length, returns: body.type, effects: body.effects });
  return { kind: "lambda", at, params, body, sealed, type, effects: 0 };
}

/** How to call a value that is certain to be one kind of lambda. */
export const signatureOf = (type: Type): types.Signature | undefined =>
  fits(type, Kind.lambda) ? type.signature : undefined;

export function invoke(at: Site, callee: Node, args: readonly Node[], { hidden, mayWait }: ast.Convention): ast.Invoke {
  const signature = signatureOf(callee.type);
  const known = signature?.arity === args.length;
  const inside = known ? signature.effects : UNKNOWN_CALL | Effect.waits;
  mayWait &&= !!(inside & Effect.waits);
  const effects = callee.effects | effectsOf(args) | (mayWait ? inside : inside & ~Effect.waits);
  const type = known ? signature.returns : types.anyPartOf(callee.type);
  return { kind: "invoke", at, callee, args, hidden, mayWait, type, effects };
}

export function attempt(at: Site, body: Node, fallback: Node): ast.Try {
  const effects = (body.effects & ~Effect.fails) | fallback.effects;
  return { kind: "try", at, body, fallback, type: join(body.type, fallback.type), effects };
}

function iterationEffects({ sources, items, body }: ast.Iteration): number {
  const checked = items.length === 0 || sources.every(({ type }) => fits(type, Kind.array));
  return effectsOf(sources) | body.effects | failsUnless(checked);
}

/** The type of what a `flatMap` keeps of a value of this type. */
export function flattened(type: Type): Type {
  return join(narrow(type, ~Kind.array), type.kinds & Kind.array ? types.itemsOf(type) : types.NEVER);
}

export function loop(at: Site, parts: ast.Iteration & Pick<ast.Loop, "action" | "search">): ast.Loop {
  const { action, sources, items, index, body, fused, search } = parts;
  const type = loopType(action, items.at(0)?.type ?? types.NEVER, body.type);
  return {
    kind: "loop",
    at,
    action,
    sources,
    items,
    index,
    body,
    fused,
    search,
    type,
    effects: iterationEffects(parts),
  };
}

function loopType(action: ast.Action, item: Type, body: Type): Type {
  switch (action) {
    case "map":
      return arrayOf(body);
    case "flatMap":
      return arrayOf(flattened(body));
    case "filter":
      return arrayOf(item);
    case "partition":
      return arrayOf(arrayOf(item));
    case "find":
      return join(item, types.NULL);
    case "findOrUndefined":
      return join(item, types.UNDEFINED);
    case "findIndex":
      return types.FINITE;
    case "some":
    case "every":
      return types.BOOLEAN;
  }
}

/** `result` is built last, once the types of the state are settled. */
export function fold(at: Site, parts: ast.Iteration & Pick<ast.Fold, "state">, makeResult: () => Node): ast.Fold {
  const { sources, items, index, body, fused, state } = parts;
  settle(state, body);
  const result = makeResult();
  const effects = iterationEffects(parts) | effectsOf(valuesOf(state)) | result.effects;
  return { kind: "fold", at, sources, items, index, body, fused, state, result, type: result.type, effects };
}

export function repeat(at: Site, state: readonly Definition[], body: Node): ast.Repeat {
  settle(state, body);
  const effects = effectsOf(valuesOf(state)) | body.effects | Effect.diverges;
  return { kind: "repeat", at, state, body, type: body.type, effects };
}

export function next(at: Site, updates: readonly Definition[]): ast.Next {
  return { kind: "next", at, updates, type: types.NEVER, effects: effectsOf(valuesOf(updates)) };
}

/** The body was typed with nothing assumed of the state, so what it assigns bounds the state with no need to iterate. */
function settle(state: readonly Definition[], body: Node): void {
  for (const { binding, value } of state) binding.type = value.type;
  for (const tail of tailsOf(body)) {
    for (const { binding, value } of tail.kind === "next" ? tail.updates : []) {
      const others = tailsOf(value).filter((end) => end.kind !== "ref" || end.binding !== binding);
      binding.type = others.reduce((type, end) => join(type, end.type), binding.type);
    }
  }
}
