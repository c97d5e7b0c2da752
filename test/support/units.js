/** Shorthand for scripts with units, which both dialects can read. */
export const unit = (name, value = 2) => ["meta/unit", name, value];
export const [m, s, kg] = [unit("m"), unit("s"), unit("kg")];

/** An Almadar script in Computo, as far as the tests need: bindings, functions, objects and inputs. */
export function inComputo(script) {
  if (typeof script === "string" && script.startsWith("@")) {
    const pointer = `/${script.slice(1).replaceAll(".", "/")}`;
    return [pointer.startsWith("/payload") ? "$input" : "$", pointer];
  }
  if (typeof script !== "object" || script === null) return script;
  if (!Array.isArray(script)) return ["obj", ...Object.entries(script).map(([key, value]) => [key, inComputo(value)])];
  const [head, first, second] = script;
  if (head === "fn") return ["lambda", [first].flat(), inComputo(second)];
  if (head === "meta/tag") return [head, first, inComputo(second)];
  if (head === "let*" || head === "letrec")
    return [head, Object.entries(first).map(([name, value]) => [name, inComputo(value)]), inComputo(second)];
  return script.map(inComputo);
}

export const DIALECTS = [
  ["almadar", (script) => script],
  ["computo", inComputo],
];
