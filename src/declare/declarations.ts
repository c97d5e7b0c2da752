import type { Program } from "../core/ast.js";
import { isIndex, Kind } from "../core/types.js";
import type { Checked } from "../inputs/check-paths.js";
import type { Inputs } from "../inputs/follow.js";
import type { Place } from "../inputs/place.js";
import { inputType, isInsistedOn, membersAt } from "./input-type.js";
import { resultType } from "./result-type.js";
import { schemaType } from "./schema-type.js";
import { member, objectType } from "./text.js";

interface Surface {
  /** How a script is called. One that takes a context may compute with undefined; one that takes inputs never does. */
  readonly takes: "inputs" | "context";
  readonly inputs: Inputs;
  readonly checked?: Checked;
  readonly explains: boolean;
  readonly format: "esm" | "cjs";
}

/** More inputs than this get no types of their own. */
const MAX_INPUTS = 16;

const CONTEXT = {
  entity: "object | null",
  payload: "unknown",
  state: "unknown",
  user: "unknown",
  config: "unknown",
  now: "number",
};

const HOST = `interface Host {
  effects?: Record<string, { handle(...args: Json[]): unknown }["handle"]>;
  seed?: number | string;
  random?: () => number;
  samples?: number;
  onError?: (error: Error) => void;
}`;

const EXPLANATION = `interface Clause {
  pointer: string;
  file?: string;
  line: number;
  text: string;
  name?: string;
  value?: Json;
  passed?: boolean;
  decided: boolean;
  skipped?: true;
  operands: (Json | undefined)[];
  clauses: Clause[];
}

interface Explanation {
  result: Result;
  clauses: Clause[];
  decidedBy: Clause | null;
}`;

const HELPERS: [use: string, definition: string][] = [
  ["Open<", "/** It may have other keys too. */\ntype Open<T> = (T & object) | (T & { [key: string]: unknown });"],
  [
    "Items<",
    "/** A list, or its only item. */\ntype Items<T> = ReadonlyArray<T> | (T extends object ? T & { forEach?: never } : T);",
  ],
];

/** The type of the first input, and the parameters. */
function parameters({ takes, inputs: { root: inputs }, checked }: Surface): [input: string, params: string] {
  const first = inputs.member("0");
  const given = checked && schemaType(checked.schema, checked.verdictOn(first).cases ?? []);
  if (takes === "context") {
    const unread = Object.entries(CONTEXT).filter(([key]) => !first.members.has(key));
    const members = [...membersAt(first), ...unread.map(([key, type]) => member(key, type, true))];
    if (!given || given === "unknown") return [objectType(members), "context?: Input"];
    return [first.members.has("now") ? `(${given}) & { now?: number }` : given, "context: Input"];
  }
  const indices = [...inputs.members.keys()].filter(isIndex).map(Number);
  const places = Array.from({ length: Math.min(MAX_INPUTS, Math.max(...indices) + 1) }, (_, i) =>
    inputs.member(`${i}`),
  );
  const needed = places.findLastIndex((place) => place.required || isInsistedOn(place) || (given && place === first));
  const rest = inputs.each ? inputType(inputs.each) : "unknown";
  const own = (place: Place) => (place.seen || place.whole ? inputType(place) : rest);
  const params = places.map(
    (place, i) => `input${i > 0 ? i + 1 : ""}${i > needed ? "?" : ""}: ${i > 0 ? own(place) : "Input"}`,
  );
  return [given && given !== "unknown" ? given : own(first), [...params, `...rest: Array<${rest}>`].join(", ")];
}

/** The `.d.ts` of a module. */
export function declarations({ body, waits, schedules }: Program, surface: Surface): string {
  const { takes, explains, format } = surface;
  const [input, params] = parameters(surface);
  const gives = (type: string) => (waits ? `Promise<${type}>` : type);
  const possible = takes === "context" ? Kind.data : Kind.json;
  const result = resultType(body.type, surface.inputs.result, possible, surface.checked);
  const functions = [
    ...(explains ? [`function explain(${params}): ${gives("Explanation")};`] : []),
    `function create(host?: Host): typeof run${explains ? " & { explain: typeof explain }" : ""};`,
  ];
  const names = explains ? "create, explain" : "create";
  const types = `Input, Result${explains ? ", Clause, Explanation" : ""}`;
  const exports =
    format === "esm"
      ? `${functions.map((one) => `declare ${one}\n`).join("")}export { run as default, ${names} };\nexport type { ${types} };`
      : `declare namespace run {\n${functions.map((one) => `  ${one}\n`).join("")}  export { run as default, ${names}, ${types} };\n}\nexport = run;`;
  const blocks = [
    `type Json = ${takes === "context" ? "undefined | " : ""}null | boolean | number | bigint | string | Json[] | { [key: string]: Json };`,
    ...HELPERS.flatMap(([use, definition]) => ((input + params + result).includes(use) ? [definition] : [])),
    `type Input = ${input};`,
    `type Result = ${result};`,
    HOST,
    ...(explains ? [EXPLANATION] : []),
    `declare function run(${params}): ${gives("Result")};`,
    ...(schedules ? ["declare namespace run {\n  function dispose(): void;\n}"] : []),
    exports,
  ];
  return `${blocks.join("\n\n")}\n`;
}
