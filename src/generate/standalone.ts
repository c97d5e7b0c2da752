import { parseExpressionAt } from "acorn";
import type { Expression } from "estree";
import { declarations } from "#runtime-manifest";
import type { Unit } from "./generate.js";

/** An expression that gives the runtime functions which the unit imports, from copies of them and of all that they need. */
export function embeddedRuntime({ imports }: Unit): Expression {
  const exported = imports.map(([name]) => name);
  const needed = new Set<string>(exported);
  const byName = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  for (const name of needed) for (const other of byName.get(name)?.needs ?? []) needed.add(other);
  const sources = declarations.filter(({ name }) => needed.has(name)).map(({ source }) => source);
  const code = `(() => {${sources.join("\n")}\nreturn {${exported.join()}};})()`;
  return parseExpressionAt(code, 0, { ecmaVersion: 2020 }) as Expression;
}
