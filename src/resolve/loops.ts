import type { Binding, Definition, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { ARRAY, type Role } from "../core/signature.js";
import { ANYTHING, FINITE, itemsOf } from "../core/types.js";
import { lambdaArity } from "../diagnostics/catalogue.js";
import { callable } from "../operators/common.js";
import type { SyntaxOf } from "../parse/syntax.js";
import { warnOfClash, type Context } from "./context.js";

/** A lambda written in place becomes the loop's body, and is never a value. Any other is called from the body. */
export function resolveLoop({ at, operator, args, truth }: SyntaxOf<"loop">, context: Context): Node {
  const { params, action } = operator;
  const position = params.findIndex((param) => param.roles);
  const roles = params[position].roles ?? [];
  const written = args[position];
  const inPlace = written.kind === "lambda" && written.params.length === roles.length ? written : undefined;

  let values = args.map((arg) => (arg === inPlace ? build.literal(at, null) : context.resolve(arg)));
  for (const [i, value] of values.entries()) if (args[i] !== inPlace) warnOfClash(value, params[i], context);

  const setup: Definition[] = [];
  if (!inPlace) {
    const arity = build.signatureOf(values[position].type)?.arity;
    if (arity !== undefined && arity !== roles.length)
      context.report(written.at, lambdaArity(arity, roles.length, roles));
    if (arity === undefined || values[position].kind !== "ref") {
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
      type: source ? itemsOf(source.type) : role === "index" ? FINITE : ANYTHING,
    };
  });
  const having = (role: Role): Binding[] => bindings.filter((_, i) => roles[i] === role);
  const refs = bindings.map((binding) => build.ref(at, binding));
  const value = inPlace
    ? context.scope.within(bindings, () => context.resolve(inPlace.body))
    : build.invoke(at, values[position], refs);

  const iteration = { sources, items: having("item"), index: having("index").at(0) };
  if (action !== "fold") {
    const body = action === "map" || action === "flatMap" ? value : build.call(at, truth, [value]);
    return build.bind(at, setup, build.loop(at, { ...iteration, action, body }));
  }
  const [binding] = having("accumulator");
  const state = [{ binding, value: values[values.length - 1] }];
  const body = build.next(at, [{ binding, value }]);
  const fold = build.fold(at, { ...iteration, state, body }, () => build.ref(at, binding));
  return build.bind(at, setup, fold);
}
