// Sliders, boxes and choices. A control stays in place from run to run, so that a drag or a typed word goes on unbroken.
import type { Choice } from "../../../src/parse/tags.js";
import { writerOf } from "../../draw/axes.js";
import type { Control } from "../../engine/messages.js";
import { h } from "../dom.js";

type Change = (value: Choice) => void;

interface Widget {
  readonly fields: HTMLElement[];
  readonly show: (value: Choice | undefined) => void;
}

const optional = (n: number | undefined): string | undefined => n?.toString();

/** A power of ten that gives 100 to 1,000 steps, or 1 where all looks like a count. */
function stepOf({ min = 0, max = 1, value, step }: Control): number {
  const isCount = [min, max, value ?? 0].every(Number.isInteger) && max - min >= 3;
  return step ?? Math.max(+isCount, +`1e${Math.floor(Math.log10((max - min) / 100))}`);
}

function choice(options: readonly Choice[], change: Change): Widget {
  const select = h("select", "", ...options.map((option) => h("option", "", `${option}`)));
  select.addEventListener("input", () => change(options[select.selectedIndex]));
  return { fields: [select], show: (value) => (select.selectedIndex = options.indexOf(value as Choice)) };
}

function checkbox(change: Change): Widget {
  const box = h("input", { type: "checkbox" });
  box.addEventListener("input", () => change(box.checked));
  return { fields: [box], show: (value) => (box.checked = !!value) };
}

/** `read` gives the value of what is typed, or else sets why there is none. */
function typed(box: HTMLInputElement, read: () => Choice, change: Change): Widget {
  box.addEventListener("input", () => {
    const value = read();
    if (box.checkValidity()) change(value);
  });
  box.addEventListener("change", () => box.reportValidity());
  return { fields: [box], show: (value) => document.activeElement !== box && (box.value = `${value ?? ""}`) };
}

function number(control: Control, change: Change): Widget {
  const { min, max } = control;
  const limits = { min: optional(min), max: optional(max) };
  const box = h("input", { type: "number", step: "any", required: "", ...limits });
  const exact = typed(box, () => box.valueAsNumber, change);
  if (min === undefined || max === undefined || !(min < max)) return exact;
  const slider = h("input", { type: "range", step: `${stepOf(control)}`, ...limits });
  slider.addEventListener("input", () => change(slider.valueAsNumber));
  return { fields: [slider, box], show: (value) => (exact.show(value), (slider.value = `${value ?? min}`)) };
}

/** An input that is still missing may be of any kind. */
function text({ input, value }: Control, change: Change): Widget {
  const box = h("input", { type: "text" });
  const read = (): Choice => {
    const isBinding = input === undefined && /^@./s.test(box.value);
    box.setCustomValidity(isBinding ? "In a script, text that starts with @ is a binding." : "");
    const isConstant = value === undefined && /^(true|false|-?(0|[1-9]\d{0,14})(\.\d+)?)$/.test(box.value);
    return isConstant ? (JSON.parse(box.value) as Choice) : box.value;
  };
  return typed(box, read, change);
}

function widgetFor(control: Control, change: Change): Widget {
  const { options, value, min, max } = control;
  if (options) return choice(options, change);
  if (typeof value === "number" || (min ?? max) !== undefined) return number(control, change);
  return typeof value === "boolean" ? checkbox(change) : text(control, change);
}

export class Calculator {
  private rows = new Map<string, { row: HTMLElement; kind: string; show: Widget["show"] }>();

  constructor(
    private readonly form: HTMLElement,
    private readonly onChange: (control: Control, value: Choice) => void,
  ) {
    form.addEventListener("submit", (event) => event.preventDefault());
  }

  show(controls: readonly Control[]): void {
    const old = this.rows;
    this.rows = new Map();
    for (const control of controls) {
      const [key, kind] = [JSON.stringify({ ...control, value: undefined }), typeof control.value];
      const known = old.get(key);
      const stays = known && (known.kind === kind || known.row.contains(document.activeElement));
      const own = stays ? known : { kind, ...this.rowFor(control) };
      own.show(control.value);
      this.rows.set(key, own);
    }
    const rows = [...this.rows.values()].map(({ row }) => row);
    const { children } = this.form;
    if (rows.length !== children.length || rows.some((row, i) => row !== children[i]))
      this.form.replaceChildren(...rows);
    this.form.hidden = rows.length === 0;
  }

  private rowFor(control: Control): { row: HTMLElement; show: Widget["show"] } {
    const { label, doc, unit, format } = control;
    const formatted = h("span", "aside");
    const show = (value: Choice | undefined): void => {
      widget.show(value);
      formatted.textContent = format && typeof value === "number" ? writerOf(format, 6)(value) : "";
    };
    const widget = widgetFor(control, (value) => {
      show(value);
      this.onChange(control, value);
    });
    for (const field of widget.fields) field.ariaLabel = label;
    const title = h("span", "label", label, unit && h("span", "unit", unit), formatted);
    const row = h("label", "control", title, h("span", "fields", ...widget.fields), doc && h("span", "doc", doc));
    return { row, show };
  }
}
