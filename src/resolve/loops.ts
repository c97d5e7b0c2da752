import type { Binding, Definition, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { ARRAY, type Role } from "../core/signature.js";
import { FINITE, itemsOf, Kind, type Type } from "../core/types.js";
import { placeOf } from "../core/walk.js";
import { lambdaArity } from "../diagnostics/catalogue.js";
import { callable } from "../operators/common.js";
import type { Name, SyntaxOf } from "../parse/syntax.js";
import { warnOfClash, type Context } from "./context.js";
import { asTest, refusing } from "./distributions.js";
import { asJson, asMember } from "./held.js";
import { arityOf, invocation } from "./invocations.js";
import { hintOf } from "./scope.js";

/** A lambda written in place becomes the loop's body, and is never a value. Any other is called from the body. */
export function resolveLoop(syntax: SyntaxOf<"loop">, context: Context): Node {
  const { at, operator, args, truth } = syntax;
  const { params, action } = operator;
  const position = params.findIndex((param) => param.roles);
  const roles = params[position].roles ?? [];
  const written = args[position];
  const inPlace = written.kind === "lambda" && written.params.length === roles.length ? written : undefined;

  let values = args.map((arg, i) => {
    const value = arg === inPlace ? build.literal(at, null) : context.resolve(arg);
    return params[i].kinds & Kind.distribution ? value : refusing(at, asJson(value, context), context);
  });
  for (const [i, value] of values.entries()) if (args[i] !== inPlace) warnOfClash(value, params[i], context);

  const setup: Definition[] = [];
  if (!inPlace) {
    const arity = arityOf(values[position], context);
    if (arity !== undefined && arity !== roles.length)
      context.report(written.at, lambdaArity(arity, roles.length, roles));
    if (arity === undefined || values[position].effects !== 0 || placeOf(values[position]).root.kind !== "ref") {
      // The lambda is worked out once, and in its turn among the arguments.
      values.forEach((value, i) => setup.push(build.define(params[i].name, value)));
      values = setup.map(({ binding }) => build.ref(at, binding));
      if (arity === undefined) setup.push(build.define("checked", build.call(at, callable, [{ ...values[position] }])));
    }
  }

  const sources = values.filter((_, i) => params[i].kinds === ARRAY.kinds);
  const unwalked = [...sources];
  const bindings = roles.map((role, i): Binding => {
    const source = role === "item" ? unwalked.shift() : undefined;
    return {
      name: inPlace?.params[i] ?? role,
      type: source ? itemsOf(source.type) : role === "index" ? FINITE : context.holders.typeOf(syntax),
    };
  });
  const having = (role: Role): Binding[] => bindings.filter((_, i) => roles[i] === role);
  const refs = bindings.map((binding) => build.ref(at, binding));
  const value = inPlace
    ? context.scope.within(inPlace.params, bindings, () => context.resolve(inPlace.body))
    : invocation(at, values[position], refs, context);

  const iteration = { sources, items: having("item"), index: having("index").at(0) };
  if (action !== "fold") {
    const item = asMember(value, context);
    const body = action === "map" || action === "flatMap" ? item : build.call(at, truth, [asTest(at, item, context)]);
    return build.bind(at, setup, build.loop(at, { ...iteration, action, body }));
  }
  const [binding] = having("accumulator");
  const state = [{ binding, value: values[values.length - 1] }];
  context.holders.note(syntax, [state[0].value.type, value.type]);
  const body = build.next(at, [{ binding, value }]);
  const fold = build.fold(at, { ...iteration, state, body }, () => build.ref(at, binding));
  return build.bind(at, setup, fold);
}

export function resolveWalk(syntax: SyntaxOf<"walk">, context: Context): Node {
  const { at, action, source, item, index, body } = syntax;
  const sources = [asJson(context.resolve(source), context)];
  const names: Name[] = [];
  const bindings: Binding[] = [];
  const declare = (name: Name, type: Type): Binding => {
    names.push(name);
    return bindings[bindings.push({ name: hintOf(name), type }) - 1];
  };
  const parts = {
    sources,
    items: item ? [declare(item, itemsOf(sources[0].type))] : [],
    index: index ? declare(index, FINITE) : undefined,
  };
  const resolveBody = () => context.scope.within(names, bindings, () => context.resolve(body));
  if (typeof action === "string") return build.loop(at, { ...parts, action, body: asMember(resolveBody(), context) });
  const initial = context.resolve(action.state.value);
  const binding = declare(action.state.name, context.holders.typeOf(syntax));
  const value = resolveBody();
  context.holders.note(syntax, [initial.type, value.type]);
  const step = build.next(at, [{ binding, value }]);
  return build.fold(at, { ...parts, state: [{ binding, value: initial }], body: step }, () => build.ref(at, binding));
}
