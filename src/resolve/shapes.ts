// Follows the shapes that are certain through a script, and applies each operator's rule to them.
import { ScriptError } from "../../runtime/errors.js";
import { layersOf } from "../../runtime/networks/assembling.js";
import { gatherParts } from "../../runtime/networks/loading.js";
import { sameShape, shapeMismatch, type Shape } from "../../runtime/tensors/shapes.js";
import { tensorOf } from "../../runtime/tensors/tensor.js";
import type { Binding, Call, Node } from "../core/ast.js";
import { constantOf } from "../core/build.js";
import { computedConstant } from "../core/constants.js";
import { knownNested, type Known } from "../core/held.js";
import { paramAt } from "../core/signature.js";
import { fits, isIndex, Kind } from "../core/types.js";
import { childrenOf, repeatedIn } from "../core/walk.js";
import { certainFailure, shapeFault } from "../diagnostics/catalogue.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { nesting, saving, savingWithin } from "../operators/holding.js";
import { lookup } from "../operators/paths.js";

interface Facts extends Known {
  /** Of a list or an object that is written out. */
  readonly items?: readonly Facts[];
  readonly fields?: ReadonlyMap<unknown, Facts>;
  /** Of a lambda, whatever it is given. */
  readonly gives?: Facts;
}

/** A list may have one item many times, at each of many levels. */
const listShapes = new WeakMap<Facts, Shape | undefined>();

function shapeIn(facts: Facts): Shape | undefined {
  const { shape, value, items } = facts;
  if (value !== undefined) return tensorOf(value, "").shape;
  if (!items || listShapes.has(facts)) return shape ?? listShapes.get(facts);
  const shapes = items.map(shapeIn).filter((each) => each !== undefined);
  const other = shapes.find((each) => !sameShape(each, shapes[0]));
  if (other) throw shapeMismatch("items of one shape", shapes[0], other, "");
  listShapes.set(facts, shapes.length > 0 ? [items.length, ...shapes[0]] : undefined);
  return listShapes.get(facts);
}

/** What an operator's rule is told of an argument for a parameter of these kinds. */
function knownAs(kinds: number, facts: Facts): Known {
  const { value } = facts;
  if ((kinds & Kind.held) === Kind.tensor) return { shape: shapeIn(facts) };
  if ((kinds & Kind.held) !== Kind.network || value === undefined) return facts;
  return { layers: layersOf(gatherParts(value, [], "")) };
}

function memberIn({ fields, items, shape }: Facts, key: unknown): Facts {
  const index = isIndex(key as string) ? Number(key) : Infinity;
  if (shape && index < shape[0] && !shape.includes(0)) return { shape: shape.slice(1) };
  return fields?.get(key) ?? items?.[index] ?? {};
}

/** The shape that all of these have. They may never be used as tensors, so one that is none is no fault, and a written list is not taken for one. */
function sharedShape(options: readonly Facts[]): Shape | undefined {
  try {
    const [shape, ...others] = options.map((facts) => (facts.items ? undefined : shapeIn(facts)));
    return shape && others.every((other) => other && sameShape(other, shape)) ? shape : undefined;
  } catch (error) {
    if (error instanceof ScriptError) return undefined;
    throw error;
  }
}

export function checkShapes(root: Node, report: Report): void {
  const variables = new Map<Binding, Facts>();
  visit(root, true);

  /** `isReached` tells that every run evaluates the node, and that no `try` is around it. */
  function visit(node: Node, isReached: boolean): Facts {
    const facts = factsOf(node, isReached);
    const value = computedConstant(node);
    if (value !== undefined) return { value };
    return node.type.kinds !== 0 && fits(node.type, Kind.number) ? { shape: [] } : facts;
  }

  function factsOf(node: Node, isReached: boolean): Facts {
    if (node.kind === "ref") return variables.get(node.binding) ?? {};
    if (node.kind === "let") {
      for (const { binding, value } of node.definitions) variables.set(binding, visit(value, isReached));
      return visit(node.body, isReached);
    }
    const isSure = (child: Node, i: number): boolean =>
      node.kind === "if" ? i === 0 : node.kind !== "try" && child !== repeatedIn(node);
    const parts = childrenOf(node).map((child, i) => visit(child, isReached && isSure(child, i)));
    switch (node.kind) {
      case "list":
        return { items: parts };
      case "struct": {
        const keys = node.entries.map(({ key }) => constantOf(key));
        return keys.includes(undefined) ? {} : { fields: new Map(keys.map((key, i) => [key, parts[2 * i + 1]])) };
      }
      case "read":
        return node.path.reduce(memberIn, parts[0]);
      case "lambda":
        return { gives: parts[0] };
      case "invoke":
        return parts[0].gives ?? {};
      case "if":
        return { shape: sharedShape(parts.filter((_, i) => i % 2 === 1 || i === parts.length - 1)) };
      case "call":
        return factsOfCall(node, parts, isReached);
      default:
        return {};
    }
  }

  function factsOfCall({ at, operator, args }: Call, parts: Facts[], isReached: boolean): Facts {
    const [first] = parts;
    if (operator === lookup) return args.slice(1).map(constantOf).reduce(memberIn, first);
    if (operator === nesting) return knownNested(first);
    const isSame = operator === saving || operator === savingWithin || (operator.keeps ?? 0) & Kind.tensor;
    if (!operator.shapes) return isSame ? { ...first, value: undefined } : {};
    try {
      const known = parts.map((facts, i) => knownAs(paramAt(operator.params, i).kinds, facts));
      const result = operator.shapes(known) || {};
      if (result.unfit && !known.some(({ unfit }) => unfit)) report(at, shapeFault(result.unfit, false));
      return result;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      report(at, error.code === "WRONG_SHAPE" ? shapeFault(error.message, isReached) : certainFailure(error.message));
      return {};
    }
  }
}
