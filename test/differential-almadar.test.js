import { test } from "vitest";
import { numRuns } from "./support/differential.js";
import { compareOnAlmadar } from "./support/differential-almadar.js";
import { scripts, waitingScripts } from "./support/generate-almadar.js";

test("the back ends agree on values, the entity, effects in order, and seeded draws", { timeout: 0 }, () =>
  compareOnAlmadar(scripts, numRuns),
);

test("the back ends agree on what scripts that wait do, and when", { timeout: 0 }, () =>
  compareOnAlmadar(waitingScripts, Math.ceil(numRuns / 3)),
);
