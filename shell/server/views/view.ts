// What one trait has drawn in one slot. Patterns and actions are looked for only in the properties that are meant to hold them,
// so a row that happens to have an `event` or a `type` stays data.
import { LIST_PATTERNS, type List, type Pattern, type Relation, type Row } from "../../shared/protocol";
import type { SqliteStore } from "../database/store";
import { isId } from "../engine";
import { quote } from "../failure";
import { isRecord, own } from "../json";
import { RowList, type RenderItem } from "./list";
import { eventsOf, formOffer, isDisabled, namesIn, type Offer } from "./offers";
import { choicesOf, idsIn, relationsOf } from "./relations";

const HOLDS_PATTERNS = ["children", "trigger", "header", "footer"];
const HOLDS_ACTIONS = /^actions?$|Actions?$/;
/** Each row that is shown may have lists of its own. */
const MAX_LISTS = 2000;

interface Drawing {
  readonly trait: string;
  readonly slot: string;
  /** The trait's own. */
  readonly entity: string;
  readonly store: SqliteStore;
  /** Differs for each drawing. */
  readonly draw: number;
}

/** Where the walk is, and what it has found. */
interface Scope {
  readonly path: string;
  readonly offers: Offer[];
  readonly disabled: boolean;
  readonly row?: Row;
}

const alert = (message: string): Pattern => ({ type: "alert", variant: "error", message });

export class View {
  readonly trait: string;
  readonly slot: string;
  /** As the page gets them. */
  readonly patterns: Pattern[];
  readonly lists = new Map<string, RowList>();
  /** The entities whose rows its forms offer. */
  readonly choosable = new Set<string>();
  private readonly ownOffers: Offer[] = [];
  private readonly outerLists: RowList[] = [];

  constructor(
    private readonly drawing: Drawing,
    drawn: Pattern[],
    private earlier?: View,
  ) {
    ({ trait: this.trait, slot: this.slot } = drawing);
    this.patterns = this.content(drawn, { path: "", offers: this.ownOffers, disabled: false }) as Pattern[];
    this.earlier = undefined;
  }

  /** `named` is the id that the page has sent, if any. */
  offers(named: unknown): Offer[] {
    return [...this.ownOffers, ...this.outerLists.flatMap((list) => list.itemOffers(named))];
  }

  showsAny(entities: ReadonlySet<string>): boolean {
    const isChoosable = [...entities].some((entity) => this.choosable.has(entity));
    return isChoosable || [...this.lists.values()].some((list) => list.showsAny(entities));
  }

  private content(value: unknown, scope: Scope): unknown {
    if (Array.isArray(value))
      return value.map((item, i) => this.content(item, { ...scope, path: `${scope.path}/${i}` }));
    return isRecord(value) && typeof value.type === "string" ? this.pattern(value as Pattern, scope) : value;
  }

  private pattern(drawn: Pattern, outer: Scope): Pattern {
    const scope = { ...outer, disabled: outer.disabled || isDisabled(drawn) };
    const isList = LIST_PATTERNS.includes(drawn.type);
    const pattern = this.control(drawn, scope, drawn.type) as Pattern;
    for (const [key, value] of Object.entries(drawn)) {
      if (HOLDS_PATTERNS.includes(key)) pattern[key] = this.content(value, { ...scope, path: `${scope.path}/${key}` });
      else if (key === "items" && drawn.type === "menu") pattern[key] = this.menu(value, scope);
      else if (HOLDS_ACTIONS.test(key) && !(isList && key === "itemActions")) pattern[key] = this.actions(value, scope);
    }
    if (drawn.type === "form-section") pattern.relations = this.relations(drawn);
    return isList ? this.list(pattern, scope) : pattern;
  }

  private actions(value: unknown, scope: Scope): unknown {
    if (Array.isArray(value)) return value.map((item) => this.actions(item, scope));
    return isRecord(value) ? this.control(value, scope) : value;
  }

  /** Notes the events that a pattern or an action itself names, and gives a copy of it. */
  private control(drawn: Record<string, unknown>, { offers, row, disabled }: Scope, type?: string) {
    const events = eventsOf(drawn);
    const id = own(row, "id");
    const namesRow = events.length > 0 && isId(id) && (drawn.actionPayload ?? null) === null;
    for (const [key, event] of events) {
      const offer = { event, row, disabled: disabled || isDisabled(drawn) };
      if (type === "checkbox") offers.push({ ...offer, kind: "checkbox" });
      else if (type === "form-section" && key === "submitEvent")
        offers.push({ ...offer, ...formOffer(drawn as Pattern, this.tableOf(drawn)?.entity) });
      else if (namesRow) offers.push({ ...offer, kind: "row", find: (named) => (named === id ? row : undefined) });
      else offers.push({ ...offer, kind: "fixed", payload: drawn.actionPayload ?? {} });
    }
    // So that the page says whose item it is.
    return namesRow ? { ...drawn, actionPayload: { id } } : { ...drawn };
  }

  /** That of the entity which a pattern names, or else of the trait's own. */
  private tableOf({ entity: named }: Record<string, unknown>) {
    const { store, entity } = this.drawing;
    return (typeof named === "string" ? store.tables.get(named) : undefined) ?? store.tables.get(entity);
  }

  /** Their choices are read anew for each screen. */
  private relations(form: Pattern): Relation[] {
    return relationsOf(this.tableOf(form), namesIn(form.fields), this.drawing.store).map(({ field, table }) => {
      const chosen = idsIn(own(form.entity, field.name) ?? own(form.initialData, field.name) ?? field.default);
      this.choosable.add(table.entity.name);
      return {
        field: field.name,
        get choices() {
          return choicesOf(table, { chosen });
        },
      };
    });
  }

  /** Each item gets an `actionPayload`, by which the page says which was chosen. Within a row's item, that names the row too. */
  private menu(items: unknown, scope: Scope): unknown {
    if (!Array.isArray(items)) return items;
    const { offers, row } = scope;
    const id = own(row, "id");
    return items.filter(isRecord).map((item) => {
      const disabled = scope.disabled || isDisabled(item);
      const payload = item.actionPayload ?? (isId(id) ? { ...item, id, row } : item);
      const events = eventsOf(item);
      for (const [, event] of events) offers.push({ event, disabled, row, kind: "fixed", payload });
      const subMenu = this.menu(item.subMenu, { ...scope, disabled });
      return { ...item, subMenu, ...(events.length > 0 && { actionPayload: payload }) };
    });
  }

  private list({ entity: given, renderItem, ...pattern }: Pattern, scope: Scope): Pattern {
    const { trait, slot, store, draw } = this.drawing;
    const isStored = typeof given === "string" && given !== "";
    const source = isStored
      ? store.tables.get(given)
      : ((Array.isArray(given) ? given : isRecord(given) ? [given] : []) as Row[]);
    if (!source) return alert(`There is no entity named ${quote(given)} to list.`);

    // A cursor into an entity stays good when the list is drawn again; one into other rows does not.
    const key = Buffer.from(JSON.stringify([trait, slot, scope.path, isStored ? given : draw])).toString("base64url");
    const render = this.renderer(renderItem, scope);
    const columns = [pattern.columns, pattern.fields].map(namesIn).find((names) => names.length > 0) ?? [];
    const relations = render ? [] : relationsOf(this.tableOf({ entity: given }), columns, store);
    const list = new RowList(source, pattern.pageSize, relations, render);
    const earlier = this.lists.get(key) ?? this.earlier?.lists.get(key);
    if (earlier) list.continueFrom(earlier);
    this.lists.delete(key);
    this.lists.set(key, list);
    this.forgetInnerLists();

    for (const action of Array.isArray(pattern.itemActions) ? pattern.itemActions.filter(isRecord) : []) {
      const disabled = scope.disabled || isDisabled(action);
      for (const [, event] of eventsOf(action))
        scope.offers.push({ event, disabled, kind: "row", find: (id) => list.find(id) });
    }
    const described: List = {
      key,
      entity: isStored ? given : this.drawing.entity,
      get first() {
        return list.page();
      },
    };
    if (scope.row === undefined) this.outerLists.push(list);
    else scope.offers.push(...list.innerOffers());
    return { ...pattern, list: described };
  }

  private forgetInnerLists(): void {
    for (const [key, list] of this.lists) {
      if (this.lists.size <= MAX_LISTS) return;
      if (!this.outerLists.includes(list)) this.lists.delete(key);
    }
  }

  private renderer(renderItem: unknown, { path, disabled }: Scope): RenderItem | undefined {
    if (typeof renderItem !== "function") return undefined;
    return (row, index) => {
      const offers: Offer[] = [];
      const scope = { path: `${path}/${JSON.stringify(own(row, "id") ?? index)}`, offers, disabled, row };
      try {
        return { item: this.content((renderItem as (...args: unknown[]) => unknown)(row, index), scope), offers };
      } catch (error) {
        return { item: alert(`This row cannot be shown. ${(error as Error).message}`), offers: [] };
      }
    };
  }
}
