// The ways in which a unit is packaged: an ES module, a CommonJS one, or the body of a function.
import type { Expression, Identifier, ModuleDeclaration, Pattern, Statement } from "estree";
import * as b from "../estree/builders.js";
import { HOST } from "./context.js";
import type { Unit } from "./generate.js";

export type TopLevel = Statement | ModuleDeclaration;

const RUNTIME = "sexpc/runtime/v1";
const RUN = b.id("run");
const CREATE = b.id("create");

function create({ run, usesHost, timed }: Unit) {
  if (timed) return b.func(CREATE, [HOST], [timed.setup, run, b.returns(timed.result)]);
  return usesHost ? b.func(CREATE, [HOST], [run, b.returns(RUN)]) : b.func(CREATE, [], [b.returns(RUN)]);
}

/** Declares the unit's imports as properties of an object. */
function importFrom(runtime: Expression, { imports }: Unit): Statement {
  const properties = imports.map(([name, local]) => b.property(b.literal(name), local));
  return b.declare("const", { type: "ObjectPattern", properties } as Pattern, runtime);
}

function importDeclaration({ imports }: Unit): ModuleDeclaration {
  const specifier = ([name, local]: [string, Identifier]) =>
    ({ type: "ImportSpecifier", imported: b.id(name), local }) as const;
  return {
    type: "ImportDeclaration",
    specifiers: imports.map(specifier),
    source: { type: "Literal", value: RUNTIME },
    attributes: [],
  };
}

/** `runtime` stands in for the import in a standalone module. */
export function asEsModule(unit: Unit, runtime?: Expression): TopLevel[] {
  const imports = unit.imports.length === 0 ? [] : [runtime ? importFrom(runtime, unit) : importDeclaration(unit)];
  const exportCreate: TopLevel = {
    type: "ExportNamedDeclaration",
    declaration: create(unit),
    specifiers: [],
    attributes: [],
  };
  const exportRun: TopLevel = {
    type: "ExportDefaultDeclaration",
    declaration: unit.usesHost ? b.call(CREATE) : unit.run,
  };
  return [...imports, ...unit.constants, ...(unit.usesHost ? [exportCreate, exportRun] : [exportRun, exportCreate])];
}

const USE_STRICT = b.run(b.literal("use strict"));

const definitions = (unit: Unit): Statement[] => [
  ...unit.constants,
  ...(unit.usesHost ? [] : [unit.run]),
  create(unit),
];

/** `require` gives `run` itself, with `default` and `create` as properties, so every way of importing it works. */
export function asCommonJs(unit: Unit, runtime = b.call(b.id("require"), b.literal(RUNTIME))): TopLevel[] {
  const exported = b.member(b.id("module"), "exports");
  return [
    USE_STRICT,
    ...(unit.imports.length === 0 ? [] : [importFrom(runtime, unit)]),
    ...definitions(unit),
    b.assign(exported, b.call(CREATE)),
    b.assign(b.member(exported, "default"), exported),
    b.assign(b.member(exported, "create"), CREATE),
  ];
}

/** The body of a function that takes the unit's imports as parameters, and returns `create`. */
export function asFunctionBody(unit: Unit): TopLevel[] {
  return [USE_STRICT, ...definitions(unit), b.returns(CREATE)];
}
