// Bindings, and how a script reaches its context.
import { describe } from "../../../runtime/errors.js";
import { isObject, type Json } from "../../../runtime/values.js";
import { Effect } from "../../core/effects.js";
import { malformed, quote, suspect, unknownRoot } from "../../diagnostics/catalogue.js";
import type { Finding, Report, Site } from "../../diagnostics/diagnostic.js";
import { openContext } from "../../operators/ambient.js";
import { lookup } from "../../operators/paths.js";
import { openEntity, readField, snapshot } from "../../operators/records.js";
import type { Located } from "../../read/located.js";
import * as s from "../build.js";
import { Carried } from "../carried.js";
import type { Callable } from "../form.js";
import type { Imports } from "../imports.js";
import type { Hidden, Syntax } from "../syntax.js";

export const ROOTS = ["entity", "payload", "state", "user", "now", "config"];

export const CONTEXT_HINT =
  'A context is like {"entity": {...}, "payload": {...}}, and may have "state", "user", "config" and "now".';

/** What is wrong with an input as a context, in words that call it `name`. */
export function contextFault(input: Json, name: string): Pick<Finding, "severity" | "message"> | undefined {
  if (!isObject(input))
    return {
      severity: "error",
      message: `An Almadar script's input is its context, but ${name} has ${describe(input)}.`,
    };
  const stray = Object.keys(input).find((key) => !ROOTS.includes(key));
  return stray === undefined
    ? stray
    : { severity: "warning", message: `No binding can read the key ${quote(stray)} of ${name}.` };
}

export const isBinding = (value: unknown): value is string =>
  typeof value === "string" && value.length > 1 && value[0] === "@";

export const rootOf = (binding: string): string => binding.slice(1).split(".", 1)[0];

export const follow = (at: Site, target: Syntax, keys: readonly string[]): Syntax =>
  keys.length === 0 ? target : s.call(at, lookup, target, ...keys.map((key) => s.data(at, key)));

/** The root and the keys of a binding. */
export function splitBinding(at: Located, report: Report): string[] {
  const written = at.value as string;
  const parts = written.slice(1).split(".");
  if (parts.slice(1).includes(""))
    report(at, malformed(`${quote(written)} has an empty step.`, '"@entity.rows.0.name"'));
  else if (/\[\d+\]/.test(written)) {
    const meant = written.replace(/\[(\d+)\]/g, ".$1");
    report(at, suspect("Brackets in a binding are part of the key, not an index.", `Did you mean ${quote(meant)}?`));
  }
  return parts;
}

export class ScriptContext {
  readonly carried: Carried;
  /** Whether the entity may change while the script runs: by a write, by a handler, or during a wait. */
  private readonly live: boolean;

  constructor(
    root: Located,
    imports: Imports,
    private readonly names: ReadonlyMap<string, Callable>,
  ) {
    this.carried = new Carried(root, imports, () => this.fieldOfContext(root, ["now"]));
    const mayHave = (effects: number) => this.carried.mayCall((name) => !!((names.get(name)?.effects ?? 0) & effects));
    this.live = mayHave(Effect.writes | Effect.host | Effect.waits);
    if (mayHave(Effect.writes)) {
      this.carried.entity = () =>
        this.carried.variable("entity", (at) => s.call(at, openEntity, this.fieldOfContext(at, [])));
    }
  }

  entry(name: string): Callable | undefined {
    return this.names.get(name);
  }

  private fieldOfContext(at: Site, keys: string[]): Syntax {
    const context = this.carried.variable("context", (root) =>
      s.call(root, openContext, { kind: "input", at: root, which: "only" }),
    );
    return follow(at, s.ref(at, context), keys);
  }

  /** A root as it was when the run started. */
  private held(root: string): Hidden {
    return this.carried.variable(root, (at) => this.fieldOfContext(at, [root]));
  }

  private read(at: Site, root: string, keys: string[]): Syntax {
    if (root === "now") return follow(at, s.ref(at, this.carried.ambient("now")), keys);
    if (!this.live) return this.fieldOfContext(at, [root, ...keys]);
    if (root !== "entity") return follow(at, s.ref(at, this.held(root)), keys);
    return readEntity(at, this.carried.entity?.() ?? this.held(root), keys);
  }

  binding(at: Located, report: Report): Syntax {
    this.carried.used.add("@");
    return parseBinding(at, report, ROOTS, (root, keys) => this.read(at, root, keys));
  }
}

/** A variable, or else one of the `roots`, which `read` gives. */
export function parseBinding(
  at: Located,
  report: Report,
  roots: readonly string[],
  read: (root: string, keys: string[]) => Syntax,
): Syntax {
  const [name, ...keys] = splitBinding(at, report);
  const yes = follow(at, { kind: "name", at, name, unbound: { finding: unknownRoot, builtIn: roots } }, keys);
  return roots.includes(name) ? { kind: "bound", at, name, yes, no: read(name, keys) } : yes;
}

export function readEntity(at: Site, entity: Hidden, [key, ...rest]: readonly string[]): Syntax {
  if (key === undefined) return s.call(at, snapshot, s.ref(at, entity));
  return follow(at, s.call(at, readField, s.ref(at, entity), s.data(at, key)), rest);
}
