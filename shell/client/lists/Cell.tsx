import type { Json, Row, RowPage } from "../../shared/protocol";
import { isLongText } from "../forms/inputs";
import { humanize, own, textOf } from "../values";
import type { Column } from "./columns";

const TONES: [string, RegExp][] = [
  ["success", /^(active|approved|completed?|done|paid|published|resolved)$/i],
  ["info", /^(doing|in[-_ ]?progress|new|open|started)$/i],
  ["warning", /^(pending|review|waiting)$/i],
  ["error", /^(blocked|cancell?ed|error|failed|overdue|rejected)$/i],
];

// A date is a day of the calendar, and the same in every time zone.
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const FORMATS: Record<string, Intl.DateTimeFormat> = { date: DAY, datetime: MOMENT, timestamp: MOMENT };

const isPlain = (value: Json): boolean => typeof value !== "object";

interface Props {
  row: Row;
  column: Column;
  labels: RowPage["labels"];
}

/** A field's value, which is only ever text. */
export function Cell({ row, column: { name, field, variant }, labels }: Props) {
  const value = own(row, name) ?? "";
  const shown = (item: Json) => own(labels, name)?.find(({ id }) => id === item)?.label ?? textOf(item);
  const text = Array.isArray(value) && value.every(isPlain) ? value.map(shown).join(", ") : shown(value);
  if (text === "") return <span className="ui-blank">—</span>;
  if (typeof value === "boolean")
    return (
      <span className="ui-badge" data-tone={value ? "success" : undefined}>
        {value ? "Yes" : "No"}
      </span>
    );
  if (variant === "badge" || (field?.values?.length && !variant))
    return (
      <span className="ui-badge" data-tone={TONES.find(([, words]) => words.test(text))?.[0]}>
        {field?.values ? humanize(text) : text}
      </span>
    );

  const format = own(FORMATS, field?.type ?? "");
  const moment = format && new Date(value as string | number);
  if (moment && !Number.isNaN(moment.getTime())) return <time dateTime={moment.toJSON()}>{format.format(moment)}</time>;
  return (
    <span className="ui-value" data-variant={variant ?? (isLongText(name) ? "caption" : undefined)}>
      {text}
    </span>
  );
}
