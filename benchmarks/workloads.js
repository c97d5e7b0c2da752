// Each workload is one job, written for every contender that can express it. `hand` is the fastest plain JavaScript that we
// could write, with no checks. `calls` makes the argument lists: the job runs on each in turn.
import jsonPatch from "fast-json-patch";
import { $, customers, parcels, parsed, random, times, versions } from "./data.js";

const over = (operator, source, name, body) => [operator, source, ["lambda", [name], body]];
const fold = (source, body, initial) => ["reduce", source, ["lambda", ["acc", "p"], body], initial];
const val = (...path) => ({ val: path.length === 1 ? path[0] : path });
const PARCELS = ["$input", "/parcels"];

const onParcels = (count) => () => [[{ parcels: parcels(count) }]];

/** For a job that branches on each record. The processor would learn one batch by heart, for some contenders and not others. */
const onBatches = () => times(6, (i) => [{ parcels: parcels(10_000, { seed: i + 1 }) }]);

function handDiff(from, to, path, changes) {
  if (Array.isArray(from)) {
    for (let i = 0; i < from.length && i < to.length; i++) handMember(from[i], to[i], path, i, changes);
    for (let i = from.length - 1; i >= to.length; i--) changes.push({ op: "remove", path: `${path}/${i}` });
    for (let i = from.length; i < to.length; i++) changes.push({ op: "add", path: `${path}/-`, value: to[i] });
  } else {
    for (const key in from) handMember(from[key], to[key], path, key, changes);
    for (const key in to)
      if (from[key] === undefined) changes.push({ op: "add", path: `${path}/${key}`, value: to[key] });
  }
  return changes;
}

function handMember(from, to, path, key, changes) {
  if (from === to) return;
  if (to === undefined) changes.push({ op: "remove", path: `${path}/${key}` });
  else if (from && to && typeof from === "object" && typeof to === "object")
    handDiff(from, to, `${path}/${key}`, changes);
  else changes.push({ op: "replace", path: `${path}/${key}`, value: to });
}

/** Copies each container on the way to a change, once, and leaves the document as it was. */
function handPatch(document, operations) {
  const root = { ...document };
  for (const { op, path, value } of operations) {
    let original = document;
    let parent = root;
    let start = 1;
    for (let end; (end = path.indexOf("/", start)) >= 0; start = end + 1) {
      const key = path.slice(start, end);
      original = original[key];
      if (parent[key] === original) parent[key] = Array.isArray(original) ? original.slice() : { ...original };
      parent = parent[key];
    }
    if (op === "remove") delete parent[path.slice(start)];
    else parent[path.slice(start)] = value;
  }
  return root;
}

export const workloads = [
  {
    name: "small rule, 1,000 varied inputs",
    calls() {
      const { next, below, pick } = random(4);
      const order = () => ({
        age: 12 + below(60),
        country: pick(["NO", "SE", "DK"]),
        total: below(20000) / 100,
        member: next() < 0.5,
      });
      return parsed(times(1000, order)).map((input) => [input]);
    },
    script: [
      "&&",
      [">=", ["$input", "/age"], 18],
      ["!=", ["$input", "/country"], "DK"],
      ["||", ["$input", "/member"], [">", ["$input", "/total"], 100]],
    ],
    hand: (order) => order.age >= 18 && order.country !== "DK" && (order.member || order.total > 100),
    logic: {
      and: [
        { ">=": [val("age"), 18] },
        { "!==": [val("country"), "DK"] },
        { or: [val("member"), { ">": [val("total"), 100] }] },
      ],
    },
    jsonata: 'age >= 18 and country != "DK" and (member or total > 100)',
  },
  {
    name: "filter, map, reduce: 10,000",
    records: true,
    calls: onBatches,
    script: fold(
      over("map", over("filter", PARCELS, "p", ["==", $("p/status"), "shipped"]), "p", ["*", $("p/kg"), $("p/rate")]),
      ["+", $("acc"), $("p")],
      0,
    ),
    hand({ parcels }) {
      let total = 0;
      for (let i = 0; i < parcels.length; i++) {
        const p = parcels[i];
        if (p.status === "shipped") total += p.kg * p.rate;
      }
      return total;
    },
    logic: {
      reduce: [
        { filter: [val("parcels"), { "===": [val("status"), "shipped"] }] },
        { "+": [val("accumulator"), { "*": [val("current", "kg"), val("current", "rate")] }] },
        0,
      ],
    },
    jsonata: '$sum(parcels[status = "shipped"].(kg * rate))',
  },
  {
    name: "reshape: 10,000",
    records: true,
    calls: onParcels(10_000),
    script: over("map", PARCELS, "p", [
      "obj",
      ["ref", $("p/code")],
      ["city", $("p/to/city")],
      ["cost", ["*", $("p/kg"), $("p/rate")]],
      ["lane", ["if", $("p/express"), "air", "road"]],
    ]),
    hand({ parcels }) {
      const rows = new Array(parcels.length);
      for (let i = 0; i < parcels.length; i++) {
        const p = parcels[i];
        rows[i] = { ref: p.code, city: p.to.city, cost: p.kg * p.rate, lane: p.express ? "air" : "road" };
      }
      return rows;
    },
    logic: {
      map: [
        val("parcels"),
        {
          eachKey: {
            ref: val("code"),
            city: val("to", "city"),
            cost: { "*": [val("kg"), val("rate")] },
            lane: { if: [val("express"), "air", "road"] },
          },
        },
      ],
    },
    jsonata: 'parcels.{"ref": code, "city": to.city, "cost": kg * rate, "lane": express ? "air" : "road"}',
  },
  {
    name: "template: 10,000",
    records: true,
    calls: onParcels(10_000),
    options: { interpolation: true },
    script: over("map", PARCELS, "p", [
      "permuto.apply",
      { title: "Parcel ${/code} to ${/to/city}", shipment: { id: "${/id}", weight: "${/kg}", zip: "${/to/zip}" } },
      $("p"),
    ]),
    hand({ parcels }) {
      const labels = new Array(parcels.length);
      for (let i = 0; i < parcels.length; i++) {
        const p = parcels[i];
        labels[i] = {
          title: "Parcel " + p.code + " to " + p.to.city,
          shipment: { id: p.id, weight: p.kg, zip: p.to.zip },
        };
      }
      return labels;
    },
    logic: {
      map: [
        val("parcels"),
        {
          eachKey: {
            title: { cat: ["Parcel ", val("code"), " to ", val("to", "city")] },
            shipment: { eachKey: { id: val("id"), weight: val("kg"), zip: val("to", "zip") } },
          },
        },
      ],
    },
    jsonata:
      'parcels.{"title": "Parcel " & code & " to " & to.city, "shipment": {"id": id, "weight": kg, "zip": to.zip}}',
  },
  {
    name: "join by key: 10,000 to 1,000",
    records: true,
    calls() {
      const byKey = Object.fromEntries(customers(1000).map((customer) => [`c${1000 + customer.id}`, customer]));
      return [[{ parcels: parcels(10_000), customers: parsed(byKey) }]];
    },
    script: over("map", PARCELS, "p", [
      "let",
      [["customer", ["get", ["$input", "/customers"], ["str_concat", "/", $("p/customerKey")]]]],
      ["obj", ["ref", $("p/code")], ["name", $("customer/name")], ["tier", $("customer/tier")]],
    ]),
    hand({ parcels, customers }) {
      const rows = new Array(parcels.length);
      for (let i = 0; i < parcels.length; i++) {
        const p = parcels[i];
        const customer = customers[p.customerKey];
        rows[i] = { ref: p.code, name: customer.name, tier: customer.tier };
      }
      return rows;
    },
    logic: {
      map: [
        val("parcels"),
        {
          eachKey: {
            ref: val("code"),
            name: val([2], "customers", val("customerKey"), "name"),
            tier: val([2], "customers", val("customerKey"), "tier"),
          },
        },
      ],
    },
    jsonata: 'parcels.($c := $lookup($$.customers, customerKey); {"ref": code, "name": $c.name, "tier": $c.tier})',
  },
  {
    name: "join by find: 5,000 to 200",
    records: true,
    calls: () => [[{ parcels: parcels(5000, { customers: 200 }), customers: customers(200) }]],
    script: over("map", PARCELS, "p", [
      "obj",
      ["ref", $("p/code")],
      ["name", ["get", over("find", ["$input", "/customers"], "c", ["==", $("c/id"), $("p/customerId")]), "/name"]],
    ]),
    hand({ parcels, customers }) {
      const byId = new Map();
      for (let i = 0; i < customers.length; i++) byId.set(customers[i].id, customers[i]);
      const rows = new Array(parcels.length);
      for (let i = 0; i < parcels.length; i++)
        rows[i] = { ref: parcels[i].code, name: byId.get(parcels[i].customerId).name };
      return rows;
    },
    logic: {
      map: [
        val("parcels"),
        {
          eachKey: {
            ref: val("code"),
            name: {
              get: [{ filter: [val([2], "customers"), { "===": [val("id"), val([2], "customerId")] }] }, "0.name"],
            },
          },
        },
      ],
    },
    jsonata:
      '($byId := customers{$string(id): name}; parcels.{"ref": code, "name": $lookup($byId, $string(customerId))})',
  },
  {
    name: "reduce to an array: 10,000",
    records: true,
    calls: onParcels(10_000),
    script: fold(PARCELS, ["if", [">", $("p/kg"), 10], ["append", $("acc"), [$("p/code")]], $("acc")], []),
    hand({ parcels }) {
      const codes = [];
      for (let i = 0; i < parcels.length; i++) if (parcels[i].kg > 10) codes.push(parcels[i].code);
      return codes;
    },
    logic: { map: [{ filter: [val("parcels"), { ">": [val("kg"), 10] }] }, val("code")] },
    jsonata: "parcels[kg > 10].code",
  },
  {
    name: "reduce to an object: 2,000",
    records: true,
    calls: onParcels(2000),
    script: fold(PARCELS, ["merge", $("acc"), ["obj", $("p/code"), $("p/status")]], {}),
    hand({ parcels }) {
      const byCode = {};
      for (let i = 0; i < parcels.length; i++) byCode[parcels[i].code] = parcels[i].status;
      return byCode;
    },
    jsonata: "parcels{code: status}",
  },
  {
    name: "reduce to groups: 10,000",
    records: true,
    calls: onParcels(10_000),
    script: fold(
      PARCELS,
      [
        "let",
        [["city", $("p/to/city")]],
        [
          "merge",
          $("acc"),
          ["obj", $("city"), ["append", ["try", ["get", $("acc"), ["str_concat", "/", $("city")]], []], [$("p/code")]]],
        ],
      ],
      {},
    ),
    hand({ parcels }) {
      const groups = {};
      for (let i = 0; i < parcels.length; i++) (groups[parcels[i].to.city] ??= []).push(parcels[i].code);
      return groups;
    },
    jsonata: "parcels{to.city: [code]}",
  },
  {
    name: "diff of 1 MB",
    calls: () => [versions()],
    script: ["diff", ["$inputs", "/0"], ["$inputs", "/1"]],
    hand: (from, to) => handDiff(from, to, "", []),
    patch: (from, to) => jsonPatch.compare(from, to),
    // Only sexpc promises an order.
    comparable: (changes) => changes.toSorted((a, b) => (a.path < b.path ? -1 : 1)),
  },
  {
    name: "patch of 1 MB",
    calls() {
      const [before, after] = versions();
      return [[before, parsed(jsonPatch.compare(before, after))]];
    },
    script: ["patch", ["$inputs", "/0"], ["$inputs", "/1"]],
    hand: handPatch,
    // Its fastest mode validates nothing and changes the document itself. The patch only replaces, so it can be applied again.
    patch: (document, operations) => jsonPatch.applyPatch(document, operations, false, true, false).newDocument,
  },
];
