import type { EventBody, Json } from "../../shared/protocol";
import { drawnIn, type View } from "../drawing/views";
import { eventOf, recordsOf, wordOf } from "../values";

/** The event that an overlay offers for backing out of it: a form's `cancelEvent`, or that of a button like Cancel. */
export function dismissalOf(overlay: View, views: View[]): EventBody | undefined {
  const drawn = drawnIn(overlay.patterns, [overlay.trait], views);
  const ofForms = drawn.flatMap(({ trait, pattern }) => {
    const event = wordOf(pattern.cancelEvent);
    return event ? [{ trait, event }] : [];
  });
  const buttons = drawn.flatMap(({ trait, pattern }) =>
    (pattern.type === "button" ? [pattern] : recordsOf(pattern.actions)).flatMap((button) => {
      const event = eventOf(button);
      return event && !button.disabled ? [{ trait, event, payload: button.actionPayload as Json, button }] : [];
    }),
  );
  // Only the whole word will do: CANCEL_ORDER and "Close account" are not ways out.
  const isWayOut = (word: unknown) =>
    /^(cancel|close|dismiss)([-_ ]?(modal|dialog|drawer))?$/i.test(wordOf(word) ?? "");
  const found = buttons.find(({ event, button }) => isWayOut(event) || isWayOut(button.label));
  return ofForms[0] ?? (found && { trait: found.trait, event: found.event, payload: found.payload });
}
