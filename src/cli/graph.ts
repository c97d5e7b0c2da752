import { fileFailure, UsageError } from "../files/failure.js";
import { isSameFile, writeWhole } from "../files/output.js";
import { ScriptFile } from "../files/script-file.js";
import { analyzeSchema } from "../orb/analyze.js";
import { isSchema } from "../orb/detect.js";
import { graphOf } from "../orb/graph.js";
import { show } from "./render.js";

export function graphCommand(path: string, { output, lib }: { output?: string; lib?: string[] }): void {
  const file = new ScriptFile(path, lib);
  const { schema, warnings } = file.use((text, own) => {
    if (isSchema(text, own)) return analyzeSchema(text, own);
    const hint = 'A schema has the key "orbitals", or a name that ends in .orb.';
    throw fileFailure(file.name, `${file.name} is not a schema, so it has no state machines to draw.`, hint);
  });
  if (output !== undefined && [path, ...file.dependencies].some((input) => isSameFile(output, input)))
    throw new UsageError(`The output would overwrite ${output}, which is one of the inputs.`);
  show(file.withLines(warnings));
  writeWhole(output, graphOf(schema));
}
