// What `prob/mem` keeps for one execution. It never changes, so that particles which come from one can share it.
import { hashOfText } from "../hashes.js";

/** A digital search tree: each pair of bits of a key's hash chooses among the children. */
export interface Memory {
  readonly key: string;
  readonly value: unknown;
  readonly children: readonly (Memory | undefined)[];
}

export function recollect(memory: Memory | undefined, key: string): Memory | undefined {
  for (let hash = hashOfText(key); memory && memory.key !== key; hash >>>= 2) memory = memory.children[hash & 3];
  return memory;
}

export function withMemory(memory: Memory | undefined, key: string, value: unknown, hash = hashOfText(key)): Memory {
  if (!memory || memory.key === key) return { key, value, children: memory?.children ?? [] };
  const children = memory.children.slice();
  children[hash & 3] = withMemory(children[hash & 3], key, value, hash >>> 2);
  return { key: memory.key, value: memory.value, children };
}
