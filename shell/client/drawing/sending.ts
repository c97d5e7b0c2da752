import { use, useRef, useState } from "react";
import type { EventBody, Json } from "../../shared/protocol";
import type { Answer, Session } from "../session/session";
import { DismissalContext, useShell, useTrait } from "./context";

interface Sender {
  /** Gives nothing while the last event is still on its way, so that a double click is one event. */
  send: (event: string, payload?: unknown) => Promise<Answer | undefined>;
  isBusy: boolean;
}

export const NOT_TAKEN = "That is not possible right now.";

/** Sends events to the trait that drew this pattern. Unless `quiet`, it tells the user of one that did nothing. */
export function useSend({ quiet = false } = {}): Sender {
  return useSendAs(useTrait(), { quiet, dismissal: use(DismissalContext) });
}

export function useSendAs(trait: string, { quiet, dismissal }: { quiet?: boolean; dismissal?: EventBody }): Sender {
  const { session } = useShell();
  const inFlight = useRef(false);
  const [isBusy, setBusy] = useState(false);

  async function send(event: string, payload?: unknown) {
    if (inFlight.current) return undefined;
    setBusy((inFlight.current = true));
    const answer = await session.send(trait, event, (payload ?? undefined) as Json | undefined);
    // A machine that has no transition for its own cancel event would trap the user in the overlay.
    const isTrapped = answer.screen?.ignored && dismissal?.trait === trait && dismissal.event === event;
    if (isTrapped) await session.restart(dismissal);
    else if (!quiet) tellOfFailure(answer, session);
    setBusy((inFlight.current = false));
    return answer;
  }

  return { send, isBusy };
}

function tellOfFailure({ screen, problem }: Answer, session: Session): void {
  if (problem) session.notify(problem.message, problem.code === "UNKNOWN_SESSION" ? "warning" : "error");
  else if (screen.ignored) session.notify(NOT_TAKEN, "info");
}
