// Scripts of the kinds that have a size target, in the shape of those in workloads.js. A kind has several, from both dialects
// where both have it, so that no one script's luck meets the target. `limit` is in gzipped bytes.
import { readFileSync } from "node:fs";
import { parse } from "jsonc-parser";
import jsonPatch from "fast-json-patch";
import { almadarWorkloads } from "./almadar.js";
import { $, parcels, parsed, times } from "./data.js";
import { tensorRows } from "./tensors.js";
import { workloads } from "./workloads.js";

const val = (...path) => ({ val: path.length === 1 ? path[0] : path });
const almadar = { dialect: "almadar" };
const timed = (start) => [...workloads, ...almadarWorkloads].find(({ name }) => name.startsWith(start));

const guards = [
  { ...timed("small rule"), name: "eligibility, Computo" },
  { ...timed("guard"), name: "approval, Almadar" },
  {
    name: "withdrawal, Almadar",
    options: almadar,
    calls: () =>
      times(40, (i) => [
        {
          entity: { balance: 300, overdraft: 50 * (i % 3), state: i % 7 ? "active" : "frozen" },
          payload: { amount: 15 * i },
        },
      ]),
    script: [
      "and",
      ["=", "@entity.state", "active"],
      [">", "@payload.amount", 0],
      ["<=", "@payload.amount", ["+", "@entity.balance", "@entity.overdraft"]],
    ],
    logic: {
      and: [
        { "===": [val("entity", "state"), "active"] },
        { ">": [val("payload", "amount"), 0] },
        { "<=": [val("payload", "amount"), { "+": [val("entity", "balance"), val("entity", "overdraft")] }] },
      ],
    },
  },
];

const onParcels = () => [[{ parcels: parcels(50) }]];

const pipelines = [
  { ...timed("filter, map, reduce"), name: "freight, Computo", calls: onParcels },
  {
    name: "excess weight, Computo",
    calls: onParcels,
    script: [
      "reduce",
      [
        "map",
        ["filter", ["$input", "/parcels"], ["lambda", ["p"], [">", $("p/kg"), 20]]],
        ["lambda", ["p"], ["-", $("p/kg"), 20]],
      ],
      ["lambda", ["total", "excess"], ["+", $("total"), $("excess")]],
      0,
    ],
    logic: { "+": { map: [{ filter: [val("parcels"), { ">": [val("kg"), 20] }] }, { "-": [val("kg"), 20] }] } },
    jsonata: "$sum(parcels[kg > 20].(kg - 20))",
  },
  {
    name: "express freight, Almadar",
    options: almadar,
    calls: () => [[{ entity: { parcels: parcels(50) } }]],
    script: [
      "array/reduce",
      ["array/map", ["array/filter", "@entity.parcels", "@item.express"], ["*", "@item.kg", "@item.rate"]],
      ["+", "@acc", "@item"],
      0,
    ],
    logic: {
      "+": { map: [{ filter: [val("entity", "parcels"), val("express")] }, { "*": [val("kg"), val("rate")] }] },
    },
    jsonata: "$sum(entity.parcels[express].(kg * rate))",
  },
];

/** A document, and two edits of it that touch different places. */
function edits() {
  const [base, ours, theirs] = times(3, () => ({ revision: 1, parcels: parcels(5) }));
  ours.parcels[1].status = "delivered";
  theirs.parcels[3].to.zip = "00000";
  return parsed({ base, ours, theirs });
}

const { applyPatch, compare } = jsonPatch;

const patches = [
  {
    name: "replay an edit",
    calls: () => [Object.values(edits())],
    script: ["patch", ["$inputs", "/2"], ["diff", ["$inputs", "/0"], ["$inputs", "/1"]]],
    patch: (base, ours, theirs) => applyPatch(theirs, compare(base, ours), true, false).newDocument,
  },
  {
    name: "merge, with a log",
    calls: () => [[edits()]],
    script: [
      "let",
      [["changes", ["diff", ["$input", "/base"], ["$input", "/ours"]]]],
      ["obj", ["merged", ["patch", ["$input", "/theirs"], $("changes")]], ["changes", $("changes")]],
    ],
    patch: ({ base, ours, theirs }) => {
      const changes = compare(base, ours);
      return { merged: applyPatch(theirs, changes, true, false).newDocument, changes };
    },
  },
];

const posteriors = [
  { ...timed("posterior"), name: "faulty sensor" },
  {
    name: "screening test",
    options: { ...almadar, seed: 3 },
    calls: () => [[{ payload: { prevalence: 0.02 } }]],
    script: [
      "prob/posterior",
      [
        "do",
        ["set", "@entity.ill", ["prob/flip", "@payload.prevalence"]],
        ["set", "@entity.positive", ["prob/flip", ["if", "@entity.ill", 0.95, 0.08]]],
      ],
      "@entity.positive",
      "@entity.ill",
      5000,
    ],
  },
  {
    name: "conversion rate",
    options: { ...almadar, seed: 3 },
    calls: () => [[{ payload: { converted: true } }]],
    script: [
      "prob/expected-value",
      [
        "prob/posterior",
        ["set", "@entity.rate", ["prob/beta", 2, 8]],
        ["=", ["prob/flip", "@entity.rate"], "@payload.converted"],
        "@entity.rate",
        5000,
      ],
    ],
  },
];

const bednets = readFileSync(new URL("../examples/estimates/bednets.sexp.json", import.meta.url), "utf8");

const estimates = [{ name: "bednets", options: { ...almadar, seed: 3 }, calls: () => [[]], script: parse(bednets) }];

const { script: fromSaved, calls: withSaved } = tensorRows[1];

const forwardPasses = [
  { name: "saved network, Almadar", options: almadar, calls: () => withSaved, script: fromSaved },
  {
    name: "best action, Computo",
    calls: () => withSaved,
    script: ["tensor/argmax", ["nn/forward", ["$input", "/entity/net"], ["$input", "/payload/input"]]],
  },
];

export const kinds = [
  { kind: "guard", limit: 700, scripts: guards },
  { kind: "filter, map, reduce", limit: 700, scripts: pipelines },
  { kind: "diff and patch", limit: 2500, scripts: patches },
  { kind: "posterior", limit: 2000, scripts: posteriors },
  { kind: "estimate", limit: 6000, scripts: estimates },
  { kind: "forward pass", limit: 8000, scripts: forwardPasses },
];
