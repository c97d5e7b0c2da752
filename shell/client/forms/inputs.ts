// Which controls a form has.
import type { Choices, FieldInfo, Pattern, Relation } from "../../shared/protocol";
import { humanize, isRecord, namedOf, wordOf } from "../values";

export type Control =
  | "text"
  | "password"
  | "long-text"
  | "choice"
  | "boolean"
  | "number"
  | "date"
  | "datetime"
  | "timestamp"
  | "row"
  | "rows"
  | "list"
  | "object";

export interface Input {
  field: FieldInfo;
  control: Control;
  label: string;
  isRequired: boolean;
  placeholder?: string;
  hint?: string;
  /** For the controls "row" and "rows". */
  choices?: Choices;
}

const LONG_TEXT = /\b(content|body|description|notes?|text|message|summary|comments?|bio|details|address)$/i;

export const isLongText = (name: string): boolean => LONG_TEXT.test(humanize(name)) && !/mail|\bip/i.test(name);

function controlOf({ name, type, values, relation }: FieldInfo, isMultiline: boolean): Control {
  if (type === "array" || relation?.many) return "list";
  if (type === "relation") return "text";
  if (type !== "string" && type !== "enum") return type;
  if (values?.length) return "choice";
  if (/password$/i.test(name)) return "password";
  return isMultiline ? "long-text" : "text";
}

function hintOf({ relation }: FieldInfo, control: Control): string | undefined {
  if (relation) return relation.many ? `A JSON list of ${relation.entity} ids.` : `The id of the ${relation.entity}.`;
  return control === "list" || control === "object" ? `A JSON ${control}.` : undefined;
}

export const edits = ({ mode, entity }: Pattern): boolean =>
  mode ? mode === "edit" : isRecord(entity) && wordOf(entity.id) !== undefined;

export function inputsOf(pattern: Pattern, fields: FieldInfo[], row: Record<string, unknown>): Input[] {
  const listed = namedOf(pattern.fields);
  const wanted = listed.length > 0 ? listed : namedOf(fields.flatMap(({ name }) => (name === "id" ? [] : [name])));
  return wanted.map((entry) => {
    const { name } = entry;
    const copy = { ...entry, ...namedOf(pattern.fieldOverrides).find((other) => other.name === name) };
    const field = fields.find((other) => other.name === name) ?? { name, type: "string", required: false };
    // A control of one line would drop the line breaks that the row has.
    const hasLines = typeof row[name] === "string" && row[name].includes("\n");
    const choices = (pattern.relations as Relation[] | undefined)?.find((it) => it.field === name)?.choices;
    const picker = choices && (field.relation?.many ? "rows" : "row");
    const control = picker ?? controlOf(field, hasLines || Boolean(copy.multiline ?? isLongText(name)));
    return {
      field,
      control,
      label: wordOf(copy.label) ?? humanize(name),
      isRequired: field.required && name !== "id" && control !== "boolean",
      placeholder: wordOf(copy.placeholder),
      hint: wordOf(copy.hint) ?? (picker ? undefined : hintOf(field, control)),
      choices,
    };
  });
}
