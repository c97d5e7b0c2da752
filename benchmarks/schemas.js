// Schemas, and the events to send them. Beside each transition, `byHand` has its guard, its writes and what it emits, for XState.
import { random } from "./data.js";

const EVENTS = 2000;

const add = (field, amount) => ["set", `@entity.${field}`, ["+", `@entity.${field}`, amount]];
const set = (field, value) => ["set", `@entity.${field}`, value];

/** An orbital of one trait. Its first state is the initial one. */
function orbital(name, defaults, transitions, listens = []) {
  const states = [...new Set(transitions.flatMap(({ from, to }) => [from, to].flat()))];
  const events = [...new Set(transitions.map(({ event }) => event))];
  const fields = Object.entries(defaults).map(([name, value]) => ({ name, type: typeof value, default: value }));
  const stateMachine = {
    states: states.map((name, i) => ({ name, isInitial: i === 0 })),
    events: events.map((key) => ({ key, name: key })),
    transitions,
  };
  return {
    name: `${name}Orbital`,
    entity: { name: `${name}Data`, fields },
    traits: [{ name, stateMachine, listens }],
    pages: [],
  };
}

/** `visit` gives the events of one customer, each as its name and its payload. */
function eventsFor(trait, visit) {
  const { next } = random(7);
  const upTo = (most) => 1 + Math.floor(next() * most);
  const events = [];
  while (events.length < EVENTS) events.push(...visit(upTo).map(([event, payload = {}]) => [trait, event, payload]));
  return events;
}

const checkout = orbital("Checkout", { items: 0, total: 0, attempts: 0, address: "", orders: 0, revenue: 0 }, [
  {
    from: ["empty", "shopping"],
    event: "ADD",
    to: "shopping",
    guard: ["and", [">", "@payload.count", 0], ["<=", ["+", "@entity.items", "@payload.count"], 10]],
    effects: [add("items", "@payload.count"), add("total", ["*", "@payload.count", "@payload.price"])],
    byHand: {
      guard: ({ context, event }) => event.count > 0 && context.items + event.count <= 10,
      assign: ({ context, event }) => ({
        items: context.items + event.count,
        total: context.total + event.count * event.price,
      }),
    },
  },
  {
    from: "shopping",
    event: "SHIP_TO",
    to: "paying",
    guard: ["!=", "@payload.address", ""],
    effects: [set("address", "@payload.address"), set("attempts", 0)],
    byHand: {
      guard: ({ event }) => event.address !== "",
      assign: ({ event }) => ({ address: event.address, attempts: 0 }),
    },
  },
  {
    from: "paying",
    event: "PAY",
    to: "paid",
    guard: [">=", "@payload.funds", "@entity.total"],
    effects: [add("orders", 1), add("revenue", "@entity.total")],
    byHand: {
      guard: ({ context, event }) => event.funds >= context.total,
      assign: ({ context }) => ({ orders: context.orders + 1, revenue: context.revenue + context.total }),
    },
  },
  {
    from: "paying",
    event: "PAY",
    to: "paying",
    guard: ["<", "@entity.attempts", 1],
    effects: [add("attempts", 1)],
    byHand: {
      guard: ({ context }) => context.attempts < 1,
      assign: ({ context }) => ({ attempts: context.attempts + 1 }),
    },
  },
  { from: "paying", event: "PAY", to: "declined" },
  {
    from: ["shopping", "paying", "paid", "declined"],
    event: "LEAVE",
    to: "empty",
    effects: [set("items", 0), set("total", 0)],
    byHand: { assign: () => ({ items: 0, total: 0 }) },
  },
]);

const till = orbital("Till", { units: 0, sales: 0 }, [
  {
    from: ["free", "serving"],
    event: "SCAN",
    to: "serving",
    effects: [add("units", "@payload.count")],
    byHand: { assign: ({ context, event }) => ({ units: context.units + event.count }) },
  },
  {
    from: "serving",
    event: "SELL",
    to: "free",
    guard: [">", "@payload.amount", 0],
    effects: [
      ["emit", "SOLD", { units: "@entity.units", amount: "@payload.amount" }],
      add("sales", 1),
      set("units", 0),
    ],
    byHand: {
      guard: ({ event }) => event.amount > 0,
      emit: [
        "SOLD",
        (type) =>
          ({ context, event }) => ({ type, units: context.units, amount: event.amount }),
      ],
      assign: ({ context }) => ({ sales: context.sales + 1, units: 0 }),
    },
  },
]);

const shelf = orbital(
  "Shelf",
  { stock: 40 },
  [
    {
      from: "stocked",
      event: "TAKE",
      to: "stocked",
      guard: [">=", ["-", "@entity.stock", "@payload.units"], 10],
      effects: [set("stock", ["-", "@entity.stock", "@payload.units"])],
      byHand: {
        guard: ({ context, event }) => context.stock - event.units >= 10,
        assign: ({ context, event }) => ({ stock: context.stock - event.units }),
      },
    },
    {
      from: "stocked",
      event: "TAKE",
      to: "stocked",
      effects: [["emit", "REFILLED", { cost: 90 }], add("stock", ["-", 30, "@payload.units"])],
      byHand: {
        emit: ["REFILLED", (type) => () => ({ type, cost: 90 })],
        assign: ({ context, event }) => ({ stock: context.stock + (30 - event.units) }),
      },
    },
  ],
  [{ event: "SOLD", triggers: "TAKE" }],
);

const ledger = orbital(
  "Ledger",
  { balance: 0, entries: 0 },
  [
    {
      from: "open",
      event: "CREDIT",
      to: "open",
      effects: [add("balance", "@payload.amount"), add("entries", 1)],
      byHand: {
        assign: ({ context, event }) => ({ balance: context.balance + event.amount, entries: context.entries + 1 }),
      },
    },
    {
      from: "open",
      event: "DEBIT",
      to: "open",
      effects: [set("balance", ["-", "@entity.balance", "@payload.cost"]), add("entries", 1)],
      byHand: {
        assign: ({ context, event }) => ({ balance: context.balance - event.cost, entries: context.entries + 1 }),
      },
    },
  ],
  [
    { event: "SOLD", triggers: "CREDIT" },
    { event: "REFILLED", triggers: "DEBIT" },
  ],
);

export const schemaRows = [
  {
    name: "a checkout, with guards and writes",
    orbitals: [checkout],
    events: eventsFor("Checkout", (upTo) => [
      ...Array.from({ length: upTo(4) }, () => ["ADD", { count: upTo(4), price: upTo(30) }]),
      ["SHIP_TO", { address: upTo(10) === 1 ? "" : `${upTo(99)} Mill Lane` }],
      ...Array.from({ length: upTo(2) }, () => ["PAY", { funds: upTo(200) }]),
      ["LEAVE"],
    ]),
  },
  {
    name: "three traits that emit and listen",
    orbitals: [till, shelf, ledger],
    events: eventsFor("Till", (upTo) => [
      ["SCAN", { count: upTo(8) }],
      ["SELL", { amount: upTo(60) - 1 }],
    ]),
  },
];
