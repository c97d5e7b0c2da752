// A schema's state machines as Mermaid. Its names are only ever labels, so none can be taken for a keyword.
import type { Schema, Trait } from "./model.js";

export function graphOf({ traits }: Schema): string {
  return ["stateDiagram-v2", ...traits.flatMap((trait, i) => composite(trait, `t${i + 1}`)), ""].join("\n");
}

function composite({ name, states, initial, transitions }: Trait, id: string): string[] {
  const ids = new Map(states.map((state, i) => [state.name, `${id}s${i + 1}`]));
  // Of several loops on one state, Mermaid draws only the last. So those with the same ends share an arrow.
  const arrows = new Map<string, Set<string>>();
  for (const { from, event, to, guard } of transitions) {
    for (const state of from) {
      const arrow = `${ids.get(state.name)} --> ${ids.get(to.name)}`;
      arrows.set(arrow, (arrows.get(arrow) ?? new Set<string>()).add(label(event.name) + (guard ? " [guard]" : "")));
    }
  }
  return [
    `  state "${label(name)}" as ${id} {`,
    ...[...ids].map(([state, own]) => `    state "${label(state)}" as ${own}`),
    `    [*] --> ${ids.get(initial)}`,
    ...[...arrows].map(([arrow, events]) => `    ${arrow} : ${[...events].join("<br>")}`),
    "  }",
  ];
}

/**
 * Labels are read as Markdown and HTML. Letters and digits are safe, and so is one `_`, `-` or space between them, but for
 * the space in "direction LR", which is a statement wherever it stands.
 */
const UNSAFE = /[^\p{L}\p{N}_ -]|(?<![\p{L}\p{N}])[_ -]|[_ -](?![\p{L}\p{N}])|(?<=direction) /giu;

const label = (text: string): string => (text || " ").replace(UNSAFE, (mark) => `#${mark.codePointAt(0)};`);
