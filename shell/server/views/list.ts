// A pattern that shows rows: those of an entity, which are read anew for each screen, or those that were drawn.
import type { Json, Row, RowPage } from "../../shared/protocol";
import { pageOf, sequenceOf, type Sequence } from "../database/paging";
import type { Table } from "../database/table";
import { isId, type Id } from "../engine";
import { own } from "../json";
import type { Offer } from "./offers";
import { labelsOf, type Related } from "./relations";

const PAGE_SIZE = 25;
const MAX_PAGE_SIZE = 500;

export type RenderItem = (row: Row, index: number) => { item: unknown; offers: Offer[] };

export class RowList {
  /** The rows whose items the page was last sent, each with its index in its page. A stored one is known by its id. */
  private shown = new Map<Id | Row, number>();
  private readonly rows: Sequence;
  private readonly size: number;

  constructor(
    readonly source: Table | Row[],
    pageSize: unknown,
    private readonly relations: readonly Related[],
    private readonly render?: RenderItem,
  ) {
    this.rows = Array.isArray(source) ? sequenceOf(source) : source;
    this.size =
      typeof pageSize === "number" && pageSize >= 1 ? Math.min(Math.floor(pageSize), MAX_PAGE_SIZE) : PAGE_SIZE;
  }

  /** The page stays where it was in a list that is drawn again under the same key. */
  continueFrom(earlier: RowList): void {
    if (!Array.isArray(this.source)) this.shown = earlier.shown;
  }

  page(cursor?: string): RowPage {
    const page = pageOf(this.rows, this.size, cursor);
    const { render } = this;
    if (!render) return { ...page, labels: labelsOf(page.rows, this.relations) };
    page.rows.forEach((row, index) => this.remember(row, index));
    return { ...page, items: page.rows.map((row, index) => (render(row, index).item ?? null) as Json) };
  }

  showsAny(entities: ReadonlySet<string>): boolean {
    const tables = [this.source, ...this.relations.map(({ table }) => table)];
    return tables.some((table) => !Array.isArray(table) && entities.has(table.entity.name));
  }

  find(id: Id): Row | undefined {
    return Array.isArray(this.source) ? this.source.find((row) => own(row, "id") === id) : this.source.get(id);
  }

  /** What the items offer now: a row may have changed since the page was sent it. */
  itemOffers(named: unknown): Offer[] {
    const { render, shown } = this;
    if (!render) return [];
    const keys = isId(named) && !Array.isArray(this.source) ? new Set([named, ...shown.keys()]) : shown.keys();
    return [...keys].flatMap((key) => {
      const row = isId(key) && !Array.isArray(this.source) ? this.find(key) : (key as Row);
      return row === undefined ? [] : render(row, shown.get(key) ?? 0).offers;
    });
  }

  /** For a list within an item, which is made anew whenever that item is. */
  innerOffers(): Offer[] {
    const { render, source } = this;
    if (!render) return [];
    if (Array.isArray(source)) return source.flatMap((row, i) => render(row, i % this.size).offers);
    return this.itemOffers(undefined);
  }

  private remember(row: Row, index: number): void {
    const key = Array.isArray(this.source) ? row : (row.id as Id);
    this.shown.delete(key);
    this.shown.set(key, index);
    if (this.shown.size > 4 * this.size) this.shown.delete(this.shown.keys().next().value as Id);
  }
}
