// What the optimizer puts in place of `append` when a loop sorts items into groups. See optimize/groups.ts for when it may.
import { startGroup } from "../../../runtime/groups.js";
import { groupCost } from "../../../runtime/meter/data.js";
import { Effect } from "../../core/effects.js";
import { KEY } from "../../core/signature.js";
import { arrayOf, fits, itemsOf, join, Kind, objectFrom, ofKinds } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { generated, t } from "../define.js";
import { emitPush } from "./arrays.js";

/** `append` of a group that is about to be stored at `groups[key]`. If it is the one there now, it grows in place. */
export const extendGroup = generated({
  name: "extendGroup",
  params: [t.array("group"), t.array("items"), t.object("groups"), t.any("key")],
  returns: ([group, more]) => arrayOf(join(itemsOf(group), itemsOf(more))),
  effects: Effect.mutates,
  shares: "members",
  cost: { reads: ["none", "top", "none", "top"], price: groupCost },
  inline([start, more, groups, key], emit) {
    const group = emit.define("group", start.code, "let");
    const isThere = b.binary(group, "===", b.member(groups.code, key.code));
    // A key that is no string fails the form that stores the group.
    const isStored = fits(key.type, Kind.string) ? isThere : b.logical(b.typeofIs(key.code, "string"), "&&", isThere);
    emit.push(b.when(b.not(isStored), [b.assign(group, b.method(group, "slice"))]));
    emit.push(b.run(emitPush(group, more, emit)));
    return group;
  },
});

export const newMap = generated({
  name: "newMap",
  params: [],
  returns: ofKinds(Kind.object),
  effects: Effect.mutates,
  inline: () => b.construct("Map"),
});

/** The whole step of the usual grouping, with one lookup in a Map where it would take three in the object. */
export const addToGroup = generated({
  name: "addToGroup",
  params: [t.object("groups"), t.any("known"), KEY, t.array("items")],
  returns: objectFrom,
  effects: Effect.mutates | Effect.fails,
  cost: { reads: ["none", "none", "top"], price: groupCost },
  inline([groups, known, key, items], emit) {
    // The items are written twice, but only one of the two branches runs.
    const more = b.itemsIn(items.code)?.every(b.isAtom) ? items : emit.save(items, "items");
    const group = emit.define("group", b.method(known.code, "get", key.code));
    const start = emit.throwing(startGroup, groups.code, known.code, key.code, more.code, emit.at);
    emit.push(b.when(b.binary(group, "===", b.UNDEFINED), [b.run(start)], [b.run(emitPush(group, more, emit))]));
    return groups.code;
  },
});
