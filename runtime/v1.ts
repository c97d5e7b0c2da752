// What compiled modules import, as "sexpc/runtime/v1". A released export keeps its name and behaviour for good,
// so only what generated code calls is listed here.
export { append, chunk, pushAll, reverse, unique, uniqueByValues } from "./arrays.js";
export {
  addendOf,
  comparable,
  joinLoosely,
  listOf,
  numberOf,
  numberOr,
  operandOf,
  strictSamples,
  stringOf,
  stringOrEmpty,
  uncoerced,
  unlike,
} from "./coerce.js";
export { dateToken, formatDate, readDate, twoDigits } from "./date-patterns.js";
export { parseDate } from "./dates.js";
export { diff } from "./diff.js";
export { alike } from "./equality.js";
export {
  emptyArray,
  invalidArgument,
  missing,
  notFinite,
  overflowed,
  raised,
  wrongField,
  wrongType,
  zeroDivisor,
} from "./errors.js";
export {
  explanationOf,
  newTrace,
  traceAside,
  traceClause,
  traceDefine,
  traceDrop,
  traceField,
  traceMark,
  traceOperand,
  traceRecall,
  traceSkipped,
} from "./explain.js";
export {
  formatBytes,
  formatList,
  formatNumber,
  formatOrdinal,
  formatPhone,
  formatPlural,
  maskCardNumber,
} from "./format.js";
export { startGroup } from "./groups.js";
export { display, perform, request } from "./host.js";
export { badCall, holdsLambda, notData } from "./lambdas.js";
export { asScriptError, asTooDeep, outOfSteps, rethrowLimit } from "./limits.js";
export {
  concatLoosely,
  contains,
  dropLast,
  flatten,
  groupBy,
  insertAt,
  itemAt,
  lengthOf,
  removeAt,
  removeEvery,
  removeFirst,
  sortBy,
  sortStrictly,
  takeLast,
} from "./lists.js";
export { divide, interpolate, rescale, roundDecimal, roundTo } from "./math.js";
export { fromPairs, omit, pick, putAll, sortedValues } from "./objects.js";
export { sortedKeys } from "./order.js";
export { patch } from "./patch.js";
export { containerOf, field, keyed, storeAt, valueAt, withValueAt } from "./paths.js";
export { follow, member, resolve, unresolved } from "./pointer.js";
export {
  beta,
  categorical,
  draw,
  flip,
  gaussian,
  openSideStream,
  openStream,
  poisson,
  randomInteger,
  reseed,
  shuffle,
  uniform,
} from "./random.js";
export { assemble, deepCopy, deepMerge, entityOf, fromEntries, objectOf, omitKeys, pickKeys } from "./records.js";
export { seek } from "./search.js";
export { sort, uniqueSorted } from "./sorting.js";
export { credibleInterval, histogram, meanOf, percentile, sampleCount, summarize, varianceOf } from "./statistics.js";
export {
  camelCase,
  capitalize,
  fillTemplate,
  kebabCase,
  matches,
  placeholderText,
  repeatText,
  replaceEvery,
  replaceFirst,
  reverseText,
  snakeCase,
  splitText,
  titleCase,
  truncate,
} from "./strings.js";
export { finish, runTask } from "./tasks.js";
export { applyTemplate } from "./template.js";
export { join, piece, text } from "./text.js";
export {
  addTime,
  endOf,
  formatDuration,
  isSameTime,
  relativeTime,
  startOf,
  strictTimestamp,
  timeBetween,
  timestampOf,
} from "./time.js";
export { debounce, disposable, interval, newTimers, throttle } from "./timers.js";
export {
  boundOf,
  checkRules,
  isCardNumber,
  isDate,
  isEmail,
  isNumber,
  isPhone,
  isPresent,
  isUrl,
  isUuid,
} from "./validate.js";
export { copy, isObject, put, truthy, typeOf } from "./values.js";
export { allOf, race, retry, sleep, withTimeout } from "./waiting.js";

// What estimates need besides distributions.
export { openAllocation, stepAllocation } from "./allocation.js";
export { calendarTime, knownUnitLength } from "./calendar.js";
export { combinationsOf, factorialOf, subsetsOf, waysToChoose } from "./combinatorics.js";
export { outOfDomain } from "./domain.js";
export { flooredRemainder, logInBase, ruleOfSuccession } from "./formulas.js";
export { panelIntegral, panelPoints } from "./integral.js";
export { jsonTextOf } from "./json-text.js";
export { listGeomean, listQuantile, listVariance } from "./list-statistics.js";
export { extremeItem, randomItem, randomItems } from "./selection.js";
export { indicesBelow, steppedRange, unlinkTotals, unzipPairs } from "./sequences.js";

// Distributions.
export { closedForm } from "./estimates/algebra.js";
export { compared, sameOutcomes } from "./estimates/comparisons.js";
export { mixture, uncertain } from "./estimates/constructors.js";
export {
  areaOf,
  curveOf,
  fromCoordinates,
  normalized,
  onGrid,
  pointwise,
  smoothedBy,
  withHeights,
} from "./estimates/densities.js";
export { drawMany, drawOne } from "./estimates/draws.js";
export { integrated, integrationOf } from "./estimates/expectation.js";
export { fitBeta, fitLognormal, fitNormal } from "./estimates/fitting.js";
export { formula, settled } from "./estimates/formulas.js";
export { dirichlet, jointOf } from "./estimates/joint.js";
export { madeSoFar, mapped, marginal, mixtureOfAny, ownSamples, pointsOf, sureOf } from "./estimates/mapping.js";
export { isDistribution } from "./estimates/quantity.js";
export {
  askCdf,
  askDensity,
  askMean,
  askMode,
  askQuantile,
  askSparkline,
  askStdev,
  askSummary,
  askSupport,
  askVariance,
} from "./estimates/questions.js";
export { asCondition, asOneValue, asOneValueAlong } from "./estimates/refusals.js";
export { reportOn } from "./estimates/report.js";
export { finiteSample } from "./estimates/sampling.js";
export { divergence, logScore } from "./estimates/scoring.js";
export { printed } from "./estimates/summary.js";
export { counted, fromSamples, oneOfItems } from "./estimates/tables.js";
export { mostlyWithin, truncation } from "./estimates/truncation.js";
export { openWorld, reseedWorld } from "./estimates/world.js";
export { cauchyLaw, exponentialLaw, logisticLaw, triangularLaw, uniformLaw } from "./laws/continuous.js";
export { bernoulliLaw, binomialLaw, poissonLaw } from "./laws/counts.js";
export { intervalLaw, lognormalLaw, normalLaw } from "./laws/normal.js";
export { betaLaw, gammaLaw, studentLaw } from "./laws/shapes.js";
export {
  addSlopeOfField,
  addSlopeOfItem,
  addSlopes,
  labelled,
  noSlope,
  slopesOfLabels,
  spreadSlopes,
} from "./inference/adjoints.js";
export { inferAis } from "./inference/annealing.js";
export {
  chooseItem,
  chooseWeighted,
  drawsIn,
  kernelOfDistribution,
  observedNumber,
  observeIn,
  observeItem,
  sampleIn,
  streamIn,
} from "./inference/choices.js";
export { condensed } from "./inference/condensing.js";
export { diagnosticsOf } from "./inference/diagnostics.js";
export { inferForward, inferGuided, inferImportance, inferRejection } from "./inference/independent.js";
export { inferEnumerate } from "./inference/enumerate.js";
export {
  cauchyKernel,
  exponentialKernel,
  intervalKernel,
  logisticKernel,
  lognormalKernel,
  triangularKernel,
} from "./inference/kernels-continuous.js";
export { binomialKernel, poissonKernel } from "./inference/kernels-counts.js";
export { betaKernel, gammaKernel, studentKernel } from "./inference/kernels-shapes.js";
export { bernoulliKernel, normalKernel, uniformKernel } from "./inference/kernels.js";
export { inferMh } from "./inference/metropolis.js";
export { inferNuts } from "./inference/nuts.js";
export { inferSmc, listOfLinks } from "./inference/particles.js";
export { keyOfCall, newTable, recalled, remembered } from "./inference/remembering.js";
export { uniformItem } from "./random.js";
export { intervalOfTrait, openApp } from "./app/app.js";
export { tensorAdd, tensorDiv, tensorMul, tensorSub } from "./tensors/arithmetic.js";
export { tensorFrom, tensorOnes, tensorRand, tensorRandn, tensorZeros } from "./tensors/making.js";
export { tensorDot, tensorMatmul } from "./tensors/matmul.js";
export {
  tensorAllInRange,
  tensorClamp,
  tensorClampPerDim,
  tensorOutOfRangeDims,
  tensorOutOfRangeIndices,
} from "./tensors/ranges.js";
export { tensorArgmax, tensorMax, tensorMean, tensorMin, tensorNorm, tensorSum } from "./tensors/reductions.js";
export { asNested, constantTensor } from "./tensors/tensor.js";
export {
  tensorFlatten,
  tensorGet,
  tensorReshape,
  tensorShape,
  tensorSlice,
  tensorToArray,
  tensorToList,
} from "./tensors/views.js";
export {
  nnClone,
  nnGetWeights,
  nnLayer,
  nnLinear,
  nnParamCount,
  nnSequential,
  nnSetWeights,
} from "./networks/building.js";
export {
  trainCheckConstraints,
  trainCheckForbidden,
  trainCheckMagnitude,
  trainCheckRegression,
  trainMaxWeight,
  trainValidate,
} from "./networks/checks.js";
export { trainAdvantages, trainReturns, trainSampleBatch } from "./networks/experience.js";
export { nnForward } from "./networks/forward.js";
export { constantNetwork, openNetwork } from "./networks/loading.js";
export { closeTraining, openTraining, trainEpoch, trainingEpochs } from "./networks/loop.js";
export { trainCrossEntropy, trainHuber, trainMse } from "./networks/losses.js";
export { trainAdam, trainClipGradients, trainClipWeights, trainGradientNorm, trainSgd } from "./networks/optimizers.js";
export { asSaved, dataOrNetworks, savedAlong, savedWithin } from "./networks/saving.js";
export { trainStep } from "./networks/step.js";
export { unshareChains } from "./estimates/world.js";
export { plotDistribution, plotDistributions, plotScatter } from "./plots/distributions.js";
export { curvePoints, curveValue, plotCurve } from "./plots/functions.js";
export { openNotebook } from "./plots/notebook.js";
export { plotTable } from "./plots/tables.js";
export { eventCost, meterOfSend, navigationCost, renderCost } from "./meter/app.js";
export { combinationsCost, countCost, deepMergeCost, diffCost, equalityCost, indexCost } from "./meter/data.js";
export { groupCost, keysCost, poissonCost } from "./meter/data.js";
export { pairsCost, patchCost, pathCost, rangeCost, rulesCost, sortCost, spreadCost } from "./meter/data.js";
export { mappingCost, mixingCost } from "./meter/distributions.js";
export { formulaCost, gridCost, marginalCost, reportCost, watchDistribution } from "./meter/distributions.js";
export { recallCost, traceCost, watchAttempts, watchPattern, watchSkipped } from "./meter/host.js";
export { openMeter } from "./meter/meter.js";
export { condensingCost, watchModel } from "./meter/models.js";
export { broadcastCost, buildingCost, casesCost, epochCost, forwardCost, layerCost } from "./meter/tensors.js";
export { matmulCost, nestingCost, savingCost, sequenceCost, shapeCost } from "./meter/tensors.js";
export { columnsCost, trainingDataCost, trainingStepCost } from "./meter/tensors.js";
export { concatCost, interpolationCost, joinCost, padCost, repeatCost } from "./meter/text.js";
export { localeCost, searchCost, splitCost, templateCost, urlCost } from "./meter/text.js";
export { merge } from "./objects.js";
