// Sliders, boxes and choices. A control stays in place from run to run, so that a drag or a typed word goes on unbroken.
import type { Choice } from "../../../src/parse/syntax.js";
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
function stepOf({ min = 0, max = 1, value }: Control): number {
  const isCount = [min, max, value ?? 0].every(Number.isInteger) && max - min >= 3;
  return Math.max(+isCount, +`1e${Math.floor(Math.log10((max - min) / 100))}`);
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

/** `read` gives the value of what is typed, or else sets why there is none. Leaving the box puts back the value that counts. */
function typed(box: HTMLInputElement, read: () => Choice, change: Change): Widget {
  let shown = "";
  box.addEventListener("input", () => {
    const value = read();
    if (box.reportValidity()) change(value);
  });
  box.addEventListener("blur", () => {
    box.value = shown;
    box.setCustomValidity("");
  });
  const show = (value: Choice | undefined): void => {
    shown = `${value ?? ""}`;
    if (document.activeElement !== box) box.value = shown;
  };
  return { fields: [box], show };
}

function number(control: Control, change: Change): Widget {
  const { min, max } = control;
  const box = h("input", { type: "number", step: "any", min: optional(min), max: optional(max) });
  const exact = typed(
    box,
    () => box.valueAsNumber,
    (value) => !Number.isNaN(value) && change(value),
  );
  if (min === undefined || max === undefined || !(min < max)) return exact;
  // A slider stops at round numbers, and at its ends.
  const step = control.step ?? stepOf(control);
  const from = control.step ? min : +(Math.floor(min / step) * step).toPrecision(15);
  const to = +(from + Math.ceil((max - from) / step - 1e-9) * step).toPrecision(15);
  const slider = h("input", { type: "range", step: `${step}`, min: `${from}`, max: `${to}` });
  slider.addEventListener("input", () => change(Math.max(min, Math.min(max, slider.valueAsNumber))));
  const show = (value: Choice | undefined): void => {
    exact.show(value);
    slider.value = `${value === max ? to : value === min ? from : (value ?? from)}`;
  };
  return { fields: [slider, box], show };
}

/** An input that is still missing may be of any kind. */
function text({ hasBindings, value }: Control, change: Change): Widget {
  const box = h("input", { type: "text" });
  const read = (): Choice => {
    box.setCustomValidity(
      hasBindings && /^@./s.test(box.value) ? "In a script, text that starts with @ is a binding." : "",
    );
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

  /** After an edit, a control's path may lead to another value. So none works until the next `show`. */
  suspend(): void {
    this.form.inert = true;
  }

  show(controls: readonly Control[]): void {
    const old = this.rows;
    this.rows = new Map();
    for (const control of controls) {
      const [key, kind] = [JSON.stringify({ ...control, value: undefined }), typeof control.value];
      const known = old.get(key);
      const stays = known && (known.kind === kind || known.row.matches(":focus-within, :active"));
      const own = stays ? known : { kind, ...this.rowFor(control) };
      own.show(control.value);
      this.rows.set(key, own);
    }
    // A row that stays is not moved, which would end a drag.
    const rows: Element[] = [...this.rows.values()].map(({ row }) => row);
    for (const row of [...this.form.children]) if (!rows.includes(row)) row.remove();
    rows.forEach(
      (row, i) => row === this.form.children[i] || this.form.insertBefore(row, this.form.children[i] ?? null),
    );
    [this.form.hidden, this.form.inert] = [rows.length === 0, false];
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
