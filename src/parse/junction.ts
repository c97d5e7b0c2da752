import { not } from "../operators/computo/compare.js";
import * as s from "./build.js";
import { parseTest, type Form } from "./form.js";

/** `and` ends at the first false argument, and `or` at the first true one. */
export function parseJunction(endsAt: boolean): Form["parse"] {
  return (args, at, parser) => {
    const tests = args.map((arg) => parseTest(arg, parser));
    const otherwise = tests.pop() ?? s.data(at, !endsAt);
    const clauses = tests.map((test) => ({
      test: endsAt ? test : s.call(test.at, not, test),
      value: s.data(test.at, endsAt),
    }));
    return { kind: "if", at, clauses, otherwise };
  };
}
