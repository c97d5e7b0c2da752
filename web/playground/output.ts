// The right half of the page: what a job has come to.
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { whole } from "../../src/present/wording.js";
import type { Sheet } from "../../src/sheet.js";
import { drawSheet } from "../draw/sheet.js";
import type { Code, Explained, Problem } from "../engine/messages.js";
import { element, h } from "./dom.js";
import { reading } from "./editor/setup.js";
import type { Editors } from "./editors.js";
import { drawExplanation } from "./panels/explanation.js";
import { Frames } from "./panels/frames.js";
import { Tabs } from "./tabs.js";

const PANELS = ["result", "code", "effects", "explanation"].map((id) => element(`#${id}`));
const [NOTEBOOK, CODE, EFFECTS, EXPLANATION] = [element("#notebook"), ...PANELS.slice(1)];

const NO_EFFECTS = "This run had no effects. The playground lists them, and carries none out.";

/** What is left from an earlier run is faded until this one replaces it. If this one ends without doing so, it goes. */
const outdate = (panel: HTMLElement, is: boolean): boolean => panel.classList.toggle("outdated", is);

export class Output {
  private readonly frames = new Frames();
  private readonly code = new EditorView({
    state: EditorState.create({ extensions: reading("JavaScript") }),
    parent: CODE,
  });
  private readonly tabs: Tabs;
  private effects = h("ol", "effects");

  constructor(
    private readonly editors: Editors,
    onExplanation: () => void,
  ) {
    this.tabs = new Tabs(element("#output [role=tablist]"), (selected) => {
      PANELS.forEach((panel, i) => (panel.hidden = i !== selected));
      if (!EXPLANATION.hidden && EXPLANATION.classList.contains("outdated")) onExplanation();
    });
    this.tabs.set(PANELS.map(({ ariaLabel }) => ariaLabel ?? ""));
  }

  get wantsExplanation(): boolean {
    return !EXPLANATION.hidden;
  }

  outdate(): void {
    for (const panel of [NOTEBOOK, CODE, EFFECTS, EXPLANATION]) outdate(panel, true);
  }

  /** Takes away what the job that has now ended did not replace. */
  sweep(why: string): void {
    for (const panel of [NOTEBOOK, EFFECTS, EXPLANATION])
      if (panel.classList.contains("outdated")) panel.replaceChildren(h("p", "empty", why));
    if (EFFECTS.classList.contains("outdated")) this.tabs.mark(PANELS.indexOf(EFFECTS), 0);
    if (CODE.classList.contains("outdated")) this.showCode(undefined);
  }

  showProblems(problems: readonly Problem[]): void {
    const rows = problems.map((problem) => {
      const { severity, line, column, message, hint, code } = problem;
      const place = h("code", "", `${this.editors.nameOf(problem)}:${line}:${column}`);
      const row = h(
        "button",
        { class: `alert ${severity}`, title: code },
        place,
        ` ${message} `,
        hint && h("span", "hint", hint),
      );
      row.addEventListener("click", () => this.editors.reveal(problem));
      return row;
    });
    element("#problems").replaceChildren(...rows);
  }

  showSheet(sheet: Sheet, isCurrent: boolean): void {
    // With notes, the order tells a story. Without, the result is what one looks for.
    const resultFirst = !sheet.cells.some((cell) => "note" in cell);
    NOTEBOOK.replaceChildren(drawSheet(this.frames.newPen(), sheet, resultFirst));
    outdate(NOTEBOOK, !isCurrent);
  }

  showCode(code: Code | undefined): void {
    this.code.dispatch({ changes: { from: 0, to: this.code.state.doc.length, insert: code?.text } });
    const imports = code?.text.includes('from "sexpc/runtime/')
      ? ", without the runtime functions that it imports"
      : "";
    element("#size").textContent = code
      ? `${whole(code.bytes)} bytes, ${whole(code.gzipped)} gzipped${imports}`
      : "There is no module while the script has errors.";
    outdate(CODE, false);
  }

  startEffects(): void {
    this.effects = h("ol", "effects");
    EFFECTS.replaceChildren(this.effects);
    this.tabs.mark(PANELS.indexOf(EFFECTS), 0);
    outdate(EFFECTS, false);
  }

  addEffect(name: string, text: string): void {
    this.effects.append(h("li", "", h("b", "", name), h("code", "", text)));
    this.tabs.mark(PANELS.indexOf(EFFECTS), this.effects.children.length);
  }

  /** `why` is set if the job has ended early. */
  endEffects(count: number, entity: string | undefined, why: string): void {
    const omitted = count - this.effects.children.length;
    if (omitted > 0) EFFECTS.append(h("p", "remark", `and ${whole(omitted)} more`));
    if (entity) EFFECTS.append(h("h3", "", "The entity afterwards"), h("pre", "", entity));
    else if (count === 0) EFFECTS.append(h("p", "empty", why || NO_EFFECTS));
    this.tabs.mark(PANELS.indexOf(EFFECTS), count);
  }

  showExplanation(explained: Explained): void {
    EXPLANATION.replaceChildren(drawExplanation(explained));
    outdate(EXPLANATION, false);
  }
}
