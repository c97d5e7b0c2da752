import { useSyncExternalStore } from "react";

/** Where a link may lead. Anything that could run a script is no link. */
export function urlOf(target: string): URL | undefined {
  try {
    const url = new URL(target, location.href);
    return /^(https?|mailto|tel):$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** Goes to a page of this app, and nowhere else. */
export function navigate(path: string, { replace = false } = {}): void {
  const url = urlOf(path);
  if (url?.origin !== location.origin || url.href === location.href) return;
  history[replace ? "replaceState" : "pushState"](null, "", url);
  if (!replace) scrollTo(0, 0);
  dispatchEvent(new PopStateEvent("popstate"));
}

function subscribe(listener: () => void): () => void {
  addEventListener("popstate", listener);
  return () => removeEventListener("popstate", listener);
}

export const usePath = (): string => useSyncExternalStore(subscribe, () => location.pathname);
