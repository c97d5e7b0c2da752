// A trait's config is data. Only two things are resolved in it: "@trait.Name", and "@config.x" of the nearest trait around this one that has it.
import { equal } from "../../../runtime/equality.js";
import { valueAt } from "../../../runtime/paths.js";
import { isObject, put, type Json, type JsonObject, type Value } from "../../../runtime/values.js";
import { quote } from "../../diagnostics/catalogue.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Located } from "../../read/located.js";
import { ambiguousConfig, misshapen, unknownTrait } from "../findings.js";
import type { Name, Trait } from "../model.js";
import { embeddedBy, expressionsOf, partsOf } from "../written.js";
import type { Orbitals } from "./orbitals.js";
import type { Draft } from "./traits.js";

export const embedding = (name: string): Json => ({ type: "trait", name });

/** The value, or what it names in the config if it is like "@config.x". */
export function throughConfig(value: Json, config: Trait["config"]): Value {
  const [, key, rest] = (typeof value === "string" && /^@config\.([^.]+)(?:\.(.+))?$/s.exec(value)) || [];
  if (key === undefined) return value;
  return rest === undefined ? config.get(key) : valueAt(config.get(key), rest);
}

export function resolveConfigs({ drafts, lacksTraits }: Orbitals, report: Report): Trait[] {
  const byName = new Map(drafts.map((draft) => [draft.name, draft]));
  const embeds = new Map(drafts.map((draft) => [draft, embedsOf(draft)]));
  /** Each comes after all that it embeds. */
  const ordered = new Set<Draft>();
  const open = new Set<Draft>();
  drafts.forEach(visit);

  const embedders = new Map<string, Draft>();
  for (const draft of drafts)
    for (const { name } of embeds.get(draft) ?? []) if (!embedders.has(name)) embedders.set(name, draft);
  const traits = new Map<Draft | undefined, Trait>();
  /** What the traits inside each one see: its config, and then that of the traits around it. */
  const scopes = new Map<Trait | undefined, Trait["config"]>();
  for (const draft of [...ordered].reverse()) {
    const outer = traits.get(embedders.get(draft.name));
    const around = scopes.get(outer) ?? new Map<string, Value>();
    const config = new Map([...draft.settings].map(([key, { value }]) => [key, value && resolved(value, around)]));
    const event = <T extends Name>(named: T): T => {
      const name = throughConfig(named.name, config);
      return typeof name === "string" ? { ...named, name } : named;
    };
    const trait: Trait = {
      ...draft,
      config,
      embeds: [...new Set(embeds.get(draft)?.map(({ name }) => name))],
      embedder: outer?.name,
      events: draft.events.map(event),
      transitions: draft.transitions.map((transition) => ({ ...transition, event: event(transition.event) })),
      listens: draft.listens.map((listen) => ({
        ...listen,
        event: event({ at: listen.at, name: listen.event }).name,
        triggers: event(listen.triggers),
      })),
    };
    traits.set(draft, trait);
    if (trait.embeds.length > 0) scopes.set(trait, new Map([...around, ...config]));
  }
  const all = drafts.map((draft) => traits.get(draft) as Trait);
  for (const outer of all) for (const name of outer.embeds) checkAgreement(traits.get(byName.get(name)), outer);
  return all;

  /** A trait has one config, however many embed it. */
  function checkAgreement(inner: Trait | undefined, outer: Trait): void {
    if (inner?.embedder === undefined || inner.embedder === outer.name) return;
    const around = scopes.get(outer) as Trait["config"];
    for (const [key, { value }] of inner.settings)
      if (value && !equal(resolved(value, around) ?? null, inner.config.get(key) ?? null))
        report(value, ambiguousConfig(inner.name, inner.embedder, outer.name));
  }

  function visit(draft: Draft): void {
    if (ordered.has(draft)) return;
    open.add(draft);
    for (const { at, name } of embeds.get(draft) ?? []) {
      const inner = byName.get(name);
      if (!inner && !lacksTraits) report(at, unknownTrait(name, byName.keys()));
      else if (inner && open.has(inner))
        report(at, misshapen(`The view of ${quote(name)} would be embedded in itself.`));
      else if (inner) visit(inner);
    }
    open.delete(draft);
    ordered.add(draft);
  }
}

function embedsOf(draft: Draft): Name[] {
  const settings = [...draft.settings.values()].flatMap(({ value }) => value ?? []);
  return partsOf([...expressionsOf(draft), ...settings]).flatMap((at) => {
    const name = embeddedBy(at);
    return name === undefined ? [] : { at, name };
  });
}

function resolved(at: Located, outer: Trait["config"]): Value {
  const embedded = embeddedBy(at);
  if (embedded !== undefined) return embedding(embedded);
  if (Array.isArray(at.value)) return at.children.map((child) => resolved(child, outer) ?? null);
  if (!isObject(at.value)) return throughConfig(at.value, outer);
  const object: JsonObject = {};
  for (const [i, key] of at.keys.entries()) {
    const value = resolved(at.children[i], outer);
    if (value !== undefined) put(object, key.value as string, value);
  }
  return object;
}
