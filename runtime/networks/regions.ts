// Forbidden regions of a network's output.
import { numberArgument } from "../arguments.js";
import { wrongType } from "../errors.js";
import { field } from "../paths.js";
import { columnOf, intervalBetween, isWithin, type Interval } from "../tensors/ranges.js";
import type { Shape } from "../tensors/shapes.js";
import type { Tensor } from "../tensors/tensor.js";
import { isObject, type Value } from "../values.js";

export interface Region extends Interval {
  readonly dim: number;
}

export function regionsOf(written: Value, at: string): Region[] {
  if (!Array.isArray(written)) throw wrongType(written, "a list of forbidden regions", at);
  return written.map((region, i) => {
    if (!isObject(region)) throw wrongType(region, `an object with dim, min and max as region ${i}`, at);
    const dim = numberArgument(field(region, "dim"), `the dim of region ${i}`, at);
    return { ...intervalBetween(field(region, "min"), field(region, "max"), `region ${i}`, at), dim };
  });
}

export function regionColumns(regions: readonly Region[], output: Shape, at: string): number[] {
  return regions.map(({ dim }, i) => columnOf(output, dim, `the dim of region ${i}`, at));
}

/** Calls `found` for each element that is in a region or is NaN, region by region. `dim` is counted from the start. */
export function eachViolation(
  regions: readonly Region[],
  { shape, data }: Tensor,
  at: string,
  found: (place: number, dim: number, region: Region) => void,
): void {
  regionColumns(regions, shape, at).forEach((dim, r) => {
    for (let i = dim; i < data.length; i += shape[shape.length - 1]) {
      if (isWithin(data[i], regions[r]) || Number.isNaN(data[i])) found(i, dim, regions[r]);
    }
  });
}
