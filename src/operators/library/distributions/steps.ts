// What the forms in parse/library/dist.ts do before and after their loops.
import { curveOf, withHeights, type Curve } from "../../../../runtime/estimates/densities.js";
import { integrated, integrationOf, type Integration } from "../../../../runtime/estimates/expectation.js";
import * as mapping from "../../../../runtime/estimates/mapping.js";
import type { Distribution } from "../../../../runtime/estimates/quantity.js";
import { gridCost, mappingCost, marginalCost } from "../../../../runtime/meter/distributions.js";
import type { Node, Operator } from "../../../core/ast.js";
import * as build from "../../../core/build.js";
import { CONSTANT } from "../../../core/costs.js";
import { DISTRIBUTION, distributionOver, ESTIMATE } from "../../../core/distributions.js";
import { Effect } from "../../../core/effects.js";
import { param } from "../../../core/signature.js";
import { arrayOf, BOOLEAN, DATA, FINITE, itemsOf, Kind, NUMBER, objectOf, type Type } from "../../../core/types.js";
import { mapChildren } from "../../../core/walk.js";
import { internal, t } from "../../define.js";
import { p } from "../../params.js";
import { distribution } from "./params.js";

const source = param<Distribution>("distribution", Kind.distribution);
const results = t.array("results");

const pointsIn = ([{ kinds }]: Type[]): Type => arrayOf(kinds & Kind.outcomes ? DATA : FINITE);
const withPoints = (points: Type): Type => objectOf(new Map([["points", points]]));

/** Whether the form's function draws. That is known once the function is resolved, and `deciding` then puts it in. */
export const whetherDraws = internal({ name: "whetherDraws", params: [], returns: BOOLEAN, run: () => false });
const draws = param<boolean>("draws", Kind.boolean);

/** Stands around a form's steps. */
export const deciding: Operator = internal({
  name: "deciding",
  params: [t.any("steps")],
  returns: ([steps]) => steps,
  cost: CONSTANT,
  run: (value) => value,
  lower({ args: [steps] }) {
    const answer = !!(steps.effects & Effect.draws);
    const visit = (node: Node): Node =>
      node.kind === "call" && node.operator === whetherDraws
        ? build.literal(node.at, answer)
        : mapChildren(node, visit);
    return visit(steps);
  },
});

export const points = internal({
  name: "pointsOf",
  params: [source, draws],
  returns: pointsIn,
  effects: Effect.fails,
  units: "u _ -> [u]",
  run: mapping.pointsOf,
});

export const mark = internal({
  name: "madeSoFar",
  params: [p.world],
  returns: FINITE,
  effects: Effect.fresh,
  run: mapping.madeSoFar,
});

export const mapped = internal({
  name: "mapped",
  params: [source, t.number("mark"), results, draws],
  returns: ([, , list]) => distributionOver(itemsOf(list)),
  effects: Effect.fails,
  units: "_ _ [u] _ -> u",
  cost: { reads: ["deep", "none", "inner"], price: mappingCost },
  run: mapping.mapped,
});

export const marginal = internal({
  name: "marginal",
  params: [p.world, distribution(), param<string | number>("key", Kind.string | Kind.number)],
  returns: DISTRIBUTION,
  effects: Effect.fails,
  cost: { reads: ["none", "top"], price: marginalCost },
  run: mapping.marginal,
});

export const integration = internal({
  name: "integrationOf",
  params: [source, draws],
  returns: (args) => withPoints(pointsIn(args)),
  effects: Effect.fails,
  run: integrationOf,
});

export const integral = internal({
  name: "integrated",
  params: [source, param<Integration>("integration", Kind.object), results],
  returns: NUMBER,
  effects: Effect.fails,
  units: "_ _ [u] -> u",
  cost: { reads: ["none", "none", "inner"] },
  run: integrated,
});

export const curve = internal({
  name: "curveOf",
  params: [p.world, distribution(), t.number("count")],
  returns: withPoints(arrayOf(FINITE)),
  effects: Effect.fails,
  cost: { price: gridCost },
  run: curveOf,
});

export const reshaped = internal({
  name: "withHeights",
  params: [p.world, param<Curve>("curve", Kind.object), results],
  returns: ESTIMATE,
  effects: Effect.fails | Effect.fresh,
  cost: { reads: ["none", "top"], times: 16 },
  run: withHeights,
});
