import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { ALMADAR } from "./support/back-ends.js";

const emit = (name) => ["emit", name];
const after = (ms, ...effect) => ["async/delay", ms, ...effect];
const fails = (code, pointer) => ({ error: { name: "ScriptError", code, pointer } });

const SERVICES = {
  echo: (value) => value,
  slow: (ms) => new Promise((resolve) => setTimeout(resolve, ms, "answer")),
  broken: (ms) => new Promise((_, reject) => setTimeout(reject, ms, new Error("refused"))),
};

beforeEach(() =>
  vi.useFakeTimers({ now: 0, toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date"] }),
);
afterEach(() => vi.useRealTimers());

describe.each(ALMADAR)("%s", (_, { create }) => {
  /** The function for a script, and a log of what it emits and calls, as "name@time". */
  async function prepare(script, options) {
    const log = [];
    const note = (name) => void log.push(`${name}@${Date.now()}`);
    const effects = { emit: note, call: (service, value) => (note(service), SERVICES[service](value)) };
    return { log, run: await create(script, { effects, ...options }) };
  }

  /** How and when a run ends, how many timers it leaves then, and all that happens in the next minute. */
  async function play(script, options) {
    const { log, run } = await prepare(script, options);
    const ending = (outcome) => ({ ...outcome, at: Date.now(), timers: vi.getTimerCount() });
    const outcome = run({ entity: {} }).then(
      (result) => ending({ result }),
      (error) => ending({ error }),
    );
    await vi.advanceTimersByTimeAsync(60_000);
    return { ...(await outcome), log };
  }

  const retry = (options) => ["async/retry", ["call", "broken", 0], ...(options ? [options] : [])];
  const flaky = [
    "do",
    emit("try"),
    ["increment", "@entity.n"],
    ["if", ["<", "@entity.n", 4], ["error", "no"], "@entity.n"],
  ];
  const tries = (...moments) => moments.map((ms) => `try@${ms}`);

  test.each([
    [
      "a wait is awaited where it stands",
      ["+", after(10, 1), ["do", emit("A"), after(5, 2)]],
      { result: 3, at: 15, log: ["A@10"] },
    ],
    ["a loop waits in each round", ["map", [10, 20], after("@item", "@index")], { result: [0, 1], at: 30 }],
    ["a search stops early", ["find", [10, 20, 30], after("@item", ["=", "@item", 20])], { result: 20, at: 30 }],
    [
      "a function waits, even one that is not known",
      [
        "map",
        [
          ["fn", [], after(7, 1)],
          ["fn", [], 2],
        ],
        ["invoke", "@item"],
      ],
      { result: [1, 2], at: 7 },
    ],
    [
      "recursion waits",
      [
        "letrec",
        { f: ["fn", "n", ["if", "@n", ["+", after(3, 1), ["invoke", "@f", ["-", "@n", 1]]], 0]] },
        ["invoke", "@f", 4],
      ],
      { result: 4, at: 12 },
    ],
    [
      "call gives the handler's answer",
      [
        ["call", "echo", 1],
        ["call", "slow", 40],
      ],
      { result: [1, "answer"], at: 40 },
    ],
    ["a rejected call fails at its form", ["do", ["call", "broken", 5]], { ...fails("EFFECT_FAILED", "/1"), at: 5 }],
    ["try catches a rejection", ["try", ["call", "broken", 5], after(1, "fallback")], { result: "fallback", at: 6 }],
    [
      "a timeout cancels the effect",
      ["do", ["async/timeout", after(100, emit("late")), 30]],
      { ...fails("TIMEOUT", "/1"), at: 30, timers: 0, log: [] },
    ],
    [
      "the effect cannot catch its own timeout",
      ["async/timeout", ["try", after(100), emit("caught")], 30],
      { ...fails("TIMEOUT", ""), log: [] },
    ],
    ["an effect in time ends the timeout", ["async/timeout", after(30, "ok"), 30], { result: "ok", timers: 0 }],
    [
      "a late rejection is ignored",
      ["try", ["async/timeout", ["call", "broken", 50], 10], "gave up"],
      { result: "gave up", at: 10 },
    ],
    [
      "a race cancels the losers, at any depth",
      [
        "async/race",
        ["async/all", after(50, emit("A")), ["do", ["call", "echo"], after(60, emit("B"))]],
        after(20, "won"),
      ],
      { result: "won", timers: 0, log: ["echo@0"] },
    ],
    [
      "a loser's call goes no further",
      ["async/race", ["do", ["call", "slow", 50], emit("late")], after(20, 1)],
      { result: 1, log: ["slow@0"] },
    ],
    [
      "a failure wins a race",
      ["async/race", after(9), after(5, ["error", "x"])],
      { ...fails("RAISED", "/2/2"), timers: 0 },
    ],
    ["all runs its effects together", ["async/all", after(30, 1), 2, after(10, 3)], { result: [1, 2, 3], at: 30 }],
    [
      "a failure cancels the rest of all",
      ["async/all", after(30, emit("A")), after(10, ["error", "x"])],
      { at: 10, timers: 0, log: [] },
    ],
    ["a sequence runs them in turn", ["async/sequence", after(30, 1), after(10, 2)], { result: [1, 2], at: 40 }],
    [
      "branches share the entity",
      ["async/all", after(9, "@entity.n"), after(5, ["set", "@entity.n", 1])],
      { result: [1, null] },
    ],
    [
      "retry makes three attempts, from 1000 ms",
      ["async/retry", flaky],
      { ...fails("RAISED", "/1/3/2"), at: 3000, log: tries(0, 1000, 3000) },
    ],
    [
      "fixed back-off",
      ["async/retry", flaky, { attempts: 9, backoff: "fixed", baseDelay: 10 }],
      { result: 4, log: tries(0, 10, 20, 30) },
    ],
    [
      "linear back-off",
      ["async/retry", flaky, { attempts: 9, backoff: "linear", baseDelay: 10 }],
      { log: tries(0, 10, 30, 60) },
    ],
    [
      "exponential back-off",
      ["async/retry", flaky, { attempts: 4, baseDelay: 10 }],
      { result: 4, log: tries(0, 10, 30, 70) },
    ],
    [
      "a timeout cancels a retry",
      ["async/timeout", retry(), 500],
      { ...fails("TIMEOUT", ""), timers: 0, log: ["broken@0"] },
    ],
    ["a delay that no timer can hold is refused", after(["*", 2, 2e9]), { ...fails("INVALID_ARGUMENT", ""), at: 0 }],
  ])("%s", async (_, script, outcome) => {
    expect(await play(script)).toMatchObject(outcome);
  });

  test("neither a missing handler nor a limit is retried", async () => {
    expect(await play(retry(), { effects: {} })).toMatchObject({ ...fails("NO_HANDLER", "/1"), at: 0 });
    const endless = ["async/retry", ["prob/sample", 100, 1]];
    expect(await play(endless, { maxSteps: 10 })).toMatchObject({ error: { code: "STEP_LIMIT" }, at: 60_000 });
  });

  test("branches that end at once use no stack", async () => {
    expect(await play(["array/len", ["prob/sample", 30_000, ["async/race", 1, 2]]])).toMatchObject({ result: 30_000 });
  });

  test.each([
    [["+", 1, 2], false],
    [emit("A"), false],
    [["async/debounce", "A", 5], false],
    [["async/interval", 5, after(1)], false],
    [["let", { unused: ["fn", [], after(1)] }, 1], false],
    [["if", false, after(1), 1], true],
    [["async/sequence", 1, 2], true],
  ])("whether %j gives a promise: %s", async (script, waits) => {
    const { run } = await prepare(script);
    expect(run() instanceof Promise).toBe(waits);
  });

  test("runs that overlap each have their own draws", async () => {
    const draw = ["prob/uniform", 0, 1];
    const { run } = await prepare([draw, after(5, draw)], { seed: 1 });
    const both = Promise.all([run(), run()]);
    await vi.advanceTimersByTimeAsync(5);
    const [first, second] = await both;
    expect([first[0] === first[1], second]).toEqual([false, first]);
  });

  /** Runs the script at each moment, with that moment's event as its payload. */
  async function logOf(script, events) {
    const { log, run } = await prepare(script);
    for (const [moment, payload] of events) {
      await vi.advanceTimersByTimeAsync(moment - Date.now());
      run({ payload });
    }
    await vi.advanceTimersByTimeAsync(1000);
    return log;
  }

  const EVENTS = [
    [0, "A"],
    [60, "A"],
    [70, "B"],
    [120, "A"],
    [300, "A"],
  ];

  test("debounce waits for a pause in each event, across runs", async () => {
    expect(await logOf(["async/debounce", "@payload", 100], EVENTS)).toEqual(["B@170", "A@220", "A@400"]);
  });

  test("throttle emits at once or not at all", async () => {
    expect(await logOf(["async/throttle", "@payload", 100], EVENTS)).toEqual(["A@0", "B@70", "A@120", "A@300"]);
  });

  test("dispose ends the timers of one function, and of no other", async () => {
    const script = [
      "do",
      ["async/debounce", "D", 250],
      ["async/throttle", "T", 900],
      ["async/interval", 100, after(50, emit("I"))],
    ];
    const [first, second] = [await prepare(script), await prepare(script)];
    expect([first.run(), second.run()]).toEqual(["interval-1", "interval-1"]);
    await vi.advanceTimersByTimeAsync(220);
    first.run.dispose();
    await vi.advanceTimersByTimeAsync(100);
    second.run.dispose();
    expect([first.log, second.log.sort()]).toEqual([
      ["T@0", "I@150"],
      ["D@250", "I@150", "I@250", "T@0"],
    ]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test("an interval sees the entity as it is then, and ends when it fails", async () => {
    const errors = [];
    const tick = ["if", ["<", "@entity.n", 12], ["increment", "@entity.n"], ["error", "full"]];
    const { run } = await prepare(["async/interval", 10, tick], { onError: (error) => errors.push(error) });
    const entity = { n: 0 };
    run({ entity });
    entity.n = 10;
    await vi.advanceTimersByTimeAsync(1000);
    expect([entity.n, vi.getTimerCount()]).toEqual([12, 0]);
    expect(errors).toMatchObject([{ code: "RAISED", pointer: "/2/3" }]);
  });

  test("without onError, an interval's failure is uncaught", async () => {
    (await prepare(["async/interval", 10, ["error", "full"]])).run();
    expect(() => vi.advanceTimersByTime(20)).toThrow("full");
  });

  test("debounce finds a missing handler at once", async () => {
    const { run } = await prepare(["async/debounce", "A", 5], { effects: {} });
    expect(run).toThrow(expect.objectContaining({ code: "NO_HANDLER" }));
  });
});
