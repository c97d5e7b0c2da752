// The ways in which a unit is packaged: an ES module, a CommonJS one, or the body of a function.
import type {
  Declaration,
  Expression,
  FunctionDeclaration,
  Identifier,
  ModuleDeclaration,
  Pattern,
  Statement,
} from "estree";
import * as b from "../estree/builders.js";
import { HOST } from "./context.js";
import type { Unit } from "./generate.js";
import { embeddedRuntime } from "./standalone.js";

/** The source of a standalone module's copy of the runtime. */
interface Embedded {
  readonly type: "Embedded";
  readonly source: string;
}

export type TopLevel = Statement | ModuleDeclaration | Embedded;

const RUNTIME = "sexpc/runtime/v1";
const RUN = b.id("run");
const CREATE = b.id("create");
const EXPLAIN = b.id("explain");

const entries = ({ run, explain }: Unit): FunctionDeclaration[] => (explain ? [run, explain] : [run]);

function create(unit: Unit) {
  const { explain, usesHost, timed } = unit;
  const finish = [...(explain ? [b.assign(b.member(RUN, "explain"), EXPLAIN)] : []), b.returns(timed?.result ?? RUN)];
  if (!usesHost) return b.func(CREATE, [], finish);
  return b.func(CREATE, [HOST], [...(timed ? [timed.setup] : []), ...entries(unit), ...finish]);
}

type Importing = Pick<Unit, "imports" | "standalone">;

function requirement({ imports }: Importing): Statement {
  const runtime = b.call(b.id("require"), b.literal(RUNTIME));
  const properties = imports.map(([name, local]) => b.property(b.literal(name), local));
  return b.declare("const", { type: "ObjectPattern", properties } as Pattern, runtime);
}

function importDeclaration({ imports }: Importing): ModuleDeclaration {
  const specifier = ([name, local]: [string, Identifier]) =>
    ({ type: "ImportSpecifier", imported: b.id(name), local }) as const;
  return {
    type: "ImportDeclaration",
    specifiers: imports.map(specifier),
    source: { type: "Literal", value: RUNTIME },
    attributes: [],
  };
}

/** How a module comes by the runtime's functions. */
export function runtimeFor(unit: Importing, format: "esm" | "cjs"): TopLevel[] {
  const imported = format === "esm" ? importDeclaration : requirement;
  if (unit.imports.length === 0) return [];
  return [
    unit.standalone
      ? { type: "Embedded", source: embeddedRuntime(unit.imports.map(([name]) => name)) }
      : imported(unit),
  ];
}

export function asEsModule(unit: Unit): TopLevel[] {
  return [...runtimeFor(unit, "esm"), ...unit.constants, ...exportsOf(unit)];
}

export function exportNamed(declaration: Declaration): TopLevel {
  return { type: "ExportNamedDeclaration", declaration, specifiers: [], attributes: [] };
}

export function exportDefault(declaration: Expression | FunctionDeclaration): TopLevel {
  return { type: "ExportDefaultDeclaration", declaration };
}

function exportsOf(unit: Unit): TopLevel[] {
  const { run, explain, usesHost } = unit;
  if (!usesHost) return [exportDefault(run), ...(explain ? [exportNamed(explain)] : []), exportNamed(create(unit))];
  if (!explain) return [exportNamed(create(unit)), exportDefault(b.call(CREATE))];
  // Both come from one call, so that they share their timers.
  const made = b.declare("const", RUN, b.call(CREATE));
  return [
    exportNamed(create(unit)),
    made,
    exportDefault(RUN),
    exportNamed(b.declare("const", EXPLAIN, b.member(RUN, "explain"))),
  ];
}

export const USE_STRICT = b.run(b.literal("use strict"));

const definitions = (unit: Unit): Statement[] => [
  ...unit.constants,
  ...(unit.usesHost ? [] : entries(unit)),
  create(unit),
];

/** `require` gives `run` itself, with `default` and `create` as properties, so every way of importing it works. */
export function asCommonJs(unit: Unit): TopLevel[] {
  const exported = b.member(b.id("module"), "exports");
  return [
    USE_STRICT,
    ...runtimeFor(unit, "cjs"),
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
