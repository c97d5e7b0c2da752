// In the page, this stands in for the package `entities`, whose table a browser has anyway. It is given one entity, like `&amp;`.
const scratch = document.createElement("textarea");

export function decodeHTMLStrict(entity: string): string {
  scratch.innerHTML = entity;
  const { textContent } = scratch;
  // A browser also knows some names without their semicolon, and so finds one at the start of a word that is none.
  return textContent.length > 1 && textContent.endsWith(";") ? entity : textContent;
}
