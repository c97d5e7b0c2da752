import { useId, type ChangeEvent } from "react";
import { humanize, own } from "../values";
import type { Input } from "./inputs";
import { Picker } from "./Picker";

interface Props {
  input: Input;
  entry: string;
  fault?: string;
  isFixed: boolean;
  onChange: (entry: string) => void;
}

const INPUT_TYPES: Record<string, string> = { datetime: "datetime-local", timestamp: "datetime-local" };

export function Field({ input, entry, fault, isFixed, onChange }: Props) {
  const { field, control, label, isRequired, placeholder, hint } = input;
  const id = useId();
  const common = {
    id,
    name: field.name,
    required: isRequired,
    "aria-invalid": fault !== undefined,
    "aria-describedby": [fault && `${id}-fault`, hint && `${id}-hint`].filter(Boolean).join(" ") || undefined,
  };
  const typed = {
    ...common,
    className: "ui-input",
    value: entry,
    onChange: ({ target }: ChangeEvent<{ value: string } & Element>) => onChange(target.value),
  };

  function draw() {
    switch (control) {
      case "boolean":
        return (
          <input
            {...common}
            type="checkbox"
            checked={entry === "true"}
            onChange={({ target }) => onChange(String(target.checked))}
          />
        );
      case "choice":
        return (
          <select {...typed}>
            <option value="">{placeholder ?? (isRequired ? "Choose…" : "None")}</option>
            {[...new Set([...field.values!, entry])].filter(Boolean).map((value) => (
              <option key={value} value={value}>
                {humanize(value)}
              </option>
            ))}
          </select>
        );
      case "row":
      case "rows":
        return <Picker {...{ input, entry, common, onChange }} />;
      case "long-text":
        return <textarea {...typed} rows={4} placeholder={placeholder} />;
      case "list":
      case "object":
        return <textarea {...typed} rows={2} placeholder={placeholder} spellCheck={false} data-code />;
      default:
        return (
          <input
            {...typed}
            type={own(INPUT_TYPES, control) ?? control}
            step={control === "number" ? "any" : undefined}
            placeholder={placeholder}
            readOnly={isFixed}
          />
        );
    }
  }

  return (
    <div className="ui-field" data-control={control}>
      <div className="ui-label">
        <label htmlFor={id}>{label}</label>
        {isRequired && (
          <span aria-hidden title="Required">
            *
          </span>
        )}
      </div>
      {draw()}
      {fault && (
        <p id={`${id}-fault`} className="ui-fault">
          {fault}
        </p>
      )}
      {hint && (
        <p id={`${id}-hint`} className="ui-hint">
          {hint}
        </p>
      )}
    </div>
  );
}
