import { parseTest, type Form } from "./form.js";

export function parseJunction(endsAt: boolean): Form["parse"] {
  return (args, at, parser) => ({ kind: "junction", at, endsAt, tests: args.map((arg) => parseTest(arg, parser)) });
}
