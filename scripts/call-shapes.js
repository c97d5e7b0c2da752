// What a schema may demand of a call: how many arguments it has, and which of them are sure to be read as expressions.
import { arityFault, paramAt } from "../dist/src/core/signature.js";
import { check } from "../dist/src/index.js";

const UNKNOWN_CALL = ["no such operator", 1];
const range = (length) => Array.from({ length }, (_, i) => i);

/** An operator's parameters say where a list or an option may stand in place of a call. */
function declaresExpression({ params, options }, index, dialect) {
  const written = params.filter(({ ambient }) => !ambient);
  const param = paramAt(written, index);
  return !(options && param === written.at(-1)) && !(dialect === "almadar" && param.place);
}

/**
 * A form's shape is known only to its `parse`, so the compiler is asked whether it refuses an unknown call there. Some forms
 * tell their arguments apart by looks, so it must do so whichever of the example's arguments stands in the other places.
 */
function parsesExpression({ name, example }, index, counts, dialect) {
  const refuses = (count, other) => {
    const script = [name, ...range(count).map((i) => (i === index ? UNKNOWN_CALL : other))];
    const faults = check(JSON.stringify(script), { dialect });
    return faults.some(({ code, pointer }) => code === "UNKNOWN_OPERATOR" && pointer === `/${index + 1}`);
  };
  const others = [UNKNOWN_CALL, ...example.script.slice(1)];
  return counts.every((count) => count <= index || others.every((other) => refuses(count, other)));
}

/** `max` is undefined if there is no limit. Then the last of `expressions` holds for all further arguments. */
export function callShape(entry, dialect) {
  const allows = (count) => !arityFault(entry, count);
  const counts = range(entry.params.length + 3).filter(allows);
  const isOpen = allows(Number.MAX_SAFE_INTEGER);
  const isExpression = (index) =>
    entry.parse ? parsesExpression(entry, index, counts, dialect) : declaresExpression(entry, index, dialect);
  const expressions = range(counts.at(-1)).map(isExpression);
  // The last place that was tried is also always the end of the call, which may be special.
  if (isOpen) expressions.splice(-2, 2, expressions.at(-2) && expressions.at(-1));
  return { min: counts[0], max: isOpen ? undefined : counts.at(-1), expressions };
}
