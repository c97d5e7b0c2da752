import type { ReactNode } from "react";
import { Icon } from "../parts/Icon";

export function Placeholder({ type, reason, children }: { type: string; reason: string; children?: ReactNode }) {
  return (
    <div className="ui-placeholder" role="group" aria-label={`Placeholder for ${type}`}>
      <p>
        <Icon name="shapes" />
        <code>{type}</code>
        <span>{reason}</span>
      </p>
      {children}
    </div>
  );
}
