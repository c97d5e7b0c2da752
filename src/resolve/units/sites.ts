import { sameUnit } from "../../core/units.js";
import { labelOf, type Site } from "../../diagnostics/diagnostic.js";
import { nameOf } from "./patterns.js";
import { membersIn, type Quantity, type Shape } from "./shape.js";
import { either } from "./join.js";

/** The unit that each expression was found to have. */
export class Sites {
  /** Null for one that has had several, as in a lambda. */
  private readonly units = new Map<Site, Quantity | null>();
  private byLabel?: Map<string, Quantity | null>;

  /** A list or an object has the unit that its members share. */
  note(at: Site, shape: Shape): void {
    const found = shape.kind === "list" || shape.kind === "struct" ? either(membersIn(shape)) : shape;
    const before = found.kind === "quantity" ? this.units.get(at) : null;
    if (found.kind === "quantity" && before !== null)
      this.units.set(at, !before || sameUnit(before.unit, found.unit) ? found : null);
  }

  unitAt(site: Site): string | undefined {
    this.byLabel ??= new Map([...this.units].map(([at, found]) => [labelOf(at), found]));
    const found = this.byLabel.get(labelOf(site));
    return found && (found.unit.size > 0 || found.written) ? nameOf(found) : undefined;
  }
}
