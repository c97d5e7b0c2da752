// What has been typed outlives its form, unless an event of the user's own closed that: the server may restart, or a
// tick draw something else. It is in `sessionStorage` since the development server reloads the page when it comes back.
import { useEffect, useState, type Dispatch, type SetStateAction } from "react";
import { SECRET } from "../../shared/records";
import { useShell, useSnapshot } from "../drawing/context";

/** The entries that the user has changed, by field. */
export type Draft = Record<string, string>;

// A browser may refuse storage, or have no room. The draft then lasts only as long as its form.
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

const storedDraft = (key: string): Draft =>
  withStorage((storage) => JSON.parse(storage.getItem(key) ?? "{}") as Draft) ?? {};

export function storeDraft(key: string, draft: Draft): void {
  const entries = Object.entries(draft).filter(([name]) => !SECRET.test(name));
  withStorage((storage) =>
    entries.length > 0 ? storage.setItem(key, JSON.stringify(Object.fromEntries(entries))) : storage.removeItem(key),
  );
}

/**
 * `isSpent` says that the draft has just been saved, by this form as it was drawn before. The last function marks
 * a draft as saved: its form goes on showing it, and it is not restored.
 */
export function useDraft(
  key: string,
  isSpent: boolean,
): [Draft, Dispatch<SetStateAction<Draft>>, (saved: Draft) => void] {
  const { session } = useShell();
  const { screen } = useSnapshot();
  const [draft, setDraft] = useState(() => (isSpent ? {} : storedDraft(key)));
  const [saved, markSaved] = useState<Draft>();

  useEffect(() => {
    storeDraft(key, draft === saved ? {} : draft);
    return () => {
      const now = session.snapshot();
      if (now.screen !== screen && now.cause) storeDraft(key, {});
    };
  }, [key, draft, saved, screen, session]);

  return [draft, setDraft, markSaved];
}
