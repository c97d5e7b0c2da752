// Completion and hover docs, from the operator table.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { hoverTooltip, type EditorView, type Tooltip } from "@codemirror/view";
import type { Dialect } from "../../../src/options.js";
import type { OperatorDoc } from "../../engine/messages.js";
import { h } from "../dom.js";

export interface Vocabulary {
  operators: readonly OperatorDoc[];
  /** The dialect that the script was last found to be in. It is sure only if it is `chosen`. */
  dialect?: Dialect;
  chosen?: Dialect;
}

export const dialectName = (dialect: Dialect): string => (dialect === "almadar" ? "Almadar" : "Computo");

/** How far to look for the bracket before a name. */
const REACH = 200;

function card({ usage, doc, example, only }: OperatorDoc): HTMLElement {
  const sentence = doc.split("`").map((piece, i) => (i % 2 ? h("code", "", piece) : piece));
  return h(
    "div",
    "operator-card",
    h("p", "usage", h("code", "", usage), only && h("span", "aside", dialectName(only))),
    h("p", "", ...sentence),
    h("pre", "", example),
  );
}

/** The name that heads a list at this position: where it starts, its text, and whether it has an opening quote. */
function headAt({ doc }: EditorState, position: number): [from: number, name: string, isQuoted: boolean] | undefined {
  const found = /\[\s*("?)([^\s"[\]{},:]*)$/.exec(doc.sliceString(Math.max(0, position - REACH), position));
  if (!found) return undefined;
  const [, quote, start] = found;
  const [rest] = /^[^\s"[\]{},:]*/.exec(doc.sliceString(position, position + REACH)) as RegExpExecArray;
  return [position - start.length, start + rest, quote !== ""];
}

/** The operators of a dialect, and where it is only likely, those of the other that it has no name like. */
function offered({ operators, dialect = "almadar", chosen }: Vocabulary): OperatorDoc[] {
  const own = operators.filter(({ only }) => !only || only === (chosen ?? dialect));
  const taken = new Set(own.map(({ name }) => name));
  return chosen ? own : [...own, ...operators.filter(({ name }) => !taken.has(name))];
}

export function assistance(vocabulary: Vocabulary): Extension {
  function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
    const [from, written, isQuoted] = headAt(state, pos) ?? [0, "@", false];
    // Without a quote, a list may well start with a number or a constant.
    const isName = isQuoted
      ? !written.startsWith("@")
      : /^[a-z$]/i.test(written) && !["true", "false", "null"].some((word) => word.startsWith(written));
    if (!(isName || (explicit && written === ""))) return null;
    const options = offered(vocabulary).map((operator): Completion => ({
      label: operator.name,
      detail: operator.usage.replace(/^\["[^"]*"(, )?|\]$/g, ""),
      boost: operator.only && operator.only !== vocabulary.dialect ? -1 : 0,
      info: () => card(operator),
      apply(view, _, start, end) {
        const [, name] = headAt(view.state, end) ?? [];
        const last = start + (name?.length ?? end - start);
        const insert = `"${operator.name}"`;
        const changes = { from: start - +isQuoted, to: last + +(view.state.sliceDoc(last, last + 1) === '"'), insert };
        view.dispatch({ changes, selection: { anchor: changes.from + insert.length }, userEvent: "input.complete" });
      },
    }));
    return { from, options };
  }

  function hover({ state }: EditorView, position: number): Tooltip | null {
    const [from, name, isQuoted] = headAt(state, position) ?? [0, "", false];
    const operator = isQuoted && offered(vocabulary).find((one) => one.name === name);
    return operator
      ? { pos: from, end: from + name.length, above: true, create: () => ({ dom: card(operator) }) }
      : null;
  }

  return [autocompletion({ override: [complete], icons: false }), hoverTooltip(hover)];
}
