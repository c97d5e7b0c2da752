// Draws each chart at the width that it has. Those in view are drawn at once, and the rest a few at a time.
import type { Pen } from "../../draw/pen.js";
import { h } from "../dom.js";

/** In milliseconds. */
const SLICE = 25;

export class Frames {
  private readonly drawings = new Map<Element, { draw: (width: number) => Element; width: number }>();
  private readonly queue = new Set<Element>();
  private timer?: number;

  private readonly observer = new ResizeObserver((entries) => {
    const isInView = ({ top, bottom }: DOMRect): boolean => bottom > 0 && top < innerHeight;
    for (const { target } of entries) this.queue.add(target);
    for (const frame of [...this.queue].filter((one) => isInView(one.getBoundingClientRect()))) this.paint(frame);
    this.later();
  });

  /** A pen for a new sheet. The frames of the last one are forgotten. */
  newPen(): Pen {
    this.observer.disconnect();
    this.drawings.clear();
    this.queue.clear();
    const frame: Pen["frame"] = (size, height, draw) => {
      const place = h("div", { class: `frame ${size}`, style: `height:${height}px` });
      this.drawings.set(place, { draw, width: 0 });
      this.observer.observe(place);
      return place;
    };
    return { document, h, frame };
  }

  private paint(frame: Element): void {
    this.queue.delete(frame);
    const [drawing, width] = [this.drawings.get(frame), frame.clientWidth];
    if (!drawing || width === 0 || width === drawing.width) return;
    drawing.width = width;
    frame.replaceChildren(drawing.draw(width));
  }

  private later(): void {
    clearTimeout(this.timer);
    if (this.queue.size === 0) return;
    this.timer = window.setTimeout(() => {
      const end = performance.now() + SLICE;
      for (const frame of this.queue) if (performance.now() < end) this.paint(frame);
      this.later();
    });
  }
}
