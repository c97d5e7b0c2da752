/**
 * The value of a JSON number. An integer is a BigInt if a double would change it, in value or as printed:
 * 2^60 fits a double exactly, but JavaScript prints it with other digits, which would corrupt an identifier.
 */
export function readNumber(written: string): number | bigint {
  const value = Number(written);
  if (Math.abs(value) < 2 ** 53 || !/^-?\d+$/.test(written)) return value;
  const exact = BigInt(written);
  if (!Number.isFinite(value) || BigInt(value) !== exact) return exact;
  const printed = value.toExponential().replace(/\.|e.*/g, "");
  return printed.padEnd(written.length, "0") === written ? value : exact;
}
