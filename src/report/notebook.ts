// Rewrites a script so that it gives its report with all that a notebook adds: notes, displays, and the plots of its functions.
import type { Operator } from "../core/ast.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { mapParts } from "../explain/parts.js";
import { passing } from "../explain/recorder.js";
import { variableOf } from "../explain/written.js";
import { displayOperator } from "../operators/common.js";
import { note } from "../operators/library/meta.js";
import { curve } from "../operators/library/plots.js";
import * as recording from "../operators/notebook.js";
import * as s from "../parse/build.js";
import { curveOver } from "../parse/library/plots.js";
import type { Name, Pair, Script, Syntax } from "../parse/syntax.js";
import { tagOf } from "../parse/tags.js";
import { withReport, type Label, type Labels } from "./bindings.js";
import { domainOf } from "./domains.js";

export interface NotebookLabels extends Labels {
  /** One for each `display`. Its name is that of the variable that it shows, if it shows one. */
  readonly places: readonly (Label & { readonly form: Site })[];
  /** For each curve, the binding that it is of, or -1 for the result. */
  readonly curves: readonly number[];
  /** How often the script binds each name. */
  readonly binders: ReadonlyMap<Name, number>;
}

const orNothing = (body: Syntax): Syntax => ({ kind: "try", at: body.at, body, fallback: s.data(body.at, null) });

/**
 * The script gives `[pages, curves]`. The curves are worked out last, so that they change no other number. Without
 * `withCurves` there are none.
 */
export function withNotebook(script: Script, withCurves: boolean): [Script, NotebookLabels] {
  const notebook = s.hidden("notebook");
  const places: NotebookLabels["places"][number][] = [];
  const binders = new Map<Name, number>();
  const curves = new Map<number, Syntax>();
  const record = (at: Site, operator: Operator, ...args: Syntax[]) =>
    s.call(at, operator, s.ref(at, notebook), ...args);

  const [reporting, labels] = withReport(
    { ...script, body: recorded(script.body) },
    {
      around(written, index, value) {
        const step = record(written.at, recording.binding, s.data(written.at, index));
        return [planCurve(written, index, value), [{ name: s.hidden("step"), value: step }]];
      },
      finish(bindings, written, world) {
        const { at } = written;
        const result = { name: s.hidden("result"), value: written };
        const bounds = planCurve(written, -1, s.ref(at, result.name));
        const pages = record(at, recording.closing, bindings, s.ref(at, result.name), world);
        return s.bind(at, [...bounds, result], s.list(at, [pages, s.list(at, [...curves.values()])]));
      },
    },
  );
  const { at } = script.body;
  const body = s.bind(at, [{ name: notebook, value: s.call(at, recording.opening) }], reporting.body);
  return [
    { ...reporting, body },
    { ...labels, places, binders, curves: [...curves.keys()] },
  ];

  function recorded(written: Syntax): Syntax {
    const syntax = mapParts(written, recorded);
    const names =
      syntax.kind === "let" ? syntax.pairs.map(({ name }) => name) : syntax.kind === "lambda" ? syntax.params : [];
    for (const name of names) binders.set(name, (binders.get(name) ?? 0) + 1);
    if (syntax.kind !== "call") return syntax;
    const { at, operator, args } = syntax;
    if (operator === note) return { ...syntax, ...record(at, recording.noting, args[0]) };
    if (operator !== displayOperator) return syntax;
    const [shown] = args;
    const tag = { ...tagOf(shown), ...syntax.tag };
    const place = places.push({ name: variableOf(shown) ?? "", at: shown.at, tag, form: at }) - 1;
    return { ...syntax, args: [passing(shown, (value) => record(at, recording.displaying, s.data(at, place), value))] };
  }

  /** If `written` is a function with a domain, notes its curve, and gives the steps that work out the bounds. */
  function planCurve(written: Syntax, index: number, callee: Syntax): Pair[] {
    const bounds = withCurves && !tagOf(written)?.hide ? domainOf(s.bare(written)) : undefined;
    if (!bounds) return [];
    const { at } = written;
    const pairs = bounds.map((bound) => ({ name: s.hidden("bound"), value: orNothing(bound) }));
    const item = s.hidden("x");
    const value = s.call(at, curve.value, { kind: "invoke", at, callee, args: [s.ref(at, item)] });
    const inTime = (work: Syntax, late: null | false) =>
      s.choose(at, record(at, recording.hasTime), work, s.data(at, late));
    const range = [...pairs.map(({ name }) => s.ref(at, name)), s.data(at, null)];
    const plot = {
      name: s.hidden("plot"),
      value: orNothing(curveOver(at, range, item, inTime(orNothing(value), null))),
    };
    const whole = s.bind(at, [plot], inTime(s.ref(at, plot.name), false));
    curves.set(index, s.choose(at, s.call(at, recording.isQuiet, callee), whole, s.data(at, null)));
    return pairs;
  }
}
