import type { Report } from "../../diagnostics/diagnostic.js";
import type { Audience } from "../audience.js";
import { noOverlayExit, unhandledEvent, unknownEvent, unknownState, unreachableState } from "../findings.js";
import { isSource, type Name, type Trait } from "../model.js";
import { throughConfig } from "../read/config.js";
import type { Gaps } from "../read/traits.js";
import { headOf, partsOf } from "../written.js";

export function checkMachine(trait: Trait, gaps: Gaps, audience: Audience, report: Report): void {
  const { transitions, ticks } = trait;
  const [states, events] = [trait.states, trait.events].map((declared) => new Set(declared.map(({ name }) => name)));
  const sources = transitions.flatMap(({ from }) => from);
  const named = [...sources, ...transitions.map(({ to }) => to), ...ticks.flatMap((tick) => tick.states ?? [])];
  const strays = named.filter(({ name }) => !states.has(name));
  if (!gaps.states) for (const { at, name } of strays.filter(isRead)) report(at, unknownState(name, states));
  const undeclared = transitions.map(({ event }) => event).filter(({ name }) => !events.has(name));
  if (!gaps.events) for (const { at, name } of undeclared.filter(isRead)) report(at, unknownEvent(name, events));
  if (gaps.transitions) return;

  const exits = new Map([...states].map((state) => [state, new Set<string>()]));
  for (const { from, to } of transitions)
    for (const { name } of from) if (name !== to.name) exits.get(name)?.add(to.name);
  if (sources.every(isRead)) checkOverlays(trait, exits, report);
  if (strays.length === 0 && states.has(trait.initial)) checkReach(trait, exits, report);
  if (undeclared.length === 0) checkHandling(trait, audience, report);
}

const isRead = ({ name }: Name): boolean => name !== "";

type Exits = ReadonlyMap<string, ReadonlySet<string>>;

function checkOverlays({ transitions, config }: Trait, exits: Exits, report: Report): void {
  for (const { to, effects } of transitions) {
    if (exits.get(to.name)?.size !== 0) continue;
    for (const form of partsOf(effects)) {
      if (headOf(form) !== "render-ui") continue;
      const [, slot, pattern = null] = form.children.map(({ value }) => throughConfig(value, config));
      if ((slot === "modal" || slot === "drawer") && pattern !== null) report(form, noOverlayExit(slot, to.name));
    }
  }
}

function checkReach({ initial, states }: Trait, exits: Exits, report: Report): void {
  const reached = new Set([initial]);
  for (const state of reached) for (const next of exits.get(state) ?? []) reached.add(next);
  for (const { at, name } of states) if (!reached.has(name)) report(at, unreachableState(name));
}

function checkHandling(trait: Trait, audience: Audience, report: Report): void {
  const own = new Set(trait.transitions.map(({ event }) => event.name));
  for (const { triggers } of trait.listens)
    if (isRead(triggers) && !own.has(triggers.name)) report(triggers.at, unhandledEvent(triggers.name, trait.name));
  for (const { at, name } of trait.events)
    if (!own.has(name) && !isHandled(name, trait, audience)) report(at, unhandledEvent(name, trait.name));
}

function isHandled(event: string, trait: Trait, audience: Audience): boolean {
  if (audience.byEvent.get(event)?.some(({ listen: { source } }) => !source || isSource(trait, source))) return true;
  const outer = trait.embedder === undefined ? undefined : audience.byName.get(trait.embedder)?.[0];
  if (!outer || outer === trait) return false;
  return outer.transitions.some((transition) => transition.event.name === event) || isHandled(event, outer, audience);
}
