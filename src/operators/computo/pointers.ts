import type { Expression } from "estree";
import { follow, parsePointer, resolve, unresolved } from "../../../runtime/pointer.js";
import { piece } from "../../../runtime/text.js";
import type { Json } from "../../../runtime/values.js";
import type { Call, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { ALONG_PATH } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import { anyPartOf, STRING } from "../../core/types.js";
import { placeOf } from "../../core/walk.js";
import { certainFailure } from "../../diagnostics/catalogue.js";
import * as b from "../../estree/builders.js";
import { internal, operator, t } from "../define.js";
import { concat, emitConcat, isData } from "./text.js";

function get(target: Json, pointer: string, at: string): Json {
  const value = resolve(target, pointer);
  if (value === undefined) throw unresolved(pointer, at);
  return value;
}

function emitFound(code: Expression, pointer: () => Expression, emit: Emitter): Expression {
  const found = emit.define(emit.name ?? "found", code);
  emit.fail(b.binary(found, "===", b.UNDEFINED), () => emit.call(unresolved, pointer(), emit.at));
  return found;
}

/** `get` of a pointer given as the stretches between its slashes. A computed stretch may still hold slashes of its own. */
export const getBySteps = internal({
  name: "getBySteps",
  params: [t.any("target"), t.many(1, t.data("step"))],
  returns: ([target]) => anyPartOf(target),
  effects: Effect.fails,
  shares: "part",
  cost: { reads: ["none", "deep"], times: 4 },
  run: (target, steps, at) => get(target, steps.map((step) => "/" + piece(step)).join(""), at),
  inline([target, ...operands], emit) {
    const steps = operands.map((step) => emit.save(step, "key"));
    return emitFound(emitSteps([target, ...steps], emit), () => emitConcat(steps.flatMap(withSlash), emit), emit);
  },
  orUndefined: emitSteps,
});

function emitSteps([target, ...steps]: Operand[], emit: Emitter): Expression {
  return steps.reduce((from, step) => {
    const path = typeof step.constant === "string" ? parsePointer(`/${step.constant}`) : undefined;
    const code = path ? emit.lookup(from, path) : emit.call(follow, from.code, step.code);
    return { code, type: anyPartOf(target.type) };
  }, target).code;
}

function withSlash(step: Operand): Operand[] {
  if (typeof step.constant === "string") return [{ code: b.literal(`/${step.constant}`), type: STRING }];
  return [{ code: b.literal("/"), type: STRING }, step];
}

function literalRead({ at, args: [target, pointer] }: Call): Node | undefined {
  const written = build.constantOf(pointer);
  const path = typeof written === "string" ? parsePointer(written) : undefined;
  return path && build.read(at, target, path);
}

/** A pointer that the script joins together, like `["str_concat", "/users/", id]`, need not be joined and parsed again. */
function joinedRead({ at, args: [target, written] }: Call): Node | undefined {
  const pointer = build.definitionOf(written);
  if (pointer.kind !== "call" || pointer.operator !== concat || pointer.args.length > 16) return undefined;
  // The parts of a named pointer are evaluated again here, which is free and safe only for names and reads.
  const isRepeatable = (part: Node) =>
    pointer === written || ["literal", "ref", "input"].includes(placeOf(part).root.kind);
  if (!pointer.args.every((part) => isData(part) && isRepeatable(part))) return undefined;
  const steps: Node[][] = [[]];
  for (const part of pointer.args) {
    if (part.kind !== "literal") steps[steps.length - 1].push(part);
    else {
      for (const [i, stretch] of piece(part.value).split("/").entries()) {
        if (i > 0) steps.push([]);
        if (stretch) steps[steps.length - 1].push(build.literal(at, stretch));
      }
    }
  }
  if (steps[0].length > 0 || steps.length === 1 || steps.length > 16) return undefined;
  const keys = steps
    .slice(1)
    .map((parts) => (parts.length > 1 ? build.call(at, concat, parts) : (parts[0] ?? build.literal(at, ""))));
  return build.call(at, getBySteps, [target, ...keys]);
}

export const getOperator = operator({
  name: "get",
  doc: "The value at a JSON Pointer, which may be computed. Fails if there is none.",
  params: [{ ...t.any("target"), reaches: "pointer" }, t.string("pointer")],
  returns: ([target]) => anyPartOf(target),
  effects: Effect.fails,
  example: { script: ["get", { sizes: [38, 40] }, "/sizes/1"], result: 40 },
  cost: ALONG_PATH,
  run: get,
  warn({ args: [, pointer] }) {
    const written = build.constantOf(pointer);
    if (typeof written !== "string" || parsePointer(written)) return undefined;
    const meant = written.startsWith("/") ? written.replace(/~(?![01])/g, "~0") : `/${written}`;
    return certainFailure(unresolved(written, "").message, meant);
  },
  lower: literalRead,
  simplify: (call) => literalRead(call) ?? joinedRead(call),
  inline([target, operand], emit) {
    const pointer = emit.save(operand, "pointer").code;
    return emitFound(emit.call(resolve, target.code, pointer), () => pointer, emit);
  },
  orUndefined: ([target, pointer], emit) => emit.call(resolve, target.code, pointer.code),
});
