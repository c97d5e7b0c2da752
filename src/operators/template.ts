import { parseExpressionAt } from "acorn";
import type { Expression } from "estree";
import type { Inline } from "../core/emitter.js";
import { mapIdentifiers, namesIn } from "../estree/walk.js";

/** An inline form written as a JavaScript expression, in which `$0`, `$1` and so on stand for the arguments. */
export function template(source: string): Inline {
  let tree: Expression | undefined;
  let names: string[];
  return (args, emit) => {
    if (!tree) {
      tree = parseExpressionAt(source, 0, { ecmaVersion: 2020 }) as Expression;
      names = namesIn(tree);
    }
    const isRepeated = (hole: string) => names.indexOf(hole) !== names.lastIndexOf(hole);
    const holes = new Map(args.map((arg, i) => [`$${i}`, (isRepeated(`$${i}`) ? emit.save(arg) : arg).code]));
    return mapIdentifiers(tree, (name) => holes.get(name.name) ?? name);
  };
}
