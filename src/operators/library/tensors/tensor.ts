import { broadcastCost, columnsCost, matmulCost, nestingCost, shapeCost } from "../../../../runtime/meter/tensors.js";
import * as arithmetic from "../../../../runtime/tensors/arithmetic.js";
import * as making from "../../../../runtime/tensors/making.js";
import { dotShape, matmulShape, tensorDot, tensorMatmul } from "../../../../runtime/tensors/matmul.js";
import * as ranges from "../../../../runtime/tensors/ranges.js";
import * as reductions from "../../../../runtime/tensors/reductions.js";
import { elementCount, vectorShape, writtenShape, type Shape } from "../../../../runtime/tensors/shapes.js";
import * as views from "../../../../runtime/tensors/views.js";
import { isObject, type Json, type JsonObject } from "../../../../runtime/values.js";
import type { Operator } from "../../../core/ast.js";
import { knownNested, NESTED, TENSOR, TENSOR_OR_NUMBER, type Known } from "../../../core/held.js";
import { param, type Example } from "../../../core/signature.js";
import { arrayOf, BOOLEAN, FINITE, fits, join, Kind, NUMBER, OBJECT, type Type } from "../../../core/types.js";
import { operator } from "../../define.js";
import { p } from "../../params.js";
import { bound } from "../distributions/params.js";
import { computing, drawing, likeOperands, list, numberOr, tensor, wholes } from "./params.js";
import { likeFirst, ofShapeAnd, ofShapes, unknown } from "./rules.js";

const row = (...items: number[]): Json => items;
const grid: Json = [row(1, 2, 3), row(4, 5, 6)];
const shape = wholes("shape");
const written = (args: readonly Known[]): Known => {
  const { value } = args[args.length - 1];
  return value === undefined ? {} : { shape: writtenShape(value, "") };
};

const filled = { returns: TENSOR_OR_NUMBER, shapes: written, cost: { price: shapeCost } };

const makers = [
  operator({
    ...computing,
    name: "tensor/from",
    doc: "A tensor of nested arrays, each number rounded to float32. Other `tensor/*` operators take such arrays as they are, but read them at every call.",
    params: [tensor("data")],
    returns: likeOperands,
    shapes: likeFirst,
    example: { script: ["tensor/from", [0.5, 16777217]], result: [0.5, 16777216] },
    cost: { reads: ["inner"] },
    run: making.tensorFrom,
  }),
  operator({
    ...computing,
    ...filled,
    name: "tensor/zeros",
    doc: "A tensor of zeros.",
    params: [shape],
    example: { script: ["tensor/zeros", [2, 1]], result: [[0], [0]] },
    run: making.tensorZeros,
  }),
  operator({
    ...computing,
    ...filled,
    name: "tensor/ones",
    doc: "A tensor of ones.",
    params: [shape],
    example: { script: ["tensor/ones", [3]], result: [1, 1, 1] },
    run: making.tensorOnes,
  }),
  operator({
    ...drawing,
    ...filled,
    name: "tensor/rand",
    doc: "A tensor of uniform draws, from 0 up to 1.",
    params: [p.stream, shape],
    example: { script: ["tensor/allInRange", ["tensor/rand", [100]], [0, 1]], result: true },
    run: making.tensorRand,
  }),
  operator({
    ...drawing,
    ...filled,
    name: "tensor/randn",
    doc: "A tensor of draws from the standard normal distribution.",
    params: [p.stream, shape],
    example: { script: ["math/round", ["tensor/norm", ["tensor/randn", [400]]]], seed: 1, result: 20 },
    run: making.tensorRandn,
  }),
];

const arrangers = [
  operator({
    ...computing,
    name: "tensor/shape",
    doc: "The size of each axis.",
    params: [tensor()],
    returns: arrayOf(FINITE),
    shapes: ([{ shape }]) => ({ value: shape && [...shape] }),
    example: { script: ["tensor/shape", grid], result: [2, 3] },
    cost: { reads: ["inner"] },
    run: views.tensorShape,
  }),
  operator({
    ...computing,
    name: "tensor/get",
    doc: "The element with one index for each axis. A negative index counts from the end.",
    params: [tensor(), wholes("index")],
    returns: NUMBER,
    shapes: ofShapeAnd((shape, indices, at) => void views.elementPlace(shape, indices, at)),
    example: { script: ["tensor/get", grid, [1, -1]], result: 6 },
    cost: { reads: ["inner"] },
    run: views.tensorGet,
  }),
  operator({
    ...computing,
    name: "tensor/slice",
    doc: "The rows from `start` up to `end`. A negative one counts from the end, and null is open.",
    params: [tensor(), bound("start"), bound("end")],
    returns: TENSOR,
    shapes([{ shape }, ...cuts]) {
      const [start, end] = cuts.map(({ value }) => value as number | undefined);
      return shape && start !== undefined && end !== undefined
        ? { shape: views.sliceOfShape(shape, start, end, "")[1] }
        : {};
    },
    example: { script: ["tensor/slice", [1, 2, 3, 4], 1, -1], result: [2, 3] },
    cost: { reads: ["inner"] },
    run: views.tensorSlice,
  }),
  operator({
    ...computing,
    name: "tensor/reshape",
    doc: "The same elements in another shape. One size may be -1, for what is left.",
    params: [tensor(), shape],
    returns: TENSOR_OR_NUMBER,
    shapes(args) {
      const { value } = args[1];
      return args[0].shape || [value].flat().includes(-1) ? ofShapeAnd(views.reshapedShape)(args) : written(args);
    },
    example: { script: ["tensor/reshape", [1, 2, 3, 4, 5, 6], [2, -1]], result: grid },
    cost: { reads: ["inner"] },
    run: views.tensorReshape,
  }),
  operator({
    ...computing,
    name: "tensor/flatten",
    doc: "The elements as a vector, row by row.",
    params: [tensor()],
    returns: TENSOR,
    shapes: ([{ shape }]) => ({ shape: shape && [elementCount(shape)] }),
    example: { script: ["tensor/flatten", grid], result: [1, 2, 3, 4, 5, 6] },
    cost: { reads: ["inner"] },
    run: views.tensorFlatten,
  }),
  operator({
    ...computing,
    name: "tensor/toArray",
    doc: "The nested arrays. Other operators and the host get these without asking.",
    params: [tensor()],
    returns: ([type]) => (likeOperands([type]) === TENSOR ? NESTED : join(NESTED, NUMBER)),
    shapes: ([given]) => knownNested(given),
    example: { script: ["tensor/toArray", ["tensor/ones", [1, 2]]], result: [[1, 1]] },
    cost: { price: nestingCost },
    run: views.tensorToArray,
  }),
  operator({
    ...computing,
    name: "tensor/toList",
    doc: "A vector's numbers. Any other shape is an error.",
    params: [tensor()],
    returns: arrayOf(NUMBER),
    shapes: ([{ shape }]) => ({ shape: shape && vectorShape(shape, "the tensor", "") }),
    example: { script: ["tensor/toList", ["tensor/ones", [2]]], result: [1, 1] },
    cost: { times: 4 },
    run: views.tensorToList,
  }),
];

const operands = [tensor("a"), tensor("b")] as const;

function elementwise(name: string, doc: string, run: typeof arithmetic.tensorAdd, b: Json, result: Json): Operator {
  const shapes = ofShapes(arithmetic.broadcastShape);
  const example = { script: [name, grid, b], result };
  return operator({
    ...computing,
    name,
    doc,
    params: operands,
    returns: likeOperands,
    shapes,
    example,
    cost: { price: broadcastCost },
    run,
  });
}

const products = [
  elementwise(
    "tensor/add",
    "The sums, element by element. Shapes broadcast: from the last axis back, a size of 1 or a missing axis is repeated.",
    arithmetic.tensorAdd,
    [10, 20, 30],
    [row(11, 22, 33), row(14, 25, 36)],
  ),
  elementwise(
    "tensor/sub",
    "The differences, with broadcasting.",
    arithmetic.tensorSub,
    [[1], [4]],
    [row(0, 1, 2), row(0, 1, 2)],
  ),
  elementwise("tensor/mul", "The products, element by element, with broadcasting.", arithmetic.tensorMul, 2, [
    row(2, 4, 6),
    row(8, 10, 12),
  ]),
  elementwise(
    "tensor/div",
    "The quotients, with broadcasting. A zero divisor gives an infinity or NaN.",
    arithmetic.tensorDiv,
    2,
    [row(0.5, 1, 1.5), row(2, 2.5, 3)],
  ),
  operator({
    ...computing,
    name: "tensor/matmul",
    doc: "The matrix product. A vector is a row on the left, and a column on the right.",
    params: operands,
    returns: TENSOR_OR_NUMBER,
    shapes: ofShapes(matmulShape),
    example: { script: ["tensor/matmul", grid, [1, 0, 2]], result: [7, 16] },
    cost: { price: matmulCost },
    run: tensorMatmul,
  }),
  operator({
    ...computing,
    name: "tensor/dot",
    doc: "The dot product of two vectors.",
    params: operands,
    returns: NUMBER,
    shapes: ofShapes(dotShape),
    example: { script: ["tensor/dot", [1, 2], [3, 4]], result: 11 },
    run: tensorDot,
  }),
];

function reduction(
  name: string,
  doc: string,
  run: Operator["run"],
  dim: Json[],
  result: Json,
  along = TENSOR_OR_NUMBER,
): Operator {
  return {
    ...computing,
    name,
    doc,
    params: [tensor(), p.optional(bound("dim"), null)],
    cost: { times: along === TENSOR_OR_NUMBER ? 1 : 32 },
    returns: ([, given]: Type[]) => (fits(given, Kind.nullish) ? NUMBER : along),
    shapes(args) {
      const known = ofShapeAnd(reductions.reducedShape)(args);
      return known && along !== TENSOR_OR_NUMBER ? knownNested(known) : known;
    },
    example: { script: [name, grid, ...dim], result },
    run,
  };
}

const reducers = [
  reduction(
    "tensor/sum",
    "The sum of all the elements, or the sums along `dim`, which is dropped.",
    reductions.tensorSum,
    [0],
    [5, 7, 9],
  ),
  reduction("tensor/mean", "The mean of all the elements, or the means along `dim`.", reductions.tensorMean, [], 3.5),
  reduction("tensor/max", "The largest element, or the largest along `dim`.", reductions.tensorMax, [-1], [3, 6]),
  reduction("tensor/min", "The smallest element, or the smallest along `dim`.", reductions.tensorMin, [], 1),
  reduction(
    "tensor/argmax",
    "The flat index of the largest element, or the indices along `dim`. Of equals, the first counts.",
    reductions.tensorArgmax,
    [1],
    [2, 2],
    join(NESTED, NUMBER),
  ),
  operator({
    ...computing,
    name: "tensor/norm",
    doc: "The `p`-norm of all the elements. Without `p`, that is their Euclidean length.",
    params: [tensor(), numberOr("p", 2)],
    returns: NUMBER,
    shapes: unknown,
    example: { script: ["tensor/norm", [3, -4]], result: 5 },
    cost: { times: 2 },
    run: reductions.tensorNorm,
  }),
];

const inRange = {
  ...computing,
  params: [tensor(), list("range")] as const,
  shapes: ([, { value }]: readonly Known[]) => void (Array.isArray(value) && ranges.intervalOfPair(value, "")),
};
const perColumn = [tensor(), param<JsonObject>("ranges", Kind.object)] as const;
const columnsOf = ([{ shape }, { value }]: readonly Known[]): Shape | undefined => {
  if (shape && isObject(value)) ranges.columnRanges(shape, value, "");
  return shape;
};
const limited = (name: string, result: Json): Example => ({
  script: [name, [5, 5], { 1: { max: 2, meaning: "grip" } }],
  result,
});

const bounders = [
  operator({
    ...inRange,
    name: "tensor/allInRange",
    doc: "Whether every element is within `[min, max]`, ends included. Null is open.",
    returns: BOOLEAN,
    example: { script: ["tensor/allInRange", grid, [1, 6]], result: true },
    run: ranges.tensorAllInRange,
  }),
  operator({
    ...inRange,
    name: "tensor/outOfRangeIndices",
    doc: "The flat indices of the elements that are not within `[min, max]`.",
    returns: arrayOf(FINITE),
    example: { script: ["tensor/outOfRangeIndices", grid, [2, 5]], result: [0, 5] },
    cost: { times: 4 },
    run: ranges.tensorOutOfRangeIndices,
  }),
  operator({
    ...computing,
    name: "tensor/clamp",
    doc: "Each element, moved to the nearer bound if it is outside them. Null is open.",
    params: [tensor(), bound("min"), bound("max")],
    returns: ([type]) => likeOperands([type]),
    shapes: likeFirst,
    example: { script: ["tensor/clamp", [-3, 0.5, 3], 0, 1], result: [0, 0.5, 1] },
    run: ranges.tensorClamp,
  }),
  operator({
    ...computing,
    name: "tensor/clampPerDim",
    doc: "Like `tensor/clamp`, with a `{min, max}` for some places along the last axis, under their indices.",
    params: perColumn,
    returns: ([type]) => likeOperands([type]),
    shapes: (args) => ({ shape: columnsOf(args) }),
    example: limited("tensor/clampPerDim", [5, 2]),
    cost: { price: columnsCost },
    run: ranges.tensorClampPerDim,
  }),
  operator({
    ...computing,
    shares: undefined,
    name: "tensor/outOfRangeDims",
    doc: "The elements that are outside the ranges of `tensor/clampPerDim`, in order.",
    params: perColumn,
    returns: arrayOf(OBJECT),
    shapes: (args) => void columnsOf(args),
    example: limited("tensor/outOfRangeDims", [{ dim: 1, value: 5, min: null, max: 2, meaning: "grip" }]),
    cost: { price: columnsCost },
    run: ranges.tensorOutOfRangeDims,
  }),
];

export const tensorOperators = [...makers, ...arrangers, ...products, ...reducers, ...bounders];
