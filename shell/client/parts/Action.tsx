import { createContext, use, type ComponentProps } from "react";
import { useSend } from "../drawing/sending";
import { Link } from "../routing/Link";
import { classOf, eventOf, humanize, textOf, wordOf, type Properties } from "../values";
import { Icon } from "./Icon";

/** What a menu adds to the button that opens it. */
export const TriggerContext = createContext<ComponentProps<"button"> | undefined>(undefined);

interface Props {
  /** The properties of a `button`. */
  of: Properties;
  /** Its name for a screen reader, where the label alone is not enough. */
  name?: string;
}

/** A button that sends an event, or a link that looks like one. */
export function Action({ of: action, name }: Props) {
  const trigger = use(TriggerContext);
  const { send, isBusy } = useSend({ quiet: trigger !== undefined });
  const [event, target, label] = [eventOf(action), wordOf(action.navigatesTo), textOf(action.label)];
  const icon = wordOf(action.icon) ?? wordOf(action.leftIcon);
  const isOff = Boolean(action.disabled || action.isLoading);
  const fire = () => void (event && send(event, action.actionPayload));

  const shared = {
    className: classOf(label ? "ui-button" : "ui-button ui-square", action),
    "data-variant": wordOf(action.variant) ?? "primary",
    "data-size": wordOf(action.size),
    "aria-label": name ?? (label ? undefined : humanize((event ?? icon ?? "button").toLowerCase())),
    children: (
      <>
        {action.isLoading ? <span className="ui-wheel" /> : <Icon name={icon} />}
        {label}
        <Icon name={wordOf(action.rightIcon) ?? action.iconRight} />
      </>
    ),
  };
  if (target && !isOff && !trigger) return <Link {...shared} to={target} onClick={fire} />;
  return (
    <button
      {...shared}
      {...trigger}
      type="button"
      disabled={isOff}
      aria-busy={isBusy || undefined}
      onClick={(click) => (trigger?.onClick?.(click), fire())}
    />
  );
}
