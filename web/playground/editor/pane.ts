// One editor with a tab for each of several texts. Each keeps its own history and diagnostics.
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Text, type TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import { Tabs } from "../tabs.js";

function offsetIn(doc: Text, line: number, column: number): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + column - 1, to);
}

export class Pane {
  names: string[] = [];
  private states: EditorState[] = [];
  private readonly view: EditorView;
  private readonly tabs: Tabs;

  constructor(
    section: HTMLElement,
    private readonly extensions: Extension,
    private readonly onEdit: () => void,
  ) {
    this.tabs = new Tabs(section.querySelector("[role=tablist]") as HTMLElement, (i) =>
      this.view.setState(this.states[i]),
    );
    this.view = new EditorView({
      parent: section,
      dispatchTransactions: (transactions, view) => {
        view.update(transactions);
        this.states[this.tabs.selected] = view.state;
        if (transactions.some(({ docChanged }) => docChanged)) onEdit();
      },
    });
  }

  get texts(): string[] {
    return this.states.map(({ doc }) => doc.toString());
  }

  open(files: readonly [name: string, text: string][]): void {
    [this.names, this.states] = [[], []];
    this.add(files, 0);
  }

  add(files: readonly [name: string, text: string][], selected = this.names.length): void {
    for (const [name, doc] of files) {
      this.names.push(name);
      this.states.push(EditorState.create({ doc, extensions: this.extensions }));
    }
    this.tabs.set(this.names, selected);
  }

  change(index: number, spec: TransactionSpec): void {
    if (index === this.tabs.selected) return this.view.dispatch(spec);
    const transaction = this.states[index].update(spec);
    this.states[index] = transaction.state;
    if (transaction.docChanged) this.onEdit();
  }

  /** Underlines the faults of each text. */
  diagnose(of: (index: number) => readonly Diagnostic[]): void {
    this.states.forEach((state, index) => {
      const marks = of(index).map(({ line, column, endLine, endColumn, severity, message, hint }) => {
        const from = offsetIn(state.doc, line, column);
        // Of a form on many lines, only the first is marked.
        const to = Math.max(from, offsetIn(state.doc, line, endLine > line ? Infinity : endColumn));
        return { from, to, severity, message: hint ? `${message} ${hint}` : message };
      });
      this.change(index, setDiagnostics(state, marks));
      this.tabs.mark(index, marks.filter(({ severity }) => severity === "error").length);
    });
  }

  reveal(index: number, line: number, column: number): void {
    this.tabs.select(index);
    this.view.dispatch({ selection: { anchor: offsetIn(this.view.state.doc, line, column) }, scrollIntoView: true });
    this.view.focus();
  }
}
