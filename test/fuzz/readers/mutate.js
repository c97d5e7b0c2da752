// Makes texts and values, and damages them.
export const KEYS = ["a", "b", "0", "1", "-", "", "01", "a/b", "~0", "length", "__proto__", "constructor", "é😀"];

const SCALARS = [
  ...[0, 1, null, true, false, -1, 2, 0.5, 1e21, -1e308, 2 ** 31, 1e-320],
  ...[
    "",
    "a",
    " ",
    "*",
    "/a",
    "@a",
    "@",
    "@entity.a",
    "@config.a",
    "${/a}",
    "__proto__",
    "toString",
    "//",
    "/*",
    '"\\\n',
    "\ud800",
    "“a”",
  ],
];

export function jsonValue(choose, depth = 3) {
  const inner = () => jsonValue(choose, depth - 1);
  const kind = depth > 0 ? choose.below(4) : 0;
  if (kind < 2) return choose.pick(SCALARS);
  return kind === 2 ? choose.some(3, inner) : Object.fromEntries(choose.some(3, () => [choose.pick(KEYS), inner()]));
}

export const joined = (choose, most, tokens) => choose.some(most, () => choose.pick(tokens)).join("");

/** With a few stretches cut, repeated, or replaced by one of the tokens. */
export function mutatedText(choose, text, tokens) {
  for (let edits = choose.below(4); edits > 0; edits--) {
    const start = choose.below(text.length + 1);
    const end = start + choose.pick([0, 1, 1, 2, 8, text.length]);
    const middle = choose.oneOf(
      () => "",
      () => choose.pick(tokens),
      () => choose.pick(tokens),
      () => text.slice(start, end).repeat(2),
    );
    text = text.slice(0, start) + middle + text.slice(end);
  }
  return text;
}

const isContainer = (value) => typeof value === "object" && value !== null;

/** Every member at any depth, as its holder and its key. */
function placesIn(root) {
  const places = [];
  const visit = (holder) => {
    for (const key of Object.keys(holder)) {
      places.push([holder, key]);
      if (isContainer(holder[key])) visit(holder[key]);
    }
  };
  visit(root);
  return places;
}

export const put = (holder, key, value) =>
  Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });

/** A copy with a few members removed, repeated, renamed or replaced, by new values or by parts of the `donor`. */
export function mutatedValue(choose, value, donor = value) {
  const root = structuredClone([value]);
  const parts = placesIn([donor]);
  for (let edits = choose.below(4); edits > 0; edits--) {
    const [holder, key] = choose.pick(placesIn(root));
    const [other, name] = choose.pick(parts);
    choose.oneOf(
      () => put(holder, key, jsonValue(choose, 1)),
      () => put(holder, key, structuredClone(other[name])),
      () => put(holder, key, choose.pick([[holder[key]], { [name]: holder[key] }])),
      () => holder !== root && (Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key]),
      () =>
        Array.isArray(holder)
          ? holder.splice(key, 0, structuredClone(holder[key]))
          : put(holder, name, structuredClone(other[name])),
      () =>
        typeof holder[key] === "string" &&
        put(holder, key, mutatedText(choose, holder[key], [".", "/", "@", "~", "0"])),
    );
  }
  return root[0];
}
