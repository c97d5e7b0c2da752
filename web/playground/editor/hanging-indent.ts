// A line that wraps goes on under its own start, so that the nesting stays plain.
import { Decoration, MatchDecorator, ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";

/** In characters. A deeper line would leave a phone no room. */
const DEEPEST = 16;

const indents = new MatchDecorator({
  regexp: /^ +/g,
  decorate(add, from, to) {
    add(from, from, Decoration.line({ attributes: { style: `--indent:${Math.min(DEEPEST, to - from + 2)}ch` } }));
  },
});

export const hangingIndent = ViewPlugin.define(
  (view: EditorView) => ({
    lines: indents.createDeco(view),
    update({ view, docChanged, viewportChanged }: ViewUpdate) {
      if (docChanged || viewportChanged) this.lines = indents.createDeco(view);
    },
  }),
  { decorations: ({ lines }) => lines },
);
