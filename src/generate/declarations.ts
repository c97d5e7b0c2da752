import { Kind, type Type } from "../core/types.js";

const SCALARS: [number, string][] = [
  [Kind.string, "string"],
  [Kind.number, "number"],
  [Kind.bigint, "bigint"],
  [Kind.boolean, "boolean"],
  [Kind.null, "null"],
];

function typeScriptOf({ kinds, items, fields }: Type): string {
  if ((kinds & Kind.data) === Kind.data) return "Json";
  const options = SCALARS.flatMap(([kind, name]) => (kinds & kind ? [name] : []));
  if (kinds & Kind.array) options.push(`Array<${items ? typeScriptOf(items) : "Json"}>`);
  if (kinds & Kind.object) {
    const members = fields && [...fields].map(([key, type]) => `${JSON.stringify(key)}: ${typeScriptOf(type)}`);
    options.push(members?.length ? `{ ${members.join("; ")} }` : "{ [key: string]: Json }");
  }
  return options.join(" | ") || "never";
}

/** The `.d.ts` of a module whose result has this type. */
export function declarations(result: Type, format: "esm" | "cjs"): string {
  const create = "function create(host?: Host): typeof run;";
  const exports =
    format === "esm"
      ? `export ${create}\nexport default run;`
      : `declare namespace run {\n  ${create}\n  export { run as default, create };\n}\nexport = run;`;
  return `type Json = null | boolean | number | bigint | string | Json[] | { [key: string]: Json };

interface Host {
  effects?: Record<string, (...args: Json[]) => unknown>;
  seed?: number | string;
  random?: () => number;
  samples?: number;
}

declare function run(...inputs: unknown[]): ${typeScriptOf(result)};
${exports}
`;
}
