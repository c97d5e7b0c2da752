import { isObject } from "../../../runtime/values.js";
import type { Writes } from "../messages.js";

/**
 * Gives a function that tells which fields of a context's entity were written since it was last called. A write below the top
 * level replaces the field, so identity is enough. The list is empty if the script has only given the context an entity.
 */
export function watchEntity(context: unknown): () => Writes | undefined {
  const fields = () => (isObject(context) && isObject(context.entity) ? Object.entries(context.entity) : undefined);
  const start = fields();
  let known = start && new Map(start);
  return () => {
    const [before, now] = [known, fields()];
    if (!now) return undefined;
    known = new Map(now);
    const writes = now.filter(([key, value]) => !before?.has(key) || !Object.is(before.get(key), value));
    return writes.length > 0 || !before ? writes : undefined;
  };
}
