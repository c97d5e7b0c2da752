import type { Expression, FunctionDeclaration, Identifier, Pattern, Statement } from "estree";
import { asScriptError, asTooDeep } from "../../runtime/limits.js";
import { meterOfSend } from "../../runtime/meter/app.js";
import { openMeter } from "../../runtime/meter/meter.js";
import { runTask } from "../../runtime/tasks.js";
import { disposable, newTimers } from "../../runtime/timers.js";
import { givesItem } from "../core/actions.js";
import type { Binding, Input, Loop, Node, Program } from "../core/ast.js";
import { passes, valuesOf } from "../core/build.js";
import { HANDED_OVER } from "../core/costs.js";
import { weightOf, writtenSize } from "../core/charges.js";
import { waits } from "../core/effects.js";
import { RESULT } from "../core/signature.js";
import { descendants } from "../core/walk.js";
import * as b from "../estree/builders.js";
import { measured } from "./charges.js";
import { check } from "./checks.js";
import { Context, HOST, TIMERS } from "./context.js";
import { returning } from "./destinations.js";
import { dispatch } from "./dispatch.js";
import { emitDefinitions, emitFunctions } from "./functions.js";
import type { RuntimeName } from "./imports.js";
import { Names } from "./names.js";
import { isRuntimeName } from "./standalone.js";

/** A compiled script, before it is wrapped as a module or a function. */
export interface Unit {
  readonly imports: [RuntimeName, Identifier][];
  readonly constants: Statement[];
  readonly run: FunctionDeclaration;
  readonly explain?: FunctionDeclaration;
  /** Whether its names leave room for a copy of the runtime. */
  readonly standalone: boolean;
  /** Whether `run` names `host`, and so must stand inside `create`. */
  readonly usesHost: boolean;
  /** For a script with timers, what `create` does first, and what it gives in place of `run` itself. */
  readonly timed?: { readonly setup: Statement; readonly result: Expression };
}

/** `explaining` is the same script as it gives an explanation. */
export function generate(
  program: Program,
  explaining: Program | undefined,
  { maxSteps, standalone = false }: { maxSteps?: number; standalone?: boolean },
): Unit {
  const programs = explaining ? [program, explaining] : [program];
  const context = beginModule(programs, namesFor(standalone));
  const { body, schedules } = program;
  const run = emitEntry("run", program, maxSteps, context);
  const explain = explaining && emitEntry("explain", explaining, maxSteps, context);
  const timed = schedules
    ? {
        setup: b.declare("const", TIMERS, context.call(body.at, newTimers)),
        result: context.call(body.at, disposable, run.id, TIMERS),
      }
    : undefined;
  return {
    ...endModule(context),
    run,
    explain,
    standalone,
    usesHost: context.usesHost || schedules,
    timed,
  };
}

export const namesFor = (standalone: boolean): Names => new Names(standalone ? isRuntimeName : undefined);

/** Starts a module for the programs, with their constants. */
export function beginModule(programs: readonly Program[], names: Names): Context {
  const context = new Context(dispatch, usedBindings(programs.flatMap(nodesOf)), names);
  const constants = programs.flatMap(({ constants }) => constants);
  const functions = constants.filter(({ value }) => value.kind === "lambda");
  emitDefinitions({ definitions: constants.filter(({ value }) => value.kind !== "lambda"), recursive: false }, context);
  emitFunctions(functions, context);
  return context;
}

export function endModule({ imports, preamble, block }: Context): Pick<Unit, "imports" | "constants"> {
  return { imports: imports.sorted(), constants: [...preamble, ...block.current.statements] };
}

const nodesOf = ({ body, constants }: Program): Node[] =>
  [body, ...constants.map(({ value }) => value)].flatMap(descendants);

function emitEntry(name: string, program: Program, maxSteps: number | undefined, context: Context) {
  const { body } = program;
  const [params, statements] = emitBody(program, maxSteps, "input", false, context);
  const guarded = context.mayExhaust || context.compares ? guard(statements, body, context) : statements;
  return b.func(b.id(name), params, started(program, guarded, context));
}

/** A program as a function of the host and then its input. Its caller must turn the engine's refusals into errors, and lend it `host.timers`. */
export function emitHosted(
  name: Identifier,
  input: string,
  program: Program,
  maxSteps: number | undefined,
  context: Context,
) {
  const [params, statements] = emitBody(program, maxSteps, input, true, context);
  const timers = program.schedules ? [b.declare("const", TIMERS, b.member(HOST, "timers"))] : [];
  return b.func(name, [HOST, ...params], [...timers, ...started(program, statements, context)]);
}

function emitBody(
  program: Program,
  maxSteps: number | undefined,
  input: string,
  isHosted: boolean,
  context: Context,
): [Pattern[], Statement[]] {
  const { block } = context;
  const { body } = program;
  let params: Pattern[] = [];
  const { statements } = block.nested(() => {
    params = declareInputs(descendants(body), input, context);
    if (maxSteps !== undefined)
      context.meter = block.define("steps", meterFor(program, maxSteps, params, isHosted, context));
    emitResult(body, context);
  });
  return [params, statements];
}

function meterFor(
  { body, constants }: Program,
  maxSteps: number,
  [param]: Pattern[],
  isHosted: boolean,
  context: Context,
): Expression {
  const limits = [maxSteps, writtenSize([body, ...valuesOf(constants)])].map(b.literal);
  const inputs = (param && (param.type === "RestElement" ? context.inputs : context.input)) ?? b.UNDEFINED;
  if (!isHosted) return context.call(body.at, openMeter, ...limits, inputs);
  return context.call(body.at, meterOfSend, ...limits, inputs, HOST, b.literal(Math.round(weightOf(body))));
}

function started({ body, waits }: Program, statements: Statement[], context: Context): Statement[] {
  return waits ? [b.returns(context.call(body.at, runTask, b.arrow([], statements, true)))] : statements;
}

/** The variables that are read, among them the items that a loop passes on. */
function usedBindings(nodes: Node[]): Set<Binding> {
  const keepsItem = (node: Node): node is Loop =>
    node.kind === "loop" && (node.action === "filter" || node.action === "partition" || givesItem(node.action));
  return new Set(nodes.flatMap((node) => (node.kind === "ref" ? [node.binding] : keepsItem(node) ? node.items : [])));
}

function declareInputs(nodes: Node[], name: string, context: Context): Pattern[] {
  const { block } = context;
  const reads = (which: Input["which"]) => nodes.some((node) => node.kind === "input" && node.which === which);
  if (reads("only")) return [(context.input = block.names.local(name))];
  if (!reads("all")) {
    if (!reads("first")) return [];
    context.input = block.names.local("input");
    return [{ type: "AssignmentPattern", left: context.input, right: b.literal(null) }];
  }
  const inputs = (context.inputs = block.names.local("inputs"));
  if (reads("first"))
    context.input = block.define("input", b.logical(b.member(inputs, b.literal(0)), "??", b.literal(null)));
  return [{ type: "RestElement", argument: inputs }];
}

function emitResult(body: Node, context: Context): void {
  const { meter, block } = context;
  if (!meter && passes(body.type, RESULT)) return context.into(body, returning(context));
  const at = { pointer: "", start: 0, end: 0 };
  const result = measured(context.value(body, "result"), body, "deep", at, context, HANDED_OVER);
  // A branch that lost a race may have run out of steps unheard.
  if (meter && waits(body)) block.push(b.run(b.method(meter, "spend", b.literal(0), b.literal(""))));
  block.push(b.returns(check(result, { param: RESULT, at }, body, context).code));
}

/** A stack overflow or an overlong string becomes a `ScriptError`. */
function guard(statements: Statement[], body: Node, context: Context): Statement[] {
  const error = context.block.names.local("error");
  return [
    b.tryCatch(statements, error, [
      b.throws(context.call(body.at, context.mayExhaust ? asScriptError : asTooDeep, error)),
    ]),
  ];
}
