import { useSyncExternalStore } from "react";
import type { Row } from "../../shared/protocol";
import { own, textOf } from "../values";

/** Where a link may lead. Anything that could run a script is no link. */
export function urlOf(target: string): URL | undefined {
  try {
    const url = new URL(target, location.href);
    return /^(https?|mailto|tel):$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

export const pathFor = (path: string, row: Row): string =>
  path.replace(/(?<=\/):(\w+)/g, (_, name: string) => encodeURIComponent(textOf(own(row, name))));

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

/** Tells of the path, now and whenever it may have changed. `/` gives way to `home`. */
export function followPath(home: string, listener: (path: string) => void): void {
  function follow() {
    if (location.pathname === "/") history.replaceState(null, "", home + location.search + location.hash);
    listener(location.pathname);
  }
  subscribe(follow);
  follow();
}

export const usePath = (): string => useSyncExternalStore(subscribe, () => location.pathname);
