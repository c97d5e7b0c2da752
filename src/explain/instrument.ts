// Rewrites a script so that it records its clauses as it runs. The rewritten script does all that the original does, in the
// same order. It is syntax again, so the resolver, the optimizer and both back ends take it as they take any other.
import { formatStep } from "../../runtime/pointer.js";
import type { Json } from "../../runtime/values.js";
import { not } from "../operators/computo/compare.js";
import { orNull, toBoolean } from "../operators/conversions.js";
import * as tracing from "../operators/tracing.js";
import { unannotated } from "../parse/annotations.js";
import * as s from "../parse/build.js";
import type { Name, Pair, Script, Syntax, SyntaxOf } from "../parse/syntax.js";
import type { Documents } from "../read/documents.js";
import type { Located } from "../read/located.js";
import { Meanings, type Meaning } from "./meanings.js";
import { mapParts } from "./parts.js";
import { passing, Recorder } from "./recorder.js";
import { silence } from "./silence.js";
import { accessOf, describeClause, isTest, isTruth, testIn } from "./written.js";

/** A clause is written twice, for when it is reached and for when it is skipped. Deeper than this, it is only listed. */
const MAX_DOUBLING = 8;

/** For the loops that one item can settle, the value of the test that does. */
const SETTLED_BY: Partial<Record<string, boolean>> = {
  every: false,
  some: true,
  find: true,
  findOrUndefined: true,
  findIndex: true,
};

/**
 * Where an expression stands. Its value is that of the clause or script around it if it is the `whole`, or a `branch` or the
 * `result` of a function or variable; a `part` only goes into that value.
 */
type Place = "whole" | "result" | "branch" | "part";

export function instrument(script: Script, documents: Documents, metered: boolean): Script {
  const recorder = new Recorder();
  return {
    ...script,
    body: recorder.around(new Instrumenter(recorder, documents, metered, !!script.world).visit(script.body, "result")),
  };
}

class Instrumenter {
  private readonly meanings = new Meanings();
  private variables = 0;
  /** How many places that may record a clause have been written, outside lambdas. */
  private recorded = 0;
  private doubling = 0;

  constructor(
    private readonly recorder: Recorder,
    private readonly documents: Documents,
    private readonly metered: boolean,
    /** Whether a comparison may give a distribution. Only one that is used as a test is then a clause. */
    private readonly uncertain: boolean,
  ) {}

  /** `name` is that of the variable which the expression defines. */
  visit(syntax: Syntax, place: Place, name?: string): Syntax {
    const { at } = syntax;
    const same = (part: Syntax) => this.visit(part, place);
    const isBoolean = isTest(syntax) && !(this.uncertain && syntax.operator.lifts);
    if (place === "branch" ? isBoolean || syntax.kind === "junction" : place === "result" && isBoolean)
      return this.clause(s.call(at, toBoolean, syntax), undefined, name);

    const [variable, pointer] = accessOf(syntax) ?? [];
    const meaning = variable === undefined ? undefined : this.meanings.of(variable);
    if (typeof meaning === "number") {
      this.recorded++;
      const recall = this.recorder.call(at, tracing.recall, s.data(at, meaning), s.data(at, pointer ?? ""));
      return s.sequence(at, [recall], syntax);
    }

    switch (syntax.kind) {
      case "list":
        return { ...syntax, items: syntax.items.map((item, i) => this.member(item, `${i}`)) };
      case "struct": {
        const entries = syntax.entries.map(({ key, value }) => {
          const name = key.kind === "data" && typeof key.value === "string" ? key.value : undefined;
          return {
            key: this.part(key, place),
            value: name === undefined ? this.part(value, place) : this.member(value, name, name),
          };
        });
        return { ...syntax, entries };
      }
      case "junction":
        return this.chain(syntax.tests, syntax.endsAt, (held) => held.at(-1) ?? s.data(at, !syntax.endsAt));
      case "if":
        return this.choice(syntax, place);
      case "let":
        return this.bind(syntax, place);
      case "imports": {
        const pairs = syntax.pairs.map(({ name, value }) => ({ name, value: this.body([], value) }));
        return { ...syntax, pairs, body: same(syntax.body) };
      }
      case "lambda":
        return syntax.sealed ? this.silent(syntax) : { ...syntax, body: this.body(syntax.params, syntax.body) };
      case "try":
        return this.attempt(syntax, place);
      case "walk":
      case "loop":
        return this.loop(syntax, place);
      case "invoke":
      case "callback":
      case "import": {
        const isBare = syntax.kind === "callback" && syntax.lambda === "ruledOut";
        const call = mapParts(syntax, isBare ? same : (part) => this.part(part, place));
        this.recorded++;
        return this.meanings.callsRecursive(syntax) ? this.recorder.then(call, tracing.drop) : call;
      }
      case "bound":
      case "prompt":
        return mapParts(syntax, same);
      case "call":
        if (isTruth(syntax.operator) || syntax.operator === orNull || syntax.operator === not)
          return mapParts(syntax, same);
    }
    return mapParts(syntax, (part) => this.part(part, place));
  }

  /** An expression inside one that stands at `place`, which does not take its value as it is. */
  private part(syntax: Syntax, place: Place): Syntax {
    const before = this.recorded;
    const changed = this.visit(syntax, "part");
    return place === "part" || this.recorded === before ? changed : this.recorder.then(changed, tracing.aside);
  }

  /** A member of a list or an object, which may be a check of its own. */
  private member(syntax: Syntax, key: string, name?: string): Syntax {
    const before = this.recorded;
    const changed = this.visit(syntax, "result", name);
    return this.recorded === before ? changed : this.recorder.then(changed, tracing.field, formatStep(key));
  }

  private body(params: readonly Name[], body: Syntax): Syntax {
    const { recorded } = this;
    const changed = this.meanings.within(params, undefined, () => this.visit(body, "result"));
    this.recorded = recorded;
    return changed;
  }

  /** Records a test, and gives its truth. It decides if that is `endsAt`, or without one in any case. */
  private clause(test: Syntax, endsAt: boolean | undefined, name?: string): Syntax {
    const { operator: truth, args } = test as SyntaxOf<"call">;
    const [written] = args;
    const { at } = written;
    const shown = testIn(written);
    const literals = (shown?.at as Located | undefined)?.children.slice(1).map((): Json => null);
    const value = this.withOperands(written, shown, literals ?? []);
    const facts = { ...describeClause(written, this.documents, name), ...(literals && { literals }) };
    const [result, passed] = [s.hidden("value"), s.hidden("passed")];
    const holds = s.ref(at, passed);
    const decided = endsAt === undefined ? s.data(at, true) : endsAt ? holds : s.call(at, not, holds);
    const pairs = [
      { name: result, value },
      { name: passed, value: s.call(at, truth, s.ref(at, result)) },
    ];
    this.recorded++;
    return this.recorder.marked(at, (mark) => {
      const close = this.recorder.call(at, tracing.clause, mark, s.data(at, facts), s.ref(at, result), holds, decided);
      return s.bind(at, pairs, s.sequence(at, [close], holds));
    });
  }

  /** A clause's expression, in which each operand of `test` is recorded before the parser's conversions change it. */
  private withOperands(written: Syntax, test: Syntax | undefined, literals: Json[]): Syntax {
    if (!test) return this.visit(written, "whole");
    if (written !== test) return mapParts(written, (inner) => this.withOperands(inner, test, literals));
    const operands = new Map(
      (test.at as Located).children.slice(1).map((child, i) => [unannotated(child) as unknown, i]),
    );
    const isNot = test.kind === "call" && test.operator === not;
    const note = (syntax: Syntax): Syntax => {
      const index = operands.get(syntax.at);
      const isWrapper = syntax.kind === "call" && (syntax.at === test.at || isTruth(syntax.operator));
      if (isWrapper) return mapParts(syntax, note);
      if (syntax.kind === "data" && index !== undefined) literals[index] = syntax.value;
      const value = isNot ? this.visit(syntax, "whole") : this.part(syntax, "whole");
      if (index === undefined || syntax.kind === "data" || syntax.kind === "lambda") return value;
      return passing(value, (given) => this.recorder.call(syntax.at, tracing.operand, s.data(syntax.at, index), given));
    };
    return mapParts(test, note);
  }

  private skipped(test: Syntax): Syntax {
    const { at } = test;
    const facts = s.data(at, describeClause((test as SyntaxOf<"call">).args[0], this.documents));
    const { doubling } = this;
    if (doubling >= MAX_DOUBLING) return this.recorder.call(at, tracing.skipped, facts, s.data(at, null));
    this.doubling = MAX_DOUBLING;
    const body = this.clause(test, undefined);
    this.doubling = doubling;
    return this.recorder.call(at, tracing.skipped, facts, { kind: "harmless", at, body, brief: this.metered });
  }

  /** Evaluates tests until one is `endsAt`. `finish` has, for each test, the truth of the last one evaluated by then. */
  private chain(tests: readonly Syntax[], endsAt: boolean, finish: (held: Syntax[]) => Syntax): Syntax {
    const held: Syntax[] = [];
    const pairs = tests.map((test): Pair => {
      const { at } = test;
      const [name, last] = [s.hidden("held"), held.at(-1)];
      held.push(s.ref(at, name));
      if (!last) return { name, value: this.clause(test, endsAt) };
      const skip = s.sequence(at, [this.skipped(test)], last);
      this.doubling++;
      const reach = this.clause(test, endsAt);
      this.doubling--;
      return { name, value: endsAt ? s.choose(at, last, skip, reach) : s.choose(at, last, reach, skip) };
    });
    const rest = finish(held);
    return s.bind(rest.at, pairs, rest);
  }

  private choice(syntax: SyntaxOf<"if">, place: Place): Syntax {
    const { at, clauses, otherwise, written } = syntax;
    const branch = (value: Syntax) => this.visit(value, place === "part" ? place : "branch");
    const finish = (tests: Syntax[]): Syntax => ({
      kind: "if",
      at,
      clauses: clauses.map(({ value }, i) => ({ test: tests[i], value: branch(value) })),
      otherwise: branch(otherwise),
    });
    const tests = clauses.map(({ test }) => test);
    if (!written) return finish(tests.map((test) => this.silent(test)));
    return tests.length === 1 ? finish([this.clause(tests[0], undefined)]) : this.chain(tests, true, finish);
  }

  private bind(syntax: SyntaxOf<"let">, place: Place): Syntax {
    const { scoping } = syntax;
    const meanings: Meaning[] = [];
    const declare = () => syntax.pairs.forEach(({ name }, i) => this.meanings.declare(name, meanings[i] ?? recursive));
    const recursive = scoping === "recursive" ? "recursive" : undefined;
    if (recursive) declare();
    const pairs = syntax.pairs.map(({ name, value }, i): Pair => {
      if (recursive) return { name, value: this.silent(value) };
      const before = this.recorded;
      let changed = typeof name === "string" ? this.visit(value, "result", name) : this.part(value, place);
      if (typeof name === "string" && this.recorded !== before) {
        changed = this.recorder.then(changed, tracing.define, (meanings[i] = this.variables++));
      }
      if (scoping === "sequence") this.meanings.declare(name, meanings[i]);
      return { name, value: changed };
    });
    if (scoping === "parallel") declare();
    const isScripts = pairs.some(({ name }) => typeof name === "string");
    const body = this.visit(syntax.body, place === "whole" && isScripts ? "result" : place);
    for (const { name } of pairs) this.meanings.remove(name);
    return { ...syntax, pairs, body };
  }

  /** What a failed attempt recorded explains nothing. */
  private attempt(syntax: SyntaxOf<"try">, place: Place): Syntax {
    const { at } = syntax;
    const before = this.recorded;
    const body = this.visit(syntax.body, place);
    const records = this.recorded !== before;
    const fallback = this.visit(syntax.fallback, place);
    if (!records) return { ...syntax, body, fallback };
    return this.recorder.marked(at, (mark) => ({
      ...syntax,
      body,
      fallback: s.sequence(at, [this.recorder.call(at, tracing.drop, mark)], fallback),
    }));
  }

  /** Of a loop's rounds, only one that settles it is kept. */
  private loop(syntax: SyntaxOf<"walk" | "loop">, place: Place): Syntax {
    const action = syntax.kind === "walk" ? syntax.action : syntax.operator.action;
    const stop = typeof action === "string" ? SETTLED_BY[action] : undefined;
    if (stop === undefined) return this.silentRounds(syntax, place);
    const round = (body: Syntax, truth: (value: Syntax) => Syntax): Syntax =>
      this.recorder.marked(body.at, (mark) =>
        passing(this.visit(body, "result"), (value) => {
          const [drop, keep] = [this.recorder.call(body.at, tracing.drop, mark), s.data(body.at, null)];
          return s.choose(body.at, truth(value), stop ? keep : drop, stop ? drop : keep);
        }),
      );
    if (syntax.kind === "walk")
      return { ...syntax, source: this.part(syntax.source, place), body: round(syntax.body, (value) => value) };
    const [items, test] = syntax.args;
    if (test.kind !== "lambda") return this.silentRounds(syntax, place);
    const body = this.meanings.within(test.params, undefined, () =>
      round(test.body, (value) => s.call(value.at, syntax.truth, value)),
    );
    return { ...syntax, args: [this.part(items, place), { ...test, body }] };
  }

  /** The first list is worked out once, before the rounds, and keeps its clauses. */
  private silentRounds(syntax: SyntaxOf<"walk" | "loop">, place: Place): Syntax {
    const { at } = syntax;
    const source = syntax.kind === "walk" ? syntax.source : syntax.args[0];
    const before = this.recorded;
    const pair = { name: s.hidden("items"), value: this.part(source, place) };
    if (this.recorded === before) return this.silent(syntax);
    const rounds = mapParts(syntax, (part) => (part === source ? s.ref(source.at, pair.name) : part));
    return s.bind(at, [pair], this.silent(rounds));
  }

  private silent(syntax: Syntax): Syntax {
    return silence(syntax, this.meanings, this.recorder);
  }
}
