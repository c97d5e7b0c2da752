// A sum of squares of something linear in the rows of a table is the same for any rotation of the table. Givens rotations
// leave only as many rows as there are columns, and unlike sums of products they lose no digits.

type Row = (number | number[])[];

interface Condensed {
  readonly rows: Row[];
  /** How many rows have become all zeros. */
  readonly dropped: number;
}

/** A member of a row is a number or a list of them. A list that is shorter than the others in its place ends in zeros. */
export function condensed(rows: Row[]): Condensed {
  const widthOf = (member: Row[number]): number => (typeof member === "number" ? 1 : member.length);
  const widths = (rows[0] ?? []).map((_, k) => rows.reduce((most, row) => Math.max(most, widthOf(row[k])), 0));
  const size = widths.reduce((total, width) => total + width, 0);
  if (rows.length <= 2 * size || size > 200) return { rows, dropped: 0 };
  const triangle = Array.from({ length: size }, () => new Float64Array(size));
  const flat = new Float64Array(size);
  for (const row of rows) {
    for (let k = 0, start = 0; k < widths.length; start += widths[k++]) {
      const member = row[k];
      if (typeof member === "number") flat[start] = member;
      else for (let i = 0; i < widths[k]; i++) flat[start + i] = i < member.length ? member[i] : 0;
    }
    // What is not finite, or might overflow or underflow, is left to the model.
    if (!flat.every((x) => x === 0 || (Math.abs(x) > 1e-100 && Math.abs(x) < 1e100))) return { rows, dropped: 0 };
    rotateInto(triangle, flat);
  }
  const inShape = (numbers: Float64Array): Row => {
    let start = 0;
    return widths.map((width, k) =>
      typeof rows[0][k] === "number" ? numbers[start++] : [...numbers.subarray(start, (start += width))],
    );
  };
  return { rows: triangle.map(inShape), dropped: rows.length - size };
}

function rotateInto(triangle: Float64Array[], row: Float64Array): void {
  for (let k = 0; k < row.length; k++) {
    const upper = triangle[k];
    const length = Math.sqrt(upper[k] * upper[k] + row[k] * row[k]);
    if (length === 0) continue;
    const cosine = upper[k] / length;
    const sine = row[k] / length;
    for (let i = k; i < row.length; i++) {
      const above = upper[i];
      upper[i] = cosine * above + sine * row[i];
      row[i] = cosine * row[i] - sine * above;
    }
  }
}
