// What compiled modules import, as "sexpc/runtime/v1". A released export keeps its name and behaviour for good,
// so only what generated code calls is listed here.
export { append, chunk, pushAll, reverse, unique } from "./arrays.js";
export { diff } from "./diff.js";
export { alike } from "./equality.js";
export {
  emptyArray,
  invalidArgument,
  missing,
  notFinite,
  raised,
  wrongField,
  wrongType,
  zeroDivisor,
} from "./errors.js";
export { startGroup } from "./groups.js";
export { display } from "./host.js";
export { badCall, holdsLambda, notData } from "./lambdas.js";
export { asScriptError, outOfSteps, rethrowLimit } from "./limits.js";
export { fromPairs, omit, pick, putAll, sortedValues } from "./objects.js";
export { sortedKeys } from "./order.js";
export { patch } from "./patch.js";
export { follow, member, resolve, unresolved } from "./pointer.js";
export { seek } from "./search.js";
export { sort, uniqueSorted } from "./sorting.js";
export { applyTemplate } from "./template.js";
export { join, piece, text } from "./text.js";
export { copy, put, truthy, typeOf } from "./values.js";
