import { computoOperators } from "../../operators/computo/index.js";
import { commonSections } from "../common-forms.js";
import { byName, type Sections } from "../form.js";
import { librarySections } from "../library/names.js";
import { computoForms } from "./forms.js";

export const computoSections: Sections = { "Inputs, names and control": computoForms, ...computoOperators };

/** All that a Computo script can call. */
export const computoNames = byName(computoSections, commonSections, librarySections);
