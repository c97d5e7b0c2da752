// The form for what the command line has flags for.
import { DEFAULT_SAMPLES, MAX_SAMPLES, readSeed, type Settings } from "../../src/share/workspace.js";
import { h } from "./dom.js";

type Field = HTMLInputElement | HTMLSelectElement;

const whole = (min: number, max: number, placeholder: string): Field =>
  h("input", { type: "number", min: `${min}`, max: `${max}`, step: "1", placeholder });

const option = (value: string, text: string) => h("option", { value }, text);

const isCheckbox = (field: Field): field is HTMLInputElement & { type: "checkbox" } => field.type === "checkbox";

function valueIn(field: Field, key: string): string | number | true | undefined {
  if (isCheckbox(field)) return field.checked || undefined;
  const text = field.value.trim();
  if (key === "seed") return readSeed(text || "1");
  if (text === "") return undefined;
  return field.type === "number" ? +text : text;
}

export class SettingsForm {
  private readonly fields: Record<keyof Settings, [label: string, Field]> = {
    dialect: [
      "Dialect",
      h("select", "", option("", "Detect"), option("almadar", "Almadar"), option("computo", "Computo")),
    ],
    seed: ["Seed", h("input", { type: "text", placeholder: "1" })],
    samples: ["Samples", whole(1, MAX_SAMPLES, `${DEFAULT_SAMPLES}`)],
    maxSteps: ["Step limit", whole(0, Number.MAX_SAFE_INTEGER, "none")],
    arrayKey: ["Computo's list key", h("input", { type: "text", placeholder: "array" })],
    strict: ["Strict operands", h("input", { type: "checkbox" })],
    interpolation: ["Interpolate templates", h("input", { type: "checkbox" })],
  };

  /** A field that is not touched keeps its value exactly, as a seed of "7" that is not 7. */
  private current: Settings = { seed: 1 };

  constructor(parent: HTMLElement, onEdit: () => void) {
    for (const [key, [label, field]] of Object.entries(this.fields)) {
      parent.append(h("label", "", h("span", "", label), field));
      field.addEventListener("input", () => {
        if (!field.reportValidity()) return;
        this.current = { ...this.current, [key]: valueIn(field, key) };
        onEdit();
      });
    }
  }

  get values(): Settings {
    return this.current;
  }

  set values(settings: Settings) {
    this.current = settings;
    for (const [key, [, field]] of Object.entries(this.fields)) {
      const value = settings[key as keyof Settings];
      if (isCheckbox(field)) field.checked = !!value;
      else field.value = `${value ?? ""}`;
    }
  }
}
