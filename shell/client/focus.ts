// A browser drops the focus when its element is removed, which leaves a keyboard user at the top of the page.

let last: EventTarget | null = null;
document.addEventListener("focusin", ({ target }) => (last = target));

/** Gives `heir` the focus if the element that had it is gone. */
export function rescueFocus(heir: HTMLElement | null): void {
  if (document.activeElement === document.body && last instanceof Node && !last.isConnected)
    heir?.focus({ preventScroll: true });
}
