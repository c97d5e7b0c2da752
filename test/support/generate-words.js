// What random scripts are written with: text and names that would break generated code if they reached it as they are.
import fc from "fast-check";
import * as runtime from "../../dist/runtime/v1.js";
import { Chooser } from "./chooser.js";

/** A number, spelt as the compiler never spells one. If a module has it as a token, text has become code. */
export const CANARY = "0x7E57";

/** Each ends a string, template, comment, line, pattern or script element, or starts a substitution. */
const BREAKS = [
  '"',
  "'",
  "`",
  "\\",
  '\\"',
  "${",
  "*/",
  "/*",
  "//",
  "/",
  "\n",
  "\r",
  "\u2028",
  "\u2029",
  "</script>",
  "<!--",
];

const ODD = [
  ...BREAKS.flatMap((mark) => [mark, `${mark}+${CANARY}+${mark}`]),
  ...[
    `\${${CANARY}}`,
    `*/${CANARY}/*`,
    `x:${CANARY},y`,
    `x=${CANARY}`,
    `]);${CANARY};([`,
    "`${x}`",
    "</SCRIPT ",
    "-->",
  ],
  ...[
    "\0",
    "\ud800",
    "\ufeff",
    "\u200d",
    "😀",
    "é",
    "𠮷",
    "$&",
    "$'",
    "\\u0041",
    " ",
    "",
    "-1",
    "1e3",
    "01",
    "m~n",
    "a/b",
  ],
];

const RESERVED = `await break case catch class const continue debugger default delete do else enum export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield async of arguments eval`;

const BUILT_IN = `__proto__ __proto__ __proto__ constructor prototype toString valueOf hasOwnProperty __defineGetter__ toJSON
  then length name at size undefined NaN Infinity Object Array Math Number String Date Map Set JSON Error TypeError Symbol
  Promise BigInt Float64Array globalThis isFinite setTimeout`;

/** What modules call their own variables. */
const GENERATED = `run create explain host timers module exports require input inputs context entity stream value result
  items item acc i key error steps missing empty world execution frame x x2 x_2 my-var _`;

const KINDS = [ODD, ...[RESERVED, BUILT_IN, GENERATED].map((text) => text.split(/\s+/)), Object.keys(runtime)];

/** Writes one script and its inputs. They share a few words, so that names hide each other and keys are found. */
export class Writer extends Chooser {
  constructor(choices) {
    super(choices);
    this.tricky = Array.from({ length: 6 }, () => this.pick(this.pick([ODD, ...KINDS])));
  }

  /** One of those words, or of the script's tricky ones. */
  word(plain = []) {
    return this.pick(plain.length > 0 && !this.oneIn(3) ? plain : this.tricky);
  }

  /** Distinct names for variables: those, and the script's tricky words. */
  namesWith(plain) {
    return [...new Set([...plain, ...this.tricky])];
  }
}

export const pointerStep = (key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`;

/** For fast-check: what `make` gives for a list of choices. */
export const arbitraryOf = (make) => fc.noBias(fc.array(fc.nat(9999), { maxLength: 1500, size: "max" })).map(make);
