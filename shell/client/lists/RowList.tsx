import { useEffect, useRef } from "react";
import type { List } from "../../shared/protocol";
import { useFields, type PatternProps } from "../drawing/context";
import { rescueFocus } from "../focus";
import { Icon } from "../parts/Icon";
import { classOf, recordsOf, textOf, titleOf, wordOf } from "../values";
import { columnsOf } from "./columns";
import { Pager } from "./Pager";
import { usePaging } from "./paging";
import { Cards, Table } from "./rows";

/** `entity-table` and `data-grid`. */
export function RowList({ pattern }: PatternProps) {
  const list = pattern.list as List;
  const paging = usePaging(list);
  const { page, fresh } = paging;
  const columns = columnsOf(pattern, useFields(list.entity), page.rows);
  const Rows = pattern.type === "entity-table" && !page.items ? Table : Cards;
  const root = useRef<HTMLElement>(null);
  const freshId = fresh && textOf(fresh.id);

  useEffect(() => rescueFocus(root.current), [page]);
  useEffect(() => void root.current?.querySelector("[data-fresh]")?.scrollIntoView({ block: "nearest" }), [freshId]);

  return (
    <section
      ref={root}
      className={classOf("ui-list", pattern)}
      data-look={wordOf(pattern.look)}
      aria-label={`${titleOf(list.entity)} list`}
      tabIndex={-1}
    >
      {page.rows.length > 0 ? (
        <Rows page={page} columns={columns} actions={recordsOf(pattern.itemActions)} fresh={fresh} />
      ) : (
        <div className="ui-empty">
          <Icon name="inbox" />
          <p>{wordOf(pattern.emptyMessage) ?? "Nothing here yet."}</p>
        </div>
      )}
      <Pager paging={paging} pageSize={list.first.rows.length} />
    </section>
  );
}
