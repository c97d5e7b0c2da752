// The examples. The page comes with their titles and the first of them, and loads the rest when one is chosen.
import type { Workspace } from "../../src/share/workspace.js";
import { h, provided } from "./dom.js";

/** scripts/bundle-web.js makes this from examples/gallery.json. */
declare const GALLERY: { readonly titles: readonly [group: string, title: string][]; readonly first: Workspace };

export const FIRST = GALLERY.first;

const BLANK: Workspace = { name: "script.sexp.json", script: '["+", 1, 2]\n', inputs: [], imports: [], seed: 1 };

async function example(index: number): Promise<Workspace> {
  if (!provided("sexpcExamples")) {
    await new Promise((onload, onerror) =>
      document.head.append(Object.assign(h("script", { src: "examples.js" }), { onload, onerror })),
    );
  }
  return (provided("sexpcExamples") as Workspace[])[index];
}

export function offerExamples(select: HTMLSelectElement, open: (chosen: Promise<Workspace>) => void): void {
  const groups = new Map(GALLERY.titles.map(([label]) => [label, h("optgroup", { label })]));
  GALLERY.titles.forEach(([group, title], i) => groups.get(group)?.append(h("option", { value: `${i}` }, title)));
  select.append(
    h("option", { value: "", hidden: "" }, "Examples"),
    h("option", { value: "new" }, "New script"),
    ...groups.values(),
  );
  select.value = "";
  select.addEventListener("change", () => {
    open(select.value === "new" ? Promise.resolve(BLANK) : example(+select.value));
    select.value = "";
  });
}
