import { parseExpressionAt } from "acorn";
import type { Expression } from "estree";
import { declarations } from "#runtime-manifest";
import type { Unit } from "./generate.js";

export interface EmbeddedRuntime {
  /** Gives the runtime functions which the unit imports, from copies of them and of all that they need. */
  readonly code: Expression;
  /** Comments with the licences of any code in it from elsewhere. */
  readonly notices: string;
}

export function embeddedRuntime({ imports }: Unit): EmbeddedRuntime {
  const exported = imports.map(([name]) => name);
  const needed = new Set<string>(exported);
  const byName = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  for (const name of needed) for (const other of byName.get(name)?.needs ?? []) needed.add(other);
  const copied = declarations.filter(({ name }) => needed.has(name));
  const source = `(() => {${copied.map(({ source }) => source).join("\n")}\nreturn {${exported.join()}};})()`;
  return {
    code: parseExpressionAt(source, 0, { ecmaVersion: 2020 }) as Expression,
    notices: copied.map(({ notice }) => notice ?? "").join(""),
  };
}
