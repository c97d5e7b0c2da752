import { use, useMemo, type ReactNode } from "react";
import { textOf } from "../values";
import { Boundary } from "./Boundary";
import { TraitsContext, useShell } from "./context";
import { Placeholder } from "./Placeholder";
import { isPattern } from "./views";

/** Draws a pattern, text, or a list of those. */
export function Content({ value }: { value: unknown }): ReactNode {
  const { components } = useShell();
  if (Array.isArray(value)) return keyed(value).map(([key, item]) => <Content key={key} value={item} />);
  if (!isPattern(value)) return typeof value === "boolean" || !textOf(value) ? null : <span>{textOf(value)}</span>;
  const Known = components.get(value.type);
  return (
    <Boundary pattern={value}>
      {Known ? (
        <Known pattern={value} />
      ) : (
        <Placeholder type={value.type} reason="No component draws this pattern.">
          <Content value={value.children} />
        </Placeholder>
      )}
    </Boundary>
  );
}

/** By type and not by position, so that a form keeps its focus when an alert appears above it. */
function keyed(items: unknown[]): [string, unknown][] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const type = isPattern(item) ? item.type : "";
    counts.set(type, (counts.get(type) ?? 0) + 1);
    return [`${type} ${counts.get(type)}`, item];
  });
}

/** Makes `trait` the one that the events of what is inside go to. */
export function OfTrait({ trait, children }: { trait: string; children: ReactNode }) {
  const outer = use(TraitsContext);
  const traits = useMemo(() => [trait, ...outer], [trait, outer]);
  return <TraitsContext value={traits}>{children}</TraitsContext>;
}
