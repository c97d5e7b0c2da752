import { IconButton } from "../parts/IconButton";
import { FIRST, type Paging } from "./paging";

const count = (n: number): string => n.toLocaleString();

export function Pager({ paging: { page, offset, go }, pageSize }: { paging: Paging; pageSize: number }) {
  const { rows, total, previous, next, last } = page;
  if (previous === undefined && next === undefined) return null;
  const [isFirst, isLast] = [previous === undefined, next === undefined];
  return (
    <nav className="ui-pager" aria-label="Pages of rows">
      <p aria-live="polite">{`${count(offset + 1)}–${count(offset + rows.length)} of ${count(total)}`}</p>
      <IconButton icon="chevrons-left" label="First page" isOff={isFirst} onClick={() => go(FIRST)} />
      <IconButton
        icon="chevron-left"
        label="Previous page"
        isOff={isFirst}
        onClick={() => go(offset <= pageSize ? FIRST : { cursor: previous, offset: offset - pageSize })}
      />
      <IconButton
        icon="chevron-right"
        label="Next page"
        isOff={isLast}
        onClick={() => go({ cursor: next, offset: offset + rows.length })}
      />
      <IconButton icon="chevrons-right" label="Last page" isOff={isLast} onClick={() => go({ cursor: last, offset })} />
    </nav>
  );
}
