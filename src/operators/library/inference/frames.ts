// What optimize/models/ writes to leave a model early, and to suspend one.
import { listOfLinks } from "../../../../runtime/inference/particles.js";
import type { Operator } from "../../../core/ast.js";
import { CONSTANT, PARTIAL } from "../../../core/costs.js";
import { Effect } from "../../../core/effects.js";
import { arrayOf, BOOLEAN, Kind, NEVER, type Type } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { generated, internal, t } from "../../define.js";
import { p } from "../../params.js";
import { SPEAKS } from "./speaking.js";

/** A condition that does not throw. If it is false, the model must return. */
export const admits = generated({
  name: "admits",
  params: [t.any("test"), p.execution],
  returns: BOOLEAN,
  effects: SPEAKS,
  role: "condition",
  cost: CONSTANT,
  inline([test, { code, type }], emit) {
    const asked = b.method(code, "admits", test.code, emit.at);
    return emit.perform(type.kinds & Kind.null ? b.logical(b.not(code), "||", asked) : asked, "holds");
  },
});

/** The result of a rejected execution, which nothing looks at. */
export const abandoned = generated({ name: "abandoned", params: [], returns: NEVER, inline: () => b.literal(null) });

/** Reads a member that is known to be there, and to have this type: a variable in a frame, or a number in a condensed row. */
export const knownMember = (returns: Type): Operator =>
  generated({
    name: "member",
    params: [t.any("target"), t.any("key")],
    returns,
    cost: CONSTANT,
    inline: ([target, key]) => b.member(target.code, key.code),
  });

export const unlinking = (items: Type): Operator =>
  internal({ name: "listOfLinks", cost: PARTIAL, params: [t.any("links")], returns: arrayOf(items), run: listOfLinks });

/** Gives a function the machine that does the same and can be suspended. */
export const resumable = generated({
  name: "resumable",
  params: [t.any("function"), t.any("machine")],
  returns: ([given]) => given,
  effects: Effect.fresh,
  cost: CONSTANT,
  inline([given, machine], emit) {
    const { code } = emit.save(given, "lambda");
    emit.push(b.assign(b.member(code, "machine"), machine.code));
    return code;
  },
});

export const isResumable = generated({
  name: "isResumable",
  params: [t.any("callee"), t.number("count")],
  returns: BOOLEAN,
  cost: CONSTANT,
  inline([callee, count], emit) {
    const { code } = emit.save(callee);
    const tests = [
      b.typeofIs(code, "function"),
      b.binary(b.member(code, "length"), "===", count.code),
      b.binary(b.literal("machine"), "in", code),
    ];
    return b.junction("&&", tests);
  },
});
