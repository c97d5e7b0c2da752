import { watchAttempts } from "../../../runtime/meter/host.js";
import { finish } from "../../../runtime/tasks.js";
import { debounce, interval, throttle } from "../../../runtime/timers.js";
import { allOf, race, retry, sleep, withTimeout } from "../../../runtime/waiting.js";
import { CONSTANT } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import { anyPartOf, arrayOf, joinAll, NULL, STRING, type Type } from "../../core/types.js";
import { internal, operator, t } from "../define.js";
import { p } from "../params.js";
import { numberThat, oneOf, optionsLike } from "../vetting.js";

const WAITING = Effect.fails | Effect.waits;
const LATER = Effect.fails | Effect.host | Effect.schedules;

const vetDelay = numberThat((ms) => ms >= 0 && ms < 2 ** 31, "milliseconds, from 0 to 2,147,483,647");
const milliseconds = p.vetted(p.number("ms"), vetDelay);
const effect = p.lazy("effect");

const resultOf = (branch: Type): Type => branch.signature?.returns ?? anyPartOf(branch);

export const pause = internal({ name: "pause", params: [milliseconds], returns: NULL, effects: WAITING, run: sleep });

/** Gives its argument, and makes the script one that waits. */
export const awaited = internal({
  name: "awaited",
  params: [t.any("value")],
  returns: ([value]) => value,
  effects: Effect.waits,
  cost: CONSTANT,
  run: finish,
});

export const asyncOperators = [
  operator({
    name: "async/timeout",
    doc: "The effect's value. If that takes longer than `ms`, the effect is cancelled and this fails.",
    params: [effect, milliseconds],
    returns: ([branch]) => resultOf(branch),
    effects: WAITING,
    units: "u _ -> u",
    example: { script: ["async/timeout", ["async/delay", 60000], 1], error: "TIMEOUT" },
    run: withTimeout,
  }),
  operator({
    name: "async/race",
    doc: "Starts the effects in order. The first to end gives the value or the failure, and the rest are cancelled.",
    params: [t.many(2, effect)],
    returns: (branches) => joinAll(branches.map(resultOf)),
    effects: WAITING,
    units: "u -> u",
    example: {
      script: ["async/race", ["async/delay", 60000, "barge"], ["async/delay", 1, "launch"]],
      result: "launch",
    },
    run: race,
  }),
  operator({
    name: "async/all",
    doc: "Starts the effects in order, and gives the list of their values. If one fails, the rest are cancelled.",
    params: [t.many(2, effect)],
    returns: (branches) => arrayOf(joinAll(branches.map(resultOf))),
    effects: WAITING,
    example: {
      script: ["async/all", ["async/delay", 2, "barge"], ["async/delay", 1, "launch"]],
      result: ["barge", "launch"],
    },
    run: allOf,
  }),
  operator({
    name: "async/retry",
    doc:
      "Evaluates the effect until it succeeds, up to `attempts` times (3). It first waits `baseDelay` (1000 ms), then by " +
      '`backoff`: the same if `"fixed"`, that much more if `"linear"`, or twice as long if `"exponential"` (the default).',
    params: [
      effect,
      p.optional(
        p.vetted(
          p.value("options"),
          optionsLike({
            attempts: numberThat((count) => Number.isInteger(count) && count >= 1, "a whole number, 1 or more"),
            backoff: oneOf("backoff", ["fixed", "linear", "exponential"]),
            baseDelay: vetDelay,
          }),
        ),
      ),
    ],
    returns: ([branch]) => resultOf(branch),
    effects: WAITING,
    units: "u _ -> u",
    example: { script: ["async/retry", ["error", "No answer"], { attempts: 2, baseDelay: 1 }], error: "RAISED" },
    cost: { reads: [watchAttempts, "deep"] },
    run: retry,
  }),
  operator({
    name: "async/debounce",
    doc: "Emits the event once `ms` have passed without another `async/debounce` of it. Does not wait.",
    params: [p.string("event"), milliseconds],
    returns: NULL,
    effects: LATER,
    example: { script: ["async/debounce", "SCAN", 250], result: null, effects: [] },
    run: debounce,
  }),
  operator({
    name: "async/throttle",
    doc: "Emits the event at once, unless `async/throttle` has done so in the last `ms`. Does not wait.",
    params: [p.string("event"), milliseconds],
    returns: NULL,
    effects: LATER,
    example: { script: ["async/throttle", "PING", 250], result: null, effects: [["emit", "PING"]] },
    run: throttle,
  }),
  operator({
    name: "async/interval",
    doc: "Evaluates the effect every `ms`, until it fails or `dispose()` is called. Gives a name for the timer, and does not wait.",
    params: [milliseconds, effect],
    returns: STRING,
    effects: LATER,
    example: { script: ["async/interval", 60000, ["emit", "SOUND"]], result: "interval-1", effects: [] },
    run: interval,
  }),
];
