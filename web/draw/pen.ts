// How elements are made, in a browser or for a report. Text only ever becomes a text node or an attribute's value.
export type Child = Node | string | false | null | undefined;

type Make = <Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes?: string | Record<string, string | undefined>,
  ...children: Child[]
) => HTMLElementTagNameMap[Name];

/** A string in place of the attributes is the class. */
export function makerIn(document: Document): Make {
  return (name, attributes = {}, ...children) => {
    const element = document.createElement(name);
    const all = typeof attributes === "string" ? { class: attributes || undefined } : attributes;
    for (const [key, value] of Object.entries(all)) if (value !== undefined) element.setAttribute(key, value);
    element.append(...children.filter((child): child is Node | string => !!child));
    return element;
  };
}

/** A `small` chart stands in a table's cell, a `medium` one in a column of a grid, and any other takes a whole row. */
export type Size = "small" | "medium" | "normal" | "large";

export interface Pen {
  readonly document: Document;
  readonly h: Make;
  /** A place for a chart, which is drawn for each width that the place may have. */
  readonly frame: (size: Size, height: number, draw: (width: number) => Element) => HTMLElement;
}
