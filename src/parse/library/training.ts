// The operators that change their network. Where that is written as a field of the entity, they change a copy and write it there.
import type { Operator } from "../../core/ast.js";
import {
  changes,
  loopEnd,
  loopEpoch,
  loopLength,
  loopStart,
  opening,
} from "../../operators/library/tensors/changes.js";
import type { Located } from "../../read/located.js";
import { parseCall } from "../arguments.js";
import * as s from "../build.js";
import type { Form, Parser } from "../form.js";
import type { Syntax, SyntaxOf } from "../syntax.js";

/** The whole form, from the call of its operator and the steps that store the network once it has changed. */
type Finish = (call: Syntax, store: Syntax[], at: Located, parser: Parser) => Syntax;

const finishCall: Finish = (value, store, at) => {
  const name = s.hidden("outcome");
  return store.length === 0 ? value : s.bind(at, [{ name, value }], s.sequence(at, store, s.ref(at, name)));
};

const finishLoop: Finish = (value, store, at, parser) => {
  const name = s.hidden("training");
  const body = s.call(at, loopEpoch, s.ref(at, parser.carried.ambient("stream")), s.ref(at, name));
  const epochs: Syntax = { kind: "walk", at, action: "every", source: s.call(at, loopLength, s.ref(at, name)), body };
  return s.bind(at, [{ name, value }], s.sequence(at, [epochs, ...store], s.call(at, loopEnd, s.ref(at, name))));
};

function changing(operator: Operator, finish: Finish): Form {
  const { name, doc, params, effects, example } = operator;
  const place = params.findIndex(({ ambient }) => !ambient);
  const parse: Form["parse"] = (written, at, parser) => {
    const call = parseCall(operator, written, at, parser) as SyntaxOf<"call">;
    const write = parser.fieldWriter?.(written[0], at);
    if (!write) return finish(call, [], at, parser);
    // The field is read after the other arguments, which may themselves write it.
    const pairs = call.args.map((value, i) => ({ name: s.hidden(params[i].name), value }));
    const on = (network: Syntax): Syntax =>
      s.call(at, operator, ...pairs.map((pair, i) => (i === place ? network : s.ref(at, pair.name))));
    const { name: copy, value: field } = pairs[place];
    const stored = finish(on(s.ref(at, copy)), [write(s.ref(at, copy))], at, parser);
    return s.bind(at, pairs.toSpliced(place, 1), {
      kind: "bound",
      at,
      name: "entity",
      yes: finish(on(field), [], at, parser),
      no: s.bind(at, [{ name: copy, value: s.call(at, opening, field) }], stored),
    });
  };
  return { name, doc, params, effects, example, parse };
}

export const trainingForms = [changing(loopStart, finishLoop), ...changes.map((each) => changing(each, finishCall))];
