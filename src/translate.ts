// The back half of the pipeline, for all that makes code: optimize, then generate.
import { withinStack, type Analysis } from "./analyze.js";
import type { Program } from "./core/ast.js";
import { generate, type Unit } from "./generate/generate.js";
import { print } from "./generate/print.js";
import { asEsModule } from "./generate/wrap.js";
import { optimize } from "./optimize/optimize.js";
import type { Options } from "./options.js";

export function translate({ tree, explaining }: Analysis, options: Options): { program: Program; unit: Unit } {
  const metered = options.maxSteps !== undefined;
  const program = optimize(tree, metered);
  return { program, unit: generate(program, explaining && optimize(explaining, metered), options) };
}

/** The text of the ES module alone. */
export const moduleOf = (analysis: Analysis, options: Options, header?: string): string =>
  withinStack(analysis.source, () => print(asEsModule(translate(analysis, options).unit), header));
