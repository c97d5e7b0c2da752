// Which dialect a script is in, where no option says. docs/library.md has the rules in words.
import { equal } from "../runtime/equality.js";
import { ScriptError } from "../runtime/errors.js";
import { asScriptError } from "../runtime/limits.js";
import { text } from "../runtime/text.js";
import type { Json } from "../runtime/values.js";
import type { Node } from "./core/ast.js";
import { literal } from "./core/build.js";
import { Effect } from "./core/effects.js";
import { descendants, mapChildren } from "./core/walk.js";
import { ambiguousDialect, bindingInComputo, foreignImport } from "./diagnostics/catalogue.js";
import { interpreter } from "./interpret/interpret.js";
import { present } from "./operators/ambient.js";
import type { Options } from "./options.js";
import { almadarNames } from "./parse/almadar/names.js";
import { unannotated } from "./parse/annotations.js";
import { computoNames } from "./parse/computo/names.js";
import { libraryNames } from "./parse/library/names.js";
import type { Documents } from "./read/documents.js";
import type { Located } from "./read/located.js";
import { errorsIn, readAs, type Reading } from "./reading.js";

/** A script with nothing to tell it by has no inputs and no variables, so it is small. This bounds the odd one out. */
const TRIAL_STEPS = 100_000;

type Uses = (reading: Reading, test: (name: string) => boolean) => boolean;

const usesItself: Uses = ({ script }, test) => [...script.used].some(test);
const usesInImports: Uses = ({ script }, test) => [...script.usedByImports].some(test);

const isComputosAlone = (name: string): boolean => name === "$/" || name.startsWith("$input");

/** The reading in the dialect that is named or else detected, with warnings of what looks like the other one. */
export function readScript(documents: Documents, options: Options): Reading {
  const reading = options.dialect ? readAs(options.dialect, documents, options) : detect(documents, options);
  const findings = [...reading.findings];
  const isComputo = reading.dialect === "computo";
  const stray = isComputo && !options.dialect ? find(documents.root, isPlainlyAlmadar) : undefined;
  if (stray) findings.push([stray, bindingInComputo()]);
  for (const script of reading.imported) {
    const foreign = find(script, isComputo ? (value) => isPlainlyAlmadar(value) || isFn(value) : isPlainlyComputo);
    if (foreign)
      findings.push([foreign, isComputo ? foreignImport("Almadar", "Computo") : foreignImport("Computo", "Almadar")]);
  }
  return { ...reading, findings };
}

const isPlainlyAlmadar = (value: Json): boolean =>
  typeof value === "string" && /^@(entity|payload|user|config)\.\w/.test(value);

const isFn = (value: Json): boolean =>
  Array.isArray(value) && value.length === 3 && value[0] === "fn" && /"@\w/.test(text([value[2]]));

const isPlainlyComputo = (value: Json): boolean =>
  Array.isArray(value) && (value[0] === "$input" || (value[0] === "$" && /^\/\w/.test(text(value[1]))));

function find(written: Located, test: (value: Json) => boolean): Located | undefined {
  const at = unannotated(written);
  if (test(at.value)) return at;
  for (const child of at.children) {
    const found = find(child, test);
    if (found) return found;
  }
  return undefined;
}

function detect(documents: Documents, options: Options): Reading {
  const computo = readAs("computo", documents, options);
  if (usesItself(computo, isComputosAlone)) return computo;
  const almadar = readAs("almadar", documents, options);
  const ambiguous: Reading = { ...computo, findings: [[documents.root, ambiguousDialect()]] };
  const [computoErrors, almadarErrors] = [errorsIn(computo), errorsIn(almadar)];

  for (const uses of [usesItself, usesInImports]) {
    if (uses(computo, isComputosAlone)) return computo;
    const computoHasOwn = uses(computo, (name) => !almadarNames.has(name));
    const almadarHasOwn = uses(almadar, (name) => !computoNames.has(name));
    if (computoHasOwn !== almadarHasOwn) return computoHasOwn ? computo : almadar;
    if (computoHasOwn)
      return computoErrors + almadarErrors === 0 ? ambiguous : computoErrors < almadarErrors ? computo : almadar;
  }

  // The namespaced operators came from Almadar, so they tip a balance that is otherwise even.
  const likelier = [usesItself, usesInImports].some((uses) => uses(almadar, (name) => libraryNames.has(name)))
    ? almadar
    : computo;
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

/** Whether two readings give one result. What waits, reads the clock, or has tensors cannot be tried, and is taken to. */
function agree(...readings: [Reading, Reading]): boolean {
  const untestable = Effect.waits | Effect.schedules;
  const canTry = ({ tree, script }: Reading) =>
    !script.held &&
    descendants(tree).every(
      (node) => !(node.effects & untestable) && !(node.kind === "call" && node.operator === present),
    );
  if (!readings.every(canTry)) return true;
  const [first, second] = readings.map(outcomeOf);
  return equal(first, second);
}

/** No step counts the work of a regular expression, so a trial takes each to match. */
const withoutPatterns = (node: Node): Node =>
  node.kind === "call" && node.operator.cost?.unbounded ? literal(node.at, true) : mapChildren(node, withoutPatterns);

function outcomeOf({ tree }: Reading): Json {
  const shown: Json[] = [];
  try {
    return [
      text(
        interpreter(withoutPatterns(tree), TRIAL_STEPS, {
          seed: 0,
          samples: 100,
          effects: { display: (value) => shown.push(text(value)) },
        })() as Json,
      ),
      shown,
    ];
  } catch (error) {
    if (!(asScriptError(error) instanceof ScriptError)) throw error;
    return [null, shown];
  }
}
