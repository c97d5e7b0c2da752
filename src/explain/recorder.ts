// Syntax that works on the trace.
import type { Json } from "../../runtime/values.js";
import type { Operator } from "../core/ast.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as tracing from "../operators/tracing.js";
import * as s from "../parse/build.js";
import type { Syntax } from "../parse/syntax.js";

export class Recorder {
  private readonly trace = s.hidden("trace");

  /** Runs the script with a trace, and gives the explanation. */
  around(body: Syntax): Syntax {
    const { at } = body;
    const pairs = [{ name: this.trace, value: s.call(at, tracing.newTrace) }];
    return s.bind(at, pairs, this.call(at, tracing.explanation, body));
  }

  call(at: Site, operator: Operator, ...args: Syntax[]): Syntax {
    return s.call(at, operator, s.ref(at, this.trace), ...args);
  }

  /** What `make` makes, given how long the trace was before it. */
  marked(at: Site, make: (mark: Syntax) => Syntax): Syntax {
    const name = s.hidden("mark");
    return s.bind(at, [{ name, value: this.call(at, tracing.mark) }], make(s.ref(at, name)));
  }

  /** Evaluates `value`, applies the operator to all that it recorded, and gives the value. */
  then(value: Syntax, operator: Operator, ...literals: Json[]): Syntax {
    const { at } = value;
    const rest = literals.map((literal) => s.data(at, literal));
    return this.marked(at, (mark) => passing(value, () => this.call(at, operator, mark, ...rest)));
  }
}

/** Evaluates `value`, then what `use` makes of it, and gives the value. */
export function passing(value: Syntax, use: (value: Syntax) => Syntax): Syntax {
  const { at } = value;
  const name = s.hidden("value");
  return s.bind(at, [{ name, value }], s.sequence(at, [use(s.ref(at, name))], s.ref(at, name)));
}
