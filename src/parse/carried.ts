import type { Json } from "../../runtime/values.js";
import type { Ambient } from "../core/signature.js";
import { Kind } from "../core/types.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { newSideStream, newStream, newWorld, present } from "../operators/ambient.js";
import { fork } from "../operators/records.js";
import type { Located } from "../read/located.js";
import * as s from "./build.js";
import type { Imports } from "./imports.js";
import type { Hidden, Pair, Script, Syntax } from "./syntax.js";

/** The strings that head the script's arrays. Every operator that it calls is among them. */
export function headsIn(value: Json, heads = new Set<string>()): Set<string> {
  if (typeof value !== "object" || value === null) return heads;
  if (Array.isArray(value) && typeof value[0] === "string") heads.add(value[0]);
  for (const member of Array.isArray(value) ? value : Object.values(value)) headsIn(member, heads);
  return heads;
}

function heldBy(names: readonly string[]): number {
  if (names.some((name) => /^(nn|train)\//.test(name))) return Kind.held;
  return names.some((name) => name.startsWith("tensor/")) ? Kind.tensor : 0;
}

export const newTrial = (at: Site): Syntax => s.call(at, fork, s.data(at, { accepted: true }));

/** What a run carries that its script has no name for. Each becomes a variable around the script, if it is used. */
export class Carried {
  private readonly variables = new Map<string, Pair & { name: Hidden }>();
  private readonly passed = new Set<Hidden>();
  private found?: Set<string>;
  /** What the script's forms have been, for `Script.used`. */
  used = new Set<string>();
  private readonly usedByImports = new Set<string>();
  /** The entity, in a script that writes it. A trial works on a copy. */
  entity?: () => Hidden;

  constructor(
    private readonly root: Located,
    private readonly imports: Imports,
    /** The present as the caller gives it. */
    private readonly givenTime: () => Syntax,
  ) {}

  /** Whether the script, or one that it imports, may call an operator whose name passes the test. */
  mayCall(test: (name: string) => boolean): boolean {
    return [...(this.found ??= headsIn(this.imports.scripts.map(({ value }) => value)))].some(test);
  }

  variable(key: string, make: (at: Site) => Syntax): Hidden {
    if (!this.variables.has(key)) this.variables.set(key, { value: make(this.root), name: s.hidden(key) });
    return (this.variables.get(key) as { name: Hidden }).name;
  }

  ambient(which: Ambient): Hidden {
    return this.variable(which, (at) => {
      if (which === "now") return s.call(at, present, this.givenTime());
      if (which === "execution") return s.data(at, null);
      if (which === "trial") return newTrial(at);
      return s.call(at, { stream: newStream, sideStream: newSideStream, world: newWorld }[which]);
    });
  }

  /** Binds a variable anew, for all that runs inside: the lambdas that are called there too, wherever they are written. */
  rebind(name: Hidden, value: Syntax): Pair {
    this.passed.add(name);
    return { name, value };
  }

  /** Gives a trial, or an execution of a model, a copy of the entity. A script that does not write it needs none. */
  forkEntity(at: Site): Pair[] {
    const entity = this.entity?.();
    return entity ? [this.rebind(entity, s.call(at, fork, s.ref(at, entity)))] : [];
  }

  /** The parameter of a model. Like a variable that is bound anew, it reaches the lambdas that are called there. */
  enterModel(): Hidden {
    const execution = this.ambient("execution");
    this.passed.add(execution);
    return execution;
  }

  /** An imported script shares all that the run carries. */
  import(path: Located, at: Located, parse: (script: Located) => Syntax): Syntax {
    const { used } = this;
    this.used = this.usedByImports;
    const syntax = this.imports.reference(path, at, parse);
    this.used = used;
    return syntax;
  }

  around(body: Syntax): Script {
    const { used, usedByImports, imports } = this;
    const linked: Syntax = { kind: "imports", at: body.at, pairs: imports.pairs, body };
    const execution = this.variables.get("execution")?.name;
    return {
      body: s.bind(body.at, [...this.variables.values()], linked),
      passed: [...this.passed],
      world: this.variables.get("world")?.name,
      execution: execution && this.passed.has(execution) ? execution : undefined,
      held: heldBy([...used, ...usedByImports]),
      used,
      usedByImports,
    };
  }
}
