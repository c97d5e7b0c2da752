import { random } from "./data.js";

const ROUNDS = 31;
const ROUND_MILLISECONDS = 15;
/** A slow contender leaves the race when it has had this much time. */
const BUDGET_MILLISECONDS = 1500;

const AsyncFunction = (async () => {}).constructor;
let timers = 0;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Each contender gets a loop with a source text of its own, so that no call site sees two of them. */
function timerFor({ run, calls, waits }) {
  const args = calls[0].map((_, i) => `columns[${i}][i]`).join();
  const source = `// ${timers++}
    let kept = 0, last;
    for (let n = 0; n < repeats; n++) {
      for (let i = 0; i < columns[0].length; i++) if ((last = ${waits ? "await " : ""}run(${args}))) kept++;
    }
    return [kept, last];`;
  const loop = new (waits ? AsyncFunction : Function)("run", "columns", "repeats", source);
  const columns = calls[0].map((_, i) => calls.map((call) => call[i]));
  return async (repeats) => {
    const start = performance.now();
    await loop(run, columns, repeats);
    return (performance.now() - start) / repeats;
  };
}

/** The median milliseconds a call for each contender. They take turns, so that drift in the machine hits all alike. */
export async function race(contenders) {
  const { next } = random(12345);
  const entries = [];
  for (const contender of contenders) {
    const time = timerFor(contender);
    let each = await time(1);
    for (let warm = 1; warm <= 12 && warm * each < BUDGET_MILLISECONDS / 4; warm++) {
      each = await time(Math.ceil(ROUND_MILLISECONDS / each));
    }
    entries.push({ time, each, samples: [], calls: contender.calls.length });
  }
  for (let round = 0; round < ROUNDS; round++) {
    // Each contender inherits the garbage of the one before, so none always follows the same one.
    const order = entries.map((entry) => [next(), entry]).sort(([a], [b]) => a - b);
    for (const [, { time, each, samples }] of order) {
      if (round * each < BUDGET_MILLISECONDS) samples.push(await time(Math.ceil(ROUND_MILLISECONDS / each)));
    }
  }
  return entries.map(({ samples, calls }) => median(samples) / calls);
}
