const GAP = 6;

/** Puts a fixed `panel` at a corner of `anchor`, such as "bottom-start", or as near to that as the window allows. */
export function place(panel: HTMLElement, anchor: HTMLElement, position: string): void {
  const { top, bottom, left, right } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = panel;
  const { clientWidth, clientHeight } = document.documentElement;
  const [above, below] = [top - GAP - height, bottom + GAP];
  const isAbove = above >= 0 && (position.startsWith("top") || below + height > clientHeight);
  const within = (wanted: number, most: number) => `${Math.max(GAP, Math.min(wanted, most - GAP))}px`;
  panel.style.top = within(isAbove ? above : below, clientHeight - height);
  panel.style.left = within(/(end|right)$/.test(position) ? right - width : left, clientWidth - width);
}
