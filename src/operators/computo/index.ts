import type { LoopOperator, Operator } from "../../core/ast.js";
import { arithmeticOperators } from "./arithmetic.js";
import { arrayOperators } from "./arrays.js";
import { compareOperators } from "./compare.js";
import { documentOperators } from "./documents.js";
import { loopOperators } from "./loops.js";
import { objectOperators } from "./objects.js";
import { getOperator } from "./pointers.js";
import { sortingOperators } from "./sorting.js";
import { textOperators } from "./text.js";

/** Computo's operators, under their headings in the reference. */
export const computoOperators: Record<string, readonly (Operator | LoopOperator)[]> = {
  Arithmetic: arithmeticOperators,
  Comparison: compareOperators,
  Loops: loopOperators,
  Arrays: [...arrayOperators, ...sortingOperators],
  Objects: [getOperator, ...objectOperators],
  Text: textOperators,
  "Patches and templates": documentOperators,
};
