// The two ways to draw a page of rows.
import type { Row, RowPage } from "../../shared/protocol";
import { Content } from "../drawing/Content";
import { RowContext } from "../drawing/context";
import { Action } from "../parts/Action";
import { Icon } from "../parts/Icon";
import { pathFor } from "../routing/location";
import { textOf, type Properties } from "../values";
import { Cell } from "./Cell";
import { nameOfRow, type Column } from "./columns";

interface Props {
  page: RowPage;
  columns: Column[];
  actions: Properties[];
  fresh?: Row;
}

const keyOf = ({ id }: Row, i: number): string => (id === undefined ? `#${i}` : JSON.stringify(id));

function RowActions({ row, columns, actions }: { row: Row } & Pick<Props, "columns" | "actions">) {
  if (actions.length === 0) return null;
  return (
    <div className="ui-actions ui-row-actions">
      {actions.map((action, i) => (
        <Action
          key={i}
          name={`${textOf(action.label)} ${nameOfRow(row, columns)}`.trim()}
          of={{
            ...action,
            variant: action.variant ?? "ghost",
            size: "sm",
            actionPayload: { id: row.id },
            navigatesTo: pathFor(textOf(action.navigatesTo), row),
          }}
        />
      ))}
    </div>
  );
}

export function Table({ page, columns, actions, fresh }: Props) {
  return (
    <div className="ui-table">
      <table>
        <thead>
          <tr>
            {columns.map(({ label, field, icon }, i) => (
              <th key={i} scope="col" data-type={field?.type}>
                <Icon name={icon} />
                {label}
              </th>
            ))}
            {actions.length > 0 && (
              <th scope="col">
                <span className="ui-unseen">Actions</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {page.rows.map((row, i) => (
            <tr key={keyOf(row, i)} data-fresh={row === fresh || undefined}>
              {columns.map((column, j) => (
                <td key={j} data-label={column.label} data-type={column.field?.type}>
                  <Cell row={row} column={column} labels={page.labels} />
                </td>
              ))}
              {actions.length > 0 && (
                <td>
                  <RowActions {...{ row, columns, actions }} />
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Cards({ page, columns, actions, fresh }: Props) {
  return (
    <ul className="ui-cards">
      {page.rows.map((row, i) => (
        <li key={keyOf(row, i)} data-fresh={row === fresh || undefined}>
          {page.items ? (
            <div className="ui-card-body">
              <RowContext value={row}>
                <Content value={page.items[i]} />
              </RowContext>
            </div>
          ) : (
            <dl className="ui-card-body">
              {columns.map((column, j) => (
                <div key={j}>
                  <dt className={column.variant || j === 0 ? "ui-unseen" : undefined}>{column.label}</dt>
                  <dd>
                    <Icon name={column.icon} />
                    <Cell row={row} column={column} labels={page.labels} />
                  </dd>
                </div>
              ))}
            </dl>
          )}
          <RowActions {...{ row, columns, actions }} />
        </li>
      ))}
    </ul>
  );
}
