// Colours and indentation for JSON with comments. In a script, a string that heads a list or starts with @ stands out.
import { StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tagHighlighter, tags } from "@lezer/highlight";

interface State {
  depth: number;
  inComment: boolean;
  isHead: boolean;
}

function stringKind(stream: StringStream, isHead: boolean, isScript: boolean): string {
  if (stream.match(/^\s*:/, false)) return "propertyName";
  if (isScript && /^"@\w/.test(stream.current())) return "variableName.special";
  return isScript && isHead ? "keyword" : "string";
}

function token(stream: StringStream, state: State, isScript: boolean): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/.*/)) return "comment";
  const { isHead } = state;
  const first = stream.next() as string;
  state.isHead = first === "[";
  if (first === '"') {
    for (let mark; (mark = stream.next()) && mark !== '"';) if (mark === "\\") stream.next();
    return stringKind(stream, isHead, isScript);
  }
  if ("[{".includes(first)) state.depth++;
  if ("]}".includes(first)) state.depth = Math.max(0, state.depth - 1);
  if ("[]{},:".includes(first)) return "punctuation";
  stream.eatWhile(/[\w.+-]/);
  return /^(-?\d|(true|false|null)$)/.test(stream.current()) ? "number" : null;
}

export const json = (isScript: boolean): Extension =>
  StreamLanguage.define<State>({
    startState: () => ({ depth: 0, inComment: false, isHead: false }),
    token: (stream, state) => token(stream, state, isScript),
    indent: ({ depth }, after, { unit }) => Math.max(0, depth - +/^\s*[\]}]/.test(after)) * unit,
    languageData: {
      commentTokens: { line: "//" },
      closeBrackets: { brackets: ["[", "{", '"'], before: "]},:" },
      indentOnInput: /^\s*[\]}]$/,
    },
  });

export const colours = syntaxHighlighting(
  tagHighlighter([
    { tag: tags.keyword, class: "token-operator" },
    { tag: tags.string, class: "token-string" },
    { tag: [tags.number, tags.atom], class: "token-number" },
    { tag: [tags.special(tags.variableName), tags.definition(tags.variableName)], class: "token-name" },
    { tag: tags.comment, class: "token-comment" },
    { tag: tags.punctuation, class: "token-mark" },
  ]),
);
