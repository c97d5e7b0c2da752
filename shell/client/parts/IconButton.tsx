import { Icon } from "./Icon";

interface Props {
  icon: string;
  label: string;
  onClick: () => void;
  /** It then keeps the focus, which a disabled button would drop. */
  isOff?: boolean;
}

export function IconButton({ icon, label, onClick, isOff }: Props) {
  return (
    <button
      type="button"
      className="ui-button ui-square"
      data-variant="ghost"
      data-size="sm"
      aria-label={label}
      title={label}
      aria-disabled={isOff}
      onClick={isOff ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
