import type { Identifier } from "estree";
import * as runtime from "../../runtime/v1.js";
import type { RuntimeFunction } from "../core/emitter.js";
import type { Names } from "./names.js";

export type RuntimeName = keyof typeof runtime;

const exportNames = new Map(Object.entries(runtime).map(([name, fn]) => [fn as RuntimeFunction, name as RuntimeName]));

/** The runtime functions that a module uses, each with its name there. */
export class Imports {
  private readonly locals = new Map<RuntimeName, Identifier>();

  constructor(private readonly names: Names) {}

  use(fn: RuntimeFunction): Identifier {
    const name = exportNames.get(fn);
    if (!name) throw new Error(`Generated code calls ${fn.name}, which runtime/v1.ts does not export.`);
    const local = this.locals.get(name) ?? this.names.imported(name);
    this.locals.set(name, local);
    return local;
  }

  sorted(): [RuntimeName, Identifier][] {
    return [...this.locals].sort(([a], [b]) => (a < b ? -1 : 1));
  }
}
