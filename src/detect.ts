// Which dialect a script is in, where no option says. docs/library.md has the rules in words.
import { equal } from "../runtime/equality.js";
import { ScriptError } from "../runtime/errors.js";
import { asScriptError } from "../runtime/limits.js";
import { text } from "../runtime/text.js";
import type { Json } from "../runtime/values.js";
import { Effect } from "./core/effects.js";
import { descendants } from "./core/walk.js";
import { ambiguousDialect, bindingInComputo } from "./diagnostics/catalogue.js";
import { interpreter } from "./interpret/interpret.js";
import { present } from "./operators/ambient.js";
import type { Options } from "./options.js";
import { almadarNames } from "./parse/almadar/names.js";
import { computoNames } from "./parse/computo/names.js";
import { libraryNames } from "./parse/library/names.js";
import type { Located } from "./read/located.js";
import { errorsIn, readAs, type Reading } from "./reading.js";

/** A script with nothing to tell it by has no inputs and no variables, so it is small. This bounds the odd one out. */
const TRIAL_STEPS = 100_000;

const usesAny = ({ used }: Reading, test: (name: string) => boolean): boolean => [...used].some(test);

export function detect(json: Located, options: Options): Reading {
  const reading = choose(json, options);
  const stray = reading.dialect === "computo" ? bindingIn(json) : undefined;
  return stray ? { ...reading, findings: [...reading.findings, [stray, bindingInComputo()]] } : reading;
}

/** The first string that could hardly be anything but a binding. */
function bindingIn(at: Located): Located | undefined {
  if (typeof at.value === "string") return /^@(entity|payload|user|config)\.\w/.test(at.value) ? at : undefined;
  for (const child of at.children) {
    const found = bindingIn(child);
    if (found) return found;
  }
  return undefined;
}

function choose(json: Located, options: Options): Reading {
  const computo = readAs("computo", json, options);
  if (usesAny(computo, (name) => name === "$/" || name.startsWith("$input"))) return computo;
  const almadar = readAs("almadar", json, options);
  const ambiguous: Reading = { ...computo, findings: [[json, ambiguousDialect()]] };

  const computoHasOwn = usesAny(computo, (name) => !almadarNames.has(name));
  const almadarHasOwn = usesAny(almadar, (name) => !computoNames.has(name));
  if (computoHasOwn !== almadarHasOwn) return computoHasOwn ? computo : almadar;
  const [computoErrors, almadarErrors] = [errorsIn(computo), errorsIn(almadar)];
  if (computoHasOwn)
    return computoErrors + almadarErrors === 0 ? ambiguous : computoErrors < almadarErrors ? computo : almadar;

  // The namespaced operators came from Almadar, so they tip a balance that is otherwise even.
  const likelier = usesAny(almadar, (name) => libraryNames.has(name)) ? almadar : computo;
  if (computoErrors > 0) return likelier === computo && almadarErrors === 0 ? withDoubt(computo) : likelier;
  if (almadarErrors > 0) return computo;
  return agree(computo, almadar) ? likelier : ambiguous;
}

function withDoubt(reading: Reading): Reading {
  const doubt =
    "The script is valid in Almadar: if it is in that dialect, say so with the option dialect or --dialect.";
  const findings = reading.findings.map(([at, finding]): Reading["findings"][number] => [
    at,
    finding.severity === "error" ? { ...finding, hint: finding.hint ? `${finding.hint} ${doubt}` : doubt } : finding,
  ]);
  return { ...reading, findings };
}

/** Whether two readings give one result. What waits or reads the clock cannot be tried, and is taken to. */
function agree(...readings: [Reading, Reading]): boolean {
  const untestable = Effect.waits | Effect.schedules;
  const canTry = ({ tree }: Reading) =>
    descendants(tree).every(
      (node) => !(node.effects & untestable) && !(node.kind === "call" && node.operator === present),
    );
  if (!readings.every(canTry)) return true;
  const [first, second] = readings.map(outcomeOf);
  return equal(first, second);
}

function outcomeOf({ tree }: Reading): Json {
  const shown: Json[] = [];
  try {
    return [
      text(
        interpreter(tree, TRIAL_STEPS, { seed: 0, effects: { display: (value) => shown.push(text(value)) } })() as Json,
      ),
      shown,
    ];
  } catch (error) {
    if (!(asScriptError(error) instanceof ScriptError)) throw error;
    return [null, shown];
  }
}
