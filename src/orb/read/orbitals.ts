// Reads one file of orbitals, and the files that it uses.
import { tooManyImports, unknownImport } from "../../diagnostics/catalogue.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Document, Documents } from "../../read/documents.js";
import type { Located } from "../../read/located.js";
import { partsIn } from "../../read/size.js";
import { duplicateName, misshapen, unknownAlias, unknownEntity, unknownTrait, usesItself } from "../findings.js";
import type { Entity, Name } from "../model.js";
import { expressionsOf } from "../written.js";
import { copiesOf, relinked, type Copy } from "./copies.js";
import { lacksEntity, readEntity, unreadEntity } from "./entities.js";
import { repeatsIn, Shape } from "./shape.js";
import { readTrait, type Draft } from "./traits.js";

const MAX_CHAIN = 100;
const MAX_TRAITS = 2000;

export interface Orbitals {
  readonly name: string;
  readonly own: readonly Entity[];
  /** Its own, and then those of all that it uses. */
  readonly entities: ReadonlyMap<string, Entity>;
  readonly drafts: readonly Draft[];
  readonly pages: readonly WrittenPage[];
  /** Whether a trait could not be read, so that a name which is not found may be right. */
  readonly lacksTraits: boolean;
}

export interface WrittenPage extends Name {
  readonly path: Name;
  readonly orbital: string;
  readonly traits: readonly Name[];
}

interface Orbital {
  readonly shape: Shape;
  readonly name: string;
  readonly entity: Entity;
  /** An import that has a fault is there, as undefined. */
  readonly uses: ReadonlyMap<string, Orbitals | undefined>;
}

export class OrbitalsReader {
  private readonly done = new Map<Document, Orbitals>();
  private readonly open: Document[] = [];

  constructor(
    private readonly documents: Documents,
    private readonly report: Report,
  ) {}

  read(root: Located): Orbitals {
    const document = this.documents.of(root);
    if (!this.done.has(document)) {
      this.open.push(document);
      this.done.set(document, this.readAnew(root));
      this.open.pop();
    }
    return this.done.get(document) as Orbitals;
  }

  private readAnew(root: Located): Orbitals {
    const schema = Shape.of(root, "A schema", this.report);
    const name = schema?.nameOrGap("name").name ?? "";
    const orbitals = (schema?.objects("orbitals", "An orbital") ?? []).map((shape) => this.readOrbital(shape));
    const own = orbitals.map(({ entity }) => entity);
    const used = orbitals.flatMap(({ uses }) =>
      [...uses.values()].flatMap((other) => [...(other?.entities.values() ?? [])]),
    );
    const entities = new Map<string, Entity>();
    for (const entity of [...own, ...used]) if (!entities.has(entity.name)) entities.set(entity.name, entity);

    const read: (Draft | Copy | undefined)[] = [];
    for (const orbital of orbitals) {
      for (const at of orbital.shape.list("traits") ?? (read.push(undefined), [])) {
        if (read.length <= MAX_TRAITS) read.push(...(this.readTraits(at, orbital, entities) ?? [undefined]));
      }
    }
    if (read.length > MAX_TRAITS) {
      this.report(root, misshapen(`The schema has more than ${MAX_TRAITS} traits, with those that it embeds.`));
      read.splice(0, Infinity, undefined);
    }
    const copies = read.filter((trait) => trait !== undefined && "draft" in trait);
    const drafts = read.flatMap((trait) => (trait && "draft" in trait ? relinked(trait, copies) : (trait ?? [])));
    for (const draft of repeatsIn(drafts, ({ name }) => name))
      this.report(
        draft.at,
        duplicateName(
          "traits are named",
          draft.name,
          'Give one another "name". A trait with a "ref" can have one too.',
        ),
      );
    const pages = orbitals.flatMap((orbital) => readPages(orbital, copies));
    const lacksTraits = read.includes(undefined) || drafts.some((draft) => draft.name === "");
    return { name, own, entities, drafts, pages, lacksTraits };
  }

  private readOrbital(shape: Shape): Orbital {
    const entity = shape.object("entity", "An entity");
    const uses = shape.objects("uses", 'A "uses" entry', "optional").flatMap((entry) => {
      const [from, alias] = [entry.name("from"), entry.name("as")];
      const used = from && this.load(from);
      return alias ? { ...alias, used } : [];
    });
    for (const { at, name } of repeatsIn(uses, ({ name }) => name))
      this.report(at, duplicateName("imports are named", name));
    return {
      shape,
      name: shape.nameOrGap("name").name,
      entity: entity ? readEntity(entity) : unreadEntity(shape.at),
      uses: new Map(uses.map(({ name, used }) => [name, used])),
    };
  }

  private load({ at, name }: Name): Orbitals | undefined {
    const found =
      this.open.length > MAX_CHAIN
        ? tooManyImports(`a chain of more than ${MAX_CHAIN}`)
        : this.documents.load(name, at);
    if (!("source" in found)) this.report(at, found);
    else if (this.open.includes(found)) {
      const files = [...this.open.slice(this.open.indexOf(found)), found].map(({ source }) => source.file);
      this.report(at, usesItself(files));
    } else if (found.json && !Object.hasOwn(Object(found.json.value) as object, "orbitals"))
      this.report(at, unknownImport(name, 'It has no "orbitals", so it is no schema.'));
    else if (found.json) return this.read(found.json);
    return undefined;
  }

  private readTraits(
    at: Located,
    orbital: Orbital,
    entities: ReadonlyMap<string, Entity>,
  ): (Draft | Copy)[] | undefined {
    const shape = typeof at.value === "string" ? undefined : Shape.of(at, "A trait", this.report);
    const linked = shape?.name("linkedEntity", "optional");
    let entity = !linked || linked.name === orbital.entity.name ? orbital.entity : entities.get(linked.name);
    if (linked && !entity && lacksEntity(entities, linked.name))
      this.report(linked.at, unknownEntity(linked.name, entities.keys()));
    entity ??= unreadEntity(at);
    if (shape && !shape.optional("ref")) return [readTrait(shape, orbital.name, entity)];
    const ref = typeof at.value === "string" ? { at, name: at.value } : shape?.name("ref");
    if (!ref) return undefined;
    const [alias, name] = splitRef(ref.name);
    if (!orbital.uses.has(alias)) this.report(ref.at, unknownAlias(ref.name));
    const used = orbital.uses.get(alias);
    const original = used?.drafts.find((draft) => draft.name === name);
    if (used && !original && !used.lacksTraits)
      this.report(
        ref.at,
        unknownTrait(
          name,
          used.drafts.map((draft) => draft.name),
          alias,
        ),
      );
    if (!used || !original) return undefined;
    const own = shape?.name("name", "optional") ?? { at: ref.at, name };
    const copies = copiesOf(original, used.drafts, shape, { name: own, orbital: orbital.name, entity });
    for (const { draft } of copies) this.documents.grow(at, sizeOf(draft));
    return copies;
  }
}

/** About what the trait would count if it were written out. */
function sizeOf(draft: Draft): number {
  const { states, events, transitions, ticks, listens, settings } = draft;
  const written = [...expressionsOf(draft), ...[...settings.values()].flatMap(({ value }) => value ?? [])];
  const declared = 3 * (states.length + events.length) + 9 * (transitions.length + ticks.length + listens.length);
  return written.reduce((sum, at) => sum + partsIn(at), declared);
}

const splitRef = (ref: string): string[] => /^(.+?)\.traits\.(.+)$/s.exec(ref)?.slice(1) ?? ["", ref];

function readPages({ shape, name: orbital, uses }: Orbital, copies: readonly Copy[]): WrittenPage[] {
  /** A page may name a copy by the `ref` that made it. */
  const local = (ref: Name): Name => {
    const [alias, name] = splitRef(ref.name);
    const siblings = uses.get(alias)?.drafts;
    const copy = copies.find(
      ({ draft, original, ...made }) =>
        made.siblings === siblings && original.name === name && draft.orbital === orbital,
    );
    return copy ? { ...ref, name: copy.draft.name } : ref;
  };
  return shape.objects("pages", "A page").map((page) => {
    const [name, path] = [page.nameOrGap("name"), page.nameOrGap("path")];
    const traits = (page.list("traits", "optional") ?? []).flatMap((at) => {
      const ref =
        typeof at.value === "string"
          ? page.nameAt(at, "traits")
          : Shape.of(at, "A page's trait", page.report)?.name("ref");
      return ref ? local(ref) : [];
    });
    return { ...name, path, orbital, traits };
  });
}
