import { unlike } from "../../../runtime/coerce.js";
import { equal } from "../../../runtime/equality.js";
import type { Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import { param } from "../../core/signature.js";
import { BOOLEAN, fits, Kind } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { differs, EQUALITY, equals } from "../computo/compare.js";
import { asComparable, type Converting } from "../conversions.js";
import { internal, operator, t } from "../define.js";
import { matching } from "../library/validate.js";

type Key = number | bigint | string;

const key = (name: string): Converting<Key> => ({
  ...param<Key>(name, Kind.number | Kind.bigint | Kind.string),
  conversion: asComparable,
});

function ordering(name: "<" | "<=" | ">" | ">=", relation: string, holds: (a: Key, b: Key) => boolean): Operator {
  const params = [key("a"), key("b")] as const;
  const strict = internal({
    name,
    params,
    returns: BOOLEAN,
    effects: Effect.fails,
    units: "u -> n",
    lifts: name,
    run(left, right, at) {
      if ((typeof left === "string") !== (typeof right === "string")) throw unlike(left, right, at);
      return holds(left, right);
    },
    inline(args, emit) {
      const [left, right] = args.map((arg) => emit.save(arg));
      const [x, y] = [left, right].map(({ code, type }) =>
        fits(type, Kind.string) ? true : type.kinds & Kind.string ? b.typeofIs(code, "string") : false,
      );
      const error = () => emit.call(unlike, left.code, right.code, emit.at);
      if (typeof x !== "boolean") emit.fail(typeof y !== "boolean" ? b.binary(x, "!==", y) : y ? b.not(x) : x, error);
      else if (typeof y !== "boolean") emit.fail(x ? b.not(y) : y, error);
      else if (x !== y) emit.fail(undefined, error);
      return b.binary(left.code, name, right.code);
    },
  });
  return operator({
    name,
    doc: `Whether \`a\` is ${relation} \`b\`. Two strings compare by code unit, and anything else as numbers.`,
    params,
    returns: BOOLEAN,
    units: "u -> n",
    example: { script: [name, "10", 9], result: name.startsWith(">") },
    strict,
    lifts: name,
    run: holds,
    inline: ([left, right]) => b.binary(left.code, name, right.code),
  });
}

export const compareOperators = [
  operator({
    name: "=",
    cost: EQUALITY,
    aliases: ["=="],
    doc: "Whether two values are deeply equal. Nothing is coerced, and a missing value is not null.",
    params: [t.data("a"), t.data("b")],
    returns: BOOLEAN,
    example: { script: ["=", { sizes: [1, 2] }, { sizes: [1, 2] }], result: true },
    lifts: "==",
    run: equal,
    lower: ({ at, args }) => build.call(at, equals, args),
  }),
  differs,
  ordering("<", "less than", (left, right) => left < right),
  ordering("<=", "at most", (left, right) => left <= right),
  ordering(">", "greater than", (left, right) => left > right),
  ordering(">=", "at least", (left, right) => left >= right),
  operator({
    ...matching,
    name: "matches",
    doc: "Whether a regular expression finds anything in a string. Any other value does not match.",
    example: { script: ["matches", "gate 12", "\\d\\d$"], result: true },
  }),
];
