import type { Name, Syntax } from "../parse/syntax.js";
import { variableOf } from "./written.js";

/** What a name stands for: the number under which its clauses are kept, a function of a `letrec`, or neither. */
export type Meaning = number | "recursive" | undefined;

/** The names in force at the point that the rewriting has reached. */
export class Meanings {
  private readonly byName = new Map<Name, Meaning[]>();

  of(name: Name): Meaning {
    return this.byName.get(name)?.at(-1);
  }

  declare(name: Name, meaning: Meaning): void {
    const shadowed = this.byName.get(name);
    if (shadowed) shadowed.push(meaning);
    else this.byName.set(name, [meaning]);
  }

  remove(name: Name): void {
    this.byName.get(name)?.pop();
  }

  within(names: readonly Name[], meaning: Meaning, work: () => Syntax): Syntax {
    for (const name of names) this.declare(name, meaning);
    const result = work();
    for (const name of names) this.remove(name);
    return result;
  }

  callsRecursive(syntax: Syntax): boolean {
    if (syntax.kind !== "invoke") return false;
    const name = variableOf(syntax.callee.kind === "bound" ? syntax.callee.yes : syntax.callee);
    return name !== undefined && this.of(name) === "recursive";
  }
}
