// Applies a pattern like "[u] 1 -> u^2": see `Entry.units`.
import { formatUnit, multiply, ONE, type Unit } from "../../core/units.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { wrongUnit } from "../../diagnostics/units.js";
import { readUnit } from "../../parse/units.js";
import { product, raise } from "./arithmetic.js";
import type { Context } from "./context.js";
import type { Quantity, Shape } from "./shape.js";
import {
  BARE,
  itemsIn,
  list,
  LOST,
  mapLeaves,
  membersIn,
  NEVER,
  quantity,
  UNKNOWN,
  withoutConstants,
} from "./shape.js";

/** `_`, `n`, a product of variables, or a list. */
type Word = "_" | "n" | Unit | [Word];

interface Pattern {
  readonly params: readonly Word[];
  readonly result: Word;
}

const patterns = new Map<string, Pattern>();

function readWord(text: string): Word {
  if (text === "_" || text === "n") return text;
  if (text.startsWith("[")) return [readWord(text.slice(1, -1))];
  const unit = readUnit(text);
  if (typeof unit === "string") throw new Error(`${text} is no word of a pattern of units.`);
  return unit;
}

export function readPattern(text: string): Pattern {
  let pattern = patterns.get(text);
  if (!pattern) {
    const [params, [result]] = text.split("->").map((side) => side.match(/\S+/g)?.map(readWord) ?? []);
    patterns.set(text, (pattern = { params, result }));
  }
  return pattern;
}

export const nameOf = ({ unit, written }: Quantity): string => written ?? formatUnit(unit);

/** Gives the unit to each number in the shape that has none. Any other unit there is a fault. */
export function assertUnit(shape: Shape, wanted: Quantity, at: Site, context: Context): Shape {
  return mapLeaves(shape, (leaf) => {
    if (leaf.kind === "callable") {
      const call: typeof leaf.call = (...given) => assertUnit(leaf.call(...given), wanted, at, context);
      return { kind: "callable", arity: leaf.arity, call };
    }
    if (leaf !== shape && leaf.kind === "bare" && typeof leaf.constant === "string") return leaf;
    const factor = leaf.kind === "quantity" ? multiply(wanted.unit, leaf.unit, -1) : ONE;
    if (factor.size === 0) return wanted;
    context.report(at, wrongUnit(nameOf(wanted), nameOf(leaf as Quantity), formatUnit(factor)));
    return LOST;
  });
}

export function applyPattern(text: string, args: readonly Shape[], at: Site, context: Context): Shape {
  const { params, result } = readPattern(text);
  const found = new Map<string, Shape[]>();
  const match = (word: Word | undefined, shape: Shape): void => {
    if (Array.isArray(word)) return membersIn(shape).forEach((item) => match(word[0], item));
    if (typeof word !== "object") return;
    if (word.size === 0) assertUnit(shape, { kind: "quantity", unit: ONE }, at, context);
    if (word.size !== 1) return;
    const [[name, power]] = word;
    const root = raise(shape, 1 / power);
    if (!found.get(name)?.push(root)) found.set(name, [root]);
  };
  args.forEach((arg, i) => match(params[Math.min(i, params.length - 1)], arg));

  const settled = new Map<string, Shape>();
  for (const [name, shapes] of found) {
    const shape = withoutConstants(context.mix(shapes, at));
    // What is not there yet, as in the first look at a recursion, may still bring a unit.
    settled.set(name, shape === BARE && shapes.includes(NEVER) ? NEVER : shape);
  }

  const give = (word: Word): Shape => {
    if (Array.isArray(word)) return list([give(word[0])], false);
    if (word === "n") return BARE;
    const given = () => args.flatMap(itemsIn);
    if (word === "_") return given().every(({ kind }) => kind === "bare") ? BARE : UNKNOWN;
    if (word.size === 0) return given().some(({ kind }) => kind === "quantity") ? quantity(ONE) : BARE;
    const [factors, powers] = [[...word.keys()].map((name) => settled.get(name) ?? BARE), [...word.values()]];
    return word.size === 1 ? raise(factors[0], powers[0]) : product(factors, (i) => powers[i]);
  };
  return give(result);
}
