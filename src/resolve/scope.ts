import type { Binding } from "../core/ast.js";

/** The names in force at the point that the resolver has reached. */
export class Scope {
  private readonly bindings = new Map<string, Binding[]>();
  /** For each `let` being resolved, all its names: one used too early gets a better hint than an unknown one. */
  readonly pending: (readonly { name: string }[])[] = [];

  find(name: string): Binding | undefined {
    return this.bindings.get(name)?.at(-1);
  }

  *names(): Iterable<string> {
    for (const [name, stack] of this.bindings) if (stack.length > 0) yield name;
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
