// Many different scripts, as a service has them: each kind of job over twenty kinds of record. The runtime's functions see all
// of their shapes, and a hand-written function only its own.
import { $, parsed, random, times } from "./data.js";

const VOCABULARIES = 20;
const RECORDS = 60;

const ROWS = ["$input", "/rows"];
const each = (body) => ["map", ROWS, ["lambda", ["r"], body]];
const mapped = (body) => ["array/map", "@payload.rows", ["fn", "r", body]];
const loop = (value) => `const out = new Array(rows.length);
  for (let i = 0; i < rows.length; i++) { const r = rows[i]; out[i] = ${value}; }
  return out;`;

/** Each gives a script and the body of a hand-written function, for the names of one vocabulary. */
const COMPUTO = {
  pick: ({ id, size }) => [
    each(["pick", $("r"), { array: [id, size] }]),
    loop(`{ ${id}: r.${id}, ${size}: r.${size} }`),
  ],
  omit: ({ place, tags }) => [
    each(["omit", $("r"), { array: [place, tags] }]),
    `function without(r) {
       const rest = {};
       for (const key in r) if (key !== "${place}" && key !== "${tags}") rest[key] = r[key];
       return rest;
     }
     ${loop("without(r)")}`,
  ],
  sort: ({ size }) => [["sort", ROWS, `/${size}`], `return rows.slice().sort((a, b) => a.${size} - b.${size});`],
  lookup: ({ kind }) => [
    each(["get", ["$input", "/rates"], ["str_concat", "/", $(`r/${kind}`)]]),
    loop(`rates[r.${kind}]`),
  ],
  equality: ({ place }) => [
    each(["==", $(`r/${place}`), ["$input", "/home"]]),
    `function equal(a, b) {
       if (a === b) return true;
       if (typeof a !== "object" || typeof b !== "object") return false;
       let count = 0;
       for (const key in a) if ((count++, !equal(a[key], b[key]))) return false;
       for (const key in b) count--;
       return count === 0;
     }
     ${loop(`equal(r.${place}, home)`)}`,
  ],
};

const ALMADAR = {
  merge: ({ size }) => [
    mapped(["object/merge", "@r", { [size]: ["*", `@r.${size}`, 2] }]),
    loop(`{ ...r, ${size}: r.${size} * 2 }`),
  ],
  set: ({ place, x }) => [
    mapped(["object/set", "@r", `${place}.${x}`, 0]),
    loop(`{ ...r, ${place}: { ...r.${place}, ${x}: 0 } }`),
  ],
  group: ({ kind, size }) => [
    ["object/mapValues", ["array/groupBy", "@payload.rows", kind], ["fn", "some", ["array/sum", "@some", size]]],
    `const totals = {};
     for (let i = 0; i < rows.length; i++) { const r = rows[i]; totals[r.${kind}] = (totals[r.${kind}] ?? 0) + r.${size}; }
     return totals;`,
  ],
  rank: ({ label }) => [
    ["array/take", ["array/sort", "@payload.rows", label, "desc"], 5],
    `return rows.slice().sort((a, b) => (a.${label} < b.${label} ? 1 : a.${label} > b.${label} ? -1 : 0)).slice(0, 5);`,
  ],
  text: ({ id, label, tags }) => [
    mapped(["str/concat", ["str/upper", `@r.${label}`], " #", `@r.${id}`, ": ", ["str/join", `@r.${tags}`, ", "]]),
    loop(`r.${label}.toUpperCase() + " #" + r.${id} + ": " + r.${tags}.join(", ")`),
  ],
};

function vocabulary(n) {
  const roles = ["id", "label", "kind", "size", "place", "tags", "x", "y"];
  return Object.fromEntries(roles.map((role) => [role, `${role}${String.fromCharCode(65 + n)}`]));
}

function recordsOf({ id, label, kind, size, place, tags, x, y }, seed) {
  const { below, pick } = random(seed);
  const kinds = times(6, (i) => `${kind}${i}`);
  const spot = () => ({ [x]: below(2), [y]: below(2) });
  return parsed({
    rates: Object.fromEntries(kinds.map((name) => [name, below(90)])),
    home: spot(),
    rows: times(RECORDS, (i) => ({
      [id]: i,
      [label]: `item ${below(1000)}`,
      [kind]: pick(kinds),
      [size]: below(4000) / 10,
      [place]: spot(),
      [tags]: times(below(4), () => pick(["new", "sale", "rare"])),
    })),
  });
}

const membersOf = (jobs, dialect) =>
  Object.entries(jobs).flatMap(([job, write]) =>
    times(VOCABULARIES, (n) => {
      const [script, body] = write(vocabulary(n));
      const data = recordsOf(vocabulary(n), n + 1);
      const source = `const { rows, rates, home } = ${dialect === "almadar" ? "input.payload" : "input"};\n${body}`;
      const input = dialect === "almadar" ? { payload: data } : data;
      return { job, script, options: { dialect }, hand: new Function("input", source), input };
    }),
  );

export const crowd = () => [...membersOf(COMPUTO, "computo"), ...membersOf(ALMADAR, "almadar")];
