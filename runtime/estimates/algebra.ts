// The arithmetic that has a closed form: scaling and shifting anything, adding normals, and multiplying lognormals. A form is
// written in terms of the independent quantities that it comes from, so it is right however its operands are correlated.
import { affineLaw } from "../laws/affine.js";
import type { Law } from "../laws/law.js";
import { lognormalLaw, normalLaw } from "../laws/normal.js";
import { pointLaw } from "../laws/point.js";
import { exactLaw } from "./knowledge.js";
import { isDistribution, type ClosedForm, type Quantity } from "./quantity.js";

export type Step =
  "+" | "-" | "*" | "/" | "pow" | "sqrt" | "exp" | "log" | "log10" | "<" | "<=" | ">" | ">=" | "==" | "!=";

type Maybe = ClosedForm | undefined;

function constantForm(shift: number): ClosedForm {
  return { shift, terms: new Map() };
}

/** The terms of `k * a + b`. */
function joinTerms(k: number, a: ClosedForm, b?: ClosedForm): Map<Quantity, number> {
  const terms = new Map(b?.terms);
  for (const [quantity, coefficient] of a.terms) {
    const joined = k * coefficient + (terms.get(quantity) ?? 0);
    if (joined === 0) terms.delete(quantity);
    else terms.set(quantity, joined);
  }
  return terms;
}

function isGaussian({ terms }: ClosedForm): boolean {
  return [...terms.keys()].every(({ law }) => law?.gaussian);
}

function addForms(a: ClosedForm, b: ClosedForm): Maybe {
  const shift = a.shift + b.shift;
  if (!a.terms.size || !b.terms.size) return { ...(a.terms.size ? a : b), shift };
  if (!a.scale && !b.scale) return { shift, terms: joinTerms(1, a, b) };
  if (!a.scale || !b.scale || joinTerms(-1, a, b).size) return undefined;
  return { ...a, shift, scale: a.scale + b.scale * Math.exp((b.mu as number) - (a.mu as number)) };
}

function multiplyForms(a: ClosedForm, b: ClosedForm): Maybe {
  if (!a.terms.size) [a, b] = [b, a];
  const k = b.shift;
  if (!b.terms.size)
    return { ...a, shift: a.shift * k, ...(a.scale ? { scale: a.scale * k } : { terms: joinTerms(k, a) }) };
  if (!a.scale || !b.scale || a.shift || k) return undefined;
  return { shift: 0, scale: a.scale * b.scale, mu: (a.mu as number) + (b.mu as number), terms: joinTerms(1, a, b) };
}

function raiseForm(a: ClosedForm, k: number): Maybe {
  if (!a.terms.size) return constantForm(a.shift ** k);
  return a.scale && !a.shift
    ? { shift: 0, scale: a.scale ** k, mu: (a.mu as number) * k, terms: joinTerms(k, a) }
    : undefined;
}

/** The form in its simplest shape, if it is one that has a law. A long sum is left to sampling, which is then cheaper. */
function tidyForm(form: Maybe): Maybe {
  if (!form) return undefined;
  const { shift, terms, scale, mu = 0 } = form;
  if (scale === 0 || (scale && !terms.size)) return tidyForm(constantForm(shift + scale * Math.exp(mu)));
  const hasLaw = terms.size <= 256 && ((terms.size < 2 && !scale) || isGaussian(form));
  return hasLaw && [shift, scale ?? 0, mu, ...terms.values()].every(Number.isFinite) ? form : undefined;
}

function applyStep(step: Step, a: Maybe, b: Maybe): Maybe {
  if (!a || !b) return undefined;
  switch (step) {
    case "+":
      return tidyForm(addForms(a, b));
    case "-":
      return applyStep("+", a, applyStep("*", b, constantForm(-1)));
    case "*":
      return tidyForm(multiplyForms(a, b));
    case "/":
      return applyStep("*", a, tidyForm(raiseForm(b, -1)));
    case "pow":
      return b.terms.size
        ? applyStep("exp", a, applyStep("*", b, applyStep("log", a, a)))
        : tidyForm(raiseForm(a, b.shift));
    case "sqrt":
      return tidyForm(raiseForm(b, 0.5));
    case "exp":
      return b.scale ? undefined : tidyForm({ shift: 0, scale: 1, mu: b.shift, terms: b.terms });
    case "log":
      if (b.terms.size && (!b.scale || b.shift)) return undefined;
      return tidyForm({ shift: (b.mu ?? 0) + Math.log(b.scale ?? b.shift), terms: b.terms });
    case "log10":
      return applyStep("*", applyStep("log", b, b), constantForm(Math.LOG10E));
    default:
      return undefined;
  }
}

/** The form of a number, a distribution, or a step and its operands, which are such things again. */
export function closedFormOf(steps: unknown): Maybe {
  if (isDistribution(steps)) {
    const quantity = steps[Symbol.species];
    if (!(quantity.closed ?? quantity.law ?? quantity.solve)) return undefined;
    const { mu = 0, sigma = 1, exp } = quantity.law?.gaussian ?? {};
    const terms = new Map([[quantity, sigma]]);
    return quantity.closed?.form ?? (exp ? { shift: 0, scale: 1, mu, terms } : { shift: mu, terms });
  }
  if (!Array.isArray(steps)) return tidyForm(constantForm(steps as number));
  const step = steps[0] as Step;
  const forms = steps.slice(1).map(closedFormOf);
  // A lone operand is taken from 0 or divides 1. A function of one operand has it in second place too.
  if (forms.length === 1) forms.unshift(constantForm(+(step === "*" || step === "/")));
  return forms.reduce((a, b) => applyStep(step, a, b));
}

export function lawOfForm(form: ClosedForm, at: string): Law | undefined {
  const { shift, terms, scale, mu = 0 } = form;
  if (!terms.size) return pointLaw(shift);
  if (!isGaussian(form)) {
    const [[quantity, coefficient]] = terms;
    const law = exactLaw(quantity);
    return law && affineLaw(law, coefficient, shift);
  }
  const sigma = Math.hypot(...terms.values());
  if (!scale) return normalLaw([shift, sigma], at);
  return affineLaw(lognormalLaw([mu + Math.log(Math.abs(scale)), sigma], at), Math.sign(scale), shift);
}

/** The closed form of a chain of arithmetic, if it has one. A model that can have none does not call this, and so need not ship it. */
export function closedForm(steps: unknown[]): Quantity["closed"] {
  const form = closedFormOf(steps);
  return form && { form, lawOf: lawOfForm };
}
