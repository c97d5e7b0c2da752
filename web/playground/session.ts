// When a script runs, and where each stage of its job is shown.
import { runText, whole } from "../../src/present/wording.js";
import { DEFAULT_SAMPLES, type Workspace } from "../../src/share/workspace.js";
import type { Message, Problem } from "../engine/messages.js";
import { element } from "./dom.js";
import { dialectName } from "./editor/assist.js";
import { Editors } from "./editors.js";
import { Output } from "./output.js";
import { Calculator } from "./panels/calculator.js";
import { Runner } from "./runner.js";

/** The pause in typing that starts a run, in milliseconds. */
const TYPING = 250;
/** How long a run that nobody asked for may take, in seconds. */
const PATIENCE = 30;

const [STATUS, BUTTON] = [element("#status"), element("#run")];

export class Session {
  readonly editors = new Editors(() => this.edited());
  private readonly output = new Output(this.editors, () => this.run());
  private readonly runner = new Runner(
    (message, isCurrent) => this.hear(message, isCurrent),
    (cause) => this.stop(`The worker failed: ${cause}`),
  );
  private readonly calculator = new Calculator(element("#calculator"), (control, value) => {
    this.isAdjusting = true;
    try {
      this.editors.set(control, value);
    } finally {
      this.isAdjusting = false;
    }
  });
  private timer?: number;
  private isRunning = false;
  private isAdjusting = false;
  private problems: Problem[] = [];
  private summary = "";

  constructor(private readonly onEdit: () => void) {
    BUTTON.addEventListener("click", () => (this.isRunning ? this.stop("Stopped.") : this.run(true)));
    addEventListener(
      "keydown",
      ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && this.run(true),
    );
  }

  open(workspace: Workspace): void {
    this.editors.workspace = workspace;
    this.runner.stop();
    this.calculator.show([]);
    this.showProblems([]);
    this.output.outdate();
    this.output.sweep("");
    this.run();
  }

  private edited(): void {
    this.runner.cancel();
    this.output.outdate();
    if (!this.isAdjusting) this.calculator.suspend();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.run(), this.isAdjusting ? 0 : TYPING);
    this.onEdit();
  }

  private run(isAsked = false): void {
    const { workspace } = this.editors;
    const { seed, samples = DEFAULT_SAMPLES, dialect } = workspace;
    this.editors.vocabulary.chosen = dialect;
    this.summary = runText({ samples, seed });
    this.output.outdate();
    this.runner.run({ workspace, explain: this.output.wantsExplanation });
    this.setStatus("Running…", true);
    const tooLong = `Stopped after ${PATIENCE} seconds. Press Run to let it take longer.`;
    if (!isAsked) this.timer = window.setTimeout(() => this.stop(tooLong), 1000 * PATIENCE);
  }

  private stop(why: string): void {
    this.runner.stop();
    this.output.sweep(why);
    this.setStatus(why, false);
  }

  private setStatus(text: string, isRunning: boolean): void {
    clearTimeout(this.timer);
    this.isRunning = isRunning;
    STATUS.textContent = text;
    STATUS.classList.toggle("running", isRunning);
    BUTTON.textContent = isRunning ? "Stop" : "Run";
  }

  private showProblems(problems: Problem[]): void {
    this.problems = problems;
    this.editors.diagnose(problems);
    this.output.showProblems(problems);
  }

  private hear(message: Message, isCurrent: boolean): void {
    const { editors, output } = this;
    if (message.kind === "ready") editors.vocabulary.operators = message.operators;
    // While a slider moves, each run is outdated before it ends, and is still worth seeing.
    if (message.kind === "ran") output.showSheet(message.sheet, isCurrent);
    if (!isCurrent) return;
    switch (message.kind) {
      case "checked":
        this.showProblems(message.problems);
        if (message.controls) this.calculator.show(message.controls);
        editors.vocabulary.dialect = message.dialect ?? editors.vocabulary.dialect;
        element("#dialect").textContent = message.dialect ? dialectName(message.dialect) : "";
        return output.startEffects();
      case "compiled":
        return output.showCode(message.code);
      case "effect":
        return output.addEffect(message.name, message.text);
      case "ran":
        this.summary = `Ran in ${whole(Math.max(1, message.milliseconds))} ms · ${this.summary}`;
        return;
      case "explained":
        return output.showExplanation(message.explained);
      case "ended":
        return this.end(message);
    }
  }

  private end({ problems, effects, entity }: Message & { kind: "ended" }): void {
    // A failure replaces the warning that foretold it.
    const isSame = (a: Problem, b: Problem) => a.file === b.file && a.pointer === b.pointer;
    if (problems.length > 0)
      this.showProblems([...problems, ...this.problems.filter((old) => !problems.some((one) => isSame(one, old)))]);
    const hasErrors = this.problems.some(({ severity }) => severity === "error");
    const why = problems.length > 0 ? "The run failed." : hasErrors ? "There are errors, so nothing has run." : "";
    this.output.endEffects(effects, entity, why);
    this.output.sweep(why);
    this.setStatus(why || this.summary, false);
  }
}
