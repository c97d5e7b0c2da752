import { useEffect, useRef, type MouseEvent } from "react";
import { pageAt } from "../../shared/pages";
import { useShell, useSnapshot } from "../drawing/context";
import { viewsOfPage } from "../drawing/views";
import { rescueFocus } from "../focus";
import { usePath } from "../routing/location";
import { titleOf } from "../values";
import { Overlay } from "./Overlay";
import { Toasts } from "./Toasts";
import { TopBar } from "./TopBar";
import { Vacant } from "./Vacant";
import { keyOfView, Views } from "./Views";

const SLOTS = ["main", "modal", "drawer", "sidebar", "toast"];

export function App() {
  const { name, pages } = useShell().manifest;
  const path = usePath();
  const latest = useSnapshot().screen;
  const screen = latest?.path === path ? latest : undefined;
  const page = pageAt(path, pages);
  const main = useRef<HTMLElement>(null);
  const lastPath = useRef(path);

  useEffect(() => {
    document.title = `${page ? titleOf(page.name) : "Page not found"} · ${titleOf(name)}`;
    if (lastPath.current !== path) main.current?.focus({ preventScroll: true });
    lastPath.current = path;
  }, [name, page, path]);

  useEffect(() => rescueFocus(main.current), [screen]);

  function skip(event: MouseEvent) {
    event.preventDefault();
    main.current?.focus();
  }

  const views = page && screen && !screen.failure ? viewsOfPage(page.traits, screen.views) : [];
  const inSlot = (slot: string) => views.filter((view) => view.slot === slot);
  const body = [...inSlot("main"), ...views.filter(({ slot }) => !SLOTS.includes(slot))];
  const [sidebar, toasts] = [inSlot("sidebar"), inSlot("toast")];
  const overlays = [...inSlot("drawer"), ...inSlot("modal")];

  return (
    <>
      <a className="ui-skip" href="#main" onClick={skip}>
        Skip to content
      </a>
      <TopBar current={page} />
      <div className="ui-page">
        {sidebar.length > 0 && (
          <aside>
            <Views views={sidebar} />
          </aside>
        )}
        <main ref={main} id="main" tabIndex={-1}>
          {body.length > 0 ? <Views views={body} /> : <Vacant page={page} screen={screen} />}
        </main>
      </div>
      {overlays.map((view) => (
        <Overlay key={keyOfView(view)} view={view}>
          <Toasts views={toasts} isOn={view === overlays.at(-1)} />
        </Overlay>
      ))}
      <Toasts views={toasts} isOn={overlays.length === 0} />
    </>
  );
}
