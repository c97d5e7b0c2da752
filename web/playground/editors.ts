// The left half of the page: the texts and the settings of a workspace.
import { placeholder } from "@codemirror/view";
import type { Choice } from "../../src/parse/syntax.js";
import type { Import, Workspace } from "../../src/share/workspace.js";
import type { Control, Problem } from "../engine/messages.js";
import { element } from "./dom.js";
import { changesFor } from "./editor/edits.js";
import { assistance, type Vocabulary } from "./editor/assist.js";
import { Pane } from "./editor/pane.js";
import { editing } from "./editor/setup.js";
import { SettingsForm } from "./settings.js";

const NO_INPUT = 'JSON for the script to run on. For Almadar, a context like {"payload": {...}}';

const inputName = (index: number): string => (index === 0 ? "Input" : `Input ${index + 1}`);

export class Editors {
  readonly vocabulary: Vocabulary = { operators: [] };
  private readonly scripts: Pane;
  private readonly inputs: Pane;
  private readonly settings: SettingsForm;
  private imports: Import[] = [];

  constructor(onEdit: () => void) {
    this.scripts = new Pane(element("#scripts"), [editing("Script", true), assistance(this.vocabulary)], onEdit);
    this.inputs = new Pane(element("#inputs"), [editing("Input", false), placeholder(NO_INPUT)], onEdit);
    this.settings = new SettingsForm(element("#settings"), onEdit);
    element("#add-input").addEventListener("click", () => this.addInput(""));
  }

  get workspace(): Workspace {
    const [script, ...imported] = this.scripts.texts;
    const imports = this.imports.map((one, i) => ({ ...one, text: imported[i] }));
    return { name: this.scripts.names[0], script, inputs: this.inputs.texts, imports, ...this.settings.values };
  }

  set workspace({ name, script, inputs, imports, ...settings }: Workspace) {
    this.imports = imports;
    this.settings.values = settings;
    this.scripts.open([[name, script], ...imports.map((one): [string, string] => [one.name, one.text])]);
    this.inputs.open((inputs.length > 0 ? inputs : [""]).map((text, i) => [inputName(i), text]));
  }

  private addInput(text: string): void {
    this.inputs.add([[inputName(this.inputs.names.length), text]]);
  }

  /** Writes a calculator's value into the text that it comes from. */
  set({ input, path }: Control, value: Choice): void {
    if (input === this.inputs.names.length) this.addInput("");
    const [pane, index] = input === undefined ? [this.scripts, 0] : [this.inputs, input];
    // As typing, the steps of one drag are undone together.
    pane.change(index, { changes: changesFor(pane.texts[index], path, value), userEvent: "input.type" });
  }

  private placeOf({ input, file }: Problem): [Pane, number] {
    return input === undefined ? [this.scripts, Math.max(0, this.scripts.names.indexOf(file))] : [this.inputs, input];
  }

  diagnose(problems: readonly Problem[]): void {
    for (const pane of [this.scripts, this.inputs]) {
      pane.diagnose((index) =>
        problems.filter((problem) => {
          const [own, tab] = this.placeOf(problem);
          return own === pane && tab === index;
        }),
      );
    }
  }

  /** The name of the problem's tab. */
  nameOf(problem: Problem): string {
    const [pane, index] = this.placeOf(problem);
    return pane.names[index];
  }

  reveal(problem: Problem): void {
    const [pane, index] = this.placeOf(problem);
    pane.reveal(index, problem.line, problem.column);
  }
}
