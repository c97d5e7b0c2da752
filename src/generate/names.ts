import helper from "@babel/types/lib/converters/toIdentifier.js";
import type { Identifier } from "estree";
import { globals } from "#runtime-manifest";
import { id } from "../estree/builders.js";

const toIdentifier = typeof helper === "function" ? helper : helper.default;

/** Names that generated code, or a standalone module's copy of the runtime, relies on. */
const RESERVED = new Set([
  ...["arguments", "eval", "async", "undefined", "NaN", "Infinity", "Array", "Map", "Math", "Number", "Object"],
  ...["Date", "Intl", "RegExp", "Set"],
  ...["exports", "module", "require", "__dirname", "__filename", "__proto__"],
  ...["run", "create", "explain", "host", "timers"],
  ...globals,
]);

/** Hands out identifiers. None shadows another, and one whose scope has closed is free to be used again. */
export class Names {
  /** Every name that was ever given out, and whether it is still in scope. */
  private readonly live = new Map<string, boolean>();
  /** For each stem, a number below which none is free. */
  private readonly nextNumber = new Map<string, number>();
  private readonly nextGlobal = new Map<string, number>();
  private readonly log: [name: string, stem: string, number: number][] = [];

  /** No name is given out that is `kept` for something else. */
  constructor(private readonly kept?: (name: string) => boolean) {}

  local(hint: string): Identifier {
    const stem = stemOf(hint);
    let number = this.nextNumber.get(stem) ?? 1;
    while (this.isLive(numbered(stem, number)) || this.kept?.(numbered(stem, number))) number++;
    const name = numbered(stem, number);
    this.nextNumber.set(stem, number + 1);
    this.log.push([name, stem, number]);
    return this.take(name);
  }

  /** A name for the top of the module, where code that is already written must see it too. */
  global(hint: string): Identifier {
    let number = this.nextGlobal.get(hint) ?? 1;
    while (this.isTaken(numbered(hint, number))) number++;
    this.nextGlobal.set(hint, number + 1);
    return this.take(numbered(hint, number));
  }

  isLive(name: string): boolean {
    return this.live.get(name) === true || RESERVED.has(name);
  }

  /** A name for one of the runtime's functions: its own, if that is kept for it or is free. */
  imported(name: string): Identifier {
    return this.kept?.(name) ? this.take(name) : this.global(name);
  }

  private isTaken(name: string): boolean {
    return this.live.has(name) || RESERVED.has(name) || !!this.kept?.(name);
  }

  mark(): number {
    return this.log.length;
  }

  /** Frees every local name given out since `mark`. */
  release(mark: number): void {
    for (const [name, stem, number] of this.log.splice(mark).reverse()) {
      this.live.set(name, false);
      this.nextNumber.set(stem, number);
    }
  }

  private take(name: string): Identifier {
    this.live.set(name, true);
    return id(name);
  }
}

const numbered = (stem: string, number: number): string =>
  number === 1 ? stem : `${stem}${/\d$/.test(stem) ? "_" : ""}${number}`;

function stemOf(hint: string): string {
  // Engines differ on the letters of recent Unicode versions, so only the long-established ranges stay.
  const stem = toIdentifier(hint.slice(0, 40).replace(/[^\0-\u04ff\u3041-\u3096\u30a1-\u30fa\u4e00-\u9fa5]/g, "-"));
  return stem === "_" && hint !== "_" ? "value" : stem;
}
