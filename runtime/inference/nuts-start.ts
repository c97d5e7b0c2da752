// Where a chain starts. A draw from a vague prior is absurd, and so is a point near 0 under a prior that is narrow or far from it.
// So each coordinate is taken from -2 to 2 if its prior finds that about as likely as a draw, and is otherwise the draw.
import type { ScriptError } from "../errors.js";
import type { Model } from "./execution.js";
import type { Kernel } from "./kernel.js";
import { isLocalFault } from "./nuts-density.js";
import type { Differentiating } from "./nuts-execution.js";
import { coordinateOfValue } from "./nuts-transform.js";

function startingCoordinate(
  execution: Differentiating,
  modest: boolean,
  kernel: Kernel,
  a: number,
  b: number,
  c: number,
  at: string,
): number {
  const { rng } = execution;
  const drawn = coordinateOfValue(kernel.draw(rng, a, b, c, at), kernel.low(a, b, c), kernel.high(a, b, c));
  const small = 4 * rng.uniform() - 2;
  if (!Number.isFinite(drawn)) return small;
  if (!modest) return drawn;
  const likelihood = (u: number) => execution.scoreCoordinate(kernel, u, a, b, c, at);
  return likelihood(small) > likelihood(drawn) - 3 ? small : drawn;
}

/** A position of finite density. Finding it also tells the execution how many choices the model has. */
export function startingPosition(execution: Differentiating, model: Model): Float64Array {
  const tries = 10000;
  let best: number[] | undefined;
  let bestLog = -Infinity;
  let fault: ScriptError | undefined;
  for (let tried = 0, found = 0; tried < tries && found < 6; tried++) {
    const coordinates: number[] = [];
    const forms: string[] = [];
    execution.starter = (kernel, a, b, c, at) => {
      // Every other try is a plain draw, as a condition may need a large value. So may a loop, in order to end.
      const u = startingCoordinate(execution, tried % 2 === 0 && forms.length < 1e5, kernel, a, b, c, at);
      coordinates.push(u);
      forms.push(at);
      return u;
    };
    try {
      execution.evaluate(model);
    } catch (thrown) {
      if (!isLocalFault(thrown, execution)) throw thrown;
      fault = thrown;
      continue;
    }
    if (execution.weight === -Infinity) continue;
    found++;
    execution.forms ||= forms;
    // Only a far better point displaces the first. Chains that start apart can show that a posterior has several peaks.
    if (execution.weight > bestLog + 1000) [best, bestLog] = [coordinates, execution.weight];
  }
  execution.starter = undefined;
  if (best) return Float64Array.from(best);
  throw (
    fault ?? execution.nothingAccepted(tries, 'If its conditions are merely unlikely, "infer/rejection" can try more.')
  );
}
