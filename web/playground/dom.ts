import { makerIn } from "../draw/pen.js";

export const h = makerIn(document);

/** An element that index.html has. */
export const element = <E extends HTMLElement = HTMLElement>(selector: string): E =>
  document.querySelector(selector) as E;

/** A classic script hands its value over as a global. Unlike a module, it also loads in a page that is opened from disk. */
export const provided = (name: string): unknown => Reflect.get(globalThis, name);
