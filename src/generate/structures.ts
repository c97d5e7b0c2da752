import type { List, Struct } from "../core/ast.js";
import { structType } from "../core/build.js";
import type { Operand } from "../core/emitter.js";
import { KEY } from "../core/signature.js";
import { arrayOf, joinAll } from "../core/types.js";
import * as b from "../estree/builders.js";
import { measured } from "./charges.js";
import type { Context } from "./context.js";
import { emitOperands, type Slot } from "./operands.js";

export function emitList(node: List, context: Context): Operand {
  const slots = node.items.map((item) => ({ node: item }));
  const items = emitOperands(slots, context);
  return { code: b.array(items.map(({ code }) => code)), type: arrayOf(joinAll(items.map(({ type }) => type))) };
}

export function emitStruct({ entries, at }: Struct, context: Context): Operand {
  const slots = entries.flatMap(({ key, value }): Slot[] => [
    { node: key, expectation: { param: KEY, at }, name: "key" },
    { node: value, name: key.kind === "literal" && typeof key.value === "string" ? key.value : undefined },
  ]);
  const operands = emitOperands(slots, context);
  const pairs = entries.map(({ key }, i) => [measured(operands[2 * i], key, "top", at, context), operands[2 * i + 1]]);
  return {
    code: b.object(pairs.map(([key, value]) => b.property(key.code, value.code))),
    type: structType(pairs.map(([key, value]) => [key.constant, value.type])),
  };
}
