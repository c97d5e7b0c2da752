// A schema as JavaScript: a function for each routine, a `switch` for each trait, and `createApp`.
import type { Expression, FunctionDeclaration, Identifier, Statement, SwitchCase } from "estree";
import { openApp } from "../../runtime/app/app.js";
import type { Json } from "../../runtime/values.js";
import type { Program } from "../core/ast.js";
import * as b from "../estree/builders.js";
import { HOST } from "../generate/context.js";
import { beginModule, emitHosted, endModule, namesFor, type Unit } from "../generate/generate.js";
import { exportDefault, exportNamed, runtimeFor, USE_STRICT, type TopLevel } from "../generate/wrap.js";
import { optimize } from "../optimize/optimize.js";
import type { Options } from "../options.js";
import type { SchemaAnalysis } from "./analyze.js";
import { definitionOf } from "./definition.js";

interface AppUnit extends Pick<Unit, "imports" | "standalone"> {
  readonly statements: Statement[];
  readonly createApp: FunctionDeclaration;
}

/** A function's name, where it stands in the definition. */
class Named {
  constructor(readonly id: Identifier) {}
}

export function generateApp(analysis: SchemaAnalysis, { maxSteps, standalone = false }: Options): AppUnit {
  const names = namesFor(standalone);
  const [createApp, schema] = [names.global("createApp"), names.global("schema")];
  const functions: ({ id: Identifier; program: Program } | FunctionDeclaration)[] = [];
  const definition = definitionOf(analysis, {
    routine({ name, tree }) {
      const id = names.local(camelCase(name));
      functions.push({ id, program: optimize(tree, maxSteps !== undefined) });
      return new Named(id);
    },
    dispatcher({ name }, events) {
      const id = names.local(camelCase(`${name} on`));
      functions.push(dispatcher(id, events));
      return new Named(id);
    },
  });

  const context = beginModule(
    functions.flatMap((one) => ("program" in one ? one.program : [])),
    names,
  );
  const declared = functions.map((one) =>
    "program" in one ? emitHosted(one.id, "payload", one.program, maxSteps, context) : one,
  );
  const opened = b.call(context.imports.use(openApp), schema, HOST);
  const { imports, constants } = endModule(context);
  return {
    imports,
    standalone,
    statements: [...constants, ...declared, b.declare("const", schema, codeOf(definition))],
    createApp: b.func(createApp, [HOST], [b.returns(opened)]),
  };
}

/** "Door on FORCE_OPEN" gives doorOnForceOpen. */
function camelCase(words: string): string {
  const parts = words.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
  const cased = parts.map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  return cased.map((word, i) => (i === 0 ? word[0].toLowerCase() : word[0].toUpperCase()) + word.slice(1)).join("");
}

function dispatcher(name: Identifier, events: ReadonlyMap<string, Named>): FunctionDeclaration {
  const [event, payload] = [b.id("event"), b.id("payload")];
  const cases = [...events].map(([key, { id }]): SwitchCase => ({
    type: "SwitchCase",
    test: b.literal(key),
    consequent: [b.returns(b.call(id, HOST, payload))],
  }));
  return b.func(name, [HOST, event, payload], [{ type: "SwitchStatement", discriminant: event, cases }]);
}

function codeOf(value: unknown): Expression {
  if (value instanceof Named) return value.id;
  if (Array.isArray(value)) return b.array(value.map(codeOf));
  if (typeof value !== "object" || value === null) return b.literal(value as Json);
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return b.object(entries.map(([key, member]) => b.property(b.literal(key), codeOf(member))));
}

export function asAppModule(unit: AppUnit, format: "esm" | "cjs"): TopLevel[] {
  const { statements, createApp } = unit;
  const start = [...runtimeFor(unit, format), ...statements];
  if (format === "esm") return [...start, exportNamed(createApp), exportDefault(createApp.id)];
  const exported = b.member(b.id("module"), "exports");
  const properties = ["default", "createApp"].map((key) => b.assign(b.member(exported, key), createApp.id));
  return [USE_STRICT, ...start, createApp, b.assign(exported, createApp.id), ...properties];
}

export function asAppBody({ statements, createApp }: AppUnit): TopLevel[] {
  return [USE_STRICT, ...statements, createApp, b.returns(createApp.id)];
}
