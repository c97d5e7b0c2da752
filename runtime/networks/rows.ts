// The rows that a network is trained or tested on.
import { wrongType } from "../errors.js";
import { field } from "../paths.js";
import { floats } from "../tensors/floats.js";
import { allowedShape, elementCount } from "../tensors/shapes.js";
import { copiedNested, tensorOf, unevenNested, type Tensor } from "../tensors/tensor.js";
import { isObject, type Value } from "../values.js";

export function rowMember(rows: readonly Value[], index: number, key: string, at: string): Value {
  const row = rows[index];
  if (!isObject(row)) throw wrongType(row, `an object with "${key}" as row ${index}`, at);
  return field(row, key) ?? (key === "input" ? field(row, "observation") : undefined);
}

export function rowTensor(rows: readonly Value[], index: number, key: string, at: string): Tensor {
  return tensorOf(rowMember(rows, index, key, at), at, `the "${key}" of row ${index}`);
}

/** One member of every row, along a new first axis. */
export function stackedRows(rows: readonly Value[], key: string, at: string): Tensor {
  const each = rowTensor(rows, 0, key, at).shape;
  const shape = allowedShape([rows.length, ...each], at);
  const size = elementCount(each);
  const data = floats(rows.length * size);
  for (let i = 0; i < rows.length; i++) {
    const member = rowMember(rows, i, key, at);
    if (!copiedNested(member, each, 0, data, i * size))
      throw unevenNested(member, each, `the "${key}" of row ${i}`, at);
  }
  return { shape, data };
}

/** The rows from `first` on: as they stand, or those at these places of `order`. */
export function batchOfRows({ shape, data }: Tensor, first: number, count: number, order?: readonly number[]): Tensor {
  const size = elementCount(shape, 1);
  const batch = order ? floats(count * size) : data.subarray(first * size, (first + count) * size);
  for (let i = 0; order && i < count; i++) {
    const from = order[first + i] * size;
    for (let j = 0; j < size; j++) batch[i * size + j] = data[from + j];
  }
  return { shape: [count, ...shape.slice(1)], data: batch };
}
