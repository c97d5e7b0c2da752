import type { Expression } from "estree";
import { concatCost, joinCost } from "../../../runtime/meter/text.js";
import { join, piece, text } from "../../../runtime/text.js";
import type { Call, Node, Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import { fits, Kind, STRING } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { chain } from "../chain.js";
import { internal, operator, t } from "../define.js";

/** Kinds whose text is what `+` makes of them. */
const PRINTABLE = Kind.string | Kind.number | Kind.bigint | Kind.boolean;

export function emitConcat(parts: Operand[], emit: Emitter): Expression {
  const terms = parts.map(({ code, type }) => (fits(type, PRINTABLE) ? code : emit.call(piece, code)));
  const isString = ({ type }: Operand) => fits(type, Kind.string) || !fits(type, PRINTABLE);
  if (!parts.slice(0, 2).some(isString)) terms.unshift(b.literal(""));
  emit.mayExhaust();
  return chain(terms, emit, (left, right) => b.binary(left, "+", right));
}

/** Opens nested concatenations, and joins neighbouring literals. */
function flatten({ at, args }: Call): Node | undefined {
  const parts: Node[] = [];
  const isOpen = (arg: Node): arg is Call => arg.kind === "call" && arg.operator === concat && arg.args.length <= 16;
  for (const part of args.flatMap((arg) => (isOpen(arg) && arg.args.every(isData) ? arg.args : [arg]))) {
    const previous = parts.at(-1);
    if (part.kind !== "literal") parts.push(part);
    else if (previous?.kind !== "literal") parts.push(build.literal(part.at, piece(part.value)));
    else parts[parts.length - 1] = build.literal(previous.at, piece(previous.value) + piece(part.value));
  }
  return build.call(at, concat, parts);
}

export const isData = ({ type }: Node): boolean => !(type.kinds & Kind.notData);

export const concat: Operator = operator({
  name: "str_concat",
  aliases: ["strConcat"],
  doc: "The text of each value, joined. Null adds nothing.",
  params: [t.many(1, t.data("value"))],
  returns: STRING,
  example: { script: ["str_concat", "Bay ", 4, null, [true]], result: "Bay 4[true]" },
  cost: { reads: ["none"], price: concatCost },
  run: (values) => values.reduce((joined: string, value) => joined + piece(value), ""),
  simplify: flatten,
  inline: emitConcat,
});

export const toText = internal({
  name: "text",
  params: [t.data("value")],
  returns: STRING,
  cost: { reads: ["inner"], times: 4 },
  run: text,
  simplify: ({ args: [value] }) => (fits(value.type, Kind.string) ? value : undefined),
});

export const textOperators = [
  concat,
  operator({
    name: "join",
    doc: "The text of each item, with `separator` between.",
    params: [t.dataArray("items"), t.string("separator")],
    returns: STRING,
    example: { script: ["join", [1, null, "x"], ", "], result: "1, null, x" },
    cost: { times: 2, price: joinCost },
    run: join,
  }),
];
