// Rewrites a script so that it gives a report on its outermost bindings and its result, in place of the result.
import type { Site } from "../diagnostics/diagnostic.js";
import { variableOf } from "../explain/written.js";
import { note } from "../operators/library/meta.js";
import { reporting } from "../operators/notebook.js";
import * as s from "../parse/build.js";
import type { Pair, Script, Syntax, Tag } from "../parse/syntax.js";
import { tagOf } from "../parse/tags.js";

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

/** What is made of the values. */
interface Reporter {
  /** Steps to take before and after the report's binding of that number, which has `value` from there on. */
  around?(written: Syntax, index: number, value: Syntax): [before: Pair[], after: Pair[]];
  finish(bindings: Syntax, result: Syntax, world: Syntax): Syntax;
}

const PLAIN: Reporter = { finish: (...args) => s.call(args[1].at, reporting, ...args) };

function isNote(syntax: Syntax): boolean {
  const inner = s.bare(syntax);
  return inner.kind === "call" && inner.operator.name === note.name;
}

export function withReport(script: Script, reporter = PLAIN): [Script, Labels] {
  const found: (Label & { value: Syntax })[] = [];
  const labels = {
    bindings: [] as Label[],
    result: { name: "result", at: script.body.at, tag: {} },
    root: script.body.at,
  };
  return [{ ...script, body: visit(script.body, {}) }, labels];

  /** A later binding may hide the name, so the value gets one that no script can. */
  function keep(pair: Pair): { steps: Pair[]; aliases: Pair[] } {
    const { name, value } = pair;
    if (typeof name !== "string" || isNote(value)) return { steps: [pair], aliases: [] };
    const alias = s.hidden(name);
    const kept = s.ref(value.at, alias);
    const [before, after] = reporter.around?.(value, found.length, kept) ?? [[], []];
    found.push({ name, at: value.at, tag: tagOf(value) ?? {}, value: kept });
    return { steps: [...before, pair, ...after], aliases: [{ name: alias, value: s.ref(value.at, name) }] };
  }

  function visit(syntax: Syntax, outer: Tag): Syntax {
    const tag = { ...tagOf(syntax), ...outer };
    if (syntax.kind === "imports") return { ...syntax, body: visit(syntax.body, tag) };
    const chain = s.bare(syntax);
    if (chain.kind !== "let") return finish(syntax, tag);
    const kept = chain.pairs.map(keep);
    const body = visit(chain.body, { ...tagOf(chain), ...tag });
    if (chain.scoping === "sequence")
      return { ...chain, pairs: kept.flatMap(({ steps, aliases }) => [...steps, ...aliases]), body };
    const [steps, aliases] = [kept.flatMap((one) => one.steps), kept.flatMap((one) => one.aliases)];
    if (chain.scoping === "parallel") return { ...chain, pairs: steps, body: s.bind(chain.at, aliases, body) };
    // A `letrec` holds only its lambdas.
    const added = steps.filter((step) => !chain.pairs.includes(step));
    return { ...chain, body: s.bind(chain.at, [...added, ...aliases], body) };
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
    return reporter.finish(s.list(at, rows), result, script.world ? s.ref(at, script.world) : s.data(at, null));
  }
}
