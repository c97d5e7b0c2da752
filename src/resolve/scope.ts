import type { Binding } from "../core/ast.js";
import { closest } from "../diagnostics/closest.js";

const MAX_SEARCHES = 100;

/** The names in force at the point that the resolver has reached. */
export class Scope {
  private searches = 0;
  private readonly bindings = new Map<string, Binding[]>();
  /** For each `let` being resolved, all its names: one used too early gets a better hint than an unknown one. */
  readonly pending: (readonly { name: string }[])[] = [];

  find(name: string): Binding | undefined {
    return this.bindings.get(name)?.at(-1);
  }

  /** The name in force that `name` may be a slip for. Each search reads them all, so only a script's first faults get one. */
  nearest(name: string): string | undefined {
    if (this.searches++ >= MAX_SEARCHES) return undefined;
    return closest(
      name,
      [...this.bindings.keys()].filter((other) => this.find(other)),
    );
  }

  add(binding: Binding): void {
    const shadowed = this.bindings.get(binding.name);
    if (shadowed) shadowed.push(binding);
    else this.bindings.set(binding.name, [binding]);
  }

  remove({ name }: Binding): void {
    this.bindings.get(name)?.pop();
  }

  within<T>(bindings: readonly Binding[], work: () => T): T {
    for (const binding of bindings) this.add(binding);
    const result = work();
    for (const binding of bindings) this.remove(binding);
    return result;
  }
}
