import { withinStack } from "../analyze.js";
import { HEADER, printModule, type Compiled } from "../compile.js";
import type { Options } from "../options.js";
import { analyzeSchema } from "./analyze.js";
import { declareApp } from "./declare.js";
import { asAppModule, generateApp } from "./generate.js";

export function compileSchema(text: string, options: Options): Compiled {
  const analysis = analyzeSchema(text, options);
  const { source, documents, schema, warnings } = analysis;
  const { format = "esm" } = options;
  return withinStack(source, () => {
    const module = printModule(asAppModule(generateApp(analysis, options), format), documents);
    return { ...module, dts: HEADER + declareApp(schema, format), reads: [], warnings };
  });
}
