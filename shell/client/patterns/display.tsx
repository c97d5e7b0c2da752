// The patterns that only show something.
import { Content } from "../drawing/Content";
import type { PatternProps } from "../drawing/context";
import { Icon } from "../parts/Icon";
import { Message } from "../parts/Message";
import { classOf, textOf, wordOf } from "../values";

const HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"] as const;

export function Typography({ pattern }: PatternProps) {
  const variant = wordOf(pattern.variant) ?? "body";
  const Tag = HEADINGS.find((heading) => heading === variant) ?? (pattern.children ? "div" : "p");
  return (
    <Tag
      className={classOf("ui-text", pattern)}
      data-variant={variant}
      data-tone={wordOf(pattern.color)}
      data-align={wordOf(pattern.align)}
      data-weight={wordOf(pattern.weight)}
    >
      {textOf(pattern.content)}
      <Content value={pattern.children} />
    </Tag>
  );
}

export function IconPattern({ pattern }: PatternProps) {
  const label = wordOf(pattern.label);
  return (
    <span
      className={classOf("ui-icon", pattern)}
      data-size={wordOf(pattern.size)}
      data-tone={wordOf(pattern.color)}
      role={label && "img"}
      aria-label={label}
    >
      <Icon name={pattern.name} />
    </span>
  );
}

export function Badge({ pattern }: PatternProps) {
  return (
    <span className={classOf("ui-badge", pattern)} data-tone={wordOf(pattern.variant)}>
      <Icon name={pattern.icon} />
      {textOf(pattern.label)}
    </span>
  );
}

export function Alert({ pattern }: PatternProps) {
  const level = wordOf(pattern.variant) ?? "info";
  return (
    <Message className={classOf("ui-alert", pattern)} level={level} role={level === "error" ? "alert" : "status"}>
      {wordOf(pattern.title) && <strong>{textOf(pattern.title)}</strong>}
      {wordOf(pattern.message) && <p>{textOf(pattern.message)}</p>}
      <Content value={pattern.children} />
    </Message>
  );
}

export function Spinner({ pattern }: PatternProps) {
  return (
    <span className={classOf("ui-spinner", pattern)} data-size={wordOf(pattern.size)} role="status">
      <span className="ui-wheel" />
      <span className={pattern.label ? undefined : "ui-unseen"}>{wordOf(pattern.label) ?? "Loading"}</span>
    </span>
  );
}
