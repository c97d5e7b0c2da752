import type { Program } from "../core/ast.js";
import { Kind, type Type } from "../core/types.js";

const SCALARS: [number, string][] = [
  [Kind.string, "string"],
  [Kind.number, "number"],
  [Kind.bigint, "bigint"],
  [Kind.boolean, "boolean"],
  [Kind.null, "null"],
  [Kind.undefined, "undefined"],
];

/** How a script is called. One that takes a context may compute with undefined; one that takes inputs never does. */
export type Takes = "inputs" | "context";

function typeScriptOf({ kinds: all, items, fields }: Type, takes: Takes): string {
  if ((all | Kind.undefined) === (all | Kind.data)) return "Json";
  const kinds = takes === "context" ? all : all & ~Kind.undefined;
  const options = SCALARS.flatMap(([kind, name]) => (kinds & kind ? [name] : []));
  if (kinds & Kind.array) options.push(`Array<${items ? typeScriptOf(items, takes) : "Json"}>`);
  if (kinds & Kind.object) {
    const members = [...(fields ?? [])].map(([key, type]) => `${JSON.stringify(key)}: ${typeScriptOf(type, takes)}`);
    options.push(members.length > 0 ? `{ ${members.join("; ")} }` : "{ [key: string]: Json }");
  }
  return options.join(" | ") || "never";
}

const CONTEXT = `interface Context {
  entity?: object | null;
  payload?: unknown;
  state?: unknown;
  user?: unknown;
  config?: unknown;
  now?: number;
}

`;

/** The `.d.ts` of a module. */
export function declarations({ body, waits, schedules }: Program, takes: Takes, format: "esm" | "cjs"): string {
  const result = typeScriptOf(body.type, takes);
  const params = takes === "context" ? "context?: Context" : "...inputs: unknown[]";
  const create = "function create(host?: Host): typeof run;";
  const dispose = schedules ? "declare namespace run {\n  function dispose(): void;\n}\n" : "";
  const exports =
    format === "esm"
      ? `export ${create}\nexport default run;`
      : `declare namespace run {\n  ${create}\n  export { run as default, create };\n}\nexport = run;`;
  return `type Json = ${takes === "context" ? "undefined | " : ""}null | boolean | number | bigint | string | Json[] | { [key: string]: Json };

${takes === "context" ? CONTEXT : ""}interface Host {
  effects?: Record<string, { handle(...args: Json[]): unknown }["handle"]>;
  seed?: number | string;
  random?: () => number;
  samples?: number;
  onError?: (error: Error) => void;
}

declare function run(${params}): ${waits ? `Promise<${result}>` : result};
${dispose}${exports}
`;
}
