import * as tracing from "../operators/tracing.js";
import type { Syntax } from "../parse/syntax.js";
import type { Meanings } from "./meanings.js";
import { mapParts } from "./parts.js";
import type { Recorder } from "./recorder.js";

/** Code that leaves nothing on the trace, even through the functions that it calls. Tail calls in a `letrec` stay tail calls. */
export function silence(syntax: Syntax, meanings: Meanings, recorder: Recorder): Syntax {
  const { kind } = syntax;
  const inner = () => mapParts(syntax, (part) => silence(part, meanings, recorder));
  if (kind === "let" && syntax.scoping === "recursive") {
    const names = syntax.pairs.map(({ name }) => name);
    return meanings.within(names, "recursive", inner);
  }
  const calls = kind === "invoke" ? !meanings.callsRecursive(syntax) : ["callback", "loop", "import"].includes(kind);
  return calls ? recorder.then(inner(), tracing.drop) : inner();
}
