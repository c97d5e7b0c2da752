import { arithmeticOperators } from "../../operators/almadar/arithmetic.js";
import { compareOperators } from "../../operators/almadar/compare.js";
import { call, hostEffects } from "../../operators/almadar/effects.js";
import { shortNames } from "../../operators/almadar/short-names.js";
import { commonSections } from "../common-forms.js";
import { byName, type Sections } from "../form.js";
import { librarySections } from "../library/names.js";
import { controlForms, shortLoops } from "./forms.js";
import { writeForms } from "./writes.js";

export const almadarSections: Sections = {
  "Names and control": controlForms,
  Arithmetic: arithmeticOperators,
  Comparison: compareOperators,
  "Lists and text": [...shortLoops, ...shortNames],
  "Writing the entity": writeForms,
  "Effects on the host": [...hostEffects, call],
};

/** All that an Almadar script can call. */
export const almadarNames = byName(almadarSections, commonSections, librarySections);
