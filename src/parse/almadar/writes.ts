// The effects that write the entity.
import type { Operator } from "../../core/ast.js";
import { Effect } from "../../core/effects.js";
import { badTarget } from "../../diagnostics/catalogue.js";
import { minus, plus, times } from "../../operators/almadar/arithmetic.js";
import { asContainer, asLooseList, asOperand, toData, type Conversion } from "../../operators/conversions.js";
import { t } from "../../operators/define.js";
import { appended, withoutEvery } from "../../operators/library/arrays.js";
import { objectSet } from "../../operators/library/objects.js";
import { p } from "../../operators/params.js";
import { readPath, writeField, writePath } from "../../operators/records.js";
import { oneOf } from "../../operators/vetting.js";
import type { Located } from "../../read/located.js";
import { convert, parseArgument } from "../arguments.js";
import * as s from "../build.js";
import type { Carried } from "../carried.js";
import type { Form, Parser } from "../form.js";
import type { Hidden, Pair, Syntax } from "../syntax.js";
import { isBinding, readEntity, splitBinding } from "./context.js";

interface Mode {
  readonly combine: Operator;
  /** For the value that is there. */
  readonly old: Conversion;
  /** For the one that the script gives. */
  readonly given?: Conversion;
}

const MODES = new Map<string, Mode>([
  ["increment", { combine: plus, old: asOperand, given: asOperand }],
  ["decrement", { combine: minus, old: asOperand, given: asOperand }],
  ["multiply", { combine: times, old: asOperand, given: asOperand }],
  ["append", { combine: appended, old: asLooseList }],
  ["remove", { combine: withoutEvery, old: asLooseList }],
]);

/** A place in the entity. `setup` works out where it is. */
interface Target {
  readonly setup: Pair[];
  readonly read: () => Syntax;
  readonly write: (value: Syntax) => Syntax;
}

function literalTarget(at: Located, entity: Hidden, keys: string[]): Target {
  const [key, ...rest] = keys;
  const store = (value: Syntax) => s.call(at, writeField, s.ref(at, entity), s.data(at, key), value);
  return {
    setup: [],
    read: () => readEntity(at, entity, keys),
    write(value) {
      if (rest.length === 0) return store(value);
      // The value first, as working it out may itself write the field.
      const name = s.hidden("value");
      const old = s.call(at, asContainer.loose, readEntity(at, entity, [key]));
      return s.bind(
        at,
        [{ name, value }],
        store(s.call(at, objectSet, old, s.data(at, rest.join(".")), s.ref(at, name))),
      );
    },
  };
}

export function fieldWriter({ value }: Located, at: Located, { entity }: Carried): Target["write"] | undefined {
  const [root, ...keys] = isBinding(value) ? value.split(".") : [];
  return entity && root === "@entity" && keys.length > 0 ? literalTarget(at, entity(), keys).write : undefined;
}

function computedTarget(at: Located, entity: Hidden, path: Syntax): Target {
  const name = s.hidden("path");
  return {
    setup: [{ name, value: path }],
    read: () => s.call(at, readPath, s.ref(at, entity), s.ref(at, name)),
    write: (value) => s.call(at, writePath, s.ref(at, entity), s.ref(at, name), value),
  };
}

function change(
  target: Target,
  source: Located | undefined,
  mode: Mode | undefined,
  at: Located,
  parser: Parser,
): Syntax {
  const given = source ? parser.expression(source, mode?.given ? undefined : "value") : s.data(at, 1);
  if (!mode) return s.bind(at, target.setup, target.write(given));
  const value = mode.given ? convert(given, mode.given, at, parser, source?.value) : s.call(at, toData, given);
  const name = s.hidden("change");
  const old = convert(target.read(), mode.old, at, parser, at.children[1].value);
  const operand = given.kind === "data" ? value : s.ref(at, name);
  const setup = operand === value ? target.setup : [...target.setup, { name, value }];
  return s.bind(at, setup, target.write(s.call(at, mode.combine, old, operand)));
}

const pathParam = p.piece("path");

/** `written` is a binding into the entity, or a call that gives a path. */
function parseWrite(
  written: Located,
  source: Located | undefined,
  mode: Mode | undefined,
  at: Located,
  parser: Parser,
): Syntax {
  const entity = parser.carried.entity?.() as Hidden;
  const name = at.children[0].value as string;
  if (name === "set-dynamic" || Array.isArray(written.value)) {
    return change(computedTarget(at, entity, parseArgument(written, pathParam, at, parser)), source, mode, at, parser);
  }
  const [root, ...keys] = isBinding(written.value) ? splitBinding(written, parser.report) : [];
  const refused = (shadowed: boolean, ...parts: Syntax[]): Syntax => ({
    kind: "invalid",
    at: written,
    parts,
    finding: badTarget(name, shadowed),
  });
  if (root !== "entity" || keys.length === 0)
    return refused(false, ...(source ? [parser.expression(source, "value")] : []));
  return {
    kind: "bound",
    at,
    name: root,
    yes: refused(true),
    no: change(literalTarget(at, entity, keys), source, mode, at, parser),
  };
}

const parseSet: Form["parse"] = ([target, value, written], at, parser) => {
  const finding = written && oneOf("mode", [...MODES.keys()])(written.value);
  if (finding) parser.report(written, finding);
  return parseWrite(target, value, written && MODES.get(written.value as string), at, parser);
};

const effects = Effect.writes;
const context = { entity: { fuel: 40 } };
const mode = p.optional(t.any("mode"));

function stepping(name: "increment" | "decrement", verb: string, fuel: number): Form {
  return {
    name,
    doc: `${verb} a field of the entity by \`amount\`, or by 1.`,
    params: [t.any("target"), p.optional(t.any("amount"))],
    effects,
    example: { script: [name, "@entity.fuel", 5], context, result: null, entity: { fuel } },
    parse: ([target, amount], at, parser) => parseWrite(target, amount, MODES.get(name), at, parser),
  };
}

export const writeForms: Form[] = [
  {
    name: "set",
    doc:
      "Writes a field of the entity. With a mode, the value is combined with what is there: " +
      '`"increment"`, `"decrement"`, `"multiply"`, `"append"`, or `"remove"` for every item that is `===` to it.',
    params: [t.any("target"), t.any("value"), mode],
    effects,
    example: {
      script: ["set", "@entity.log.port", "Cork"],
      context,
      result: null,
      entity: { fuel: 40, log: { port: "Cork" } },
    },
    parse: parseSet,
  },
  {
    name: "set-dynamic",
    doc: "Like `set`, at a dotted path within the entity that is computed.",
    params: [t.any("path"), t.any("value"), mode],
    effects,
    example: { script: ["set-dynamic", ["path", "fuel"], 2, "multiply"], context, result: null, entity: { fuel: 80 } },
    parse: parseSet,
  },
  stepping("increment", "Raises", 45),
  stepping("decrement", "Lowers", 35),
];
