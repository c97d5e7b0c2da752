import { use, useState } from "react";
import { RowContext, type PatternProps } from "../drawing/context";
import { useSend } from "../drawing/sending";
import { classOf, textOf, wordOf } from "../values";

export function Checkbox({ pattern }: PatternProps) {
  const { send, isBusy } = useSend();
  const row = use(RowContext);
  const event = wordOf(pattern.event) ?? wordOf(pattern.changeEvent);
  const drawn = Boolean(pattern.checked);
  // The user's choice holds until the trait draws the box otherwise.
  const [choice, setChoice] = useState({ drawn, checked: drawn });
  if (choice.drawn !== drawn) setChoice({ drawn, checked: drawn });

  async function change(checked: boolean) {
    if (isBusy) return;
    setChoice({ drawn, checked });
    const answer = event ? await send(event, { checked, id: row?.id }) : undefined;
    if (answer?.problem || answer?.screen.ignored) setChoice({ drawn, checked: !checked });
  }

  return (
    <label className={classOf("ui-checkbox", pattern)}>
      <input
        type="checkbox"
        checked={choice.checked}
        disabled={Boolean(pattern.disabled)}
        onChange={({ target }) => void change(target.checked)}
      />
      {textOf(pattern.label)}
    </label>
  );
}
