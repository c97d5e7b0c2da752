// Holds the paths that a script reads against the schema of its first input.
import type { Json } from "../../runtime/values.js";
import { describeKinds, isIndex, Kind } from "../core/types.js";
import { hintAmong, quote, ruledOut, suspectSchema, typeMismatch, unnamedInSchema } from "../diagnostics/catalogue.js";
import { candidatesIn, closest } from "../diagnostics/closest.js";
import type { Finding, Report, Site } from "../diagnostics/diagnostic.js";
import type { Inputs } from "./follow.js";
import type { Place } from "./place.js";
import { inside, isRequired, keysOf, Schema, type Case } from "./schema.js";

/** What may be at a place, or the first step on the way there that is at fault. Nothing is known without `cases`. */
interface Verdict {
  readonly cases?: readonly Case[];
  /** A valid input may have no value there. */
  readonly optional?: boolean;
  readonly fault?: { readonly place: Place; readonly finding: Finding };
}

export interface Checked {
  readonly inputs: Inputs;
  readonly schema: Schema;
  readonly verdictOn: (place: Place) => Verdict;
}

const MAX_CASES = 256;

const kindsOf = (cases: readonly Case[]): number => cases.reduce((all, one) => all | one.kinds, 0);

const isNamed = (key: string, cases: readonly Case[]): boolean => cases.some((one) => keysOf(one).has(key));

const likelyKeys = (cases: readonly Case[]): string[] => [
  ...new Set(cases.flatMap((one) => candidatesIn(keysOf(one)))),
];

const depthBelow = (place: Place, above: Place): number =>
  place === above ? 0 : 1 + depthBelow(place.parent as Place, above);

/** `whole` is the site of the script. If its input is a context, `context` has the keys of one, and paths are named as bindings. */
export function checkPaths(
  inputs: Inputs,
  written: Json,
  whole: Site,
  context: readonly string[] | undefined,
  report: Report,
): Checked {
  const schema = new Schema(written);
  const first = inputs.root.member("0");
  const verdicts = new Map<Place, Verdict>([
    [inputs.root, {}],
    [first, { cases: schema.casesOf([schema.root]) }],
  ]);
  const nameOf = ({ path }: Place): string =>
    path === "" ? "the input" : quote(context ? `@${path.slice(1).replaceAll("/", ".")}` : path);

  const reported = new Set<Place>();
  // What the parser reads for the whole script comes last, so that a fault shows where the script names it.
  for (const { at, steps, places, elsewhere } of inputs.reaches.toSorted(
    (a, b) => +(a.at === whole) - +(b.at === whole),
  )) {
    const faults = [...places].map((place) => verdictOn(place).fault);
    const [[place], [fault]] = [places, faults];
    const clash = places.size === 1 && !elsewhere && !reported.has(place) && clashAt(place);
    if (clash) report(at, clash);
    if (clash) reported.add(place);
    if (!fault || elsewhere || faults.includes(undefined)) continue;
    const isOwn = at !== whole && depthBelow(place, fault.place) < steps;
    if (isOwn || !reported.has(fault.place)) report(at, fault.finding);
    reported.add(fault.place);
  }
  const named = verdictOn(first).cases?.flatMap((one) => [...keysOf(one)]) ?? [];
  if (context && named.length > 0 && !named.some((key) => context.includes(key)))
    schema.doubts.set("names no key of a context", 'It is of the whole context, like {"properties": {"entity": ...}}.');
  for (const doubt of schema.doubts) report(whole, suspectSchema(...doubt));
  return { inputs, schema, verdictOn };

  function clashAt(place: Place): Finding | undefined {
    const kinds = kindsOf(verdictOn(place).cases ?? []);
    if (kinds === 0 || kinds & place.must || place.members.size > 0 || place.each) return undefined;
    return typeMismatch(describeKinds(place.must), `${describeKinds(kinds)} by the input schema`);
  }

  function verdictOn(place: Place): Verdict {
    const verdict = verdicts.get(place) ?? judge(place, place.parent as Place);
    verdicts.set(place, verdict);
    return verdict;
  }

  function judge(place: Place, parent: Place): Verdict {
    const { key } = place;
    const above = verdictOn(parent);
    const { cases } = above;
    // A script may read what it has written, and the clock stands in for a missing time.
    const isExempt =
      place.written === "here" || parent.written === "inside" || (context && parent === first && key === "now");
    if (!cases || isExempt) return isExempt ? {} : above;

    const found = cases.flatMap((one) => inside(one, key).flatMap((schemas) => schema.casesOf(schemas)));
    if (key === undefined && parent.loose) found.push(...cases.filter(({ kinds }) => kinds !== Kind.array));
    if (place.measured && cases.some(({ kinds }) => kinds & Kind.array)) found.push({ kinds: Kind.number, parts: [] });
    if (found.length === 0) return { fault: { place, finding: ruledOut(nameOf(place), hintFor(place, cases)) } };

    const isUnnamed =
      key !== undefined && !isNamed(key, cases) && found.every(({ parts, vague }) => parts.length === 0 && !vague);
    const nearest = isUnnamed && !place.measured ? closest(key, likelyKeys(cases)) : undefined;
    if (nearest !== undefined) return { fault: { place, finding: unnamedInSchema(nameOf(place), nearest) } };
    const isSure =
      key === undefined || (!above.optional && cases.every((one) => one.kinds === Kind.object && isRequired(one, key)));
    return found.length > MAX_CASES ? {} : { cases: found, optional: !isSure };
  }

  function hintFor({ key, parent }: Place, cases: readonly Case[]): string {
    const keys = likelyKeys(cases);
    const kinds = kindsOf(cases);
    const above = nameOf(parent as Place);
    if (kinds === 0) return "The schema allows no input at all.";
    if (key !== undefined && kinds & Kind.object && keys.length > 0)
      return isNamed(key, cases) ? "The schema forbids this key." : hintAmong(key, keys);
    if (kinds & Kind.array && (key === undefined || isIndex(key))) return `By the schema, ${above} has no such item.`;
    if (kinds & Kind.object && key !== undefined) return `By the schema, ${above} has no keys.`;
    const advice = kinds & Kind.array ? " Take an item of it first, or map over it." : "";
    return `By the schema, ${above} is ${describeKinds(kinds)}.${advice}`;
  }
}
