// Parameters that coerce, as Almadar's operators and all the namespaced ones do.
import type { World } from "../../runtime/estimates/quantity.js";
import type { Execution } from "../../runtime/inference/execution.js";
import type { Text } from "../../runtime/strings.js";
import type { Stream } from "../../runtime/random.js";
import type { Json, JsonObject, Value } from "../../runtime/values.js";
import type { Branch } from "../../runtime/waiting.js";
import { param, type Ambient, type Param } from "../core/signature.js";
import type { Conversion, Converting } from "./conversions.js";
import { Kind } from "../core/types.js";
import * as to from "./conversions.js";
import { t } from "./define.js";
import { oneOf } from "./vetting.js";

const converting = <V>(plain: Param<V>, conversion: Conversion): Converting<V> => ({ ...plain, conversion });
const listed = (plain: Param<Json[]>, conversion: Conversion): Converting<Json[]> => ({
  ...plain,
  conversion,
  place: "list",
});
const carried = <V>(ambient: Ambient, kinds: number): Param<V> => ({ ...param<V>(ambient, kinds), ambient });
/** What a run carries may hold the host's functions. */
const STATE = Kind.object | Kind.holdsLambda;

export const p = {
  /** By `Number`. */
  number: (name: string) => converting(t.number(name), to.asNumber),
  /** As core arithmetic coerces. */
  operand: (name: string) => converting(t.number(name), to.asOperand),
  time: (name: string) => converting(t.number(name), to.asTimestamp),
  /** A string, or nothing for an empty one. */
  text: (name: string) => converting(t.string(name), to.asText),
  /** A string, or null or undefined as they are. */
  maybeText: (name: string): Param<Text> => ({ name, kinds: Kind.string | Kind.nullish, expected: "a string" }),
  /** By `String`. */
  string: (name: string) => converting(t.string(name), to.asString),
  /** By `String`, but nothing is empty. */
  piece: (name: string) => converting(t.string(name), to.asStringOrEmpty),
  /** A list, or nothing for an empty one. */
  list: (name: string) => listed(t.array(name), to.asList),
  dataList: (name: string) => listed(t.dataArray(name), to.asList),
  /** Like `list`, but any other value is a list of one. */
  looseList: (name: string) => listed(t.array(name), to.asLooseList),
  looseDataList: (name: string) => listed(t.dataArray(name), to.asLooseList),
  object: (name: string) => converting(t.object(name), to.asObject),
  container: (name: string) =>
    converting(param<Json[] | JsonObject>(name, Kind.container | Kind.holdsLambda), to.asContainer),
  value: (name: string): Param<Value> => t.data(name),
  anything: (name: string): Param<Value> => ({ ...t.any(name), place: "value" }),
  /** Any value where a list is usual. */
  listLike: (name: string): Param<Value> => ({ ...t.data(name), place: "list" }),
  /** A literal must be one of the words. A computed value goes to the operator as it is. */
  word: (name: string, words: readonly string[]): Param<Value> => ({
    ...param<Value>(name, Kind.data),
    vet: oneOf(name, words),
  }),
  lazy: (name: string): Param<Branch> => ({ ...param<Branch>(name, Kind.lambda), lazy: true }),
  optional: <V>(plain: Param<V>, fallback?: Json): Param<V> => ({ ...plain, optional: { fallback } }),
  vetted: <V>(plain: Param<V>, vet: Param["vet"]): Param<V> => ({ ...plain, vet }),
  stream: carried<Stream>("stream", STATE),
  sideStream: carried<Stream>("sideStream", STATE),
  world: carried<World>("world", STATE),
  /** Null outside a model. */
  execution: carried<Execution | null>("execution", Kind.any),
  now: converting(carried<number>("now", Kind.number), { loose: to.asTimestamp.loose }),
};
