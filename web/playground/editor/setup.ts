import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, StreamLanguage } from "@codemirror/language";
import { javascript } from "@codemirror/legacy-modes/mode/javascript";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, tooltips } from "@codemirror/view";
import { hangingIndent } from "./hanging-indent.js";
import { colours, json } from "./language.js";

const shown = (label: string): Extension => [
  colours,
  lineNumbers(),
  highlightSpecialChars(),
  EditorView.lineWrapping,
  hangingIndent,
  EditorView.contentAttributes.of({ "aria-label": label }),
];

export const editing = (label: string, isScript: boolean): Extension => [
  shown(label),
  json(isScript),
  history(),
  bracketMatching(),
  closeBrackets(),
  indentOnInput(),
  tooltips({ parent: document.body }),
  // The page runs the script on Ctrl+Enter.
  keymap.of([
    { key: "Mod-Enter", run: () => true },
    { key: "Tab", run: acceptCompletion },
  ]),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
];

export const reading = (label: string): Extension => [
  shown(label),
  StreamLanguage.define(javascript),
  EditorState.readOnly.of(true),
  keymap.of(defaultKeymap),
];
