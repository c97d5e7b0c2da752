import type { Binding, Node } from "../../core/ast.js";
import type { Finding, Site } from "../../diagnostics/diagnostic.js";
import type { Identities } from "./identities.js";
import type { Shape } from "./shape.js";

/** The variables of one call of a lambda, or of one round of a loop. */
export interface Frame {
  readonly shapes: Map<Binding, Shape>;
  readonly outer?: Frame;
  /** In a round, the states that it has been found to go on with. */
  readonly nexts?: (readonly Shape[])[];
}

export interface Context {
  readonly infer: (node: Node, frame: Frame) => Shape;
  /** Reports at most one fault for a form, however often it is reached. */
  readonly report: (at: Site, finding: Finding) => void;
  /** The shape of values that must have one unit. If they do not, that is a fault of the form `at`. */
  readonly mix: (shapes: readonly Shape[], at: Site) => Shape;
  readonly identities: Identities;
  /** How much care can still be afforded: for each value, only for each unit, or for no more than one look at each form. */
  readonly effort: () => "values" | "units" | "once";
}

export function frameOf(bindings: readonly Binding[], shapes: readonly Shape[], outer: Frame): Required<Frame> {
  return { shapes: new Map(bindings.map((binding, i) => [binding, shapes[i]])), outer, nexts: [] };
}
