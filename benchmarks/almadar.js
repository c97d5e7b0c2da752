// Workloads in the Almadar dialect, in the shape of those in workloads.js. Where json-logic-engine lacks a primitive, it is
// given the hand-written one as a method.
import { parsed, random, times } from "./data.js";

const options = { dialect: "almadar" };
const val = (...path) => ({ val: path.length === 1 ? path[0] : path });
const contexts = (seed, count, make) => () => {
  const source = random(seed);
  return parsed(times(count, (i) => make(source, i))).map((context) => [context]);
};

const guard = {
  name: "guard, 1,000 varied events",
  options,
  calls: contexts(5, 1000, ({ next, below, pick }) => ({
    entity: {
      ownerId: `u${below(3)}`,
      locked: next() < 0.1,
      amount: below(1200000) / 100,
      status: pick(["open", "open", "held"]),
    },
    user: { id: `u${below(3)}`, level: below(8) },
  })),
  script: [
    "and",
    ["or", [">=", "@user.level", 4], ["=", "@user.id", "@entity.ownerId"]],
    ["not", "@entity.locked"],
    ["=", "@entity.status", "open"],
    [">", "@entity.amount", 0],
    ["<", "@entity.amount", 10000],
  ],
  hand: ({ entity, user }) =>
    (user.level >= 4 || user.id === entity.ownerId) &&
    !entity.locked &&
    entity.status === "open" &&
    entity.amount > 0 &&
    entity.amount < 10000,
  logic: {
    and: [
      { or: [{ ">=": [val("user", "level"), 4] }, { "===": [val("user", "id"), val("entity", "ownerId")] }] },
      { "!": val("entity", "locked") },
      { "===": [val("entity", "status"), "open"] },
      { ">": [val("entity", "amount"), 0] },
      { "<": [val("entity", "amount"), 10000] },
    ],
  },
};

const cents = (amount) => Math.round(amount * 100) / 100;

const pricing = {
  name: "pricing rule: 1,000 items",
  options,
  // Many orders, so that the processor cannot learn the branches of one.
  calls: contexts(6, 60, ({ next, below, pick }) => ({
    entity: {
      items: times(1000, (i) => ({
        sku: `S${i}`,
        price: (99 + below(20000)) / 100,
        quantity: 1 + below(14),
        status: next() < 0.9 ? "ordered" : "cancelled",
        category: pick(["tools", "books", "parts"]),
      })),
    },
    config: { tax: 0.19 },
  })),
  script: [
    "math/round",
    [
      "sum",
      ["array/filter", "@entity.items", ["!=", "@item.status", "cancelled"]],
      [
        "*",
        "@item.price",
        "@item.quantity",
        ["if", [">=", "@item.quantity", 10], 0.9, 1],
        ["if", ["=", "@item.category", "books"], 1, ["+", 1, "@config.tax"]],
      ],
    ],
    2,
  ],
  hand({ entity: { items }, config }) {
    const taxed = 1 + config.tax;
    let total = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item.status === "cancelled") continue;
      total += item.price * item.quantity * (item.quantity >= 10 ? 0.9 : 1) * (item.category === "books" ? 1 : taxed);
    }
    return cents(total);
  },
  methods: { cents: ([amount]) => cents(amount) },
  logic: {
    cents: [
      {
        "+": {
          map: [
            { filter: [val("entity", "items"), { "!==": [val("status"), "cancelled"] }] },
            {
              "*": [
                val("price"),
                val("quantity"),
                { if: [{ ">=": [val("quantity"), 10] }, 0.9, 1] },
                { if: [{ "===": [val("category"), "books"] }, 1, { "+": [1, val([2], "config", "tax")] }] },
              ],
            },
          ],
        },
      },
    ],
  },
};

const EMAIL = /^[^\s@]+@[^\s@][^\s@.]*\.[^\s@]+$/;
const POSTCODE = /^\d{5}$/;
const failure = (field, rule) => `${field}: ${rule} validation failed`;
const unless = (test, field, rule) => ({ if: [test, [], [failure(field, rule)]] });
const form = (field) => val("payload", field);

const validation = {
  name: "form validation, 1,000 forms",
  options,
  calls: contexts(7, 1000, ({ next, below, pick }, i) => ({
    payload: {
      name: next() < 0.9 ? `Customer ${i}` : pick(["", "X"]),
      email: next() < 0.85 ? `customer${i}@example.org` : `customer${i}.example.org`,
      age: 14 + below(70),
      plan: pick(["free", "team", "team", "business", "gold"]),
      postcode: `${next() < 0.9 ? 10000 + below(89999) : below(999)}`,
    },
  })),
  script: [
    "validate/check",
    "@payload",
    {
      name: [["required"], ["minLength", 2], ["maxLength", 40]],
      email: [["required"], ["email"]],
      age: [["range", 18, 120]],
      plan: [["oneOf", ["free", "team", "business"]]],
      postcode: [["pattern", POSTCODE.source]],
    },
  ],
  hand({ payload: { name, email, age, plan, postcode } }) {
    const errors = [];
    if (!name) errors.push("name: required validation failed");
    if (name.length < 2) errors.push("name: minLength validation failed");
    if (name.length > 40) errors.push("name: maxLength validation failed");
    if (!email) errors.push("email: required validation failed");
    if (!EMAIL.test(email)) errors.push("email: email validation failed");
    if (age < 18 || age > 120) errors.push("age: range validation failed");
    if (plan !== "free" && plan !== "team" && plan !== "business") errors.push("plan: oneOf validation failed");
    if (!POSTCODE.test(postcode)) errors.push("postcode: pattern validation failed");
    return { valid: errors.length === 0, errors };
  },
  methods: {
    isEmail: ([text]) => EMAIL.test(text),
    isPostcode: ([text]) => POSTCODE.test(text),
    verdict: ([errors]) => ({ valid: errors.length === 0, errors }),
  },
  logic: {
    verdict: [
      {
        merge: [
          unless(form("name"), "name", "required"),
          unless({ ">=": [val("payload", "name", "length"), 2] }, "name", "minLength"),
          unless({ "<=": [val("payload", "name", "length"), 40] }, "name", "maxLength"),
          unless(form("email"), "email", "required"),
          unless({ isEmail: [form("email")] }, "email", "email"),
          unless({ "<=": [18, form("age"), 120] }, "age", "range"),
          unless({ in: [form("plan"), ["free", "team", "business"]] }, "plan", "oneOf"),
          unless({ isPostcode: [form("postcode")] }, "postcode", "pattern"),
        ],
      },
    ],
  },
};

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const EUROS = new Intl.NumberFormat("en-US", { style: "currency", currency: "EUR" });
const two = (n) => (n < 10 ? `0${n}` : n);

const formatting = {
  name: "string and date formatting, 1,000",
  options,
  calls: contexts(8, 1000, ({ below, pick }, i) => ({
    entity: {
      number: `${i * 7}`,
      customer: pick([" ada king", "lin wu ", "mira berg"]),
      placed: 1700000000000 + below(30000000) * 1000,
      total: below(500000) / 100,
    },
  })),
  script: [
    "str/template",
    "Order {number} for {customer}, due {due}: {total}",
    {
      number: ["str/padStart", "@entity.number", 6, "0"],
      customer: ["str/upper", ["str/trim", "@entity.customer"]],
      due: ["time/format", ["time/add", "@entity.placed", 14, "day"], "MMM D, YYYY HH:mm"],
      total: ["format/currency", "@entity.total", "EUR"],
    },
  ],
  hand({ entity }) {
    const due = new Date(entity.placed + 14 * 86400000);
    const day = `${MONTHS[due.getUTCMonth()]} ${due.getUTCDate()}, ${due.getUTCFullYear()}`;
    const who = `Order ${entity.number.padStart(6, "0")} for ${entity.customer.trim().toUpperCase()}`;
    return `${who}, due ${day} ${two(due.getUTCHours())}:${two(due.getUTCMinutes())}: ${EUROS.format(entity.total)}`;
  },
};

const SEED = 11;

const posterior = {
  name: "posterior: 100,000 samples",
  options: { ...options, seed: SEED },
  calls: () => [[{ entity: { prior: 20 }, payload: { reading: 23.5 } }]],
  script: [
    "prob/posterior",
    [
      "do",
      ["set", "@entity.faulty", ["prob/flip", 0.1]],
      ["set", "@entity.actual", ["prob/gaussian", "@entity.prior", 3]],
      ["set", "@entity.sensed", ["+", "@entity.actual", ["prob/uniform", -1, 1], ["if", "@entity.faulty", 4, 0]]],
    ],
    ["<", ["abs", ["-", "@entity.sensed", "@payload.reading"]], 1],
    "@entity.actual",
    100_000,
  ],
  hand({ entity: { prior }, payload: { reading } }) {
    // In a typed array, the state is never boxed.
    const state = Int32Array.of(SEED);
    const next = () => {
      let bits = (state[0] += 0x6d2b79f5) | 0;
      bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
      bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
      return ((bits ^ (bits >>> 14)) >>> 0) / 4294967296;
    };
    const samples = [];
    for (let i = 0; i < 100_000; i++) {
      const faulty = next() < 0.1;
      const actual = prior + 3 * (Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()));
      const sensed = actual + (-1 + next() * 2) + (faulty ? 4 : 0);
      if (Math.abs(sensed - reading) < 1) samples.push(actual);
    }
    return samples;
  },
};

export const almadarWorkloads = [guard, pricing, validation, formatting, posterior];
