// The edges of the namespaced operators.
import fc from "fast-check";
import { load } from "sexpc";
import { describe, expect, test } from "vitest";
import { ALMADAR } from "./support/back-ends.js";
import { sexpc } from "./support/cli.js";
import { times } from "./support/forms.js";
import { scratchFolder } from "./support/scratch.js";

const { write } = scratchFolder();
const MORNING = Date.UTC(2031, 7, 17, 6, 45);
const MIDNIGHT = Date.UTC(2031, 7, 17);

const DATES = [
  ["2031-08-17", MIDNIGHT],
  ["2031-08", Date.UTC(2031, 7)],
  ["2031-08-17T06:45", MORNING],
  ["2031-08-17 06:45:00.25", MORNING + 250],
  ["2031-08-17T08:15:00+01:30", MORNING],
  ["2031-08-17 6:45 AM", MORNING],
  ["2031/8/17", MIDNIGHT],
  ["8/17/2031 12:00 am", MIDNIGHT],
  ["Aug 17, 2031", MIDNIGHT],
  ["August 17, 2031, 1:45 AM EST", MORNING],
  ["17 Aug 2031 23:45 PDT", MORNING + 86400000],
  ["Sun, 17 Aug 2031 06:45:00 GMT", MORNING],
  ["Sun Aug 17 2031 15:45:00 GMT+0900 (Japan Standard Time)", MORNING],
  ...[
    "2031-02-30",
    "2031-08-17T25:00",
    "Marketing 5",
    "Room 1-2-3",
    "1.2.3",
    "5",
    "",
    "UTC Aug 17 2031",
    "8/17/2031 6:45 (Berlin",
  ].map((text) => [text, NaN]),
];

const CALLS = [
  [["math/roundDecimal", -1.005, 2], -1.01],
  [["math/roundDecimal", 2.675, 2], 2.68],
  [["math/roundDecimal", 1.0049999999999997, 2], 1],
  [["math/roundDecimal", -2.5], -3],
  [["math/roundDecimal", -0.001, 2], 0],
  [["math/roundDecimal", 1250, -2], 1300],
  [["math/roundDecimal", 5e-7, 6], 0.000001],
  [["math/roundDecimal", 1e21, 2], 1e21],
  [["str/replaceAll", "a.b", ".", "$&$'"], "a$&$'b"],
  [["str/template", "{constructor}{a}${a}", { a: "`" }], "`$`"],
  [["str/titleCase", "école du soir"], "École Du Soir"],
  [["str/kebabCase", "grosseÉcole"], "grosse-école"],
  [["str/truncate", "ab😀cdefg", 6], "ab..."],
  [["str/truncate", "abcdef", 2], "..."],
  [
    ["array/sort", [{ k: "b" }, {}, { k: "a" }, { k: 2 }], "k"],
    [{}, { k: 2 }, { k: "a" }, { k: "b" }],
  ],
  [["array/groupBy", [{ k: "__proto__" }], "k"], JSON.parse('{"__proto__": [{"k": "__proto__"}]}')],
  [["object/deepMerge", {}, JSON.parse('{"__proto__": {"a": 1}}')], JSON.parse('{"__proto__": {"a": 1}}')],
  [["object/pick", {}, ["toString"]], {}],
  [["time/format", MORNING + 7, "YY hh:mm:ss.SSS A [YYYY]"], "31 06:45:00.007 AM YYYY"],
  [["time/format", "never", "YYYY"], "Invalid Date"],
  [["time/parse", "17 aug 31, 6:45 PM", "D MMM YY, h:mm A"], MORNING + 12 * 3600000],
  [["time/parse", "31/04/2031", "DD/MM/YYYY"], NaN],
  [["time/parse", "2031-08-17T06:45Z", "YYYY-MM-DD"], MORNING],
  [["time/add", 0, 1.5, "day"], 129600000],
  [["time/startOf", -1, "week"], Date.UTC(1969, 11, 28)],
  [
    [
      "validate/check",
      { a: 1 },
      {
        a: [
          ["range", 1, 2],
          ["noneOf", [2]],
          ["equals", 1],
        ],
      },
    ],
    { valid: true, errors: [] },
  ],
  [["format/number", 1234.5, { locale: "zz" }], "1,234.5"],
  [["format/phone", "+44 20 7946 09"], "+44 20 7946 09"],
  [["format/bytes", -2048], "-2 KB"],
  ...DATES.map(([text, time]) => [["time/parse", text], time]),
];

describe.each(ALMADAR)("%s", (_, { run }) => {
  test.each(CALLS)("%j, on literals and on bindings", async ([name, ...args], result) => {
    expect(await run([name, ...args])).toEqual(result);
    expect(await run([name, ...args.map((_, i) => `@payload.${i}`)], { payload: args })).toEqual(result);
  });

  test("a rule in data that does not exist lets nothing through", async () => {
    const result = await run(["validate/check", { a: 1 }, "@config"], { config: { a: [["requird"]] } });
    expect(result).toEqual({ valid: false, errors: ["a: requird validation failed"] });
  });

  test("no operator spreads a long list into arguments", async () => {
    const payload = times(300_000, (i) => i);
    const lists = [
      ["array/concat", "@payload", "@payload"],
      ["concat", "@payload", "@payload"],
      ["array/flatten", ["@payload", "@payload"]],
    ];
    const script = [
      ...lists.map((list) => ["array/len", list]),
      ["array/min", "@payload"],
      ["prob/percentile", "@payload", 100],
    ];
    expect(await run(script, { payload })).toEqual([600_000, 600_000, 600_000, 0, 299_999]);
  });
});

test("math/roundDecimal agrees with exact arithmetic on the digits", () => {
  const round = load('["math/roundDecimal", "@payload.0", "@payload.1"]');
  const digits = fc
    .tuple(fc.bigInt(0n, 10n ** 13n), fc.constantFrom(0n, 4n, 5n, 9n))
    .map(([head, last]) => head * 10n + last);
  const property = fc.property(digits, fc.nat(9), fc.constantFrom("", "-"), (whole, decimals, sign) => {
    const n = Number(`${sign}${whole}e-${decimals + 1}`);
    expect(round({ payload: [n, decimals] }) + 0).toBe(Number(`${sign}${(whole + 5n) / 10n}e-${decimals}`) + 0);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("time/parse reads what JavaScript and time/format write", () => {
  const pattern = "dddd, D MMMM YYYY hh:mm:ss.SSS A";
  const read = load('["time/parse", "@payload"]');
  const again = load(JSON.stringify(["time/parse", ["time/format", "@payload", pattern], pattern]));
  const property = fc.property(fc.integer({ min: -3e13, max: 2e14 }), (time) => {
    const date = new Date(time);
    const results = [
      read({ payload: date.toISOString() }),
      read({ payload: date.toUTCString() }),
      again({ payload: time }),
    ];
    expect(results).toEqual([time, Math.floor(time / 1000) * 1000, time]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("results do not depend on the machine's time zone or locale", () => {
  const calls = [
    ...CALLS.map(([call]) => call),
    ["format/currency", 1234.5, "EUR"],
    ["time/today"],
    ["time/day", MIDNIGHT],
    ["time/endOf", MORNING, "month"],
    ["array/sort", ["ä", "z", "I", "i"]],
  ];
  const args = [write(calls), write({ now: MORNING }), "--dialect", "almadar"];
  const [plain, foreign] = [
    { TZ: "UTC", LC_ALL: "C" },
    { TZ: "Pacific/Pago_Pago", LC_ALL: "tr_TR.UTF-8" },
  ].map((env) => sexpc(args, { env: { ...process.env, ...env } }));
  expect(plain.status).toBe(0);
  expect(foreign.stdout).toBe(plain.stdout);
});
