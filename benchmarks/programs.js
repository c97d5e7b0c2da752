// Workloads that are small programs, and not one loop: recursion, ranking, parsing and a changing state. They have the shape of
// those in workloads.js.
import { $, parcels, parsed, random, times } from "./data.js";

const options = { dialect: "almadar" };

function assembly({ below, next }, depth, ids = { last: 0 }) {
  const parts = depth === 0 || (depth < 4 && next() < 0.2) ? 0 : 2 + below(4);
  return {
    name: `part ${ids.last++}`,
    cost: below(5000) / 100,
    quantity: 1 + below(3),
    parts: times(parts, () => assembly({ below, next }, depth - 1, ids)),
  };
}

function handRollUp(node) {
  const parts = new Array(node.parts.length);
  let sum = node.cost;
  for (let i = 0; i < parts.length; i++) sum += (parts[i] = handRollUp(node.parts[i])).total;
  return { name: node.name, total: sum * node.quantity, parts };
}

const rollUp = {
  name: "recursion: a tree of 2,500 parts",
  records: true,
  calls: () => [3, 4, 7].map((seed) => [parsed(assembly(random(seed), 7))]),
  script: [
    "letrec",
    [
      [
        "rollUp",
        [
          "lambda",
          ["node"],
          [
            "let*",
            [
              ["parts", ["map", $("node/parts"), $("rollUp")]],
              ["sum", ["reduce", $("parts"), ["lambda", ["a", "p"], ["+", $("a"), $("p/total")]], $("node/cost")]],
            ],
            ["obj", ["name", $("node/name")], ["total", ["*", $("sum"), $("node/quantity")]], ["parts", $("parts")]],
          ],
        ],
      ],
    ],
    ["invoke", $("rollUp"), ["$input"]],
  ],
  hand: handRollUp,
  jsonata: `(
    $rollUp := function($node) {(
      $parts := [$map($node.parts, $rollUp)];
      {"name": $node.name, "total": $sum($append($node.cost, $parts.total)) * $node.quantity, "parts": $parts}
    )};
    $rollUp($)
  )`,
};

const ranking = {
  name: "group and rank: 10,000 to 1,000",
  records: true,
  options,
  calls: () => times(3, (i) => [{ payload: { parcels: parcels(10_000, { seed: i + 1 }) } }]),
  script: [
    "array/sort",
    [
      "array/map",
      ["object/entries", ["array/groupBy", "@payload.parcels", "customerKey"]],
      [
        "fn",
        "pair",
        {
          customer: ["array/first", "@pair"],
          parcels: ["array/len", ["array/last", "@pair"]],
          kg: ["array/sum", ["array/last", "@pair"], "kg"],
          heaviest: ["array/max", ["array/last", "@pair"], "kg"],
        },
      ],
    ],
    "kg",
    "desc",
  ],
  hand({ payload: { parcels } }) {
    const byCustomer = new Map();
    const rows = [];
    for (let i = 0; i < parcels.length; i++) {
      const { customerKey: customer, kg } = parcels[i];
      let row = byCustomer.get(customer);
      if (!row) {
        byCustomer.set(customer, (row = { customer, parcels: 0, kg: 0, heaviest: 0 }));
        rows.push(row);
      }
      row.parcels++;
      row.kg += kg;
      if (kg > row.heaviest) row.heaviest = kg;
    }
    return rows.sort((a, b) => b.kg - a.kg);
  },
};

const WORDS = [
  "parcel",
  "Late",
  "scanned",
  "at",
  "Depot",
  "door",
  "refused",
  "signed",
  "by",
  "Driver",
  "the",
  "damaged",
];

const counting = {
  name: "text: count the words of 2,000 lines",
  options,
  calls() {
    const { below, pick } = random(8);
    const word = () => (below(4) ? pick(WORDS) : `P${below(500)}`);
    const line = () => (below(10) ? `  ${times(3 + below(8), word).join(" ")} ` : "# a comment");
    return [[parsed({ payload: { text: times(2000, line).join("\n") } })]];
  },
  script: [
    "array/reduce",
    [
      "array/flatten",
      [
        "array/map",
        ["array/reject", ["str/split", "@payload.text", "\n"], ["str/startsWith", "@item", "#"]],
        ["str/split", ["str/lower", ["str/trim", "@item"]], " "],
      ],
    ],
    ["fn", ["counts", "word"], ["object/set", "@counts", "@word", ["+", ["object/get", "@counts", "@word", 0], 1]]],
    {},
  ],
  hand({ payload }) {
    const counts = {};
    const lines = payload.text.split("\n");
    for (let i = 0; i < lines.length; i++) {
      if (lines[i].startsWith("#")) continue;
      const words = lines[i].trim().toLowerCase().split(" ");
      for (let k = 0; k < words.length; k++) counts[words[k]] = (counts[words[k]] ?? 0) + 1;
    }
    return counts;
  },
};

const moved = (axis) => ["math/clamp", ["+", `@unit.${axis}`, ["*", `@unit.d${axis}`, "@payload.dt"]], 0, 800];

const tick = {
  name: "state: a game's tick, 500 units",
  options,
  calls() {
    const { below, pick } = random(9);
    const unit = (id) => ({
      id,
      team: pick(["red", "blue"]),
      x: below(8000) / 10,
      y: below(8000) / 10,
      dx: below(200) / 10 - 10,
      dy: below(200) / 10 - 10,
      health: below(100),
    });
    return times(20, () => [parsed({ entity: { frame: 0 }, payload: { dt: 0.016, units: times(500, unit) } })]);
  },
  script: [
    "do",
    [
      "set",
      "@entity.units",
      [
        "array/map",
        ["array/filter", "@payload.units", [">", "@item.health", 10]],
        ["fn", "unit", ["object/merge", "@unit", { x: moved("x"), y: moved("y"), health: ["-", "@unit.health", 1] }]],
      ],
    ],
    ["increment", "@entity.frame"],
    ["set", "@entity.red", ["array/count", "@entity.units", ["=", "@item.team", "red"]]],
    { red: "@entity.red", units: "@entity.units" },
  ],
  hand({ entity, payload: { dt, units } }) {
    const alive = [];
    let red = 0;
    for (let i = 0; i < units.length; i++) {
      const unit = units[i];
      if (!(unit.health > 10)) continue;
      const x = Math.min(Math.max(unit.x + unit.dx * dt, 0), 800);
      const y = Math.min(Math.max(unit.y + unit.dy * dt, 0), 800);
      alive.push({ ...unit, x, y, health: unit.health - 1 });
      if (unit.team === "red") red++;
    }
    entity.units = alive;
    entity.frame++;
    entity.red = red;
    return { red, units: alive };
  },
};

export const programs = [rollUp, ranking, counting, tick];
