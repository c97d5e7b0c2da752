// The back half of the pipeline, for all that makes code: optimize, then generate.
import type { Analysis } from "./analyze.js";
import type { Program } from "./core/ast.js";
import { generate, type Unit } from "./generate/generate.js";
import { optimize } from "./optimize/optimize.js";
import type { Options } from "./options.js";

export function translate({ tree, explaining }: Analysis, options: Options): { program: Program; unit: Unit } {
  const metered = options.maxSteps !== undefined;
  const program = optimize(tree, metered);
  return { program, unit: generate(program, explaining && optimize(explaining, metered), options) };
}
