// The checked tree that both back ends take. It has no trace of a dialect. Nodes are immutable, and are made by build.ts,
// which works out each one's type and effects.
import type { Expression } from "estree";
import type { Step } from "../../runtime/estimates/algebra.js";
import type { SmoothKernel } from "../../runtime/inference/kernel.js";
import type { Json } from "../../runtime/values.js";
import type { Finding, Report, Site } from "../diagnostics/diagnostic.js";
import type { Cost } from "./costs.js";
import type { Effects } from "./effects.js";
import type { Emitter, Inline, Operand } from "./emitter.js";
import type { ShapeRule } from "./held.js";
import type { Entry } from "./signature.js";
import type { Type } from "./types.js";

export type Node =
  Literal | List | Struct | Input | Ref | Read | Call | If | Let | Lambda | Invoke | Try | Loop | Fold | Repeat | Next;

interface Base<Name extends string> {
  readonly kind: Name;
  readonly at: Site;
  readonly type: Type;
  readonly effects: Effects;
}

/** A variable. Its identity is the object: the name is only for output. */
export interface Binding {
  readonly name: string;
  type: Type;
  /** The node that defines it, for a variable that is bound once. */
  readonly value?: Node;
  /** The parser brought it in, so the output loses nothing by doing without it. */
  unnamed?: boolean;
  /** How often the script names it, where the optimizer has counted. */
  uses?: number;
}

export interface Definition {
  readonly binding: Binding;
  readonly value: Node;
}

export interface Literal extends Base<"literal"> {
  readonly value: Json;
}

export interface List extends Base<"list"> {
  readonly items: readonly Node[];
}

/** Builds an object. Each key must be a string, and the last of two alike wins. */
export interface Struct extends Base<"struct"> {
  readonly entries: readonly { readonly key: Node; readonly value: Node }[];
}

/** The array of `all` inputs, the `first` of them (null without one), or the `only` argument just as it is given. */
export interface Input extends Base<"input"> {
  readonly which: "all" | "first" | "only";
}

export interface Ref extends Base<"ref"> {
  readonly binding: Binding;
}

/** Follows literal keys, at least one, and fails where one is missing. */
export interface Read extends Base<"read"> {
  readonly target: Node;
  readonly path: readonly string[];
}

/** Evaluates all arguments, checks them against the operator's parameters, and applies it. */
export interface Call extends Base<"call"> {
  readonly operator: Operator;
  readonly args: readonly Node[];
  /** Whether to use the operator's `update` form. */
  readonly inPlace: boolean;
}

/** The value beside the first true test. Tests are booleans. */
export interface If extends Base<"if"> {
  readonly clauses: readonly { readonly test: Node; readonly value: Node }[];
  readonly otherwise: Node;
}

/** Evaluates definitions in order. If it is recursive, they are lambdas that see each other. */
export interface Let extends Base<"let"> {
  readonly definitions: readonly Definition[];
  readonly recursive: boolean;
  readonly body: Node;
}

export interface Lambda extends Base<"lambda"> {
  readonly params: readonly Binding[];
  readonly body: Node;
  /** It goes straight to an operator or to the host, and is never a value that the script can see. */
  readonly sealed: boolean;
}

export interface Invoke extends Base<"invoke">, Convention {
  readonly callee: Node;
  readonly args: readonly Node[];
}

export interface Convention {
  /** How many arguments, at the end, the script did not write. Every lambda that it can call takes them. */
  readonly hidden: number;
  /** Whether the callee may be a lambda that waits. */
  readonly mayWait: boolean;
}

export interface Try extends Base<"try"> {
  readonly body: Node;
  readonly fallback: Node;
}

/**
 * Runs `body` once for each position in `sources`: arrays that are walked in step, to the end of the shortest. Without
 * `items`, the one source is the number of rounds.
 */
export interface Iteration {
  readonly sources: readonly Node[];
  readonly items: readonly Binding[];
  readonly index?: Binding;
  readonly body: Node;
  /** The one source is a loop whose results go straight to this body, with no array between. */
  readonly fused?: boolean;
}

/** For all but `map` and `flatMap`, the body is a boolean test of the item. */
export type Action = "map" | "flatMap" | "filter" | "partition" | Seeking;

/** Actions that stop at the first item that decides. */
export type Seeking = "find" | "findOrUndefined" | "findIndex" | "some" | "every";

export interface Loop extends Base<"loop">, Iteration {
  readonly action: Action;
  readonly search?: Search;
}

/** A test that starts by comparing the item's field at `path` with `key`. If it is `exact`, that is all it does. */
interface Search {
  readonly path: readonly string[];
  readonly key: Node;
  readonly exact: boolean;
}

/** A loop that carries `state`. Every tail of its body is a `Next`; `result` reads the last state. */
export interface Fold extends Base<"fold">, Iteration {
  readonly state: readonly Definition[];
  readonly result: Node;
}

/** Runs `body` again for as long as it ends in a `Next`. A function's tail calls to itself become this. */
export interface Repeat extends Base<"repeat"> {
  readonly state: readonly Definition[];
  readonly body: Node;
}

/** Ends a round of the nearest `Fold` or `Repeat`. Evaluates the values in order, then assigns them all. */
export interface Next extends Base<"next"> {
  readonly updates: readonly Definition[];
}

/** A script ready for the generator. `constants` are set up once, when the module loads. */
export interface Program {
  readonly constants: readonly Definition[];
  readonly body: Node;
  /** Whether a run gives a promise. That is settled before optimization, which may remove the wait. */
  readonly waits: boolean;
  /** Likewise, whether the function has timers to dispose of. */
  readonly schedules: boolean;
}

/** The options that change what an operator means. */
export interface Settings {
  readonly interpolation: boolean;
  readonly strict: boolean;
}

/** Arithmetic as JavaScript does it. A list starts with one of its operators, "?" for a conditional, or a function of `Math`. */
export type Formula = number | Node | readonly [string, ...Formula[]];

/** Everything about an operator that evaluates all its arguments. Only `returns` and `run` are needed; the rest buys speed. */
export interface Operator extends Entry {
  readonly returns: Type | ((args: Type[]) => Type);
  /**
   * Takes one value for each parameter (an array for one that repeats), then the form's pointer, the host and its timers.
   * Generated code passes those three only as far as `effects` calls for: `fails`, `host` and `schedules`.
   * Unless `simplify` or `inline` always takes its place, runtime/v1.ts must export it.
   */
  readonly run: (...args: never[]) => unknown;
  /** Only the optimizer brings it in, and it has no `run` that works. */
  readonly generated?: boolean;
  /** What stands for this operator under the option `strict`. */
  readonly strict?: Operator;
  /** For a conversion, the kinds of first argument that it gives back unchanged. */
  readonly keeps?: number;
  /** For a conversion, the kinds that its first argument is meant to have. They become its type in a `.d.ts`. */
  readonly wants?: number;
  /**
   * How the result comes from the first argument, so that `reads` can follow an input through the call. It is the `same` as an
   * argument, one `item`, some of the `items`, the `head` or the `tail`; or only the `length` or the `picked` keys matter.
   * Without this, `simplify` is followed or else the arguments are used whole. `whole` says so for one that has `simplify`.
   */
  readonly flow?: "same" | "item" | "items" | "head" | "tail" | "length" | "picked" | "whole";
  /** Whether arguments of these types may be arrays or objects that it compares with `===`, so that a copy would show. */
  readonly seesIdentity?: (args: Type[]) => boolean;
  /** Makes the last parameter's value at compile time, from the literals written there or from the settings. */
  readonly options?: (written: readonly (Site & { value: Json })[], report: Report, settings: Settings) => Json;
  /** A fault that is certain from some of the arguments alone. */
  readonly warn?: (call: Call) => Finding | undefined;
  /** A node that means the same as the call, for both back ends. */
  readonly lower?: (call: Call) => Node | undefined;
  /** A faster node that means the same, for the optimizer. */
  readonly simplify?: (call: Call) => Node | undefined;
  /** A node for one field of the result, which is cheaper than making all of it. */
  readonly field?: (call: Call, key: string) => Node;
  readonly inline?: Inline;
  /** Code that gives undefined where `inline` would fail, so that a `try` around the call is a mere comparison. */
  readonly orUndefined?: (args: Operand[], emit: Emitter) => Expression;
  /** Set if `inline` may give a number that is not finite, which the generator must then refuse. */
  readonly overflow?: {
    /** A name for the variable that holds the result while it is checked. */
    readonly noun: string;
    /** Whether a non-finite argument here always makes the result so, and may share its check. */
    readonly carries: (index: number, count: number) => boolean;
    readonly impossible: (args: Operand[]) => boolean;
  };
  /**
   * What the result may hold of the arguments, if less than everything: `members` for a new container that holds no
   * container argument itself, `part` for something inside the first argument.
   */
  readonly shares?: "nothing" | "members" | "part";
  /** How to get the result by changing the argument at `target`, when nothing else can see that argument. */
  readonly update?: {
    readonly target: number;
    readonly inline: (args: Operand[], emit: Emitter) => void;
    readonly cost?: Cost;
  };
  /** What it pays under `maxSteps`, if that is not the size of its arguments and of its result. */
  readonly cost?: Cost;
  /**
   * Set if it also takes distributions for its numbers, and then works sample by sample. A name says which step of
   * runtime/estimates/algebra.ts it is, so that a closed form survives it.
   */
  readonly lifts?: true | Step;
  /** For one that makes an independent distribution, whether that is a normal or lognormal one. Only those combine in closed form. */
  readonly makes?: "gaussian" | "other";
  /** For an operator that takes distributions in place of another, that other. */
  readonly base?: Operator;
  /** For arithmetic, its slope by each argument, from which gradients are derived. */
  readonly slopes?: (args: readonly Formula[], result: Formula) => Formula[];
  /** For a sampler, what stands for it in a script with models. That takes the execution, or null, after the same arguments. */
  readonly inModel?: Operator;
  /** What it is to a model: one itself, or something asked of the execution that is its last argument. */
  readonly role?: "model" | "choice" | "weight" | "condition" | "memory";
  /** For a family of distributions, or a choice or an observation of one. The numbers that describe it are the arguments after the first. */
  readonly kernel?: { readonly of: () => SmoothKernel; readonly parameters: number };
  /** Set if it takes or makes tensors or networks as they are held. It says what is known of the result's shape. */
  readonly shapes?: ShapeRule;
  /** It takes data, but only compares members with `===` or moves them. So a network among them stays itself. */
  readonly keepsNetworks?: boolean;
  /** The operator that does the same job on an array that is stored back to front. */
  readonly backwards?: () => Operator;
}

/** An operator that calls a lambda for each item. It becomes a `Loop` or a `Fold`. */
export interface LoopOperator extends Entry {
  readonly action: Action | "fold";
}
