export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** SQLite's own names, and ours. */
const RESERVED = /^(sqlite_|sexpc_|(json_each|rowid|oid|_rowid_|_seq|_nulls|_new)$)/i;

/** A name for a table or column that is as close to `wanted` as SQLite allows. It ignores case, where a schema does not. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const plain = wanted.replace(/[^\p{L}\p{N}_]/gu, "_");
  const stem = plain === "" || RESERVED.test(plain) ? `x_${plain}` : plain;
  const isTaken = (name: string) => RESERVED.test(name) || taken.some((it) => it.toLowerCase() === name.toLowerCase());
  let name = stem;
  for (let n = 2; isTaken(name); n++) name = `${stem}${n}`;
  return name;
}
