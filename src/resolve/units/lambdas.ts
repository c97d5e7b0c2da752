// A lambda has no units of its own. Its body is looked at anew for each kind of arguments that it is called with.
import type { Lambda } from "../../core/ast.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { frameOf, type Context, type Frame } from "./context.js";
import { either, widen } from "./join.js";
import { LOST, NEVER, UNKNOWN, withoutConstants, type Callable, type Shape } from "./shape.js";
import { withLaterUnits, type State } from "./state.js";

/** Each lambda gets this many looks, however much work the rest of the script has been. */
const FREE_LOOKS = 4;
const MAX_ROUNDS = 5;
/** How often a lambda from outside `letrec` may be called inside itself before that is taken for a recursion. */
const MAX_NESTING = 3;
const MAX_REENTRIES = 20;

interface Closure {
  readonly lambda: Lambda;
  readonly frame: Frame;
  readonly recursive: boolean;
  readonly results: Map<string, Result>;
  /** The arguments of its calls that are under way. */
  readonly open: State[];
  /** Set while the body is only searched for the arguments that it calls itself with. */
  asked?: State[];
}

/** While its call is under way, this is a guess. `wanted` tells that the call has come back to it. */
interface Result {
  shape: Shape;
  wanted: boolean;
}

export class Lambdas {
  /** The calls that are under way, outermost first. */
  readonly calls: Site[] = [];
  private readonly looks = new Map<Lambda, number>();
  private readonly closures = new Map<Lambda, Closure>();
  /** How to forget each result, since one that was worked out from a guess goes with the guess. */
  private readonly remembered: (() => void)[] = [];

  constructor(
    private readonly context: Context,
    private readonly isTooDeep: () => boolean,
  ) {}

  close(lambda: Lambda, frame: Frame, recursive: boolean): Callable {
    const closure: Closure = { lambda, frame, recursive, results: new Map(), open: [] };
    if (!this.closures.has(lambda)) this.closures.set(lambda, closure);
    const arity = lambda.params.length;
    const call: Callable["call"] = (args, at) => {
      if (args.length !== arity) return NEVER;
      this.calls.push(at);
      const result = this.call(closure, args);
      this.calls.pop();
      return result;
    };
    return { kind: "callable", arity, call };
  }

  /** Finds the faults of the lambdas that nothing was seen to call. */
  checkUncalled(): void {
    for (const [lambda, closure] of this.closures) {
      if (!this.looks.has(lambda)) this.call(closure, Array<Shape>(lambda.params.length).fill(UNKNOWN));
    }
  }

  private call(closure: Closure, given: readonly Shape[]): Shape {
    const { lambda, recursive, results, open, asked } = closure;
    if (asked) {
      asked.push(given);
      return LOST;
    }
    const looks = this.looks.get(lambda) ?? 0;
    const effort = looks < FREE_LOOKS ? "values" : this.context.effort();
    let args = effort === "values" ? given : given.map(withoutConstants);
    if (open.length > (recursive ? 0 : MAX_NESTING)) args = args.map((arg, i) => widen(open[open.length - 1][i], arg));
    const key = this.context.identities.ofAll(args);
    const known = results.get(key);
    if (known) {
      known.wanted = true;
      return known.shape;
    }
    if (effort === "once" || open.length > MAX_REENTRIES || this.isTooDeep()) return LOST;

    this.looks.set(lambda, looks + 1);
    if (recursive && open.length === 0)
      args = withLaterUnits(args, (state) => this.probe(closure, state), this.context);
    const result: Result = { shape: NEVER, wanted: false };
    results.set(key, result);
    this.remembered.push(() => results.delete(key));
    open.push(args);
    this.settle(closure, args, result);
    open.pop();
    return result.shape;
  }

  /** The arguments of the calls that the body makes of itself. */
  private probe(closure: Closure, args: State): State[] {
    const { lambda, frame } = closure;
    const mark = this.remembered.length;
    const asked: State[] = (closure.asked = []);
    this.context.infer(lambda.body, frameOf(lambda.params, args, frame));
    closure.asked = undefined;
    if (asked.length > 0) this.forgetSince(mark);
    return asked;
  }

  private forgetSince(mark: number): void {
    for (const forget of this.remembered.splice(mark)) forget();
  }

  /** Looks at the body until it gives what its calls of itself were taken to give. */
  private settle({ lambda, frame }: Closure, args: readonly Shape[], result: Result): void {
    const { infer, identities, effort } = this.context;
    const mark = this.remembered.length;
    for (let round = 1; ; round++) {
      const found = infer(lambda.body, frameOf(lambda.params, args, frame));
      const guess = result.shape;
      result.shape = either([guess, found]);
      if (!result.wanted || identities.of(result.shape) === identities.of(guess)) return;
      this.forgetSince(mark);
      if (round === MAX_ROUNDS || effort() === "once") return void (result.shape = LOST);
    }
  }
}
