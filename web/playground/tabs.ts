import { h } from "./dom.js";

/** A row of tabs, which the arrow keys also move along. */
export class Tabs {
  selected = 0;
  private buttons: HTMLElement[] = [];

  constructor(
    private readonly list: HTMLElement,
    private readonly onSelect: (index: number) => void,
  ) {
    list.addEventListener("keydown", ({ key }) => {
      const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
      if (step === 0) return;
      this.select((this.selected + step + this.buttons.length) % this.buttons.length);
      this.buttons[this.selected].focus();
    });
  }

  set(names: readonly string[], selected = 0): void {
    this.buttons = names.map((name, i) => {
      const button = h("button", { role: "tab" }, name);
      button.addEventListener("click", () => this.select(i));
      return button;
    });
    this.list.replaceChildren(...this.buttons);
    this.select(selected);
  }

  select(index: number): void {
    this.selected = index;
    this.buttons.forEach((button, i) => {
      button.ariaSelected = `${i === index}`;
      button.tabIndex = i === index ? 0 : -1;
    });
    this.onSelect(index);
  }

  /** Puts a count beside a tab's name, unless it is 0. */
  mark(index: number, count: number): void {
    this.buttons[index].dataset.count = count === 0 ? "" : count > 999 ? "999+" : `${count}`;
  }
}
