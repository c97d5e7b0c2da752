// Simpler versions of a case. Each comes with its place in the order, so that a search can go on from its last success.
import { isContainer } from "../support/values.js";

/** The list with a stretch left out or made zero, the longest stretches first. */
export function* shorterChoices(choices, from) {
  let at = 0;
  for (let size = 2 ** Math.ceil(Math.log2(choices.length + 1)); size >= 1; size /= 2) {
    for (let start = 0; start < choices.length; start += size, at++) {
      const stretch = choices.slice(start, start + size);
      if (at < from) continue;
      yield [at, choices.toSpliced(start, size)];
      if (stretch.some(Boolean)) yield [at, choices.toSpliced(start, size, ...stretch.map(() => 0))];
    }
  }
}

/** A copy of an array or object with one member replaced. */
export const withMember = (value, key, member) =>
  Array.isArray(value) ? value.with(Number(key), member) : { ...value, [key]: member };

export const withoutMember = (value, key) =>
  Array.isArray(value)
    ? value.toSpliced(Number(key), 1)
    : Object.fromEntries(Object.entries(value).filter(([other]) => other !== key));

const membersOf = (value) => (isContainer(value) ? Object.values(value) : []);

function* replacements(value) {
  if (!isContainer(value)) return yield* typeof value === "string" && value.length > 1 ? [1, "a"] : [];
  yield* [1, ...membersOf(value), ...membersOf(value).flatMap(membersOf).filter(isContainer)];
  for (const key of Object.keys(value)) yield withoutMember(value, key);
}

/** The value with one part replaced by less, the outermost parts first. Only parts whose paths `mayChange` are. */
export function* smallerValues(whole, from, mayChange) {
  let at = 0;
  function* inside(value, path, rebuild) {
    if (at++ >= from && mayChange(path)) for (const other of replacements(value)) yield [at - 1, rebuild(other)];
    for (const key of isContainer(value) ? Object.keys(value) : [])
      yield* inside(value[key], [...path, key], (member) => rebuild(withMember(value, key, member)));
  }
  yield* inside(whole, [], (value) => value);
}
