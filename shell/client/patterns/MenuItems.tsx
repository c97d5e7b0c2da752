import { Icon } from "../parts/Icon";
import { Link } from "../routing/Link";
import { recordsOf, textOf, wordOf, type Properties } from "../values";

interface Props {
  items: unknown;
  onChoose: (item: Properties) => void;
}

/** An item with a `subMenu` is a group under its label, which needs neither hovering nor room at the side. */
export function MenuItems({ items, onChoose }: Props) {
  return recordsOf(items).map((item, i) =>
    recordsOf(item.subMenu).length > 0 ? (
      <div key={i} role="group" aria-label={textOf(item.label)}>
        <p aria-hidden>{textOf(item.label)}</p>
        <MenuItems items={item.subMenu} onChoose={onChoose} />
      </div>
    ) : (
      <MenuItem key={i} item={item} onClick={item.disabled ? undefined : () => onChoose(item)} />
    ),
  );
}

function MenuItem({ item, onClick }: { item: Properties; onClick?: () => void }) {
  const url = wordOf(item.url);
  const shared = {
    role: "menuitem",
    tabIndex: -1,
    "aria-disabled": !onClick,
    "data-variant": wordOf(item.variant),
    onClick,
    children: (
      <>
        <Icon name={item.icon} />
        {textOf(item.label)}
        {wordOf(item.badge) && <span className="ui-badge">{textOf(item.badge)}</span>}
      </>
    ),
  };
  return url && onClick ? <Link {...shared} to={url} /> : <button {...shared} type="button" />;
}
