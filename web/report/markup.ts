// Elements as text. linkedom's own writer does not escape a title, nor the `&` in an attribute.
const TEXT_NODE = 3;
const EMPTY = new Set(["br", "hr"]);

const escaped = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function markup(node: Node): string {
  if (node.nodeType === TEXT_NODE) return escaped(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  const start = `<${localName}${[...attributes].map(({ name, value }) => ` ${name}="${escaped(value)}"`).join("")}>`;
  return EMPTY.has(localName) ? start : `${start}${[...childNodes].map(markup).join("")}</${localName}>`;
}
