// Time that passes only when a run has nothing else to do, so that waiting costs nothing and repeats exactly.
const HORIZON = 5000;
const MOST_TICKS = 60;
const START = 1718205630000;

const { setImmediate } = globalThis;
const promisesSettled = () => new Promise((resolve) => setImmediate(resolve));

let [now, lastId] = [START, 0];
const pending = new Map();

const schedule =
  (repeats) =>
  (callback, delay = 0, ...args) => {
    pending.set(++lastId, { at: now + delay, fire: () => callback(...args), every: repeats ? Math.max(delay, 1) : 0 });
    return lastId;
  };
const cancel = (id) => void pending.delete(id);
const FAKES = { setTimeout: schedule(false), setInterval: schedule(true), clearTimeout: cancel, clearInterval: cancel };

/** Fires the timers in order, for as long as `HORIZON`. */
export async function passTime() {
  for (let ticks = 0; ticks < MOST_TICKS; ticks++) {
    await promisesSettled();
    const [id, timer] = [...pending].sort(([, a], [, b]) => a.at - b.at)[0] ?? [];
    if (!timer || timer.at > START + HORIZON) return;
    now = timer.at;
    if (timer.every) timer.at += timer.every;
    else pending.delete(id);
    timer.fire();
  }
  await promisesSettled();
}

export function resetTime() {
  now = START;
  pending.clear();
}

/** Does the work with the timers and `Date.now` replaced. */
export async function withFakeTime(work) {
  const real = { setTimeout, setInterval, clearTimeout, clearInterval };
  const realNow = Date.now;
  Object.assign(globalThis, FAKES);
  Date.now = () => now;
  try {
    return await work();
  } finally {
    Object.assign(globalThis, real);
    Date.now = realNow;
  }
}
