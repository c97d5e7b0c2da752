// The patterns that arrange others.
import { use } from "react";
import { Content, OfTrait } from "../drawing/Content";
import { TraitsContext, useSnapshot, type PatternProps } from "../drawing/context";
import { Placeholder } from "../drawing/Placeholder";
import { mainOf } from "../drawing/views";
import { Action } from "../parts/Action";
import { Icon } from "../parts/Icon";
import { classOf, recordsOf, textOf, wordOf } from "../values";

export function PageHeader({ pattern }: PatternProps) {
  return (
    <header className={classOf("ui-page-header", pattern)}>
      <div>
        <h1>
          <Icon name={pattern.icon} />
          {textOf(pattern.title)}
        </h1>
        {wordOf(pattern.subtitle) && <p>{textOf(pattern.subtitle)}</p>}
      </div>
      <div className="ui-actions">
        {recordsOf(pattern.actions).map((action, i) => (
          <Action key={i} of={{ ...action, variant: action.variant ?? (i === 0 ? "primary" : "secondary") }} />
        ))}
      </div>
    </header>
  );
}

export function Stack({ pattern }: PatternProps) {
  return (
    <div
      className={classOf("ui-stack", pattern)}
      data-direction={wordOf(pattern.direction) ?? "vertical"}
      data-space={wordOf(pattern.gap) ?? "md"}
      data-align={wordOf(pattern.align)}
      data-justify={wordOf(pattern.justify)}
      data-wrap={wordOf(pattern.wrap)}
    >
      <Content value={pattern.children} />
    </div>
  );
}

export function Box({ pattern }: PatternProps) {
  return (
    <div
      className={classOf("ui-box", pattern)}
      data-space={wordOf(pattern.padding) ?? (pattern.border ? "md" : "none")}
      data-border={pattern.border ? "" : undefined}
    >
      <Content value={pattern.children} />
    </div>
  );
}

export function Divider({ pattern }: PatternProps) {
  const label = wordOf(pattern.label);
  return (
    <div
      className={classOf("ui-divider", pattern)}
      role="separator"
      aria-label={label}
      aria-orientation={pattern.orientation === "vertical" ? "vertical" : undefined}
    >
      {label}
    </div>
  );
}

export function EmbeddedTrait({ pattern }: PatternProps) {
  const name = textOf(pattern.name);
  const views = useSnapshot().screen?.views ?? [];
  if (use(TraitsContext).includes(name)) return <Placeholder type={name} reason="A view cannot contain itself." />;
  const view = <Content value={mainOf(name, views)} />;
  return (
    <OfTrait trait={name}>{pattern.className ? <div className={textOf(pattern.className)}>{view}</div> : view}</OfTrait>
  );
}
