import { use, useEffect, useId, useLayoutEffect, useRef, useState, type KeyboardEvent } from "react";
import { Content } from "../drawing/Content";
import { TraitsContext, useSnapshot, type PatternProps } from "../drawing/context";
import { useSend } from "../drawing/sending";
import { drawnIn } from "../drawing/views";
import { TriggerContext } from "../parts/Action";
import { Icon } from "../parts/Icon";
import { classOf, eventOf, textOf, type Properties } from "../values";
import { MenuItems } from "./MenuItems";
import { place } from "./placement";

const itemsIn = (panel: HTMLElement) => [...panel.querySelectorAll<HTMLElement>("[role=menuitem]")];

/** The item that a key leads to from the one that has the focus. */
function itemFor(key: string, items: HTMLElement[]): HTMLElement | undefined {
  const at = items.indexOf(document.activeElement as HTMLElement);
  const following = [...items.slice(at + 1), ...items.slice(0, at + 1)];
  if (key === "ArrowDown") return following[0];
  if (key === "ArrowUp") return items.at(Math.max(at, 0) - 1);
  if (key === "Home" || key === "End") return items.at(key === "Home" ? 0 : -1);
  if (!/^\S$/u.test(key)) return undefined;
  return following.find((item) => item.textContent.toLowerCase().startsWith(key.toLowerCase()));
}

export function Menu({ pattern }: PatternProps) {
  const { send } = useSend();
  const id = useId();
  const root = useRef<HTMLDivElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  /** While it is open, the item that it opened at. */
  const [openAt, setOpenAt] = useState<0 | -1>();
  const isOpen = openAt !== undefined;
  const position = textOf(pattern.position);

  useLayoutEffect(() => {
    if (openAt === undefined) return undefined;
    const follow = () => place(panel.current!, root.current!, position);
    const listening = new AbortController();
    for (const type of ["scroll", "resize"])
      addEventListener(type, follow, { capture: true, signal: listening.signal });
    follow();
    itemsIn(panel.current!).at(openAt)?.focus({ preventScroll: true });
    return () => listening.abort();
  }, [openAt, position]);

  useEffect(() => {
    if (!isOpen) return undefined;
    const leave = ({ target }: Event) => root.current?.contains(target as Node) || setOpenAt(undefined);
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"]) addEventListener(type, leave, { signal: listening.signal });
    return () => listening.abort();
  }, [isOpen]);

  function close() {
    root.current?.querySelector<HTMLElement>("[aria-haspopup]")?.focus();
    setOpenAt(undefined);
  }

  function choose(item: Properties) {
    close();
    const event = eventOf(item);
    if (event) void send(event, item.actionPayload);
  }

  function press(event: KeyboardEvent) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const next = isOpen ? itemFor(key, itemsIn(panel.current!)) : undefined;
    if (next) next.focus();
    else if (isOpen && key === "Escape") close();
    else if (!isOpen && (key === "ArrowDown" || key === "ArrowUp")) setOpenAt(key === "ArrowDown" ? 0 : -1);
    else return;
    event.preventDefault();
  }

  const trigger = {
    id,
    "aria-haspopup": "menu",
    "aria-expanded": isOpen,
    onClick: () => setOpenAt(isOpen ? undefined : 0),
  } as const;
  const drawn = drawnIn(pattern.trigger, use(TraitsContext), useSnapshot().screen?.views ?? []);
  const isWordless = drawn.length > 0 && drawn.every((part) => part.pattern.type === "icon" && !part.pattern.label);

  return (
    <div ref={root} className={classOf("ui-menu", pattern)} onKeyDown={press}>
      {drawn.some((part) => part.pattern.type === "button") ? (
        <TriggerContext value={trigger}>
          <Content value={pattern.trigger} />
        </TriggerContext>
      ) : (
        <button
          {...trigger}
          type="button"
          className="ui-button"
          data-variant="secondary"
          aria-label={isWordless ? "Menu" : undefined}
        >
          <Content value={pattern.trigger || "Menu"} />
          <Icon name="chevron-down" />
        </button>
      )}
      {isOpen && (
        <div ref={panel} className="ui-menu-panel">
          <Content value={pattern.header} />
          <div role="menu" aria-labelledby={id}>
            <MenuItems items={pattern.items} onChoose={choose} />
          </div>
          <Content value={pattern.footer} />
        </div>
      )}
    </div>
  );
}
