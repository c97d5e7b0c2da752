// In a schema, all the routines that follow from one `send`, tick or timer share one meter.
import type { Machine } from "../app/machine.js";
import { field } from "../paths.js";
import type { Value } from "../values.js";
import { Meter } from "./meter.js";

class SendMeter extends Meter {
  /** The trait whose routine began last. */
  machine: Machine | undefined = undefined;
}

/** By the `send`. */
let sendMeters: WeakMap<object, SendMeter> | undefined;

/** For a routine of this `weight`, in items. */
export function meterOfSend(limit: number, written: number, payload: unknown, machine: Machine, weight: number): Meter {
  const { running, engine, entity } = machine;
  const meters = (sendMeters ??= new WeakMap<object, SendMeter>());
  // A listener's guard is asked about the events of the routine that ran last.
  let meter = running ? meters.get(running) : (engine.meter as SendMeter | undefined);
  if (!meter) meter = new SendMeter(limit, written, [payload, entity, machine.user]);
  else {
    meter.spend(16 + weight, "");
    // Each transition gives the subscribers a copy of the fields.
    if (running && engine.subscribers.length > 0) meter.deep(entity, "");
  }
  if (running) meters.set(running, meter);
  engine.meter = meter;
  meter.machine = machine;
  return meter;
}

/** An event, or a request that may be answered by one, is queued for each listener. */
export function eventCost(meter: Meter, at: string): void {
  let most = 0;
  const listeners = (meter as SendMeter).machine?.listeners;
  for (const { length } of listeners?.values() ?? []) most = Math.max(most, length);
  meter.spend(16 * most + (listeners?.size ?? 0) / 4, at);
}

/** A pattern is added to those that the routine has drawn, and each in a list gets a copy of the properties. */
export function renderCost(meter: Meter, at: string, _slot: Value, pattern: Value, properties: Value): void {
  for (const step of (meter as SendMeter).machine?.steps ?? [])
    meter.spend(1 + (step.type === "ui" ? step.patterns.length / 4 : 0), at);
  if (Array.isArray(pattern)) meter.top(properties, at, meter.deep(pattern, at) / 2);
}

/** A character of a parameter may become nine. */
export function navigationCost(meter: Meter, at: string, path: Value, params: Value): void {
  if (typeof path === "string") for (const [, name] of path.matchAll(/:(\w+)/g)) meter.deep(field(params, name), at, 9);
}
