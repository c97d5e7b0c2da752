// Values to text, and text to a number.
import { invalidArgument } from "../../../runtime/errors.js";
import { jsonTextOf } from "../../../runtime/json-text.js";
import { Effect } from "../../core/effects.js";
import { FINITE, STRING } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { operator } from "../define.js";
import { p } from "../params.js";

const NUMERIC = "text that starts with a finite number";

export const formatJson = operator({
  name: "format/json",
  doc: "A value as compact JSON, with its keys in their own order. A number that is not finite becomes null.",
  params: [p.value("value")],
  returns: STRING,
  example: { script: ["format/json", { kg: [1.5, null], id: "a" }], result: '{"kg":[1.5,null],"id":"a"}' },
  cost: { times: 4 },
  run: jsonTextOf,
});

export const parseNumber = operator({
  name: "str/parseFloat",
  doc: "The decimal number that the text starts with. It fails if there is none.",
  params: [p.string("text")],
  returns: FINITE,
  effects: Effect.fails,
  example: { script: ["str/parseFloat", "2.5e3 kg"], result: 2500 },
  run(text, at) {
    const number = Number.parseFloat(text);
    if (!Number.isFinite(number)) throw invalidArgument(text, NUMERIC, at);
    return number;
  },
  inline([operand], emit) {
    const { code } = emit.save(operand, "text");
    const number = emit.define("number", b.method(b.id("Number"), "parseFloat", code));
    emit.fail(b.not(b.method(b.id("Number"), "isFinite", number)), () =>
      emit.call(invalidArgument, code, b.literal(NUMERIC), emit.at),
    );
    return number;
  },
});
