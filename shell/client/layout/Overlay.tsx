import { useEffect, useLayoutEffect, useRef, type ReactNode, type SyntheticEvent } from "react";
import type { Manifest } from "../../shared/protocol";
import { DismissalContext, useShell, useSnapshot } from "../drawing/context";
import { useSendAs } from "../drawing/sending";
import type { View } from "../drawing/views";
import { rescueFocus } from "../focus";
import { edits } from "../forms/inputs";
import { IconButton } from "../parts/IconButton";
import { titleOf } from "../values";
import { dismissalOf } from "./dismissal";
import { Views } from "./Views";

/** A dialog that begins with a bare form would not say what it is for. */
function titled(view: View, { traits }: Manifest): View {
  const [first, ...rest] = view.patterns;
  if (first?.type !== "form-section" || first.title) return view;
  const entity =
    typeof first.entity === "string" ? first.entity : traits.find(({ name }) => name === view.trait)?.entity;
  if (!first.entity || !entity) return view;
  return { ...view, patterns: [{ ...first, title: `${edits(first) ? "Edit" : "New"} ${titleOf(entity)}` }, ...rest] };
}

/** A `modal` or a `drawer`. All else is inert while it is open, so it takes the toasts in as its `children`. */
export function Overlay({ view, children }: { view: View; children: ReactNode }) {
  const { manifest, session } = useShell();
  const dismissal = dismissalOf(view, useSnapshot().screen?.views ?? []);
  const { send } = useSendAs(dismissal?.trait ?? view.trait, { dismissal });
  const dialog = useRef<HTMLDialogElement>(null);

  // Closing it, rather than only removing it, is what gives the focus back.
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    return () => element.close();
  }, []);

  useEffect(() => {
    const element = dialog.current!;
    element.ariaLabel = element.querySelector("h1, h2, h3, h4")?.textContent || titleOf(view.trait);
    rescueFocus(element.querySelector("input, select, textarea, button, a[href]"));
  }, [view]);

  function dismiss(event?: SyntheticEvent) {
    event?.preventDefault();
    if (dismissal) void send(dismissal.event, dismissal.payload);
    else void session.restart({ trait: view.trait, event: "" });
  }

  return (
    <dialog
      ref={dialog}
      className="ui-overlay"
      data-slot={view.slot}
      onKeyDown={(event) => event.key === "Escape" && !event.defaultPrevented && dismiss(event)}
      onCancel={dismiss}
      // The browser closes it on a second request, whatever is said. It is open for as long as the trait draws it.
      onClose={({ currentTarget }) => currentTarget.isConnected && !currentTarget.open && currentTarget.showModal()}
    >
      <DismissalContext value={dismissal}>
        <div className="ui-overlay-body">
          <Views views={[titled(view, manifest)]} />
        </div>
      </DismissalContext>
      <IconButton icon="x" label="Close" onClick={dismiss} />
      {children}
    </dialog>
  );
}
