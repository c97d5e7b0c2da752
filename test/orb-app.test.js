import { load } from "sexpc";
import { afterEach, describe, expect, test, vi } from "vitest";
import { APPS, CRATE, handlers, log, schemaOf, trait } from "./support/schemas.js";

afterEach(() => vi.useRealTimers());

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable("The send succeeded."),
    (error) => error,
  );
const rowsOf = (app) => app.store.list("Crate", 0, Infinity);
const told = (success, failure) => ({ emit: { success, failure } });

function watching(app, type) {
  const changes = [];
  app.subscribe((change) => change.type === type && changes.push(change));
  return changes;
}

describe.each(APPS)("%s", (_, build) => {
  const open = async (traits, host, more, options) => (await build(schemaOf(traits, more), options))(host);

  test("a guard sees the state, the user, the time and the config", async () => {
    const config = { limit: { type: "number", default: 5 }, crane: { default: { reach: ["if", 1] } } };
    const effects = [log(["list", "@state", "@now", "@config.crane.reach"])];
    const guard = ["and", ["==", "@user.role", "foreman"], ["<", "@payload.kg", "@config.limit"]];
    const host = { user: { role: "guest" }, now: () => 7 };
    const app = await open([trait("Lift", [["down", "RAISE", "up", effects, guard]], { config })], host);
    expect((await app.send("Lift", "RAISE", { kg: 1 })).state).toBe("down");
    host.user = { role: "foreman" };
    expect((await app.send("Lift", "RAISE", { kg: 5 })).state).toBe("down");
    expect(await app.send("Lift", "RAISE", { kg: 4 })).toEqual({
      state: "up",
      entity: { kg: 0, log: [["down", 7, ["if", 1]]] },
      emitted: [],
    });
  });

  test("a function that calls itself sees the state and the user", async () => {
    const down = ["fn", "n", ["if", "@n", ["str/concat", ["invoke", "@down", ["-", "@n", 1]], "@user"], "@state"]];
    const app = await open([handlers("A", { GO: [log(["letrec", { down }, ["invoke", "@down", 2]])] })], { user: "!" });
    expect((await app.send("A", "GO")).entity.log).toEqual(["on!!"]);
  });

  test("let binds in sequence, and may have several bodies", async () => {
    const app = await open([handlers("A", { GO: [["let", { a: 2, b: ["*", "@a", 3] }, log("@a"), log("@b")]] })]);
    expect((await app.send("A", "GO")).entity.log).toEqual([2, 6]);
  });

  test("apps share nothing, and an outcome is the caller's own", async () => {
    const createApp = await build(schemaOf([handlers("A", { GO: [log({ n: [1] })], LOOK: [] })]));
    const app = createApp();
    (await app.send("A", "LOOK")).entity.log.push("stray");
    (await app.send("A", "GO")).entity.log[0].n.push("stray");
    expect((await app.send("A", "GO")).entity.log).toEqual([{ n: [1] }, { n: [1] }]);
    expect((await createApp().send("A", "LOOK")).entity.log).toEqual([]);
  });

  test("names that JavaScript or a page gives a meaning stay names", async () => {
    const odd = ["__proto__", "constructor", 'a"`${b}*/</script>', "createApp", "9 lives", "é"];
    const entity = { name: "__proto__", fields: odd.map((name) => ({ name, type: "number", default: 1 })) };
    const effects = [
      ["increment", "@entity.__proto__"],
      ["persist", "create", "__proto__", { id: "@payload.id" }],
    ];
    const traits = odd.map((name) =>
      trait(
        name,
        odd.map((event) => [odd, event, event, effects]),
      ),
    );
    const app = await open(traits, {}, { entity });
    for (const [id, name] of odd.entries()) {
      const { state, entity } = await app.send(name, name, { id });
      expect([state, Object.entries(entity)[0]]).toEqual([name, ["__proto__", 2]]);
    }
    expect(Object.keys(app.store.get("__proto__", 0))).toEqual([...odd, "id"]);
    expect((await app.send("é", "toString")).state).toBe("é");
    expect((await failureOf(app.send("toString", "é"))).code).toBe("UNKNOWN_TRAIT");
  });

  describe("a transition that fails", () => {
    const work = [
      log("tried"),
      ["set", "@entity.label", "new"],
      ["persist", "create", "Crate", { label: "first" }],
      ["emit", "DONE"],
      ["render-ui", "main", { type: "spinner" }],
      ["notify", "Done"],
    ];

    test.each([
      ["in an expression", ["error", "No crane"], "RAISED"],
      ["after a wait", ["async/delay", 1, ["error", "No crane"]], "RAISED"],
      ["in a persist", ["persist", "create", "Crate", { label: "" }], "INVALID_ROW"],
      ["in a persist under try", ["try", ["persist", "delete", "Crate", "none"], 0], "NO_SUCH_ROW"],
      ["in a handler", ["call-service", "crane"], "NO_HANDLER"],
    ])("%s changes nothing", async (_, fault, code) => {
      const app = await open([trait("A", [["idle", "GO", "busy", [...work, fault]]])]);
      const changes = [];
      app.subscribe((change) => changes.push(change));
      const error = await failureOf(app.send("A", "GO"));
      expect(error).toMatchObject({ name: "ScriptError", code });
      expect(error.pointer).toMatch(/^\/orbitals\/0\/traits\/0\/stateMachine\/transitions\/0\/effects\/6/);
      expect(await app.send("A", "LOOK")).toStrictEqual({ state: "idle", entity: { kg: 0, log: [] }, emitted: [] });
      expect([changes, rowsOf(app)]).toEqual([[], []]);
    });

    test("when the store refuses its writes changes nothing", async () => {
      const write = vi.fn(() => Promise.reject(new Error("Disk full")));
      const app = await open([trait("A", [["idle", "GO", "busy", work]])], { store: { get() {}, write } });
      expect(await failureOf(app.send("A", "GO"))).toMatchObject({
        code: "STORE_FAILED",
        message: expect.stringMatching(/Disk full/),
      });
      expect(await app.send("A", "LOOK")).toMatchObject({ state: "idle", entity: { log: [] } });
    });

    test("leaves those before it, and their events are still heard", async () => {
      const listens = [{ event: "NEXT", triggers: "HEARD" }];
      const app = await open([
        handlers("A", { GO: [log(1), ["emit", "NEXT"]], NEXT: [log(2), ["error", "Stuck"]] }),
        handlers("B", { HEARD: [log(3)] }, { listens }),
      ]);
      expect((await failureOf(app.send("A", "GO"))).message).toBe("Stuck");
      expect((await app.send("A", "LOOK")).entity.log).toEqual([1]);
      expect((await app.send("B", "LOOK")).entity.log).toEqual([3]);
    });

    test("and a guard that does not pass undo what the guard wrote", async () => {
      const app = await open([trait("A", [["a", "GO", "b", [], ["do", log(1), ["emit", "X"], false]]])]);
      expect(await app.send("A", "GO")).toEqual({ state: "a", entity: { kg: 0, log: [] }, emitted: [] });
    });
  });

  describe("events", () => {
    test("go to their own trait first, and then to listeners in order", async () => {
      const hear = (event, more) => ({ event, triggers: "HEAR", payloadMapping: { what: event }, ...more });
      const app = await open(
        [
          handlers("A", {
            GO: [
              ["emit", "X", { n: 1 }],
              ["emit", "Y"],
            ],
            X: [log("A X"), ["emit", "Z"]],
            Z: [log("A Z")],
          }),
          handlers(
            "B",
            { HEAR: [log("@payload.what")] },
            { listens: [hear("Z"), hear("Y"), hear("X", { guard: ["==", "@payload.n", 1] })] },
          ),
          handlers("C", { HEAR: [log("C")] }, { listens: [hear("X", { guard: "@payload.what" })] }),
        ],
        {},
        { entity: { ...CRATE, shared: true } },
      );
      expect(await app.send("A", "GO")).toMatchObject({
        entity: { log: ["A X", "A Z", "X", "Y", "Z"] },
        emitted: ["X", "Y", "Z"],
      });
    });

    test("are dropped as repeats in any key order, however many have come between", async () => {
      const all = (payload) => ["array/map", ["array/range", 1, 40], ["emit", "ADD", payload]];
      const app = await open([
        handlers("A", {
          GO: [all({ a: "@item", b: [0.5] }), all({ b: [0.5], a: "@item" })],
          ADD: [["increment", "@entity.kg"]],
        }),
      ]);
      const { entity, emitted } = await app.send("A", "GO");
      expect([entity.kg, emitted.length]).toEqual([40, 80]);
      expect((await app.send("A", "GO")).entity.kg).toBe(80);
    });

    test("heard twice each get the answer to their fetch", async () => {
      const list = trait(
        "List",
        [
          ["shown", "LOAD", "loading", [["fetch", "Crate", told("LOADED")]]],
          ["loading", "LOADED", "shown"],
        ],
        {
          listens: [{ event: "SAVED", triggers: "LOAD" }],
        },
      );
      const app = await open([
        handlers("A", {
          GO: [
            ["emit", "SAVED"],
            ["emit", "SAVED"],
          ],
        }),
        list,
      ]);
      await app.send("A", "GO");
      expect((await app.send("List", "LOOK")).state).toBe("shown");
    });

    const next = (event) => [["emit", event, { n: ["+", "@payload.n", 1] }]];

    test.each([
      [
        "within a trait",
        [handlers("A", { GO: next("PING"), PING: next("PONG"), PONG: next("PING") })],
        /A\.P[IO]NG -> A\.P[IO]NG -> A\.P[IO]NG\.$/,
      ],
      [
        "between traits",
        [
          handlers("A", { GO: [["emit", "PING"]] }, { listens: [{ event: "PONG", triggers: "GO" }] }),
          handlers("B", { BACK: [["emit", "PONG"]] }, { listens: [{ event: "PING", triggers: "BACK" }] }),
        ],
        /B\.BACK -> A\.GO -> B\.BACK|A\.GO -> B\.BACK -> A\.GO/,
      ],
      [
        "whose payload doubles",
        [handlers("A", { GO: [["emit", "GO", { a: "@payload", b: "@payload" }]] })],
        /A\.GO -> A\.GO/,
      ],
    ])("in an endless chain %s stop, and the cycle is named", async (_, traits, cycle) => {
      const app = await open(traits);
      const error = await failureOf(app.send("A", "GO", { n: 0 }));
      expect(error.code).toBe("EVENT_LIMIT");
      expect(error.message).toMatch(/10,000/);
      expect(error.message).toMatch(cycle);
      expect((await app.send("A", "LOOK")).state).toBe("on");
    });

    test("in a long chain that ends all arrive", async () => {
      const app = await open([
        trait("A", [["on", "GO", "on", [["increment", "@entity.kg"], ...next("GO")], ["<", "@payload.n", 9000]]]),
      ]);
      expect((await app.send("A", "GO", { n: 0 })).entity.kg).toBe(9000);
    });

    test("that are sent together are taken in turn", async () => {
      const app = await open([handlers("A", { SLOW: [log("a"), ["async/delay", 5], log("b")], FAST: [log("c")] })]);
      const outcomes = await Promise.all([app.send("A", "SLOW"), app.send("A", "FAST"), app.send("A", "SLOW")]);
      expect(outcomes.map(({ entity }) => entity.log.join(""))).toEqual(["ab", "abc", "abcab"]);
    });

    test("from a view reach listeners, unless a guard refuses them, and else the trait that embeds the view", async () => {
      const listens = ["OK", "ECHO", "UP"].map((event) => ({
        event,
        triggers: "HEAR",
        payloadMapping: { event },
        source: "Inner",
      }));
      const app = await open(
        [
          trait("Inner", [
            ["on", "OK", "on", [], "@payload.ok"],
            ["on", "ECHO", "on", [["emit", "ECHO"]]],
          ]),
          handlers("Outer", {
            INIT: [["render-ui", "main", { type: "box", children: ["@trait.Inner"] }]],
            UP: [log("outer")],
          }),
          handlers("Ear", { HEAR: [log("@payload.event")] }, { listens }),
        ],
        {},
        { entity: { ...CRATE, shared: true } },
      );
      await app.send("Inner", "OK", { ok: true });
      for (const [event, payload] of [["OK", { ok: false }], ["OK", { ok: true }], ["ECHO"]])
        await app.trigger("Inner", event, payload);
      expect((await app.trigger("Inner", "UP")).entity.log).toEqual(["OK", "ECHO", "outer", "UP"]);
    });
  });

  describe("the store", () => {
    const keeper = handlers("A", {
      ADD: [["persist", "create", "Crate", "@payload", told("OK", "FAILED")]],
      EDIT: [["persist", "update", "Crate", "@payload.id", "@payload.data", told("OK", "FAILED")]],
      DROP: [["persist", "delete", "Crate", "@payload", told("OK", "FAILED")]],
      FIND: [["fetch", "Crate", { id: "@payload.id", ...told("OK", "FAILED") }]],
      HEAVY: [
        [
          "let",
          { least: "@payload.kg" },
          ["fetch", "Crate", { filter: [">=", "@entity.kg", "@least"], offset: 1, ...told("OK") }],
        ],
      ],
      NAMED: [["fetch", "@payload.entity", { filter: ["fn", "row", "@row.kg"], ...told("OK", "FAILED") }]],
    });

    test("is asked, and answers with events", async () => {
      const app = await open([keeper]);
      const events = watching(app, "event");
      const ask = async (event, payload) => (
        await app.send("A", event, payload),
        [events.at(-1).event, events.at(-1).payload]
      );
      const failed = (text) => ["FAILED", { error: expect.stringContaining(text) }];

      const [, made] = await ask("ADD", { label: "tea", id: "" });
      expect(made).toEqual({
        id: expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
        label: "tea",
        kg: 0,
        log: [],
      });
      await ask("ADD", { id: "b", label: "rice", kg: 9 });
      expect(await ask("ADD", { id: "b", label: "again" })).toEqual(failed('"b" exists'));
      expect(await ask("ADD", { kg: 1 })).toEqual(failed('"label"'));
      expect(await ask("EDIT", { id: made.id, data: { kg: 4, id: "other" } })).toEqual(["OK", { ...made, kg: 4 }]);
      expect(await ask("EDIT", { id: "b", data: { label: null } })).toEqual(failed('"label"'));
      expect(await ask("EDIT", { id: "z", data: {} })).toEqual(failed('"z"'));
      expect(await ask("HEAVY", { kg: 4 })).toMatchObject(["OK", { data: [{ id: "b" }], totalCount: 2 }]);
      expect(await ask("FIND", { id: "b" })).toMatchObject(["OK", { data: { label: "rice" } }]);
      expect(await ask("FIND", {})).toEqual(failed("No id"));
      expect(await ask("DROP", { id: "b" })).toMatchObject(["OK", { label: "rice" }]);
      expect(await ask("DROP", { id: "b" })).toEqual(failed('"b"'));
      expect(await ask("NAMED", { entity: "Crate" })).toMatchObject(["OK", { totalCount: 1 }]);
      expect(await ask("NAMED", { entity: "Barge" })).toEqual(failed('"Barge"'));
    });

    test("keeps its own copy of a row, and may refuse one", async () => {
      const app = await open([keeper]);
      const data = { id: "a", label: "tea", log: [1] };
      await app.send("A", "ADD", data);
      data.log.push(2);
      app.store.check = (_, row) => (row.kg > 10 ? { message: "Too heavy." } : undefined);
      expect((await app.send("A", "EDIT", { id: "a", data: { kg: 11 } })).emitted).toEqual(["FAILED"]);
      expect(rowsOf(app)).toEqual([{ id: "a", label: "tea", kg: 0, log: [1] }]);
    });
  });

  describe("handlers", () => {
    test("are called in the order written, and a host operator gives what its handler does", async () => {
      const calls = [];
      const effects = {
        "call-service": (...args) => void calls.push(args),
        "grid/far": (a, b) => (calls.push("far"), b - a),
        "llm/ask": async (text) => `${text}!`,
      };
      const steps = [
        ["call-service", "radio", "hail"],
        log(["array/map", [3, 5], ["grid/far", 1, "@item"]]),
        log(["llm/ask", "Hi"]),
      ];
      const app = await open([trait("A", [["a", "GO", "b", steps, ["grid/far", 0, 1]]])], { effects });
      expect((await app.send("A", "GO")).entity.log).toEqual([[2, 4], "Hi!"]);
      expect(calls).toEqual(["far", ["radio", "hail"], "far", "far"]);
    });

    test("answer with events, and other events go on meanwhile", async () => {
      const pending = [];
      const effects = {
        "call-service": () => new Promise((...settle) => pending.push(settle)),
        "llm/ask": () => "Yes",
      };
      const traits = [
        handlers("A", {
          GO: [["call-service", "tides", told("OK", "FAILED")]],
          ASK: [["llm/ask", told("OK")]],
          BARE: [["call-service", "tides", "@payload"]],
          OK: [log("@payload")],
          FAILED: [log("@payload")],
        }),
      ];
      const app = await open(traits, { effects });
      const sent = [app.send("A", "GO"), app.send("A", "GO"), app.send("A", "BARE", told("OK", "OK"))];
      await app.send("A", "ASK");
      pending[1][1](new Error("No signal"));
      await sent[1];
      pending[0][0]({ high: 4 });
      expect((await sent[0]).entity.log).toEqual([{ result: "Yes" }, { error: "No signal" }, { high: 4 }]);
      pending[2][1](new Error("Lost"));
      expect((await failureOf(sent[2])).code).toBe("EFFECT_FAILED");
    });

    test("may send an event themselves", async () => {
      const effects = { "call-service": () => app.send("A", "BACK") };
      const app = await open([handlers("A", { GO: [["call-service", "echo"], log(1)], BACK: [log(2)] })], { effects });
      expect((await app.send("A", "GO")).entity.log).toEqual([1, 2]);
    });
  });

  test("subscribers see what a transition has drawn, until they leave", async () => {
    const item = ["fn", "row", { type: "badge", label: "@row.label" }];
    const draw = [
      ["render-ui", "main", { type: "spinner" }],
      ["render-ui", "modal", { type: "spinner" }],
      ["render-ui", "main", "data-grid", { entity: [], renderItem: item }],
      ["render-ui", "modal", null],
      ["notify", "Ready", "success"],
      ["navigate", "/crates/:id", { id: "a/b" }],
    ];
    const errors = [];
    const app = await open(
      [
        trait("A", [
          ["a", "INIT", "b", draw],
          ["b", "INIT", "a"],
        ]),
      ],
      { onError: (error) => errors.push(error.message) },
    );
    const changes = [];
    const leave = [
      app.subscribe(() => expect.unreachable("A fault of one")),
      app.subscribe((change) => changes.push(change)),
    ];
    await app.start();
    leave.forEach((end) => end());
    await app.send("A", "INIT");
    expect(changes).toEqual([
      { type: "state", trait: "A", state: "b", entity: { kg: 0, log: [] } },
      {
        type: "ui",
        trait: "A",
        slot: "main",
        patterns: [{ type: "spinner" }, { type: "data-grid", entity: [], renderItem: expect.any(Function) }],
      },
      { type: "ui", trait: "A", slot: "modal", patterns: [] },
      { type: "notify", trait: "A", message: "Ready", level: "success" },
      { type: "navigate", trait: "A", path: "/crates/a%2Fb" },
    ]);
    expect(changes[1].patterns[1].renderItem({ label: "tea" })).toEqual({ type: "badge", label: "tea" });
    expect(errors).toHaveLength(5);
  });

  test("a seed repeats an app's draws and ids, but not one transition's in the next", async () => {
    const draws = ["list", ["prob/uniform", 0, 1], ["math/random"], ["dist/sample", ["dist/normal", 0, 1]]];
    const createApp = await build(
      schemaOf([handlers("A", { GO: [log(draws), ["persist", "create", "Crate", { label: "x" }]] })]),
    );
    const run = async (host) => {
      const app = createApp(host);
      await app.send("A", "GO");
      return [...(await app.send("A", "GO")).entity.log.flat(), ...rowsOf(app).map(({ id }) => id)];
    };
    const first = await run({ seed: "tide" });
    expect(await run({ seed: "tide" })).toEqual(first);
    expect(new Set([...first, ...(await run({ seed: 1 })), ...(await run())]).size).toBe(24);
  });

  describe("time", () => {
    const kg = async (app) => (await app.send("A", "LOOK")).entity.kg;

    test("ticks run from start to stop, where their guards pass", async () => {
      const errors = [];
      const ticks = [
        {
          name: "load",
          interval: 100,
          guard: ["<", "@entity.kg", 3],
          effects: [
            ["increment", "@entity.kg"],
            ["emit", "LOADED"],
          ],
        },
        {
          name: "jam",
          interval: 450,
          effects: [
            ["increment", "@entity.kg", 50],
            ["error", "Jammed"],
          ],
        },
      ];
      const app = await open([handlers("A", { INIT: [log("init")], LOADED: [log("@entity.kg")] }, { ticks })], {
        onError: (error) => errors.push(error.message),
      });
      vi.useFakeTimers();
      await vi.advanceTimersByTimeAsync(500);
      expect(await kg(app)).toBe(0);
      await Promise.all([app.start(), app.start()]);
      await vi.advanceTimersByTimeAsync(500);
      app.stop();
      expect([(await app.send("A", "LOOK")).entity, errors]).toEqual([{ kg: 3, log: ["init", 1, 2, 3] }, ["Jammed"]]);
      expect(vi.getTimerCount()).toBe(0);
    });

    test("start's options narrow which traits get INIT, and whose ticks run", async () => {
      const ticks = [
        { name: "often", interval: 600, effects: [log("often")] },
        { name: "due", interval: "* * * * * *", effects: [log("due")] },
      ];
      const app = await open(["A", "B"].map((name) => handlers(name, { INIT: [log("init")] }, { ticks })));
      vi.useFakeTimers({ now: 0 });
      await app.start({ init: ["B"], ticks: (trait, isCron) => isCron === (trait === "A") });
      await vi.advanceTimersByTimeAsync(1100);
      app.stop();
      const logOf = async (trait) => (await app.send(trait, "LOOK")).entity.log;
      expect([await logOf("A"), await logOf("B")]).toEqual([["due"], ["init", "often"]]);
    });

    test("timers act as transitions of their own, until stop", async () => {
      const GO = [
        ["async/interval", 100, ["do", ["increment", "@entity.kg"], ["persist", "create", "Crate", { label: "x" }]]],
        ["async/debounce", "LATE", 150],
      ];
      const app = await open([handlers("A", { GO, LATE: [log("@entity.kg")] })]);
      vi.useFakeTimers();
      await app.send("A", "GO");
      await vi.advanceTimersByTimeAsync(350);
      app.stop();
      expect([(await app.send("A", "LOOK")).entity, rowsOf(app).length, vi.getTimerCount()]).toEqual([
        { kg: 3, log: [1] },
        3,
        0,
      ]);
    });
  });

  test("an id that is declared as a number is made as one", async () => {
    const entity = { name: "Crate", fields: [{ name: "id", type: "number" }] };
    const app = await open([handlers("A", { GO: [["persist", "create", "Crate", {}]] })], {}, { entity });
    for (let i = 0; i < 3; i++) await app.send("A", "GO");
    expect(rowsOf(app).map(({ id }) => Number.isSafeInteger(id))).toEqual([true, true, true]);
  });

  test("maxSteps counts each event's steps", async () => {
    const loop = ["sum", ["array/map", "@payload.items", ["fn", "x", ["set", "@entity.kg", "@x"]]]];
    const app = await open([handlers("A", { GO: [loop] })], {}, {}, { maxSteps: 50 });
    for (let i = 0; i < 9; i++) await app.send("A", "GO", { items: [1, 2, 3, 4, 5, 6, 7, 8] });
    expect((await failureOf(app.send("A", "GO", { items: Array(99).fill(1) }))).code).toBe("STEP_LIMIT");
    expect((await app.send("A", "LOOK")).entity.kg).toBe(8);
  });
});

const loaded = (traits, options) => load(JSON.stringify(schemaOf(traits)), options);

test.each([
  ["30 9 * * MON-FRI", "2031-01-03T09:30:00Z", 4, ["01-06T09:30:00", "01-07T09:30:00"]],
  ["0 0 5 * SAT", "2031-01-03T00:00:00Z", 8, ["01-04T00:00:00", "01-05T00:00:00", "01-11T00:00:00"]],
  ["*/20 0 0 1 FEB *", "2031-01-31T12:00:00Z", 2, ["02-01T00:00:00", "02-01T00:00:20", "02-01T00:00:40"]],
])("the cron tick %s is due in UTC", async (interval, start, days, times) => {
  vi.useFakeTimers({ now: new Date(start) });
  const app = loaded([handlers("A", { LOOK: [] }, { ticks: [{ name: "due", interval, effects: [log("@now")] }] })])();
  await app.start();
  vi.advanceTimersByTime(1);
  for (let left = days * 86_400_000; left > 0; left -= 10_000) {
    vi.advanceTimersByTime(10_000);
    await null;
    await null;
  }
  app.stop();
  expect((await app.send("A", "LOOK")).entity.log).toEqual(times.map((time) => Date.parse(`2031-${time}Z`)));
});

test("events that multiply stop at a limit", async () => {
  const app = loaded([
    handlers("A", { GO: [0, 1].map((bit) => ["emit", "GO", { n: ["+", ["*", "@payload.n", 2], bit] }]) }),
  ])();
  expect((await failureOf(app.send("A", "GO", { n: 1 }))).message).toMatch(/more than 100,000.*A\.GO -> A\.GO/);
});

test("the options of load stand for the fields that a host lacks", async () => {
  const createApp = loaded([handlers("A", { GO: [log(["list", "@user", "@now"])] })], { user: "Ann", now: 1 });
  expect((await createApp({ now: 2 }).send("A", "GO")).entity.log).toEqual([["Ann", 2]]);
});
