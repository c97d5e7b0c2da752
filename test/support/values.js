export const isContainer = (value) => typeof value === "object" && value !== null;

export function freeze(value) {
  if (isContainer(value)) Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

/** Text that two values share exactly when they are the same JSON, whatever their key order unless `inOrder`. It shows what JSON would hide. */
export function canonical(value, inOrder) {
  if (typeof value === "function") return "a function";
  if (!isContainer(value)) return typeof value === "string" ? JSON.stringify(value) : String(value);
  if (Array.isArray(value)) return `[${Array.from(value, (item) => canonical(item, inOrder))}]`;
  const odd = Object.getPrototypeOf(value) === Object.prototype ? "" : "odd prototype";
  const members = (inOrder ? Object.keys(value) : Object.keys(value).sort()).map(
    (key) => `${JSON.stringify(key)}:${canonical(value[key], inOrder)}`,
  );
  return `${odd}{${members}}`;
}

/** Changes every array and object of a result that is not part of a frozen input. */
export function scribble(value) {
  if (!isContainer(value) || Object.isFrozen(value)) return;
  Object.values(value).forEach(scribble);
  if (Array.isArray(value)) value.unshift("scribbled");
  else value.scribbled = true;
}
