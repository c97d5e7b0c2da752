import { declarations } from "#runtime-manifest";
import type { RuntimeName } from "./imports.js";

let known: Map<string, ReturnType<typeof declarations>[number]> | undefined;
const byName = () => (known ??= new Map(declarations().map((declaration) => [declaration.name, declaration])));

/** The names that a standalone module may declare for its copy of the runtime. */
export const isRuntimeName = (name: string): boolean => byName().has(name);

/** The source of the runtime functions that a module imports and of all that they need, with the licences of any from elsewhere. */
export function embeddedRuntime(imports: readonly RuntimeName[]): string {
  const needed = new Set<string>(imports);
  for (const name of needed) for (const other of byName().get(name)?.needs ?? []) needed.add(other);
  const copied = [...byName().values()].filter(({ name }) => needed.has(name));
  return copied.map(({ notice = "", source }) => notice + source).join("\n\n");
}
