import { expect, test } from "vitest";
import { printed } from "../dist/runtime/estimates/summary.js";
import { inferEnumerate } from "../dist/runtime/inference/enumerate.js";
import { assertSameOutcomes, checkModel, context, models } from "./fuzz/models.js";
import { numRuns, search } from "./fuzz/search.js";
import { planOf } from "./support/plans.js";

test("a compiled model, its state machine and its claim of a fixed structure agree with the interpreter", async () => {
  const seen = { machines: 0, fixed: 0 };
  const checkPlans = async (model, wanted) => {
    const { world, plan: machine } = await planOf(["infer/smc", model], context);
    const toEnd = (execution) => {
      let frame = { state: 0 };
      while (frame.state >= 0) frame = (frame.machine ?? machine)(frame, execution);
      return frame.value;
    };
    if (machine) assertSameOutcomes(printed(inferEnumerate(world, null, toEnd, null, "")), wanted);

    const { model: run, plan: isFixed } = await planOf(["infer/mh", model], context);
    const addresses = (execution) => {
      const visited = [];
      const spied = new Proxy(execution, {
        get: (target, key) =>
          key === "memory"
            ? target.memory
            : (...args) => (["flip", "choose"].includes(key) && visited.push(args.at(-1)), target[key](...args)),
      });
      return (run(spied), visited.join());
    };
    if (isFixed && !JSON.stringify(model).includes('"infer/enumerate"'))
      expect(printed(inferEnumerate(world, null, addresses, null, ""))).toHaveLength(1);
    seen.machines += !!machine;
    seen.fixed += isFixed;
  };
  const check = (model) => checkModel(model, (wanted) => checkPlans(model, wanted));
  await search({ ...models, check }, Math.ceil(numRuns / 5));
  expect(Math.min(seen.machines, seen.fixed)).toBeGreaterThan(numRuns / 50);
});
