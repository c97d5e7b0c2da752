// What optimize/models/ writes to leave a model early, and to suspend one.
import { listOfLinks } from "../../../../runtime/inference/particles.js";
import type { Operator } from "../../../core/ast.js";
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
  inline([test, { code, type }], emit) {
    const asked = b.method(code, "admits", test.code, emit.at);
    return emit.perform(type.kinds & Kind.null ? b.logical(b.not(code), "||", asked) : asked, "holds");
  },
});

/** The result of a rejected execution, which nothing looks at. */
export const abandoned = generated({ name: "abandoned", params: [], returns: NEVER, inline: () => b.literal(null) });

/** Reads a frame's field, whose type is that of the variable that was put there. */
export const slot = (key: string, returns: Type): Operator =>
  generated({ name: "slot", params: [t.any("frame")], returns, inline: ([frame]) => b.member(frame.code, key) });

export const unlinking = (items: Type): Operator =>
  internal({ name: "listOfLinks", params: [t.any("links")], returns: arrayOf(items), run: listOfLinks });
