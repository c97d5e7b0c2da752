// Whether an array that is headed by a string is a list, where a list may stand.
import type { Json } from "../../../runtime/values.js";
import { arityFault } from "../../core/signature.js";
import { quote, suspect } from "../../diagnostics/catalogue.js";
import type { Finding } from "../../diagnostics/diagnostic.js";
import { closest } from "../../diagnostics/closest.js";
import { commonSections } from "../common-forms.js";
import { byName } from "../form.js";
import { isImportOfFile } from "../imports.js";
import { isInNamespace } from "../library/names.js";
import { isBinding } from "./context.js";
import { almadarNames } from "./names.js";

/** The forms that sexpc adds. */
const ADDED = byName(commonSections);

const isPlainText = (value: Json): boolean => typeof value === "string" && !isBinding(value);

/** Like `["error", "warning"]`: a list to Almadar itself, and a call only since sexpc has added its head. */
export const isWordList = (items: Json[]): boolean => ADDED.has(items[0] as string) && items.every(isPlainText);

/** Two neighbours swapped, or a letter typed twice. Hardly any real word is that to an operator. */
function isSlipOfFinger(written: string, name: string): boolean {
  let i = 0;
  while (i < name.length && written[i] === name[i]) i++;
  const swapped = name.slice(0, i) + name.charAt(i + 1) + name.charAt(i) + name.slice(i + 2);
  return written === swapped || written === name.slice(0, i) + name.slice(i - 1);
}

/** One letter added, lost or changed. That also makes many real words, like "errors", "county" and "sound". */
function isOneLetterOff(written: string, name: string): boolean {
  let i = 0;
  while (i < name.length && written[i] === name[i]) i++;
  const [rest, expected] = [written.slice(i), name.slice(i)];
  const isLonger = i === name.length;
  return (
    i > 0 &&
    !isLonger &&
    (rest.slice(1) === expected.slice(1) || rest.slice(1) === expected || rest === expected.slice(1))
  );
}

/** Whether an array whose head is no operator was meant as a call all the same. */
export function isMistypedCall([head, ...args]: Json[]): boolean {
  const written = head as string;
  if (isInNamespace(written)) return true;
  if (written.length < 4 || written.length > 32) return false;
  if (written.includes("/")) return closest(written, almadarNames.keys(), 2) !== undefined;
  for (const [name, entry] of almadarNames) {
    if (
      name.length < 4 ||
      Math.abs(name.length - written.length) > 1 ||
      (name[0] !== written[0] && name[1] !== written[0])
    )
      continue;
    if (isSlipOfFinger(written, name)) return true;
    if (
      name.length >= 5 &&
      isOneLetterOff(written, name) &&
      !args.every(isPlainText) &&
      !arityFault(entry, args.length)
    )
      return true;
  }
  return false;
}

/** What operators are called in other languages, or here with a namespace. */
const FAMILIAR =
  /^([-+*/%<>=!&|^]+|\w+\/(upper|lower|get|len|length|map|filter)|add|subtract|multiply|divide|mod|pow|sqrt|len|get|reduce|append|merge|join|split|upper|lower|trim|eq|gte?|lte?)$/;

/** Warns where a list may well have been meant as a call, or a call as a list. */
export function doubtAbout(items: Json[], isList: boolean): Finding | undefined {
  const [head, ...rest] = items;
  if (typeof head !== "string" || rest.length === 0) return undefined;
  if (isList && isImportOfFile(items))
    return suspect("Here this is a list of two strings, and imports nothing.", 'Give the import a name with "let".');
  if (isList && FAMILIAR.test(head) && rest.some((item) => isBinding(item) || Array.isArray(item))) {
    const meant = [...almadarNames.keys()].find(
      (name) => name.endsWith(`/${head.replace(/^\w+\//, "")}`) && !name.startsWith("time/"),
    );
    const hint = `${meant ? `Did you mean ${quote(meant)}? ` : ""}If it is a list, write ["list", ${quote(head)}, ...].`;
    return suspect(`There is no operator named ${quote(head)}, so this is a list.`, hint);
  }
  // Of words alone, these make little but a list of words.
  if (
    !isList &&
    /^(first|last|count|sum|min|max|find|filter|map|empty|and|or|not)$/.test(head) &&
    rest.every(isPlainText)
  ) {
    return suspect(`This is a call of ${quote(head)}, not a list.`, `For a list, write ["list", ${quote(head)}, ...].`);
  }
  return undefined;
}
