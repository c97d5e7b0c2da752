// Rewrites a script so that it gives a report on its outermost bindings and its result, in place of the result.
import { reportOn } from "../../runtime/estimates/report.js";
import type { World } from "../../runtime/estimates/world.js";
import { Effect } from "../core/effects.js";
import { param } from "../core/signature.js";
import { Kind, OBJECT } from "../core/types.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { variableOf } from "../explain/written.js";
import { orNull } from "../operators/conversions.js";
import { internal, t } from "../operators/define.js";
import * as s from "../parse/build.js";
import type { Pair, Script, Syntax } from "../parse/syntax.js";
import { tagOf, type Tag } from "../parse/tags.js";

/** What the script says of a value before it runs. */
export interface Label {
  readonly name: string;
  readonly at: Site;
  readonly tag: Tag;
}

export interface Labels {
  readonly bindings: Label[];
  readonly result: Label;
  /** The whole script, whose unit is the result's too. */
  readonly root: Site;
}

const reporting = internal({
  name: "reportOn",
  params: [
    { ...param<[string, boolean, unknown][]>("bindings", Kind.array | Kind.holdsLambda), reaches: "all" },
    { ...t.any("result"), reaches: "all" },
    param<World | null>("world", Kind.object | Kind.holdsLambda | Kind.nullish),
  ],
  returns: OBJECT,
  effects: Effect.fails,
  run: reportOn,
});

export function withReport(script: Script): [Script, Labels] {
  const found: (Label & { value: Syntax })[] = [];
  const labels = {
    bindings: [] as Label[],
    result: { name: "result", at: script.body.at, tag: {} },
    root: script.body.at,
  };
  return [{ ...script, body: visit(script.body, {}) }, labels];

  /** A later binding may hide the name, so the value gets one that no script can. */
  function keep({ name, value }: Pair): Pair[] {
    if (typeof name !== "string") return [];
    const alias = s.hidden(name);
    found.push({ name, at: value.at, tag: tagOf(value) ?? {}, value: s.ref(value.at, alias) });
    return [{ name: alias, value: s.ref(value.at, name) }];
  }

  function visit(syntax: Syntax, outer: Tag): Syntax {
    const tag = { ...tagOf(syntax), ...outer };
    if (syntax.kind === "imports") return { ...syntax, body: visit(syntax.body, tag) };
    if (syntax.kind === "call" && syntax.operator === orNull && syntax.args[0].kind === "let")
      return visit(syntax.args[0], tag);
    if (syntax.kind !== "let") return finish(syntax, tag);
    if (syntax.scoping === "sequence") {
      const pairs = syntax.pairs.flatMap((pair) => [pair, ...keep(pair)]);
      return { ...syntax, pairs, body: visit(syntax.body, tag) };
    }
    const aliases = syntax.pairs.flatMap(keep);
    return { ...syntax, body: s.bind(syntax.at, aliases, visit(syntax.body, tag)) };
  }

  function finish(result: Syntax, tag: Tag): Syntax {
    const { at } = result;
    // The last binding of a name has it. Those before are numbered.
    const lastOf = new Map(found.map(({ name }, i) => [name, i]));
    const numbers = new Map<string, number>();
    const numbered = (name: string): string => {
      let number = numbers.get(name) ?? 0;
      while (lastOf.has(`${name}#${++number}`));
      numbers.set(name, number);
      return `${name}#${number}`;
    };
    const rows = found.map(({ value, ...label }, i) => {
      const name = lastOf.get(label.name) === i ? label.name : numbered(label.name);
      labels.bindings.push({ ...label, name });
      return s.list(at, [s.data(at, name), s.data(at, !label.tag.hide), value]);
    });
    const format = found.findLast(({ name }) => name === variableOf(result))?.tag.format;
    labels.result = { name: "result", at, tag: { ...(format && { format }), ...tag } };
    return s.call(at, reporting, s.list(at, rows), result, script.world ? s.ref(at, script.world) : s.data(at, null));
  }
}
