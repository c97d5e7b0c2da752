import type { ComponentProps } from "react";
import { own } from "../values";
import { Icon } from "./Icon";

const ICON_OF_LEVEL: Record<string, string> = {
  info: "info",
  success: "circle-check",
  warning: "triangle-alert",
  error: "circle-alert",
};

/** Words beside the icon of their level, so that colour is not all that tells it. */
export function Message({ level, children, ...rest }: { level: string } & ComponentProps<"div">) {
  const icon = own(ICON_OF_LEVEL, level);
  return (
    <div className="ui-alert" data-tone={icon ? level : "info"} {...rest}>
      <Icon name={icon ?? "info"} />
      <div className="ui-message">{children}</div>
    </div>
  );
}
