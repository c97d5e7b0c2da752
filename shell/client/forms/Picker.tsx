// The control of a relation: its entity's rows by their labels, and a search if there are too many to list.
import { useEffect, useState, type ComponentProps } from "react";
import type { Choice, Choices } from "../../shared/protocol";
import { useShell } from "../drawing/context";
import { problemOf } from "../session/api";
import { textOf } from "../values";
import { readEntry } from "./entries";
import type { Input } from "./inputs";

const TYPING_MS = 200;

interface Props {
  input: Input;
  entry: string;
  common: Pick<ComponentProps<"select">, "id" | "name" | "required" | "aria-invalid" | "aria-describedby">;
  onChange: (entry: string) => void;
}

/** Gives nothing while there is no text to search for. */
function useSearch(entity: string, search: string): Choices | undefined {
  const { session } = useShell();
  const [found, setFound] = useState<Choices>();
  useEffect(() => {
    if (search === "") return undefined;
    let isWanted = true;
    const ask = () =>
      session.choices(entity, search).then(
        (choices) => isWanted && setFound(choices),
        (error) => isWanted && session.notify(problemOf(error).message, "error"),
      );
    const timer = setTimeout(() => void ask(), TYPING_MS);
    return () => ((isWanted = false), clearTimeout(timer));
  }, [session, entity, search]);
  return search === "" ? undefined : found;
}

export function Picker({ input, entry, common, onChange }: Props) {
  const { field, control, label, isRequired, placeholder } = input;
  const first = input.choices!;
  const [search, setSearch] = useState("");
  const found = useSearch(field.relation!.entity, search.trim());
  // What has been picked keeps its label through another search.
  const [picked, setPicked] = useState<Choice[]>([]);

  const reading = readEntry(entry, control);
  const ids = (reading.fault === undefined ? [reading.value ?? []].flat() : []) as Choice["id"][];
  const listed = (found ?? first).rows;
  const unlisted = ids
    .filter((id) => !listed.some((row) => row.id === id))
    .map((id) => [...first.rows, ...picked].find((row) => row.id === id) ?? { id, label: textOf(id) });
  const rows = [...unlisted, ...listed];

  function pick(chosen: Choice["id"][]) {
    setPicked(rows.filter(({ id }) => chosen.includes(id)));
    onChange(chosen.length === 0 ? "" : JSON.stringify(control === "rows" ? chosen : chosen[0]));
  }

  const toggle = (id: Choice["id"]) => pick(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
  const keyOf = ({ id }: Choice) => JSON.stringify(id);

  return (
    <>
      {(first.isPartial || search !== "") && (
        <input
          type="search"
          className="ui-input"
          aria-label={`Search ${label}`}
          placeholder="Search for more…"
          maxLength={200}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
          // Enter would send the form, and Escape would close its dialog.
          onKeyDown={(event) => {
            if (event.key === "Enter" || (event.key === "Escape" && search !== "")) event.preventDefault();
            if (event.key === "Escape") setSearch("");
          }}
        />
      )}
      {control === "row" ? (
        <select
          {...common}
          className="ui-input"
          value={ids.length > 0 ? JSON.stringify(ids[0]) : ""}
          onChange={({ target }) => pick(rows.filter((row) => keyOf(row) === target.value).map(({ id }) => id))}
        >
          <option value="">{placeholder ?? (isRequired ? "Choose…" : "None")}</option>
          {rows.map((row) => (
            <option key={keyOf(row)} value={keyOf(row)}>
              {row.label}
            </option>
          ))}
        </select>
      ) : (
        <div
          role="group"
          className="ui-input ui-choices"
          tabIndex={-1}
          aria-label={label}
          aria-invalid={common["aria-invalid"]}
          aria-describedby={common["aria-describedby"]}
        >
          {rows.map((row) => (
            <label key={keyOf(row)} className="ui-checkbox">
              <input type="checkbox" checked={ids.includes(row.id)} onChange={() => toggle(row.id)} />
              {row.label}
            </label>
          ))}
          {rows.length === 0 && <span className="ui-blank">Nothing to choose from.</span>}
        </div>
      )}
      {found && (
        <p className="ui-hint" role="status">
          {`${found.rows.length}${found.isPartial ? " of more" : ""} found.`}
        </p>
      )}
    </>
  );
}
