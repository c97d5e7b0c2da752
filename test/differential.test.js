import { test } from "vitest";
import { compareOnComputo, numRuns } from "./support/differential.js";

test("compiled code and the interpreter agree on values, effects and failure", { timeout: 0 }, () =>
  compareOnComputo(numRuns),
);
