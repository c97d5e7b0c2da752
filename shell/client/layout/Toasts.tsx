import { useEffect, useState } from "react";
import { useShell, useSnapshot } from "../drawing/context";
import type { View } from "../drawing/views";
import { IconButton } from "../parts/IconButton";
import { Message } from "../parts/Message";
import { UNREACHABLE } from "../session/api";
import type { Notice } from "../session/session";
import { keyOfView, Views } from "./Views";

const LIFETIME = 5000;

/** A live region must be there before what it announces, so one that is not `isOn` is empty rather than absent. */
export function Toasts({ views, isOn }: { views: View[]; isOn: boolean }) {
  const { notices, outage, screen } = useSnapshot();
  return (
    <div className="ui-toasts" role="log" aria-live="polite" aria-label="Notifications">
      {isOn && (
        <>
          {outage && screen && (
            <div className="ui-toast">
              <Message level="warning">
                {outage === UNREACHABLE ? "The connection to the server is lost. Trying again…" : outage.message}
              </Message>
            </div>
          )}
          {views.map((view) => (
            <ViewToast key={keyOfView(view)} view={view} />
          ))}
          {notices.map((notice) => (
            <NoticeToast key={notice.id} notice={notice} />
          ))}
        </>
      )}
    </div>
  );
}

function ViewToast({ view }: { view: View }) {
  const [dismissed, setDismissed] = useState<string>();
  const drawn = JSON.stringify(view.patterns);
  if (dismissed === drawn) return null;
  return (
    <div className="ui-toast">
      <div className="ui-message">
        <Views views={[view]} />
      </div>
      <IconButton icon="x" label="Dismiss" onClick={() => setDismissed(drawn)} />
    </div>
  );
}

function NoticeToast({ notice: { id, level, message } }: { notice: Notice }) {
  const { session } = useShell();
  const [isHeld, setHeld] = useState(false);
  const [hold, release] = [() => setHeld(true), () => setHeld(false)];

  useEffect(() => {
    if (isHeld) return undefined;
    const timer = setTimeout(() => session.dismiss(id), /^(error|warning)$/.test(level) ? 3 * LIFETIME : LIFETIME);
    return () => clearTimeout(timer);
  }, [session, id, level, isHeld]);

  return (
    <div className="ui-toast" onPointerEnter={hold} onPointerLeave={release} onFocus={hold} onBlur={release}>
      <Message level={level}>{message}</Message>
      <IconButton icon="x" label="Dismiss" onClick={() => session.dismiss(id)} />
    </div>
  );
}
