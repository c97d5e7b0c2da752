import type { Binding } from "../core/ast.js";
import { closest } from "../diagnostics/closest.js";
import type { Name } from "../parse/syntax.js";

const MAX_SEARCHES = 100;

export const hintOf = (name: Name): string => (typeof name === "string" ? name : name.hint);

/** The names in force at the point that the resolver has reached. */
export class Scope {
  private searches = 0;
  private readonly bindings = new Map<Name, Binding[]>();
  /** For each `let` being resolved, all its names: one used too early gets a better hint than an unknown one. */
  readonly pending: (readonly { name: Name }[])[] = [];

  find(name: Name): Binding | undefined {
    return this.bindings.get(name)?.at(-1);
  }

  /** The name in force that `name` may be a slip for. Each search reads them all, so only a script's first faults get one. */
  nearest(name: string, builtIn: readonly string[]): string | undefined {
    if (this.searches++ >= MAX_SEARCHES) return undefined;
    const inForce = [...this.bindings.keys()].filter(
      (other): other is string => typeof other === "string" && !!this.find(other),
    );
    return closest(name, [...builtIn, ...inForce]);
  }

  add(name: Name, binding: Binding): void {
    const shadowed = this.bindings.get(name);
    if (shadowed) shadowed.push(binding);
    else this.bindings.set(name, [binding]);
  }

  remove(name: Name): void {
    this.bindings.get(name)?.pop();
  }

  within<T>(names: readonly Name[], bindings: readonly Binding[], work: () => T): T {
    names.forEach((name, i) => this.add(name, bindings[i]));
    const result = work();
    for (const name of names) this.remove(name);
    return result;
  }
}
