// The makings of shape rules. Each calls the function that the run would, so the two cannot disagree.
import { countsOf, shapeAfter, type Layer } from "../../../../runtime/networks/layers.js";
import { shapeText, wrongShape, type Shape } from "../../../../runtime/tensors/shapes.js";
import type { Known, ShapeRule } from "../../../core/held.js";

export const unknown: ShapeRule = () => undefined;

export const likeFirst: ShapeRule = ([{ shape }]) => ({ shape });

type Outcome = Shape | void;

/** For two tensors. */
export const ofShapes =
  (rule: (a: Shape, b: Shape, at: string) => Outcome): ShapeRule =>
  ([a, b]) => ({ shape: (a.shape && b.shape && rule(a.shape, b.shape, "")) || undefined });

/** For a tensor, and a constant after it. */
export const ofShapeAnd =
  <Constant>(rule: (shape: Shape, constant: Constant, at: string) => Outcome): ShapeRule =>
  ([{ shape }, { value }]) => ({
    shape: (shape && value !== undefined && rule(shape, value as Constant, "")) || undefined,
  });

/** The layers, and the first that cannot take the last axis that the ones before it give. */
export function knownLayers(layers: readonly Layer[]): Known {
  countsOf(layers, "");
  let [width, from] = [0, 0];
  for (const [i, { type, takes, biases }] of layers.entries()) {
    if (takes.length === 0) continue;
    if (width > 0 && takes.at(-1) !== width) {
      const wanted = shapeText(takes).replace("[", "[..., ");
      const unfit = `Expected the shape ${wanted} for layer ${i} (${type}), but layer ${from} gives [..., ${width}].`;
      return { layers, unfit };
    }
    [width, from] = [type === "linear" ? biases : takes[takes.length - 1], i];
  }
  return { layers };
}

/** The shape that a network gives for an input. */
export function outputShape({ layers }: Known, { shape }: Known): Shape | undefined {
  if (layers && shape) return layers.reduce((before, layer, i) => shapeAfter(layer, i, before, ""), shape);
  const unfit = layers && knownLayers(layers).unfit;
  if (unfit) throw wrongShape(unfit, "");
  return undefined;
}
