import type { ChangeSpec } from "@codemirror/state";
import { modify, parseTree, type Node } from "jsonc-parser";
import type { Choice } from "../../../src/parse/syntax.js";
import type { Control } from "../../engine/messages.js";

/** Of two members with one key, a run reads the last. */
function childOf(node: Node | undefined, step: string | number): Node | undefined {
  if (typeof step === "number") return node?.children?.[step];
  return node?.children?.findLast(({ children }) => children?.[0].value === step)?.children?.[1];
}

/** The least change to a JSON text that puts the value at the path. Comments and layout stay. */
export function changesFor(text: string, path: Control["path"], value: Choice): ChangeSpec {
  const node = path.reduce(childOf, parseTree(text, [], { allowTrailingComma: true }));
  const edits = node ? [{ ...node, content: JSON.stringify(value) }] : modify(text, [...path], value, {});
  return edits.map(({ offset, length, content }) => ({ from: offset, to: offset + length, insert: content }));
}
