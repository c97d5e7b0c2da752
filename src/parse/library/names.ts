import { arrayOperators } from "../../operators/library/arrays.js";
import { asyncOperators } from "../../operators/library/async.js";
import { builders } from "../../operators/library/distributions/built.js";
import { families } from "../../operators/library/distributions/families.js";
import { questions } from "../../operators/library/distributions/questions.js";
import { calendarOperators } from "../../operators/library/calendar.js";
import { formatOperators } from "../../operators/library/format.js";
import { formulaOperators } from "../../operators/library/formulas.js";
import { diagnostics } from "../../operators/library/inference/methods.js";
import { weights } from "../../operators/library/inference/weights.js";
import { statisticOperators } from "../../operators/library/list-statistics.js";
import { mathOperators } from "../../operators/library/math.js";
import { note } from "../../operators/library/meta.js";
import { objectOperators } from "../../operators/library/objects.js";
import { plotOperators } from "../../operators/library/plots.js";
import { probOperators } from "../../operators/library/prob.js";
import { check } from "../../operators/library/rules.js";
import { selectionOperators } from "../../operators/library/selection.js";
import { sequenceOperators } from "../../operators/library/sequences.js";
import { stringOperators } from "../../operators/library/strings.js";
import { networkOperators } from "../../operators/library/tensors/nn.js";
import { tensorOperators } from "../../operators/library/tensors/tensor.js";
import { trainOperators } from "../../operators/library/tensors/train.js";
import { formatJson, parseNumber } from "../../operators/library/text-values.js";
import { timeOperators } from "../../operators/library/time.js";
import { validators } from "../../operators/library/validate.js";
import { byName, type Sections } from "../form.js";
import { arrayForms } from "./arrays.js";
import { asyncForms } from "./async.js";
import { distForms } from "./dist.js";
import { inferForms } from "./infer.js";
import { domainForm, metaForms } from "./meta.js";
import { durationForms } from "./durations.js";
import { numericalForms } from "./numerical.js";
import { objectForms } from "./objects.js";
import { plotFunction } from "./plots.js";
import { probForms } from "./prob.js";
import { reductionForms } from "./reductions.js";
import { cacheForm, memForm } from "./remembering.js";
import { selectionForms } from "./selection.js";
import { seriesForms } from "./series.js";
import { trainingForms } from "./training.js";

/** The namespaced operators, which both dialects have, by namespace. The examples are in Almadar. */
export const librarySections: Sections = {
  math: [...mathOperators, ...formulaOperators, ...numericalForms],
  str: [...stringOperators, parseNumber],
  array: [
    ...arrayOperators,
    ...arrayForms,
    ...reductionForms,
    ...sequenceOperators,
    ...seriesForms,
    ...statisticOperators,
    ...selectionForms,
    ...selectionOperators,
  ],
  object: [...objectOperators, ...objectForms],
  time: [...timeOperators, ...calendarOperators, ...durationForms],
  validate: [...validators, check],
  format: [...formatOperators, formatJson],
  async: [...asyncForms, ...asyncOperators],
  fn: [cacheForm],
  prob: [...probOperators, ...probForms, ...weights, memForm],
  dist: [...families, ...builders, ...distForms, ...questions],
  infer: [...inferForms, diagnostics],
  meta: [...metaForms, domainForm, note],
  plot: [...plotOperators, plotFunction],
  tensor: tensorOperators,
  nn: [...networkOperators, ...trainingForms.filter(({ name }) => name.startsWith("nn/"))],
  train: [...trainingForms.filter(({ name }) => name.startsWith("train/")), ...trainOperators],
};

export const libraryNames = byName(librarySections);

/** Kept free, so that an operator which comes later never turns a script's list into a call. */
const RESERVED = ["arr"];

const NAMESPACES = new Set([...Object.keys(librarySections), ...RESERVED]);

export const isInNamespace = (name: string): boolean =>
  name.includes("/") && NAMESPACES.has(name.slice(0, name.indexOf("/")));
