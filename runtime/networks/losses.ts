// Each loss is a mean. Where it is given `slopes`, it writes its slope by each prediction there.
import { invalidArgument } from "../errors.js";
import { floats } from "../tensors/floats.js";
import { aroundAxis, sameShape, shapeMismatch, type Shape } from "../tensors/shapes.js";
import { tensorOf, type Tensor } from "../tensors/tensor.js";
import { softmaxInto } from "./forward.js";

export function checkTargetShape(predicted: Shape, target: Shape, at: string): void {
  if (!sameShape(predicted, target))
    throw shapeMismatch("a prediction and a target of one shape", predicted, target, at);
}

export function squaredLoss(predicted: Tensor, target: Tensor, at: string, slopes?: Float32Array): number {
  // Huber's loss is half of this, as long as it stays quadratic.
  return huberLoss(predicted, target, Infinity, at, slopes, 2);
}

export function huberLoss(
  predicted: Tensor,
  target: Tensor,
  delta: number,
  at: string,
  slopes?: Float32Array,
  times = 1,
): number {
  checkTargetShape(predicted.shape, target.shape, at);
  const x = predicted.data;
  const y = target.data;
  const share = times / x.length;
  let sum = 0;
  for (let i = 0; i < x.length; i++) {
    const gap = x[i] - y[i];
    const isFar = Math.abs(gap) > delta;
    sum += isFar ? delta * (Math.abs(gap) - delta / 2) : (gap * gap) / 2;
    if (slopes) slopes[i] = share * (isFar ? delta * Math.sign(gap) : gap);
  }
  return sum * share;
}

/** The axis of the classes: a vector's only one, and else the second. */
function classAxis(logits: Shape): number {
  return logits.length > 1 ? 1 : 0;
}

export function checkLabelShape(logits: Shape, labels: Shape, at: string): void {
  const indices = logits.filter((_, axis) => axis !== classAxis(logits));
  const fits =
    sameShape(labels, logits) || sameShape(labels, indices) || (logits.length === 1 && sameShape(labels, [1]));
  if (logits.length > 0 && fits) return;
  throw shapeMismatch("logits, and a class index for each row of them or a probability for each", logits, labels, at);
}

/** Tells whether the labels are class indices. */
export function checkLabels(logits: Shape, { shape, data }: Tensor, at: string): boolean {
  checkLabelShape(logits, shape, at);
  if (sameShape(logits, shape)) return false;
  const classes = logits[classAxis(logits)];
  const bad = data.findIndex((label) => !(Number.isInteger(label) && label >= 0 && label < classes));
  if (bad >= 0) throw invalidArgument(data[bad], `a class index from 0 to ${classes - 1} as label ${bad}`, at);
  return true;
}

export function crossEntropyLoss(logits: Tensor, labels: Tensor, at: string, slopes?: Float32Array): number {
  const areIndices = checkLabels(logits.shape, labels, at);
  const [outer, classes, inner] = aroundAxis(logits.shape, classAxis(logits.shape));
  const x = logits.data;
  const out = slopes ?? floats(x.length);
  const count = outer * inner;
  let sum = 0;
  for (let row = 0; row < count; row++) {
    const start = Math.floor(row / inner) * classes * inner + (row % inner);
    const logTotal = softmaxInto(out, x, start, classes, inner);
    let mass = areIndices ? 1 : 0;
    for (let c = 0; !areIndices && c < classes; c++) mass += labels.data[start + c * inner];
    for (let c = 0, i = start; c < classes; c++, i += inner) {
      const wanted = areIndices ? +(c === labels.data[row]) : labels.data[i];
      if (wanted !== 0) sum += wanted * (logTotal - x[i]);
      out[i] = (out[i] * mass - wanted) / count;
    }
  }
  return sum / count;
}

export function huberDelta(delta: number, at: string): number {
  if (!(delta > 0)) throw invalidArgument(delta, "a delta above 0", at);
  return delta;
}

export function trainMse(predicted: unknown, target: unknown, at: string): number {
  return Math.fround(squaredLoss(tensorOf(predicted, at, "the prediction"), tensorOf(target, at, "the target"), at));
}

export function trainHuber(predicted: unknown, target: unknown, delta: number, at: string): number {
  const [x, y] = [tensorOf(predicted, at, "the prediction"), tensorOf(target, at, "the target")];
  return Math.fround(huberLoss(x, y, huberDelta(delta, at), at));
}

export function trainCrossEntropy(logits: unknown, labels: unknown, at: string): number {
  return Math.fround(crossEntropyLoss(tensorOf(logits, at, "the logits"), tensorOf(labels, at, "the labels"), at));
}
