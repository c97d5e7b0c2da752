import { useEffect, useRef, useState, type MouseEvent, type SubmitEvent } from "react";
import { useFields, useShell, useSnapshot, useTrait, type PatternProps } from "../drawing/context";
import { useSend } from "../drawing/sending";
import { Action } from "../parts/Action";
import { Message } from "../parts/Message";
import { usePath } from "../routing/location";
import { classOf, isRecord, own, textOf, wordOf, type Properties } from "../values";
import { storeDraft, useDraft } from "./draft";
import { entryOf } from "./entries";
import { Field } from "./Field";
import { edits, inputsOf } from "./inputs";
import { faultsOf, isTaken, readForm, type Faults } from "./submission";

export function FormSection({ pattern }: PatternProps) {
  const { entity, initialData } = pattern;
  const row = { ...(isRecord(initialData) && initialData), ...(isRecord(entity) && entity) };
  const isEditing = edits(pattern);
  const identity = JSON.stringify(["draft", usePath(), useTrait(), pattern.submitEvent, isEditing && row.id]);
  return <Form key={identity} {...{ pattern, row, isEditing, identity }} />;
}

/** A fast server answers between the two clicks of a double click. */
const ignoreRepeat = (click: MouseEvent) => void (click.detail > 1 && click.preventDefault());

interface Props extends PatternProps {
  row: Properties;
  isEditing: boolean;
  /** Tells this form from the same one for another row or page. */
  identity: string;
}

function Form({ pattern, row, isEditing, identity }: Props) {
  const { session } = useShell();
  const trait = useTrait();
  const fields = useFields(pattern.entity);
  const { send, isBusy } = useSend({ quiet: true });
  const { screen, cause } = useSnapshot();
  const isSaved = cause?.trait === trait && cause.event === pattern.submitEvent && isTaken(screen!, trait);
  const [draft, setDraft, markSaved] = useDraft(identity, isSaved);
  const [restored] = useState(draft);
  const [faults, setFaults] = useState<Faults>();
  const [mended, setMended] = useState<string[]>([]);
  const form = useRef<HTMLFormElement>(null);

  const defaults = isEditing ? {} : Object.fromEntries(fields.map((field) => [field.name, field.default]));
  const initial = { ...defaults, ...row };
  const inputs = inputsOf(pattern, fields, initial);
  const [title, submitEvent] = [wordOf(pattern.title), wordOf(pattern.submitEvent)];

  useEffect(() => form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus(), [faults]);

  async function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const { data, faults: found } = readForm({ inputs, initial, draft, isEditing }, event.currentTarget);
    setMended([]);
    setFaults(found);
    const answer =
      found || !submitEvent ? undefined : await send(submitEvent, { data, id: isEditing ? row.id : undefined });
    if (!answer) return;
    setFaults(faultsOf(answer, inputs));
    // An earlier transition of the same request may have closed the form.
    if (answer.problem?.screen) session.notify(answer.problem.message, "error");
    if (answer.problem) storeDraft(identity, draft);
    if (!answer.screen || !isTaken(answer.screen, trait)) return;
    if (isEditing) markSaved(draft);
    else setDraft((now) => (now === draft ? {} : now));
  }

  function change(name: string, entry: string) {
    setDraft((now) => ({ ...now, [name]: entry }));
    if (!mended.includes(name)) setMended([...mended, name]);
  }

  return (
    <form ref={form} className={classOf("ui-form", pattern)} noValidate onSubmit={(event) => void submit(event)}>
      {title && <h2>{title}</h2>}
      {draft === restored && Object.keys(draft).length > 0 && (
        <Message level="info">What you had typed is restored.</Message>
      )}
      {inputs.map((input) => {
        const { name } = input.field;
        return (
          <Field
            key={name}
            input={input}
            entry={own(draft, name) ?? entryOf(own(initial, name), input.control)}
            fault={mended.includes(name) ? undefined : own(faults?.fields, name)}
            isFixed={isEditing && name === "id"}
            onChange={(entry) => change(name, entry)}
          />
        );
      })}
      {faults?.message && (
        <Message level="error" role="alert">
          {faults.message}
        </Message>
      )}
      <div className="ui-actions">
        {wordOf(pattern.cancelEvent) && (
          <Action
            of={{ label: wordOf(pattern.cancelLabel) ?? "Cancel", event: pattern.cancelEvent, variant: "secondary" }}
          />
        )}
        {submitEvent && (
          <button
            onClick={ignoreRepeat}
            type="submit"
            className="ui-button"
            data-variant="primary"
            aria-busy={isBusy || undefined}
          >
            {textOf(pattern.submitLabel) || "Save"}
          </button>
        )}
      </div>
    </form>
  );
}
