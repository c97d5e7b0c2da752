// Each event of a trait becomes one program, with the guards and effects of all its transitions in order. So does each tick, and each part of a `listens` entry.
import type { Node } from "../../core/ast.js";
import { cannotWait } from "../../diagnostics/catalogue.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Options } from "../../options.js";
import { almadarParser } from "../../parse/almadar/parse.js";
import * as s from "../../parse/build.js";
import { parseTest, type Parser } from "../../parse/form.js";
import type { Imports } from "../../parse/imports.js";
import type { Syntax } from "../../parse/syntax.js";
import type { Documents } from "../../read/documents.js";
import type { Located } from "../../read/located.js";
import { readWith, type Parse } from "../../reading.js";
import { checkUnits } from "../../units.js";
import type { Entity, Guarded, Name, Trait } from "../model.js";
import * as ops from "./operators.js";
import { mayWrite, TraitVocabulary } from "./vocabulary.js";

export interface Routine {
  /** For its function. */
  readonly name: string;
  readonly tree: Node;
}

/** Beside a trait's `ticks` and `listens`. */
export interface Routines {
  readonly events: ReadonlyMap<string, Routine>;
  readonly ticks: readonly Routine[];
  readonly listens: readonly { readonly guard?: Routine; readonly map?: Routine }[];
}

interface Compilation {
  readonly entities: ReadonlyMap<string, Entity>;
  readonly documents: Documents;
  readonly options: Options;
  readonly report: Report;
}

/** A transition, or a tick, which may run in any state and stays in it. */
interface Clause extends Guarded {
  readonly from?: readonly Name[];
  readonly to?: Name;
}

type Build = (parser: Parser, vocabulary: TraitVocabulary, imports: Imports) => Syntax;

export function routinesOf(trait: Trait, { entities, documents, options, report }: Compilation): Routines {
  const byEvent = new Map<string, Clause[]>();
  for (const transition of trait.transitions) {
    const clauses = byEvent.get(transition.event.name) ?? [];
    byEvent.set(transition.event.name, clauses);
    clauses.push(transition);
  }
  return {
    events: new Map([...byEvent].map(([event, clauses]) => [event, choice(`on ${event}`, clauses)])),
    ticks: trait.ticks.map((tick) => choice(tick.name, [{ ...tick, from: tick.states }])),
    listens: trait.listens.map(({ event, guard, mapping }) => ({
      guard: guard && question(`hears ${event}`, guard, (parser) => parseTest(guard, parser)),
      map: mapping && question(`maps ${event}`, mapping, (parser) => parser.expression(mapping, "value")),
    })),
  };

  function routine(name: string, at: Located, expressions: Located[], build: Build): Routine {
    const root: Located = { ...at, value: expressions.map(({ value }) => value), children: expressions, keys: [] };
    const parse: Parse = (_, settings, report, imports) => {
      const vocabulary = new TraitVocabulary(trait, entities, root, imports, report);
      return vocabulary.carried.around(build(almadarParser(vocabulary, root, settings, report), vocabulary, imports));
    };
    const reading = readWith(parse, root, documents, options);
    for (const facts of reading.findings) report(...facts);
    checkUnits(reading, documents, report);
    return { name: `${trait.name} ${name}`, tree: reading.tree };
  }

  function question(name: string, at: Located, build: Build): Routine {
    return routine(name, at, [at], (parser, vocabulary, imports) => {
      const body = vocabulary.withoutWaiting(() => build(parser, vocabulary, imports));
      return { kind: "prompt", at, body, fault: cannotWait('a "listens" entry') };
    });
  }

  function choice(name: string, clauses: Clause[]): Routine {
    const { at } = clauses[0];
    const guards = clauses.flatMap(({ guard }) => guard ?? []);
    return routine(
      name,
      at,
      [...guards, ...clauses.flatMap(({ effects }) => effects)],
      (parser, vocabulary, imports) => {
        const writesAnywhere = mayWrite([...guards, ...imports.scripts.slice(1)]);
        const checkpoint = (at: Located) => s.call(at, ops.checkpoint, s.ref(at, vocabulary.frame()));
        const state = s.hidden("state");
        const parsed = clauses.map(({ at, from, guard, effects, to }) => {
          const isAny = !from || new Set(from.map(({ name }) => name)).size >= trait.states.length;
          const states = (from ?? []).map(({ at, name }) =>
            s.call(at, ops.isState, s.ref(at, state), s.data(at, name)),
          );
          const tests: Syntax[] = isAny ? [] : [{ kind: "junction", at, endsAt: true, tests: states }];
          if (guard) tests.push(parseTest(guard, parser));
          vocabulary.addSteps(effects);
          const steps = effects.map((effect) => parser.expression(effect));
          if (!writesAnywhere && mayWrite(effects)) steps.unshift(checkpoint(at));
          const test: Syntax = { kind: "junction", at, endsAt: false, tests };
          return { test, value: s.sequence(at, steps, to ? s.data(to.at, to.name) : s.ref(at, state)) };
        });
        const body: Syntax = { kind: "if", at, clauses: parsed, otherwise: s.data(at, null) };
        const begun = s.bind(at, [{ name: state, value: vocabulary.ofTrait(at, ops.state) }], body);
        return writesAnywhere ? s.sequence(at, [checkpoint(at)], begun) : begun;
      },
    );
  }
}
